// Package lowered holds a program in the one form that every engine reads: the
// search, its reductions, the ranges and the exports. They know the [Op]s of
// this form, and never a kind of statement.
//
// Each thread is a graph. An [Edge] has at most one guard and one effect, so a
// statement that does more is a chain of edges through inner nodes. A step
// starts at a node that is not inner and runs until it gets to another. If it
// finds no open edge on the way it is blocked, and if an effect fails it fails;
// either way it writes nothing. So
//
//	wait(s); atomic do await x > 0; x := 0 end
//
// is
//
//	1  [s > 0] s := s - 1 → 3     [not s > 0] join s → 2
//	2  [released] proceed → 3
//	3  skip → 4
//	4  inner  [x > 0] skip → 5
//	5  inner  x := 0 → 0
//
// The nodes that are not inner are those of the flow view, and the steps are its
// edges. Package zipper defines the same steps by rules, and replays every run
// that an engine finds here.
package lowered

import (
	"sort"

	"zipperlang/lang"
)

// A NodeID indexes Flow.Nodes.
type NodeID int32

// Finished is the end of a thread, and the one node without edges.
const Finished NodeID = 0

// An EdgeID indexes Flow.Edges.
type EdgeID int32

// A Flow is the graph that the threads of one declaration share. Nodes are in
// source order, with a call's body in its place, so an edge leads to a later
// node or to Finished unless it closes a loop.
type Flow struct {
	Nodes   []Node
	Edges   []Edge
	Initial NodeID
	// Labels, Calls and Loops hold the regions of each label, call and while, outer ones first.
	Labels, Calls, Loops []Region
}

// A Region is the nodes of one statement: First up to, not including, End.
type Region struct {
	Source     *lang.Stmt
	First, End NodeID
}

// Contains reports whether a node lies in r.
func (r Region) Contains(at NodeID) bool { return r.First <= at && at < r.End }

// A Node is a place between edges.
type Node struct {
	// Source is the statement that the node stands before or, if inner, in.
	Source *lang.Stmt
	// FirstEdge is where the node's edges begin in Flow.Edges.
	FirstEdge EdgeID
	Shape     Shape
	// No thread stops at an Inner node.
	Inner bool
}

// A Shape says how a node's edges share the work.
type Shape uint8

// The shapes.
const (
	// Single has one edge, and waits while its guard is false.
	Single Shape = iota
	// Branch has two edges with one guard, the second Negated.
	Branch
	// Fork has edges without guards, and may take any whose step is not
	// blocked. They are the step's choices, in order. A Fork is never inner.
	Fork
)

// An Edge is a guarded effect.
type Edge struct {
	// Source is the statement that the edge stands for, and that is at fault if it fails.
	Source *lang.Stmt
	// Guard is nil if there is none. One that is not a Boolean makes the step stuck.
	Guard *lang.Expr
	// Target and Value are the operands of Op.
	Target, Value *lang.Expr
	// Extra is never nil.
	*Extra
	To    NodeID
	Op    Op
	Flags Flags
}

// Extra holds what few edges need.
type Extra struct {
	Operands []*lang.Expr
	// Bound is the condition of an Assert. On any other edge it is a second guard.
	Bound *Bound
}

// A Bound says that Least <= Clock <= Most. Either limit may be nil.
//
// As a guard with a Most it ends a delay: Clock is the thread's own timer, and
// time cannot pass Most. As a guard without one it is an await, and time cannot
// pass once it holds. Both limits are then constant while the thread waits.
type Bound struct{ Clock, Least, Most *lang.Expr }

// Flags qualify an edge.
type Flags uint8

// The flags.
const (
	// Negated opens the edge when its guard is false.
	Negated Flags = 1 << iota
	// Otherwise marks the last edge of a Fork, which is open only if all the others are blocked.
	Otherwise
	// Guarded marks the first edge of a step that cannot be the unguarded side of a conflict.
	Guarded
	// Written marks an Assign that the user wrote, whose null deserves a warning.
	Written
)

// Has reports whether e has a flag.
func (e *Edge) Has(flag Flags) bool { return e.Flags&flag != 0 }

// An Op is an effect. One whose Target names no cell makes the step stuck.
type Op uint8

// The effects. [lang.SymbolKind] and [lang.Role] say how objects and waiters lie in the state.
const (
	Skip      Op = iota // nothing
	Idle                // nothing; time may pass, and a run may rest, before it
	Progress            // nothing; a thread that stops taking these starves
	Read                // evaluates Operands, and drops the values
	Assign              // Target := Value
	Choose              // Target := any value of Value, an Any; stuck on an empty range
	Clear               // unassigns the Names in Operands
	Assert              // fails if Value is false or, with a Bound, if Value is nil or true and the Bound is false
	Require             // stuck unless Value is true
	Locate              // nothing but finding the cell Target, which it does not read
	Lock                // makes the thread the holder of Target
	Unlock              // frees Target; stuck unless the thread holds it
	Join                // enters the waiters of Target, last if it is fifo
	Proceed             // nothing; its guard waits to be released from the waiters of Target, which is not evaluated
	Signal              // as Notify, but with no waiter raises Target; stuck on overflow
	Notify              // releases any one waiter of Target, or for fifo the first
	NotifyAll           // releases every waiter of Target
	Push                // appends the message Operands to Target
	Pop                 // removes the oldest message of Target, then stores its fields in Operands from the left
	Reset               // sets the clock Target to 0
	Hold                // nothing, but counts as a write of Target in a conflict
)

// Out returns the edges that leave a node. The first has the id Nodes[at].FirstEdge.
func (f *Flow) Out(at NodeID) []Edge {
	end := EdgeID(len(f.Edges))
	if int(at)+1 < len(f.Nodes) {
		end = f.Nodes[at+1].FirstEdge
	}
	return f.Edges[f.Nodes[at].FirstEdge:end]
}

// From returns the node that an edge leaves.
func (f *Flow) From(edge EdgeID) NodeID {
	return NodeID(sort.Search(len(f.Nodes), func(i int) bool { return f.Nodes[i].FirstEdge > edge }) - 1)
}

// Step returns the edges that a step from a node may take: its own, and those of the inner nodes that follow it.
func (f *Flow) Step(at NodeID, visit func(EdgeID, *Edge)) {
	pending, seen := []NodeID{at}, map[NodeID]bool(nil)
	for ; len(pending) > 0; pending = pending[1:] {
		edges := f.Out(pending[0])
		for i := range edges {
			e := &edges[i]
			visit(f.Nodes[pending[0]].FirstEdge+EdgeID(i), e)
			if f.Nodes[e.To].Inner && !seen[e.To] {
				if seen == nil {
					seen = map[NodeID]bool{}
				}
				seen[e.To], pending = true, append(pending, e.To)
			}
		}
	}
}

// IsAt reports whether a thread that stands at a node is at a label.
func (f *Flow) IsAt(at NodeID, label *lang.Symbol) bool {
	for _, r := range f.Labels {
		if r.Contains(at) && Label(r) == label {
			return true
		}
	}
	return false
}

// Label returns the name of a region of Flow.Labels.
func Label(r Region) *lang.Symbol { return r.Source.Detail.Name.Symbol }
