package automaton

import (
	"slices"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// fillClosed builds the closed view, and returns its size.
func (g *Graph) fillClosed(locations []*zipper.Loc, allNodes bool, maxSize int) (size int, fits bool) {
	c := newCloser(skeletonOf(locations))
	plan, fits := c.plan(0, allNodes, maxSize)
	if !fits {
		return 0, false
	}
	g.Nodes = make([]Node, 0, len(plan.ids))
	g.Edges = make([]Transition, 0, plan.edges)
	store := make([]int, 0, plan.members)
	closures := make([]Closure[int], len(plan.ids))
	for i, id := range plan.ids {
		members, _ := c.sortedClosure(id)
		start := len(store)
		for _, member := range members {
			store = append(store, int(member))
		}
		closures[i] = Closure[int]{Of: int(id), Members: slices.Clip(store[start:])}
		g.Nodes = append(g.Nodes, Node{int(id), locations[id/2].Stmt, &closures[i]})
		g.addActions(locations, closures[i])
	}
	return plan.members + plan.edges, true
}

// addActions adds the edges of a closure. No silent cycle passes the end of an
// action but from inside the statement there, so that end is the least node with
// its closure. Only the exits of one loop or call can make equal edges.
func (g *Graph) addActions(locations []*zipper.Loc, closure Closure[int]) {
	type exit struct {
		to     int
		action string
	}
	var buffer [2]move
	var listed map[exit]bool
	for _, member := range closure.Members {
		for _, m := range appendMoves(buffer[:0], configAt(locations, member)) {
			t := Transition{closure.Of, m.to.Node(), m.rule, m.stmt}
			if t.IsSilent() {
				continue
			}
			if kind := m.stmt.Kind; kind == lang.Break || kind == lang.Return {
				if listed == nil {
					listed = map[exit]bool{}
				}
				key := exit{t.To, t.Action()}
				if listed[key] {
					continue
				}
				listed[key] = true
			}
			g.Edges = append(g.Edges, t)
		}
	}
}

func skeletonOf(locations []*zipper.Loc) skeleton {
	nodes := 2 * len(locations)
	s := skeleton{make([]int32, 0, nodes), make([]bareEdge, 0, nodes+countBranches(locations))}
	var buffer [2]move
	for id := range nodes {
		s.addNode()
		for _, m := range appendMoves(buffer[:0], configAt(locations, id)) {
			s.addEdge(m.to.Node(), m.action() == nil)
		}
	}
	return s
}
