package automaton

import (
	"slices"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// fillFlow keeps the visible nodes, and points each of their edges past the others.
func (g *Graph) fillFlow(locations []*zipper.Loc) {
	visible := 1 // ↑0
	for _, l := range locations {
		if before(l).IsVisible() {
			visible++
		}
	}
	g.Nodes = make([]Node, 0, visible)
	g.Edges = make([]Transition, 0, visible+countBranches(locations))

	k := contraction{ends: slices.Repeat([]int32{endUnknown}, 2*len(locations))}
	g.Initial = k.nextVisible(before(locations[0]))
	var buffer [2]move
	for id := range 2 * len(locations) {
		c := configAt(locations, id)
		if !c.IsVisible() {
			continue
		}
		g.Nodes = append(g.Nodes, Node{ID: id, Stmt: c.Loc.Stmt})
		for _, m := range appendMoves(buffer[:0], c) {
			g.Edges = append(g.Edges, Transition{id, k.nextVisible(m.to), m.rule, m.stmt})
		}
	}
	g.dropUnusedEndings()
}

// dropUnusedEndings removes the implicit Return of a body that always returns
// before it, and likewise a Next. Nobody wrote those, and no edge leads there.
func (g *Graph) dropUnusedEndings() {
	unused := map[int]bool{}
	for _, n := range g.Nodes {
		if n.Stmt.Kind == lang.Next || n.Stmt.Kind == lang.Return && n.Stmt.Implicit {
			unused[n.ID] = true
		}
	}
	if len(unused) == 0 {
		return
	}
	for _, t := range g.Edges {
		delete(unused, t.To)
	}
	g.Nodes = slices.DeleteFunc(g.Nodes, func(n Node) bool { return unused[n.ID] })
	g.Edges = slices.DeleteFunc(g.Edges, func(t Transition) bool { return unused[t.From] })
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
