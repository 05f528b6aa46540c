package automaton

import (
	"iter"
	"slices"
)

// A Stream is a [Graph] whose nodes and edges are computed as they are read.
// It is not safe for concurrent use.
type Stream struct {
	Name    string
	View    View
	Initial int

	nodes     iter.Seq[Node]
	appendOut func([]Transition, Node) []Transition
	size      viewSize
}

// All yields each node, ascending by ID, with the edges that leave it. The edges
// and the node's closure are overwritten by the next. It can be read again.
func (s Stream) All() iter.Seq2[Node, []Transition] {
	return func(yield func(Node, []Transition) bool) {
		var edges []Transition
		for n := range s.nodes {
			if edges = s.appendOut(edges[:0], n); !yield(n, edges) {
				return
			}
		}
	}
}

// A viewSize is an upper bound, so that a Graph is allocated once.
type viewSize struct{ nodes, edges, members int }

// Stream returns g as a stream.
func (g *Graph) Stream() Stream {
	return Stream{
		Name: g.Name, View: g.View, Initial: g.Initial, nodes: slices.Values(g.Nodes),
		appendOut: func(edges []Transition, n Node) []Transition { return append(edges, g.Out(n.ID)...) },
	}
}

func (s Stream) collect() *Graph {
	g := &Graph{s.Name, s.View, s.Initial, make([]Node, 0, s.size.nodes), make([]Transition, 0, s.size.edges)}
	members := make([]int, 0, s.size.members)
	closures := make([]Closure[int], 0, min(s.size.nodes, s.size.members))
	for n := range s.nodes {
		if n.Closure != nil {
			start := len(members)
			members = append(members, n.Closure.Members...)
			closures = append(closures, Closure[int]{n.ID, slices.Clip(members[start:])})
			n.Closure = &closures[len(closures)-1]
		}
		g.Nodes, g.Edges = append(g.Nodes, n), s.appendOut(g.Edges, n)
	}
	return g
}
