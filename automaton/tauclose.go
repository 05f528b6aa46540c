package automaton

import (
	"errors"
	"fmt"

	"zipperlang/internal/prose"
)

// DefaultMaxClosureSize bounds a τ-closed automaton whose options do not.
const DefaultMaxClosureSize = 10_000_000

// ClosureOptions say how much of a τ-closed automaton to build. The zero value is ready to use.
type ClosureOptions struct {
	// AllNodes keeps the nodes that the initial one does not reach, as the paper does.
	AllNodes bool
	// MaxSize bounds the members of all nodes plus the edges. It is DefaultMaxClosureSize if zero.
	MaxSize int
}

func (o ClosureOptions) maxSize() int {
	if o.MaxSize <= 0 {
		return DefaultMaxClosureSize
	}
	return o.MaxSize
}

// A TooLargeError refuses a τ-closure that would exceed its MaxSize.
type TooLargeError struct {
	// MaxSize is the bound that applied.
	MaxSize int
	// AllNodes reports that unreachable nodes were asked for too.
	AllNodes bool
}

// Error names the bound and what to ask for instead.
func (e *TooLargeError) Error() string {
	advice := "use the flow view, which grows only as the program does"
	if e.AllNodes {
		advice = "ask for the reachable nodes only, or " + advice
	}
	return fmt.Sprintf("the τ-closure is too large, with more than %s members and edges; %s", prose.Number(e.MaxSize), advice)
}

// ErrNotRegular refuses an automaton that is not [Regular].
var ErrNotRegular = errors.New("the automaton is not well formed: its initial node or an end of an edge is not among its nodes")

// A Closure is a node of a τ-closed automaton: a set of nodes of the original.
// Within one automaton, equal sets are equal pointers.
type Closure[N comparable] struct {
	// Of is the first node of the original that has this closure.
	Of N
	// Members is in the order of the original's nodes.
	Members []N
}

// TauClose is the paper's tauclose: n, then the other nodes of m that silent
// edges lead to from it, nearest first.
func TauClose[N, A comparable](m *Automaton[N, A], n N) []N {
	nodes, out := setOf(m.Nodes), m.edgesBySource()
	members, _ := reach(n, len(m.Nodes)+1, func(from N, visit func(N)) {
		for _, e := range out[from] {
			if e.IsSilent() && nodes[e.Dest] {
				visit(e.Dest)
			}
		}
	})
	return members
}

// reach searches breadth first, and stops short if it finds more than most nodes.
func reach[N comparable](start N, most int, successors func(N, func(N))) (found []N, complete bool) {
	found = []N{start}
	seen := map[N]bool{start: true}
	visit := func(n N) {
		if !seen[n] {
			seen[n], found = true, append(found, n)
		}
	}
	for i := 0; i < len(found); i++ { //nolint:intrange // the list grows
		if len(found) > most {
			return found[:max(most, 0)], false
		}
		successors(found[i], visit)
	}
	return found, true
}

// TauCloseTA is the paper's tauclose_ta, with each node and edge listed once.
// The error is [ErrNotRegular] or a [*TooLargeError].
func TauCloseTA[N, A comparable](m *Automaton[N, A], options ClosureOptions) (*Automaton[*Closure[N], A], error) {
	if !Regular(m) {
		return nil, ErrNotRegular
	}
	numbers, nodes := numberNodes(m.Nodes)
	out := m.edgesBySource()
	var shape skeleton
	var edges []Edge[N, A]
	for _, node := range nodes {
		shape.addNode()
		for _, e := range out[node] {
			shape.addEdge(numbers[e.Dest], e.IsSilent())
			edges = append(edges, e)
		}
	}
	c := newCloser(shape)
	plan, fits := c.plan(numbers[m.Init], options.AllNodes, options.maxSize())
	if !fits {
		return nil, &TooLargeError{options.maxSize(), options.AllNodes}
	}

	closures := make([]Closure[N], len(nodes))
	closureOf := func(n N) *Closure[N] { return &closures[c.least[numbers[n]]] }
	closed := &Automaton[*Closure[N], A]{Init: closureOf(m.Init)}
	for _, id := range plan.ids {
		source := &closures[id]
		source.Of = nodes[id]
		closed.Nodes = append(closed.Nodes, source)
		members, actions := c.sortedClosure(id)
		for _, member := range members {
			source.Members = append(source.Members, nodes[member])
		}
		listed := map[Edge[*Closure[N], A]]bool{}
		for _, i := range actions {
			if e := (Edge[*Closure[N], A]{source, edges[i].Action, closureOf(edges[i].Dest)}); !listed[e] {
				listed[e], closed.Edges = true, append(closed.Edges, e)
			}
		}
	}
	return closed, nil
}

// numberNodes counts the distinct nodes from 0, in order.
func numberNodes[N comparable](nodes []N) (numbers map[N]int, distinct []N) {
	numbers = make(map[N]int, len(nodes))
	for _, n := range nodes {
		if _, seen := numbers[n]; !seen {
			numbers[n], distinct = len(distinct), append(distinct, n)
		}
	}
	return numbers, distinct
}
