package export

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/internal/states"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// States writes the state diagram of p, the product of its threads' flow graphs,
// in a format: "text", "json", "dot" or "mermaid". It writes the states nearest to
// the start, at most maxStates, and reports how many, and whether those are all.
func States(w io.Writer, p *lang.Program, format string, maxStates int) (count int, complete bool, err error) {
	write := map[string]func(stateWriter){
		"text": stateWriter.text, "json": stateWriter.json, "dot": stateWriter.dot, "mermaid": stateWriter.mermaid,
	}[format]
	if write == nil {
		return 0, false, fmt.Errorf("there is no format %q; the formats are text, json, dot and mermaid", format)
	}
	d := states.Explore(p, maxStates)
	out := bufio.NewWriter(w)
	write(stateWriter{out, p, d, d.Legend(), lang.NewLines(p.Text)})
	return len(d.Nodes), d.Complete(), out.Flush()
}

type stateWriter struct {
	out     *bufio.Writer
	program *lang.Program
	*states.Diagram
	legend states.Legend
	lines  *lang.Lines
}

func (w stateWriter) lineOf(_ int, l *zipper.Loc) int { return w.lines.Line(l.Stmt.Span.Start) }

func (w stateWriter) edgeText(e states.Edge) string {
	if e.IsTick() {
		return e.Label()
	}
	return prose.Abridge(w.program.Threads[e.Thread].Name, drawnTextLength) + ": " + e.Label()
}

func (w stateWriter) text() {
	edges := 0
	for _, n := range w.Nodes {
		edges += len(n.Edges)
	}
	fmt.Fprintf(w.out, "states view, %s, %s, initial s0\n", prose.Count(len(w.Nodes), "state"), prose.Count(edges, "edge"))
	width := len(fmt.Sprint(len(w.Nodes) - 1))
	indent := strings.Repeat(" ", width+len("  s    "))
	for _, n := range w.Nodes {
		parts := n.Lines(nil, w.lineOf)
		var values []string
		for _, v := range w.legend.Values(n) {
			values = append(values, v.String())
		}
		if len(values) > 0 {
			parts = append(parts, strings.Join(values, ", "))
		}
		fmt.Fprintf(w.out, "  s%-*d  %s\n", width, n.Index, strings.Join(parts, " │ "))
		for _, fault := range n.Faults() {
			fmt.Fprintf(w.out, "%s✗ %s\n", indent, fault.Message)
		}
		for _, e := range n.Edges {
			fmt.Fprintf(w.out, "%s→ s%-*d  %s\n", indent, width, e.To.Index, w.edgeText(e))
		}
		if n.Cut {
			w.out.WriteString(indent + "→ …\n")
		}
	}
}

// picture returns the lines of a node, which name its faults for those who cannot see red.
func (w stateWriter) picture(n *states.Node) (lines []string, isFaulty bool) {
	lines = n.Lines(w.legend.Values(n), w.lineOf)
	faults := n.Faults()
	if len(faults) > 0 {
		lines = append(lines, "✗ "+faults[0].Kind)
	}
	return lines, len(faults) > 0
}

func (w stateWriter) dot() {
	w.out.WriteString(`digraph states {
  graph [ranksep=0.35];
  node [fontname="Helvetica", fontsize=12, shape=box];
  edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];
  start [shape=point, width=0.1, height=0.1];
  start -> s0;
`)
	for _, n := range w.Nodes {
		lines, isFaulty := w.picture(n)
		style, marks := "rounded", ""
		if n.Cut {
			style += ",dashed"
		}
		if isFaulty {
			style, marks = style+",filled", `, color="#b3261e", fillcolor="#fce8e6"`
		}
		if n.Machine.Finished() {
			marks += ", peripheries=2"
		}
		fmt.Fprintf(w.out, "  s%d [id=s%[1]d, label=%s, style=%q%s];\n", n.Index, quoteDOT("", lines...), style, marks)
		for _, e := range n.Edges {
			fmt.Fprintf(w.out, "  s%d -> s%d [label=%s];\n", n.Index, e.To.Index, quoteDOT(" ", w.edgeText(e)))
		}
	}
	w.out.WriteString("}\n")
}

func (w stateWriter) mermaid() {
	w.out.WriteString("flowchart TB\n  start((\" \")):::initial\n  start --> s0\n")
	for _, n := range w.Nodes {
		lines, isFaulty := w.picture(n)
		class := ""
		switch {
		case isFaulty:
			class = ":::fault"
		case n.Cut:
			class = ":::cut"
		case n.Machine.Finished():
			class = ":::last"
		}
		fmt.Fprintf(w.out, "  s%d(%s)%s\n", n.Index, quoteMermaid(lines...), class)
		for _, e := range n.Edges {
			fmt.Fprintf(w.out, "  s%d -->|%s| s%d\n", n.Index, quoteMermaid(w.edgeText(e)), e.To.Index)
		}
	}
	w.out.WriteString(`  classDef initial fill:black,stroke:gray
  classDef last stroke-width:3px
  classDef cut stroke-dasharray:4 4
  classDef fault fill:#fce8e6,stroke:#b3261e,color:black
`)
}
