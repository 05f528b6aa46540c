package editor

import (
	"cmp"
	"slices"
	"sort"
	"sync"

	"zipperlang/automaton"
	"zipperlang/zipper"
)

// An indexedGraph is a graph whose edges can be followed both ways.
type indexedGraph struct {
	*automaton.Graph
	byTarget func() []automaton.Transition
	// total and cut describe the whole, of which Graph may hold a part.
	total int
	cut   map[int]bool
}

func newIndexedGraph(g *automaton.Graph) *indexedGraph {
	return &indexedGraph{Graph: g, total: len(g.Nodes), byTarget: sync.OnceValue(func() []automaton.Transition {
		edges := slices.Clone(g.Edges)
		slices.SortFunc(edges, func(a, b automaton.Transition) int {
			return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.From, b.From))
		})
		return edges
	})}
}

// neighbours returns the nodes that share an edge with id, those nearest in the source first.
func (g *indexedGraph) neighbours(id int) []int {
	var ids []int
	for _, t := range g.Out(id) {
		ids = append(ids, t.To)
	}
	in := g.byTarget()
	for i := sort.Search(len(in), func(i int) bool { return in[i].To >= id }); i < len(in) && in[i].To == id; i++ {
		ids = append(ids, in[i].From)
	}
	slices.SortStableFunc(ids, func(a, b int) int { return cmp.Compare(max(a-id, id-a), max(b-id, id-b)) })
	return ids
}

// neighbourhood returns the nodes to show, or nil for all. If the graph has no
// node around, the next one stands in for it.
func (g *indexedGraph) neighbourhood(around, maxNodes int) map[int]bool {
	if maxNodes <= 0 || len(g.Nodes) <= maxNodes && len(g.Edges)/edgesPerNode <= maxNodes {
		return nil
	}
	i := sort.Search(len(g.Nodes)-1, func(i int) bool { return g.Nodes[i].ID >= around })
	for most := maxNodes; ; most = most * 3 / 4 {
		shown := nearest(g.Nodes[i].ID, most, g.neighbours)
		if most == 1 || g.edgesAmong(shown)/edgesPerNode <= maxNodes {
			return shown
		}
	}
}

func (g *indexedGraph) edgesAmong(nodes map[int]bool) (count int) {
	for id := range nodes {
		for _, t := range g.Out(id) {
			if nodes[t.To] {
				count++
			}
		}
	}
	return count
}

// closedWindow stands in for a closed view that is too large to build. It has
// the nodes nearest in the source to around, and the edges among them.
func closedWindow(locations []*zipper.Loc, around, maxNodes int) *indexedGraph {
	const widest = 32 // each node may cost a walk over the whole program
	starts := closureStarts(locations)
	total, width := len(starts), min(maxNodes, widest, len(starts))
	centre := sort.Search(total, func(i int) bool { return starts[i].Node() >= around })
	starts = starts[min(max(centre-width/2, 0), total-width):][:width]

	g, cut := &automaton.Graph{View: automaton.ClosedView}, map[int]bool{}
	for _, start := range starts {
		node := automaton.Node{ID: start.Node(), Stmt: start.Loc.Stmt, Closure: &automaton.Closure[int]{Of: start.Node()}}
		members, _ := automaton.ClosureOf(start, 2*len(locations))
		for _, member := range members {
			node.Closure.Members = append(node.Closure.Members, member.Node())
			for _, t := range slices.DeleteFunc(automaton.EdgesOut(member), automaton.Transition.IsSilent) {
				if t.From = node.ID; starts[0].Node() <= t.To && t.To <= starts[width-1].Node() {
					g.Edges = append(g.Edges, t)
				} else {
					cut[node.ID] = true
				}
			}
		}
		g.Nodes = append(g.Nodes, node)
	}
	// A node that no edge here leads to is entered from outside.
	for _, n := range g.Nodes {
		if n.ID != g.Initial && !slices.ContainsFunc(g.Edges, func(t automaton.Transition) bool { return t.To == n.ID && t.From != n.ID }) {
			cut[n.ID] = true
		}
	}
	window := newIndexedGraph(g)
	window.total, window.cut = total, cut
	return window
}

// closureStarts returns, in order, the initial node and each one that an action leads to.
func closureStarts(locations []*zipper.Loc) (starts []zipper.SyntConfig) {
	isStart := make([]bool, 2*len(locations))
	isStart[0] = true
	for _, l := range locations {
		for _, t := range automaton.EdgesOut(zipper.SyntConfig{Loc: l, Before: true}) {
			isStart[t.To] = isStart[t.To] || !t.IsSilent()
		}
	}
	for id, is := range isStart {
		if is {
			starts = append(starts, zipper.SyntConfig{Loc: locations[id/2], Before: id%2 == 0})
		}
	}
	return starts
}
