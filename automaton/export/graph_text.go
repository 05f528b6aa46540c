package export

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"zipperlang/automaton"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// GraphText lists each node of graphs, which are views of p's threads, with its
// place and text, and below it the edges that leave it. A silent edge is marked τ.
func GraphText(w io.Writer, p *lang.Program, graphs []*automaton.Graph) error {
	return writeText(w, p, streamsOf(graphs))
}

func writeText(w io.Writer, p *lang.Program, graphs []automaton.Stream) error {
	out := bufio.NewWriter(w)
	lines := lang.NewLines(p.Text)
	for i, g := range graphs {
		if i > 0 {
			out.WriteByte('\n')
		}
		writeGraphText(out, lines, g)
	}
	return out.Flush()
}

func writeGraphText(out *bufio.Writer, lines *lang.Lines, g automaton.Stream) {
	const textLength = 200
	labels := newGraphLabels(g.View, textLength)
	nodes, edges, last, ruleWidth := 0, 0, 0, len(zipper.SAssign.String())
	for n, leaving := range g.All() {
		nodes, edges, last = nodes+1, edges+len(leaving), n.ID
		for _, t := range leaving {
			ruleWidth = max(ruleWidth, len(t.Rule.String()))
		}
	}
	fmt.Fprintf(out, "%s: %s view, %s, %s, initial %s\n", g.Name, g.View,
		prose.Count(nodes, "node"), prose.Count(edges, "edge"), zipper.NodeName(g.Initial))
	width := utf8.RuneCountInString(zipper.NodeName(last))
	for n, leaving := range g.All() {
		fmt.Fprintf(out, "  %-*s  %s", width, zipper.NodeName(n.ID), labels.source(n))
		if g.View != automaton.FlowView || !isEndNode(n) {
			line, column := lines.Position(n.Stmt.Span.Start)
			fmt.Fprintf(out, "  (%d:%d)", line, column)
		}
		if invariant := labels.invariant(n); invariant != "" {
			out.WriteString("  " + invariant)
		}
		if n.Members() != nil {
			out.WriteString("  " + memberSet(n.Members(), len(n.Members())))
		}
		out.WriteByte('\n')
		for _, t := range leaving {
			effect := strings.Join(labels.effects(t), " ")
			if t.IsSilent() {
				effect = strings.TrimSpace("τ " + effect)
			}
			fmt.Fprintf(out, "  %*s    → %-*s  %-*s  %s\n", width, "", width, zipper.NodeName(t.To), ruleWidth, t.Rule, effect)
		}
	}
}
