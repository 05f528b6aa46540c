package check

import "zipperlang/automaton/internal/task"

// A stateGraph holds the edges between stored states, and finds its terminal
// strongly connected components.
//
// This is Tarjan's algorithm, cut short. The first component that a depth-first
// search completes is terminal, and every other state that the search has
// visited leads into it, so is in none. The same holds once the search meets a
// failure, or a state that an earlier search has settled. Either way all that it
// visited is settled, and the next search starts afresh.
type stateGraph struct {
	firstEdge column // by state; those after the last parent have none
	targets   column
	// added holds the edges of states that were expanded again.
	added map[stateID][]stateID

	order   []uint32 // by state: 0, or 1 + its place in visited, or settled, or unsettled
	visited []stateID
	path    []pathEntry
	// later holds the states that are unsettled.
	later []stateID
}

const (
	settled = noState
	// unsettled marks, during one call, the states that lead to a component that is about to grow.
	unsettled = noState - 1
)

type pathEntry struct {
	state    stateID
	nextEdge uint32 // counted from the state's first
	low      uint32
}

func (g *stateGraph) addEdge(from, to stateID) {
	if int(from) < len(g.order) {
		if g.added == nil {
			g.added = map[stateID][]stateID{}
		}
		g.added[from] = append(g.added[from], to)
		return
	}
	g.extendTo(int(from))
	g.targets.append(to)
}

func (g *stateGraph) extendTo(state int) {
	for g.firstEdge.length <= state {
		g.firstEdge.append(uint32(g.targets.length))
	}
}

// memory includes what the search for components may need.
func (g *stateGraph) memory(states int) int64 {
	const bytesPerState = 4 + 4 + 4 + 12 // firstEdge, order, visited, path
	return 4*int64(g.targets.length) + bytesPerState*int64(states) + 128*int64(len(g.added))
}

func (g *stateGraph) target(state stateID, edge uint32) (to stateID, exists bool) {
	first := g.firstEdge.at(state)
	count := g.firstEdge.at(state+1) - first
	if edge < count {
		return g.targets.at(first + edge), true
	}
	if more := g.added[state]; int(edge-count) < len(more) {
		return more[edge-count], true
	}
	return 0, false
}

// forgetComponents lets the next call of terminalComponents look at every state.
func (g *stateGraph) forgetComponents() { g.order = g.order[:0] }

// terminalComponents visits those that have an edge, and can be reached from the
// states that are new since the last call or from old roots. If failuresCount,
// it leaves out those with a failure. If visit reports false, the component
// will get more edges, and the states that lead to it are not settled.
func (g *stateGraph) terminalComponents(m *task.Meter, states int, roots []stateID, failuresCount bool, visit func([]stateID) bool) {
	g.extendTo(states)
	old := len(g.order)
	if g.order = append(g.order, make([]uint32, states-old)...); cap(g.path) < states {
		// Pages that are never touched cost nothing, and a slice that grew would leave garbage.
		g.visited, g.path = make([]stateID, 0, cap(g.order)), make([]pathEntry, 0, cap(g.order))
	}
	// Late states are close to terminal components, so most searches end at once.
	for root := states - 1; root >= old; root-- {
		g.searchFrom(m, stateID(root), failuresCount, visit)
	}
	for _, root := range roots {
		g.searchFrom(m, root, failuresCount, visit)
	}
	for _, state := range g.later {
		g.order[state] = 0
	}
	g.later = g.later[:0]
}

func (g *stateGraph) searchFrom(m *task.Meter, root stateID, failuresCount bool, visit func([]stateID) bool) {
	if m.Spend(1); g.order[root] == 0 {
		g.enter(root)
	}
	for ; len(g.path) > 0; m.Spend(2) {
		top := &g.path[len(g.path)-1]
		to, exists := g.target(top.state, top.nextEdge)
		if exists {
			top.nextEdge++
		}
		switch {
		case !exists && top.low < g.order[top.state]:
			g.path = g.path[:len(g.path)-1]
			parent := &g.path[len(g.path)-1]
			parent.low = min(parent.low, top.low)
		case !exists:
			g.settle(top.nextEdge == 0 || visit(g.visited[top.low-1:]))
		case to == failure:
			if failuresCount {
				g.settle(true)
			}
		case g.order[to] >= unsettled:
			g.settle(g.order[to] == settled)
		case g.order[to] == 0:
			g.enter(to)
		default:
			top.low = min(top.low, g.order[to])
		}
	}
}

func (g *stateGraph) enter(state stateID) {
	g.visited = append(g.visited, state)
	g.order[state] = uint32(len(g.visited))
	g.path = append(g.path, pathEntry{state, 0, g.order[state]})
}

func (g *stateGraph) settle(forGood bool) {
	mark := settled
	if !forGood {
		mark, g.later = unsettled, append(g.later, g.visited...)
	}
	for _, state := range g.visited {
		g.order[state] = mark
	}
	g.visited, g.path = g.visited[:0], g.path[:0]
}
