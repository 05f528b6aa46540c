package export

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"zipperlang/automaton"
	"zipperlang/internal/prose"
)

// GraphDOT writes graphs for Graphviz, each under its thread's name.
// Silent edges are dashed, an arrow from a dot marks the initial node, and a
// double border the end. Long texts are abridged, and the nodes that a select
// bypasses are left out.
//
// Node 4 of graphs[0] has the name and the SVG id t0n4, and its Edges[3] has the id t0e3.
func GraphDOT(w io.Writer, graphs []*automaton.Graph) error { return writeDOT(w, streamsOf(graphs)) }

func writeDOT(w io.Writer, graphs []automaton.Stream) error {
	out := bufio.NewWriter(w)
	out.WriteString(`digraph automata {
  graph [fontname="Helvetica", peripheries=0, ranksep=0.3];
  node [fontname="Helvetica", fontsize=12, shape=box, style=rounded, height=0.3];
  edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];
`)
	for i, g := range graphs {
		writeClusterDOT(out, fmt.Sprintf("t%d", i), g)
	}
	out.WriteString("}\n")
	return out.Flush()
}

func writeClusterDOT(out *bufio.Writer, id string, g automaton.Stream) {
	labels := newGraphLabels(g.View, drawnTextLength)
	fmt.Fprintf(out, "  subgraph cluster_%s {\n    label=%s;\n", id, quoteDOT("", prose.Abridge(g.Name, drawnTextLength)))
	fmt.Fprintf(out, "    %sstart [shape=point, width=0.1, height=0.1];\n", id)
	for n := range drawnNodes(g) {
		border := ""
		if isEndNode(n) {
			border = ", peripheries=2"
		}
		fmt.Fprintf(out, "    %sn%d [id=%[1]sn%[2]d, label=%s%s];\n", id, n.ID, quoteDOT("", labels.node(n)...), border)
	}
	fmt.Fprintf(out, "    %sstart -> %[1]sn%d;\n", id, g.Initial)
	for i, t := range edgesOf(g) {
		style := ""
		if t.IsSilent() {
			style = ", style=dashed, color=gray40, fontcolor=gray30"
		}
		// Without the margin, Graphviz lets a label touch its edge.
		label := quoteDOT(" ", labels.edge(t)...)
		fmt.Fprintf(out, "    %sn%d -> %[1]sn%[3]d [id=%[1]se%[4]d, label=%s%s];\n", id, t.From, t.To, i, label, style)
	}
	out.WriteString("  }\n")
}

// dotEscaper also covers &, because Graphviz reads HTML entities in plain labels.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`, "\r", "")

func quoteDOT(margin string, lines ...string) string {
	var wrapped []string
	for _, line := range lines {
		wrapped = append(wrapped, wrapLabel(line)...)
	}
	return `"` + margin + dotEscaper.Replace(strings.Join(wrapped, margin+"\n"+margin)) + margin + `"`
}

// wrapLabel breaks a line at spaces, which Graphviz does not do itself.
func wrapLabel(line string) (lines []string) {
	const width = 44
	for word := range strings.SplitSeq(line, " ") {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
