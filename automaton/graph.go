package automaton

import (
	"sort"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// A View is one of the automata of a thread. Later releases may add views.
type View string

// The views.
const (
	ZipperView View = "zipper" // the paper's stmt_to_ta
	ClosedView View = "closed" // its tauclose_ta
	FlowView   View = "flow"   // the zipper view with SSeq, SEmpty and SFalse contracted
)

// A Graph is a view of one thread, as plain data. A node's id is 2n before
// statement n and 2n+1 after it, so an id means the same in every view.
//
// Graphs may share their Nodes and Edges, so treat those as read-only.
type Graph struct {
	// Name is the thread's.
	Name    string
	View    View
	Initial int
	// Nodes ascend by ID.
	Nodes []Node
	// Edges ascend by From. A condition's true edge precedes its false one.
	Edges []Transition
}

// A Node is a node of a [Graph].
type Node struct {
	// ID is, in the closed view, the least node that has this closure. An
	// action leads to the closure whose ID is its end in the zipper view.
	ID int
	// Stmt is the statement that node ID stands before or after.
	Stmt *lang.Stmt
	// Closure is nil except in the closed view.
	Closure *Closure[int]
}

// Members returns the nodes of n's closure in ascending order, or nil if it has none.
func (n Node) Members() []int {
	if n.Closure == nil {
		return nil
	}
	return n.Closure.Members
}

// A Transition is an edge of a [Graph].
type Transition struct {
	From, To int
	Rule     zipper.Rule
	// Stmt is the statement that Rule applies to or, for SSelect, the one that opens the case.
	Stmt *lang.Stmt
}

// Out returns the edges that leave a node.
func (g *Graph) Out(node int) []Transition {
	start := sort.Search(len(g.Edges), func(i int) bool { return g.Edges[i].From >= node })
	end := start
	for end < len(g.Edges) && g.Edges[end].From == node {
		end++
	}
	return g.Edges[start:end:end]
}
