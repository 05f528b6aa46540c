package automaton

import (
	"runtime"

	"zipperlang/lang"
	"zipperlang/zipper"
)

func closedStream(locations []*zipper.Loc, allNodes bool, maxSize int) (s Stream, fits bool) {
	const many = 1 << 21
	body, shape := locations[0].Stmt, skeletonOf(locations)
	if len(locations) > many { // so that they and the search need not fit in memory together
		locations = nil
		runtime.GC()
	}
	c := newCloser(shape)
	plan, fits := c.plan(0, allNodes, maxSize)
	if fits && locations == nil {
		locations = zipper.AllLocations(body)
	}
	return Stream{
		size: viewSize{len(plan.ids), plan.edges, plan.members},
		nodes: func(yield func(Node) bool) {
			var closure Closure[int]
			for _, id := range plan.ids {
				members, _ := c.sortedClosure(id)
				closure.Of, closure.Members = int(id), closure.Members[:0]
				for _, member := range members {
					closure.Members = append(closure.Members, int(member))
				}
				if !yield(Node{closure.Of, locations[id/2].Stmt, &closure}) {
					return
				}
			}
		},
		appendOut: func(edges []Transition, n Node) []Transition { return appendActions(edges, locations, *n.Closure) },
	}, fits
}

// appendActions appends the edges of a closure. No silent cycle passes the end of an
// action but from inside the statement there, so that end is the least node with
// its closure. Only the exits of one loop or call can make equal edges.
func appendActions(edges []Transition, locations []*zipper.Loc, closure Closure[int]) []Transition {
	type exit struct {
		to     int
		action string
	}
	var buffer [2]move
	var listed map[exit]bool
	for _, member := range closure.Members {
		if member%2 == 1 { // only SFalse leaves a ↑ node
			continue
		}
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
			edges = append(edges, t)
		}
	}
	return edges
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
