package export

import (
	"fmt"
	"io"
	"iter"

	"zipperlang/automaton"
	"zipperlang/lang"
)

// GraphStreams writes views of p's threads as [GraphText], [GraphJSON], [GraphDOT]
// or [GraphMermaid] does, for the format "text", "json", "dot" or "mermaid".
func GraphStreams(w io.Writer, p *lang.Program, graphs []automaton.Stream, format string) error {
	switch format {
	case "text":
		return writeText(w, p, graphs)
	case "json":
		return writeJSON(w, p, graphs)
	case "dot":
		return writeDOT(w, graphs)
	case "mermaid":
		return writeMermaid(w, graphs)
	default:
		return fmt.Errorf("there is no format %q; the formats are text, json, dot and mermaid", format)
	}
}

func streamsOf(graphs []*automaton.Graph) []automaton.Stream {
	streams := make([]automaton.Stream, len(graphs))
	for i, g := range graphs {
		streams[i] = g.Stream()
	}
	return streams
}

// drawnNodes leaves out the nodes that a select bypasses, which no edge touches.
func drawnNodes(g automaton.Stream) iter.Seq[automaton.Node] {
	return func(yield func(automaton.Node) bool) {
		for n, leaving := range g.All() {
			isBypassed := g.View == automaton.ZipperView && len(leaving) == 0 && !isEndNode(n)
			if !isBypassed && !yield(n) {
				return
			}
		}
	}
}

// edgesOf yields the edges with the indices that they have in a Graph.
func edgesOf(g automaton.Stream) iter.Seq2[int, automaton.Transition] {
	return func(yield func(int, automaton.Transition) bool) {
		index := 0
		for _, leaving := range g.All() {
			for _, t := range leaving {
				if !yield(index, t) {
					return
				}
				index++
			}
		}
	}
}
