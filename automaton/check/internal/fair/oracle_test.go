package fair

import (
	"slices"

	"zipperlang/automaton/check/internal/ltl"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// The oracle knows no components and no automata. It tries every set of edges as
// those that a run takes again and again, and every short lasso for a formula.

var fairnesses = []lang.Fairness{lang.NoFairness, lang.WeakFairness, lang.StrongFairness}

// Thread 0 is the one that may starve.
var labels = []Label{{Thread: 0}, {Thread: 0, Progress: true}, {Thread: 0, Idle: true}, {Thread: 1, Progress: true}, {Thread: 1}, {Thread: 2}, {Thread: 2, Idle: true}}

const idleOfStarver = 2

type arc struct {
	from uint32
	Edge
}

type system struct {
	states int
	arcs   []arc
	// running is said of thread 0. letters holds the atoms that are true in each state.
	running bool
	letters []int
}

func (s system) graph() *Graph {
	g := new(Graph)
	for state := range uint32(s.states) {
		for _, a := range s.arcs {
			if a.from == state {
				g.Add(a.Edge)
			}
		}
		g.EndState()
	}
	return g
}

func (s system) can(state uint32, test func(label uint32) bool) bool {
	return slices.ContainsFunc(s.arcs, func(a arc) bool { return a.from == state && test(a.Label) })
}

func (s system) canRest(state uint32) bool {
	return !s.can(state, func(l uint32) bool { return !labels[l].Idle })
}

// isPossible leaves out what no program does: a thread at an idle has no other step.
func (s system) isPossible() bool {
	for _, a := range s.arcs {
		if label := labels[a.Label]; label.Thread == 0 && !s.running ||
			label.Idle && s.can(a.from, func(l uint32) bool { return l != a.Label && labels[l].Thread == label.Thread }) {
			return false
		}
	}
	return true
}

func every[T any](list []T, test func(T) bool) bool {
	return !slices.ContainsFunc(list, func(item T) bool { return !test(item) })
}

func (s system) isFair(taken []arc, fairness lang.Fairness) bool {
	for id, label := range labels {
		isIt := func(l uint32) bool { return l == uint32(id) && !label.Idle }
		isOfThread := func(l uint32) bool { return labels[l].Thread == label.Thread && !labels[l].Idle }
		switch fairness {
		case lang.WeakFairness:
			if every(taken, func(a arc) bool { return s.can(a.from, isOfThread) && labels[a.Label].Thread != label.Thread }) {
				return false
			}
		case lang.StrongFairness:
			if slices.ContainsFunc(taken, func(a arc) bool { return s.can(a.from, isIt) }) && every(taken, func(a arc) bool { return !isIt(a.Label) }) {
				return false
			}
		case lang.NoFairness:
		}
	}
	return true
}

func (s system) isIdle(state uint32) bool {
	return s.can(state, func(l uint32) bool { return l == idleOfStarver })
}

func (s system) starvesOn(taken []arc) bool {
	return s.running && every(taken, func(a arc) bool { return labels[a.Label] != Label{Progress: true} }) &&
		!every(taken, func(a arc) bool { return s.isIdle(a.from) && labels[a.Label].Thread != 0 })
}

func isStronglyConnected(arcs []arc) bool {
	return every(arcs, func(start arc) bool {
		reached := 1 << start.To
		for range arcs {
			for _, a := range arcs {
				reached |= reached >> a.from & 1 << a.To
			}
		}
		return every(arcs, func(a arc) bool { return reached>>a.from&1 == 1 })
	})
}

// firstStarving returns the least state that a starving run repeats, or noNode.
func (s system) firstStarving(fairness lang.Fairness, inLivelock bool) uint32 {
	first := noNode
	for state := range uint32(s.states) {
		if s.running && s.canRest(state) && !s.isIdle(state) {
			first = min(first, state)
		}
	}
	var taken []arc
	for subset := 1; subset < 1<<len(s.arcs); subset++ {
		taken = taken[:0]
		for i, a := range s.arcs {
			if subset>>i&1 == 1 {
				taken = append(taken, a)
			}
		}
		if inLivelock && slices.ContainsFunc(taken, func(a arc) bool { return labels[a.Label].Progress }) {
			continue
		}
		if isStronglyConnected(taken) && s.starvesOn(taken) && s.isFair(taken, fairness) {
			for _, a := range taken {
				first = min(first, a.from)
			}
		}
	}
	return first
}

// holdsOn judges the run from start that takes path, and then repeats it from loop on, or rests if that is its end.
func (s system) holdsOn(f *ltl.Formula, start uint32, path []arc, loop int) bool {
	states := []uint32{start}
	for _, a := range path {
		states = append(states, a.To)
	}
	has := func(at, atom int) bool { return s.letters[states[at]]>>atom&1 == 1 }
	return f.Holds(new(task.Meter), ltl.Word{Len: max(len(path), loop+1), Loop: loop, Has: has})
}

// hasShortRun reports whether f holds on a fair lasso that continues path, from state 0, by at most so many steps.
func (s system) hasShortRun(f *ltl.Formula, fairness lang.Fairness, path []arc, steps int) bool {
	at := uint32(0)
	if len(path) > 0 {
		at = path[len(path)-1].To
	}
	if s.canRest(at) && s.holdsOn(f, 0, path, len(path)) {
		return true
	}
	for loop, a := range path {
		if a.from == at && s.isFair(path[loop:], fairness) && s.holdsOn(f, 0, path, loop) {
			return true
		}
	}
	return steps > 0 && slices.ContainsFunc(s.arcs, func(a arc) bool {
		return a.from == at && s.hasShortRun(f, fairness, append(path, a), steps-1)
	})
}
