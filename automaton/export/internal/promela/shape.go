package promela

import (
	"slices"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

type node = lowered.NodeID

// A shape is what is known of a flow before it is folded into ifs and loops.
// Nodes are in source order, so what a node dominates follows it without a gap.
type shape struct {
	*lowered.Flow
	facts *ranges.Facts
	loops ranges.Loops
	// entries counts, by node, the forward edges that lead there. A node with none is left out.
	entries []int
	// extent is, by node, the first after it that can be reached without it.
	extent []node
}

func shapeOf(f *lowered.Flow, facts *ranges.Facts) *shape {
	count := node(len(f.Nodes))
	s := &shape{f, facts, ranges.LoopsOf(f), make([]int, count), slices.Repeat([]node{count}, int(count))}
	s.entries[f.Initial]++
	firstSource := make([]node, count)
	var open []node
	for at := s.present(lowered.Finished+1, count, count); at < count; at = s.present(at+1, count, count) {
		for ; len(open) > 0 && open[len(open)-1] > firstSource[at]; open = open[:len(open)-1] {
			s.extent[open[len(open)-1]] = at
		}
		open = append(open, at)
		edges := s.edges(at)
		for i := range edges {
			if to := edges[i].To; to > at {
				if s.entries[to]++; s.entries[to] == 1 {
					firstSource[to] = at
				}
			}
		}
	}
	return s
}

// present returns the first node from at up to end that is not left out, or else follow.
func (s *shape) present(at, end, follow node) node {
	for ; at < end; at++ {
		if s.entries[at] > 0 {
			return at
		}
	}
	return follow
}

// edges leaves out the other side of a test that decides nothing: that of
// "while true", or one that nobody wrote, as whether "for k in 1..3" is entered.
// A written test stays, so that SPIN confirms what the ranges say of it.
func (s *shape) edges(at node) []lowered.Edge {
	edges := s.Out(at)
	closesLoop := edges[0].To != lowered.Finished && edges[0].To <= at
	if test := edges[0].Guard; s.Nodes[at].Shape == lowered.Branch && (test.Op == lang.Literal || test.Span == lang.Span{} && !closesLoop) {
		switch s.facts.Values[test] {
		case ranges.Set{True: true}:
			return edges[:1]
		case ranges.Set{False: true}:
			return edges[1:]
		}
	}
	return edges
}

// stepEnd returns the end of the inner nodes that begin at first, and where the last of their edges leads.
func (s *shape) stepEnd(first node) (end, exit node) {
	for end = first; end < s.extent[first] && s.Nodes[end].Inner; end++ {
		for _, e := range s.edges(end) {
			if s.entries[end] > 0 && !s.Nodes[e.To].Inner {
				exit = e.To
			}
		}
	}
	return end, exit
}

// leadsTo reports whether a node from at up to end has an edge to target.
func (s *shape) leadsTo(at, end, target node) bool {
	for ; at < end; at++ {
		if s.entries[at] > 0 && slices.ContainsFunc(s.edges(at), func(e lowered.Edge) bool { return e.To == target }) {
			return true
		}
	}
	return false
}
