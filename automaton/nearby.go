package automaton

import (
	"cmp"
	"slices"

	"zipperlang/zipper"
)

// EdgesOut returns the edges of the zipper view that leave c, in constant time.
func EdgesOut(c zipper.SyntConfig) []Transition { return appendTransitions(nil, c) }

// EdgesIn returns the edges of the zipper view that enter c, ascending by From,
// in constant time.
func EdgesIn(c zipper.SyntConfig) []Transition {
	// A step stays at its statement, or moves to a child, the parent or the next sibling.
	first, second := c.Loc.Children()
	neighbours := []*zipper.Loc{c.Loc, first, second, c.Loc.Path.Parent}
	if c.Loc.Path.Kind == zipper.PSeqRight {
		sibling, _ := c.Loc.Path.Parent.Children()
		neighbours = append(neighbours, sibling)
	}
	var edges []Transition
	for _, l := range neighbours {
		if l != nil {
			edges = appendTransitions(appendTransitions(edges, before(l)), after(l))
		}
	}
	edges = slices.DeleteFunc(edges, func(t Transition) bool { return t.To != c.Node() })
	slices.SortFunc(edges, func(a, b Transition) int { return cmp.Compare(a.From, b.From) })
	return edges
}

// ClosureOf returns the τ-closure of c in the zipper view, ascending by node.
// If that has more than most members, it returns the most nearest to c, and
// complete is false. Its cost follows the members returned, not the program.
func ClosureOf(c zipper.SyntConfig, most int) (members []zipper.SyntConfig, complete bool) {
	members, complete = reach(c, most, func(from zipper.SyntConfig, visit func(zipper.SyntConfig)) {
		if ActionOf(from) == nil {
			for _, next := range SyntStepImage(from) {
				visit(next)
			}
		}
	})
	slices.SortFunc(members, func(a, b zipper.SyntConfig) int { return cmp.Compare(a.Node(), b.Node()) })
	return members, complete
}
