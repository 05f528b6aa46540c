package automaton

import (
	"cmp"
	"slices"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// EdgesOut returns the edges of the zipper view that leave c, at the cost of their number.
func EdgesOut(c zipper.SyntConfig) []Transition { return appendTransitions(nil, c) }

// EdgesIn returns the edges of the zipper view that enter c, ascending by From.
// It takes constant time, but after a loop or call that of reading its body.
func EdgesIn(c zipper.SyntConfig) []Transition {
	var edges []Transition
	for _, l := range neighbours(c) {
		edges = appendTransitions(appendTransitions(edges, before(l)), after(l))
	}
	edges = slices.DeleteFunc(edges, func(t Transition) bool { return t.To != c.Node() })
	slices.SortStableFunc(edges, func(a, b Transition) int { return cmp.Compare(a.From, b.From) })
	return edges
}

// neighbours returns, once each, the locations from which a step may lead to c.
// Most steps stay at their statement, or move to a child, the parent or a sibling.
func neighbours(c zipper.SyntConfig) []*zipper.Loc {
	l := c.Loc
	first, second := l.Children()
	near := []*zipper.Loc{l, first, second}
	if parent := l.Path.Parent; parent != nil {
		left, right := parent.Children()
		near = append(near, parent, left, right)
	}
	if before(l).IsBypassed() {
		near = append(near, before(l).Settled().Loc)
	}
	if kind := l.Stmt.Kind; !c.Before && (kind == lang.While || kind == lang.For || kind == lang.Call) {
		near = appendExits(near, first, l)
	}
	near = slices.DeleteFunc(near, func(l *zipper.Loc) bool { return l == nil })
	slices.SortFunc(near, func(a, b *zipper.Loc) int { return cmp.Compare(a.Number, b.Number) })
	return slices.Compact(near)
}

// appendExits appends each Break or Return in the tree at l that leaves owner.
func appendExits(exits []*zipper.Loc, l, owner *zipper.Loc) []*zipper.Loc {
	for l != nil {
		if l.Owner() == owner {
			exits = append(exits, l)
		}
		var first *zipper.Loc
		first, l = l.Children()
		exits = appendExits(exits, first, owner)
	}
	return exits
}

// ClosureOf returns the τ-closure of c in the zipper view, ascending by node.
// If that has more than most members, it returns the most nearest to c, and
// complete is false. Its cost follows the members returned, not the program.
func ClosureOf(c zipper.SyntConfig, most int) (members []zipper.SyntConfig, complete bool) {
	members, complete = reach(c, most, func(from zipper.SyntConfig, visit func(zipper.SyntConfig)) {
		for _, m := range appendMoves(nil, from) {
			if m.action() == nil {
				visit(m.to)
			}
		}
	})
	slices.SortFunc(members, func(a, b zipper.SyntConfig) int { return cmp.Compare(a.Node(), b.Node()) })
	return members, complete
}
