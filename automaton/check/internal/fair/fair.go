// Package fair looks in a state graph for a fair run on which a thread starves,
// or which a Büchi automaton accepts.
//
// An endless run of a finite graph either rests, in a state where nothing but
// idle is possible, or stays in one strongly connected component. Resting is
// always fair. A component has a fair run if going round all of it is fair; if
// that is not, then under strong fairness a part of it may still have one
// (components.go). The run that is shown is built from shortest paths (cycle.go).
//
// Starvation is searched for in the state graph itself, less the thread's progress
// edges. A formula needs the product of the graph and an automaton (product.go).
//
// Nothing here recurses, and all work and memory are counted on a [task.Meter].
package fair

import (
	"slices"

	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// A Label describes an edge of one thread's flow automaton.
type Label struct {
	Thread         int
	Idle, Progress bool
}

// A Lasso is a run from some state on: the stem once, then the cycle for ever.
type Lasso struct {
	Start uint32
	// Cycle is empty if the run rests where the stem ends.
	Stem, Cycle []Edge
}

// A Finder answers questions about one complete state graph. Of the runs that
// it could find it prefers those that begin to repeat at a state with a low number.
type Finder struct {
	meter  *task.Meter
	states *Graph
	labels []Label
	audit  audit
	goal   goal
	// entry is the node at which the run that was found begins to repeat or rests.
	entry uint32
	rests bool
	// These serve one question after another.
	marks, stack []uint32
	frames       []frame
}

// A goal is the kind of run that is asked for, in a graph whose nodes stand for states.
type goal struct {
	graph *Graph
	// product is nil if the nodes are the states themselves.
	product *product
	// starver, unless it is nobody, must take no progress in the cycle. Any other move of it pays all that is owed.
	starver int
	// isLivelock forbids the progress of all threads.
	isLivelock bool
	// owes returns the debts at a node. A cycle must be free of each somewhere.
	owes func(node uint32) uint64
	// mayRest reports whether staying at a node for ever is a run of this kind.
	mayRest func(node uint32) bool
}

const (
	nobody = -1
	noNode = ^uint32(0)
)

// NewFinder takes a graph all of whose states are reachable, and what its labels stand for.
func NewFinder(m *task.Meter, states *Graph, labels []Label) *Finder {
	f := &Finder{meter: m, states: states, labels: labels}
	f.audit = newAudit(f)
	return f
}

// Starves reports whether on some fair run a thread, from some point on, is
// running, takes no progress, and does not stay at an idle.
func (f *Finder) Starves(thread int, isRunning func(state uint32) bool, fairness lang.Fairness) bool {
	isTrying := func(state uint32) bool {
		for _, e := range f.states.Edges(state) {
			if label := f.labels[e.Label]; label.Thread == thread {
				return !label.Idle
			}
		}
		return isRunning(state)
	}
	owes := func(state uint32) uint64 {
		if isTrying(state) {
			return 0
		}
		return 1
	}
	f.forget()
	return f.find(goal{graph: f.states, starver: thread, owes: owes, mayRest: isTrying}, fairness)
}

// Livelocks reports whether the thread that was last found to starve can do so while no thread progresses.
func (f *Finder) Livelocks() bool {
	f.goal.isLivelock = true
	return f.find(f.goal, f.audit.fairness)
}

// forget frees what the last question needed.
func (f *Finder) forget() {
	if p := f.goal.product; p != nil {
		f.meter.Release(p.bytes)
	}
	f.goal = goal{}
}

func (f *Finder) find(g goal, fairness lang.Fairness) bool {
	f.goal, f.entry, f.rests = g, noNode, false
	f.audit.fairness = fairness
	f.searchComponents()
	for node := uint32(0); int(node) < g.graph.Len() && node <= f.entry; node++ {
		if f.canRest(f.stateOf(node)) && g.mayRest(node) {
			f.entry, f.rests = node, true
		}
	}
	return f.entry != noNode
}

func (f *Finder) canRest(state uint32) bool {
	f.meter.Spend(2)
	return !slices.ContainsFunc(f.states.Edges(state), func(e Edge) bool { return !f.labels[e.Label].Idle })
}

func (f *Finder) stateOf(node uint32) uint32 {
	if p := f.goal.product; p != nil {
		return p.nodes.at(node).state
	}
	return node
}

// shuns reports whether an edge may not be part of the cycle.
func (f *Finder) shuns(e Edge) bool {
	label := &f.labels[e.Label]
	return label.Progress && (label.Thread == f.goal.starver || f.goal.isLivelock)
}

// Lasso returns the run that the last question found. Its bytes stay reserved.
func (f *Finder) Lasso() Lasso {
	var lasso Lasso
	var leadIn []Edge
	if !f.rests {
		leadIn, lasso.Cycle = f.tighten(f.cycle())
	}
	lasso.Start = f.entry
	if p := f.goal.product; p != nil {
		lasso.Start, lasso.Stem = f.wayTo(p, f.entry)
	}
	for _, e := range leadIn {
		lasso.Stem = task.Append(f.meter, lasso.Stem, Edge{f.stateOf(e.To), e.Label})
	}
	for i, e := range lasso.Cycle {
		lasso.Cycle[i].To = f.stateOf(e.To)
	}
	lasso.normalise(f.meter)
	return lasso
}

// normalise writes the same run with the fewest edges. An automaton may need
// steps to settle, or several rounds to accept, that the program does not.
func (l *Lasso) normalise(m *task.Meter) {
	for period := 1; period < len(l.Cycle); period++ {
		if len(l.Cycle)%period == 0 {
			if m.Spend(len(l.Cycle)); slices.Equal(l.Cycle[period:], l.Cycle[:len(l.Cycle)-period]) {
				l.Cycle = l.Cycle[:period]
			}
		}
	}
	n, back := len(l.Cycle), 0
	for ; n > 0 && back < len(l.Stem); back++ {
		last, from := len(l.Stem)-1-back, l.Start
		if last > 0 {
			from = l.Stem[last-1].To
		}
		if l.Stem[last] != l.Cycle[n-1-back%n] || from != l.Cycle[n-1-(back+1)%n].To {
			break
		}
	}
	if back > 0 {
		l.Stem = l.Stem[:len(l.Stem)-back]
		slices.Reverse(l.Cycle)
		slices.Reverse(l.Cycle[:back%n])
		slices.Reverse(l.Cycle[back%n:])
	}
}
