package check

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

	order   []uint32 // by state: 0, or 1 + its place in visited, or settled
	visited []stateID
	path    []pathEntry
	// roots counts down: late states are close to terminal components, so most searches end at once.
	roots int
}

const settled = noState

type pathEntry struct {
	state    stateID
	nextEdge uint32
	low      uint32
}

func (g *stateGraph) addEdge(from, to stateID) {
	for g.firstEdge.length <= int(from) {
		g.firstEdge.append(uint32(g.targets.length))
	}
	g.targets.append(to)
}

// memory includes what the search for components may need.
func (g *stateGraph) memory(states int) int64 {
	const bytesPerState = 4 + 4 + 4 + 12 // firstEdge, order, visited, path
	return 4*int64(g.targets.length) + bytesPerState*int64(states)
}

func (g *stateGraph) startComponents(states int) {
	for g.firstEdge.length <= states {
		g.firstEdge.append(uint32(g.targets.length))
	}
	// Pages that are never touched cost nothing, and a slice that grew would leave garbage.
	g.order, g.visited, g.path = make([]uint32, states), make([]stateID, 0, states), make([]pathEntry, 0, states)
	g.roots = states
}

// nextComponent works for at most the given number of steps. It returns a
// terminal component if it completes one that has an edge and no failure, valid
// until the next call, and reports whether there is more to do.
func (g *stateGraph) nextComponent(steps int) (component []stateID, more bool) {
	for ; steps > 0; steps-- {
		if len(g.path) == 0 {
			if g.roots == 0 {
				return nil, false
			}
			if g.roots--; g.order[g.roots] == 0 {
				g.enter(stateID(g.roots))
			}
			continue
		}
		top := &g.path[len(g.path)-1]
		if top.nextEdge < g.firstEdge.at(top.state+1) {
			g.follow(top)
		} else if top.low < g.order[top.state] {
			g.path = g.path[:len(g.path)-1]
			parent := &g.path[len(g.path)-1]
			parent.low = min(parent.low, top.low)
		} else {
			component = g.visited[top.low-1:]
			if g.settle(); top.nextEdge > g.firstEdge.at(top.state) {
				return component, true
			}
		}
	}
	return nil, true
}

func (g *stateGraph) follow(top *pathEntry) {
	target := g.targets.at(top.nextEdge)
	top.nextEdge++
	switch {
	case target == failure || g.order[target] == settled:
		g.settle()
	case g.order[target] == 0:
		g.enter(target)
	default:
		top.low = min(top.low, g.order[target])
	}
}

func (g *stateGraph) enter(state stateID) {
	g.visited = append(g.visited, state)
	g.order[state] = uint32(len(g.visited))
	g.path = append(g.path, pathEntry{state, g.firstEdge.at(state), g.order[state]})
}

func (g *stateGraph) settle() {
	for _, state := range g.visited {
		g.order[state] = settled
	}
	g.visited, g.path = g.visited[:0], g.path[:0]
}
