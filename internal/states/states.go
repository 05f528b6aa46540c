// Package states builds the state diagram that textbooks draw: the product of
// the threads' flow graphs, with the values in each node. It steps through
// [zipper.Machine] and reduces nothing, so every path is a run as it stands.
//
// Time is whole units. A node holds what is left of each delay and not the time
// of day, and a clock stops counting once it is past all that it is compared
// with, so a periodic program has a finite diagram. An edge jumps to the next
// event unless a thread could leave an "idle" on the way; then it is one unit.
package states

import (
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Diagram is some of a program's states.
type Diagram struct {
	// Nodes is in the order added.
	Nodes []*Node

	program *lang.Program
	byKey   map[Key]*Node
	// ceilings holds, by slot, the value from which on a clock's values are alike.
	ceilings  map[int]int32
	mostNodes int
}

// A Node is a state in which no thread has a silent step to take.
type Node struct {
	// Index is its place in Diagram.Nodes.
	Index int
	Key   Key
	// Machine stands in this state. It must not be moved.
	Machine *zipper.Machine
	// Edges and Cut are set by [Diagram.Expand]. Cut reports that some successors are not in the diagram.
	Edges []Edge
	Cut   bool
}

// An Edge is a visible step, or the passing of time.
type Edge struct {
	Move
	From, To *Node
}

// A Move is the arguments of [zipper.Machine.Step].
type Move struct {
	Thread int
	Choice int64
}

// IsTick reports whether m lets time pass.
func (m Move) IsTick() bool { return m.Choice < 0 }

// mostSlots bounds those of all nodes together, at 8 bytes each.
const mostSlots = 1 << 24

// New returns a diagram without nodes, of a program that has no diagnostics.
func New(p *lang.Program) *Diagram {
	size := len(p.InitialState()) + 2*len(p.Threads)
	return &Diagram{program: p, byKey: map[Key]*Node{}, ceilings: clockCeilings(p), mostNodes: max(2, mostSlots/size)}
}

// Explore returns the states that are fewest steps from the start, which is the
// first. It has fewer than maxNodes if they are very large, or have very many edges.
func Explore(p *lang.Program, maxNodes int) *Diagram {
	const edgesPerNode = 100
	d, edges := New(p), 0
	d.Add(zipper.NewMachine(p))
	for next := 0; next != len(d.Nodes); next++ {
		if n := d.Nodes[next]; edges/edgesPerNode > maxNodes {
			n.Cut = true
		} else {
			d.Expand(n, maxNodes)
			edges += len(n.Edges)
		}
	}
	return d
}

// Complete reports whether no node has a successor that is left out.
func (d *Diagram) Complete() bool {
	for _, n := range d.Nodes {
		if n.Cut {
			return false
		}
	}
	return true
}

// Find returns the node with a key, or nil.
func (d *Diagram) Find(key Key) *Node { return d.byKey[key] }

// Add returns the node to which silent steps lead from m, which it adds if it is new.
func (d *Diagram) Add(m *zipper.Machine) *Node {
	key := d.KeyOf(m)
	if n := d.byKey[key]; n != nil {
		return n
	}
	n := &Node{Index: len(d.Nodes), Key: key, Machine: m.Clone()}
	Settle(n.Machine)
	d.Nodes, d.byKey[key] = append(d.Nodes, n), n
	return n
}

// Room returns how many more nodes fit in the memory that a diagram may take.
func (d *Diagram) Room() int { return d.mostNodes - len(d.Nodes) }

// Truncate drops all nodes but the first few, whose edges must then be found again.
func (d *Diagram) Truncate(size int) {
	for _, n := range d.Nodes[size:] {
		delete(d.byKey, n.Key)
	}
	d.Nodes = d.Nodes[:size]
}

// Settle takes all silent steps.
func Settle(m *zipper.Machine) {
	for thread := Unsettled(m); thread >= 0; thread = Unsettled(m) {
		_, _ = m.Step(thread, 0) // a silent step cannot fail
	}
}

// Unsettled returns a running thread that has a silent step to take, or -1.
func Unsettled(m *zipper.Machine) int {
	for thread := range m.Program().Threads {
		if m.Running(thread) && !m.At(thread).IsVisible() {
			return thread
		}
	}
	return -1
}

// Expand finds the edges of n, and adds its successors until the diagram has maxNodes.
func (d *Diagram) Expand(n *Node, maxNodes int) {
	// A state may have billions of successors, of which few can be in the diagram.
	const missesPerThread, mostMisses = 8, 32
	m, misses := n.Machine, 0
	n.Edges, n.Cut = nil, false
	follow := func(move Move) (isMissing, isPossible bool) {
		step, err := m.Step(move.Thread, move.Choice)
		if err != nil {
			return false, false
		}
		defer m.Undo(step)
		to := d.byKey[d.KeyAfter(n.Key, step)]
		if to == nil && len(d.Nodes) < maxNodes && d.Room() > 0 {
			to = d.Add(m)
		}
		if to != nil {
			n.Edges = append(n.Edges, Edge{move, n, to})
		}
		n.Cut = n.Cut || to == nil
		return to == nil, true
	}
	for thread := range d.program.Threads {
		if !m.Running(thread) || m.Waits(thread) {
			continue
		}
		for choice, limit := int64(0), min(misses+missesPerThread, mostMisses); misses < limit && choice < m.Choices(thread).Count; choice++ {
			isMissing, isPossible := follow(Move{thread, choice})
			if !isPossible && !isSelect(m, thread) {
				break
			}
			if isMissing {
				misses++
			}
		}
	}
	if tick, passes := d.tick(m); passes {
		follow(tick)
	}
}

// isSelect reports whether a thread's choices may differ in more than a value: in what they touch, and whether they fail.
func isSelect(m *zipper.Machine, thread int) bool { return m.At(thread).Loc.Stmt.Kind == lang.Select }
