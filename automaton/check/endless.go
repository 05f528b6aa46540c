package check

import (
	"slices"

	"zipperlang/lang"
)

// isSuspectLoop is false for "while true", which is endless on purpose, and for
// "while any", which can always be left.
func isSuspectLoop(s *lang.Stmt) bool {
	if s.Kind != lang.While {
		return false
	}
	isWordTrue := s.Expr.Op == lang.Literal && s.Expr.Value == lang.Bool(true)
	return !isWordTrue && s.Expr.Op != lang.Any
}

// A trial holds the loops that a terminal component may never leave.
//
// A thread that never takes a loop's exit is inside that loop in every state of
// the component. So any one state names the suspects, and the trial of the
// others can end as soon as each suspect has been seen to exit.
type trial struct {
	states   []stateID // still to be expanded
	suspects []suspect
}

type suspect struct {
	thread *thread
	loop   *node
	// firstTest is the earliest state from which the thread tests the loop, if it does.
	firstTest *sighting
}

// findEndlessLoops runs once the graph is complete. It can go on where it stopped.
func (e *explorer) findEndlessLoops(b *budget) Stop {
	if e.graph == nil {
		return ""
	}
	if e.graph.order == nil {
		e.graph.startComponents(e.store.count)
	}
	for {
		work := 1
		if e.trial != nil {
			work += e.advanceTrial()
		} else if component, more := e.graph.nextComponent(workBetweenPolls); !more {
			return ""
		} else if component != nil {
			e.openTrial(component)
		} else {
			work = workBetweenPolls
		}
		if stop := b.spend(work, e); stop != "" {
			return stop
		}
	}
}

func (e *explorer) openTrial(component []stateID) {
	e.spare.load(e.store.vector(component[0]))
	var suspects []suspect
	for i := range e.net.threads {
		t := &e.net.threads[i]
		at := t.nodes[e.spare.nodes[i]].stmt
		for _, loop := range t.suspectLoops {
			if span := loop.stmt.Span; at != nil && span.Start <= at.Span.Start && at.Span.End <= span.End {
				suspects = append(suspects, suspect{thread: t, loop: loop})
			}
		}
	}
	if len(suspects) > 0 {
		e.trial = &trial{component, suspects}
	}
}

// advanceTrial expands one state of the component, and closes the trial after the last.
func (e *explorer) advanceTrial() (work int) {
	trial, s := e.trial, e.spare
	state := trial.states[0]
	trial.states = trial.states[1:]
	s.observe = func(t *thread, n *node) { trial.witness(s, state, t, n) }
	s.work = 0
	s.load(e.store.vector(state))
	s.successors(cursor{state: state}, func(nodeIndex) bool { return true })
	s.observe = nil
	if len(trial.states) > 0 && len(trial.suspects) > 0 {
		return s.work
	}
	for _, suspect := range trial.suspects {
		if test := suspect.firstTest; test != nil {
			if other := e.found[test.findingKey]; other == nil || test.state < other.state {
				e.found[test.findingKey] = test
			}
		}
	}
	e.trial = nil
	return s.work
}

// witness sees a thread about to execute a node, in a move from a state of the component.
func (trial *trial) witness(s *stepper, state stateID, t *thread, n *node) {
	if n.stmt.Kind != lang.While {
		return
	}
	i := slices.IndexFunc(trial.suspects, func(suspect suspect) bool { return suspect.thread == t && suspect.loop == n })
	if i < 0 {
		return
	}
	if suspect := &trial.suspects[i]; t.Eval(n.stmt.Expr, s.values) != lang.Bool(true) {
		trial.suspects = slices.Delete(trial.suspects, i, i+1)
	} else if suspect.firstTest == nil || state < suspect.firstTest.state {
		suspect.firstTest = &sighting{findingKey: findingKey{EndlessLoop, n.stmt}, state: state, move: s.move, thread: t.index}
	}
}
