package automaton

import "slices"

// A skeleton is what τ-closure needs of an automaton. Nodes and edges are
// numbered from 0, edges in the order of their sources.
type skeleton struct {
	firstEdge []int32 // by node
	edges     []bareEdge
}

// A bareEdge is twice its destination, plus one if it is silent.
type bareEdge uint32

func (e bareEdge) dest() int32  { return int32(e >> 1) }
func (e bareEdge) silent() bool { return e&1 == 1 }

func (s *skeleton) addNode() { s.firstEdge = append(s.firstEdge, int32(len(s.edges))) }

// addEdge adds an edge from the last node.
func (s *skeleton) addEdge(dest int, silent bool) {
	e := bareEdge(2 * dest)
	if silent {
		e++
	}
	s.edges = append(s.edges, e)
}

// edgeRange returns the numbers of the edges from a node, end excluded.
func (s *skeleton) edgeRange(node int32) (start, end int32) {
	if int(node)+1 == len(s.firstEdge) {
		return s.firstEdge[node], int32(len(s.edges))
	}
	return s.firstEdge[node], s.firstEdge[node+1]
}

// A closer computes τ-closures, each at the cost of its members and their edges.
//
// Two nodes have the same closure exactly when each is in the other's, that is,
// when they share a strongly connected component of the silent edges. So the
// least node of a component names its closure, and sets are never compared.
type closer struct {
	skeleton
	least []int32 // by node: the name of its closure

	searches         int32
	seenIn           []int32 // by node: the last search that met it
	members, actions []int32
}

func newCloser(s skeleton) *closer {
	c := &closer{skeleton: s, seenIn: make([]int32, len(s.firstEdge))}
	c.least = leastOfComponents(s, c.seenIn)
	clear(c.seenIn)
	return c
}

// closure returns the closure of a node, and the edges with an action that
// leave its members. The next call overwrites both.
func (c *closer) closure(node int32) (members, actions []int32) {
	c.searches++
	c.seenIn[node] = c.searches
	members, actions = append(c.members[:0], node), c.actions[:0]
	for i := 0; i < len(members); i++ {
		for e, end := c.edgeRange(members[i]); e < end; e++ {
			if edge := c.edges[e]; !edge.silent() {
				actions = append(actions, e)
			} else if c.seenIn[edge.dest()] != c.searches {
				c.seenIn[edge.dest()] = c.searches
				members = append(members, edge.dest())
			}
		}
	}
	c.members, c.actions = members, actions
	return members, actions
}

func (c *closer) sortedClosure(node int32) (members, actions []int32) {
	members, actions = c.closure(node)
	slices.Sort(members)
	slices.Sort(actions)
	return members, actions
}

// A closurePlan lists the nodes of a τ-closed automaton, and counts what they hold.
type closurePlan struct {
	ids            []int32 // ascending
	members, edges int
}

// plan measures the result without storing it, so that a refusal costs no memory.
func (c *closer) plan(initial int, allNodes bool, maxSize int) (p closurePlan, fits bool) {
	wanted := make([]bool, len(c.least))
	want := func(node int32) {
		if id := c.least[node]; !wanted[id] {
			wanted[id], p.ids = true, append(p.ids, id)
		}
	}
	want(int32(initial))
	if allNodes {
		for _, id := range c.least {
			want(id)
		}
	}
	for i := 0; i < len(p.ids); i++ { //nolint:intrange // the list grows
		members, actions := c.closure(p.ids[i])
		p.members += len(members)
		p.edges += len(actions)
		if p.members+p.edges > maxSize {
			return closurePlan{}, false
		}
		for _, e := range actions {
			want(c.edges[e].dest())
		}
	}
	p.ids = p.ids[:0]
	for id, isWanted := range wanted {
		if isWanted {
			p.ids = append(p.ids, int32(id))
		}
	}
	return p, true
}
