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
	// All yields each node, ascending by ID, with the edges that leave it. The edges
	// and the node's closure are overwritten by the next. It can be read again.
	All iter.Seq2[Node, []Transition]

	size viewSize
}

// A viewSize is an upper bound, so that a Graph is allocated once.
type viewSize struct{ nodes, edges, members int }

// Stream returns g as a stream.
func (g *Graph) Stream() Stream {
	return Stream{Name: g.Name, View: g.View, Initial: g.Initial, All: func(yield func(Node, []Transition) bool) {
		for _, n := range g.Nodes {
			if !yield(n, g.Out(n.ID)) {
				return
			}
		}
	}}
}

func (s Stream) collect() *Graph {
	g := &Graph{s.Name, s.View, s.Initial, make([]Node, 0, s.size.nodes), make([]Transition, 0, s.size.edges)}
	members := make([]int, 0, s.size.members)
	closures := make([]Closure[int], 0, min(s.size.nodes, s.size.members))
	for n, edges := range s.All {
		if n.Closure != nil {
			start := len(members)
			members = append(members, n.Closure.Members...)
			closures = append(closures, Closure[int]{n.ID, slices.Clip(members[start:])})
			n.Closure = &closures[len(closures)-1]
		}
		g.Nodes, g.Edges = append(g.Nodes, n), append(g.Edges, edges...)
	}
	return g
}
