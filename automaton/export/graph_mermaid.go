package export

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"

	"zipperlang/automaton"
)

// GraphMermaid writes graphs as a Mermaid flowchart, each in a box with its
// thread's name. Silent edges are dotted, an arrow from a dot marks the initial
// node, and a thick border the end. Long texts are abridged. Nodes have the
// names that [GraphDOT] gives them.
//
// Unless configured otherwise, Mermaid draws at most 500 edges.
func GraphMermaid(w io.Writer, graphs []*automaton.Graph) error {
	return writeMermaid(w, streamsOf(graphs))
}

func writeMermaid(w io.Writer, graphs []automaton.Stream) error {
	out := bufio.NewWriter(w)
	out.WriteString("flowchart LR\n")
	for i, g := range graphs {
		writeSubgraphMermaid(out, fmt.Sprintf("t%d", i), g)
		if i > 0 { // an invisible link keeps the threads in order
			fmt.Fprintf(out, "  t%d ~~~ t%d\n", i-1, i)
		}
	}
	out.WriteString("  classDef initial fill:black,stroke:gray\n  classDef last stroke-width:3px\n")
	return out.Flush()
}

func writeSubgraphMermaid(out *bufio.Writer, id string, g automaton.Stream) {
	labels := newGraphLabels(g.View, drawnTextLength)
	fmt.Fprintf(out, "  subgraph %s[%s]\n    direction TB\n", id, quoteMermaid(g.Name))
	fmt.Fprintf(out, "    %sstart((\" \")):::initial\n", id)
	for n := range drawnNodes(g) {
		class := ""
		if isEndNode(n) {
			class = ":::last"
		}
		fmt.Fprintf(out, "    %sn%d(%s)%s\n", id, n.ID, quoteMermaid(labels.node(n)...), class)
	}
	fmt.Fprintf(out, "    %sstart --> %[1]sn%d\n", id, g.Initial)
	for _, t := range edgesOf(g) {
		arrow := "-->"
		if t.IsSilent() {
			arrow = "-.->"
		}
		fmt.Fprintf(out, "    %sn%d %s|%s| %[1]sn%[5]d\n", id, t.From, arrow, quoteMermaid(labels.edge(t)...), t.To)
	}
	out.WriteString("  end\n")
}

// quoteMermaid writes as an entity code each character that Mermaid might read
// as syntax, HTML or Markdown.
func quoteMermaid(lines ...string) string {
	const harmless = " :=!+-/.,;()[]{}↓↑…"
	var b strings.Builder
	b.WriteByte('"')
	for i, line := range lines {
		if i > 0 {
			b.WriteString("<br>")
		}
		for _, r := range line {
			if unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) || strings.ContainsRune(harmless, r) {
				b.WriteRune(r)
			} else {
				fmt.Fprintf(&b, "#%d;", r)
			}
		}
	}
	b.WriteByte('"')
	return b.String()
}
