package temporal

import (
	"slices"

	"zipperlang/automaton/check/internal/fair"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Space is every reachable state of a program without errors, numbered breadth-first.
type Space struct {
	Start  *zipper.Machine
	Graph  *fair.Graph
	Labels []fair.Label
	States
	// IsFolded marks a space that lacks the states before private steps. That is
	// exact for weak fairness, but may lose a strongly fair run: one on which a
	// thread lingers there whenever an edge that it would neglect is possible.
	IsFolded bool
}

// States looks inside the states and edges of a [Space].
type States interface {
	// Load returns the variables of a state, which IsRunning and IsAt then speak of.
	Load(state uint32) lang.State
	IsRunning(thread int) bool
	IsAt(thread int, label *lang.Symbol) bool
	// Parent returns the state from which another than 0 was first reached.
	Parent(state uint32) uint32
	// Move returns the first of the steps that an edge stands for, and their
	// number. The others are the same thread's, and have no choice.
	Move(from uint32, e fair.Edge) (first Step, steps int)
}

// isInSetUp relies on main's having a step until it has finished, as it has if there is no error.
func (s *Space) isInSetUp(state uint32) bool {
	edges := s.Graph.Edges(state)
	return len(edges) > 0 && s.Labels[edges[0].Label].Thread == 0
}

// starts returns the states in which the set-up ends.
func (s *Space) starts(m *task.Meter) (starts []uint32) {
	if !s.isInSetUp(0) {
		return []uint32{0}
	}
	for state := range uint32(s.Graph.Len()) {
		if m.Spend(2); !s.isInSetUp(state) {
			continue
		}
		for _, e := range s.Graph.Edges(state) {
			if m.Spend(2); !s.isInSetUp(e.To) {
				starts = task.Append(m, starts, e.To)
			}
		}
	}
	return starts
}

// run returns the steps of a lasso, from the program's start.
func (s *Space) run(m *task.Meter, lasso fair.Lasso) (run Run) {
	var wayIn []fair.Edge
	for state := lasso.Start; state != 0; state = s.Parent(state) {
		edges := s.Graph.Edges(s.Parent(state))
		m.Spend(4 + len(edges))
		wayIn = task.Append(m, wayIn, edges[slices.IndexFunc(edges, func(e fair.Edge) bool { return e.To == state })])
	}
	slices.Reverse(wayIn)
	at := uint32(0)
	for _, part := range [][]fair.Edge{wayIn, lasso.Stem, lasso.Cycle} {
		run.CycleStart = len(run.Steps)
		for _, e := range part {
			step, steps := s.Move(at, e)
			m.Spend(steps + 32*len(s.Graph.Edges(at)))
			for range steps {
				run.Steps, step.Choice = task.Append(m, run.Steps, step), 0
			}
			at = e.To
		}
		task.Free(m, part)
	}
	return run
}
