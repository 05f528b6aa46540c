package automaton

import (
	"slices"

	"zipperlang/zipper"
)

// flowStream keeps the visible nodes, and points each of their edges past the others.
func flowStream(locations []*zipper.Loc) Stream {
	visible := 1 // ↑0
	for _, l := range locations {
		if before(l).IsVisible() {
			visible++
		}
	}
	k := &contraction{ends: slices.Repeat([]int32{endUnknown}, 2*len(locations))}
	unused := k.unusedEndings(locations)
	return Stream{
		Initial: k.nextVisible(before(locations[0])),
		size:    viewSize{nodes: visible, edges: visible + countBranches(locations)},
		nodes: func(yield func(Node) bool) {
			for id := range 2 * len(locations) {
				if c := configAt(locations, id); c.IsVisible() && !unused[id] && !yield(Node{ID: id, Stmt: c.Loc.Stmt}) {
					return
				}
			}
		},
		appendOut: func(edges []Transition, n Node) []Transition { return k.appendEdges(edges, configAt(locations, n.ID)) },
	}
}

func (k *contraction) appendEdges(edges []Transition, c zipper.SyntConfig) []Transition {
	var buffer [2]move
	for _, m := range appendMoves(buffer[:0], c) {
		edges = append(edges, Transition{c.Node(), k.nextVisible(m.to), m.rule, m.stmt})
	}
	return edges
}

// unusedEndings finds the implicit Return of each body that always returns before
// it, and likewise each Next. Nobody wrote those, and no edge leads there.
func (k *contraction) unusedEndings(locations []*zipper.Loc) map[int]bool {
	unused := map[int]bool{}
	for _, l := range locations {
		if l.Path.Kind == zipper.PForNext || l.Path.Kind == zipper.PCallReturn {
			unused[before(l).Node()] = true
		}
	}
	var edges []Transition
	for _, l := range locations {
		if len(unused) > 0 && before(l).IsVisible() {
			edges = k.appendEdges(edges[:0], before(l))
			for _, t := range edges {
				delete(unused, t.To)
			}
		}
	}
	return unused
}

// A contraction follows the edges of nodes that are not visible. It remembers where
// each chain ends, so the many branches that leave by one long chain walk it once.
type contraction struct {
	ends  []int32 // by node
	chain []int32
}

const endUnknown = -1

// nextVisible returns the first visible node from c on. A node that is not
// visible has exactly one edge unless none leads to it, and every cycle passes
// the test of a loop, which is visible; so there is one, and only one.
func (k *contraction) nextVisible(c zipper.SyntConfig) int {
	var buffer [2]move
	k.chain = k.chain[:0]
	for !c.IsVisible() && k.ends[c.Node()] == endUnknown {
		k.chain = append(k.chain, int32(c.Node()))
		c = appendMoves(buffer[:0], c)[0].to
	}
	end := k.ends[c.Node()]
	if end == endUnknown {
		end = int32(c.Node())
	}
	for _, node := range k.chain {
		k.ends[node] = end
	}
	return int(end)
}
