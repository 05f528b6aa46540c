package check

import "zipperlang/lang"

// A cursor points at one move of one state. It lets the search put down a
// state that has more successors than fit in memory at once.
type cursor struct {
	state  stateID
	thread int
	choice int64 // 0 only before the state's first move
}

// A successorVisitor is shown each successor: s.packed, in which the thread of
// s.move is at the given node. It reports whether it wants more.
type successorVisitor func(at nodeIndex) bool

// successors makes each move of the loaded state from a cursor on, and notes
// the state's faults. It returns the cursor of the first move not made, and
// whether a step failed.
func (s *stepper) successors(from cursor, visit successorVisitor) (next cursor, failed bool) {
	next = cursor{state: from.state + 1}
	running := s.running()
	moved := from.choice > 0
	if !moved {
		if s.catchUp(running, visit) {
			return next, false
		}
		if s.net.hasExclusive && s.notes != nil {
			s.findConflicts(running)
		}
	}
	var waiting *node
	waiter := 0
	for i := range running {
		t := &running[i]
		at := nodeIndex(s.nodes[t.index])
		if at == finished || t.index < from.thread {
			continue
		}
		var choice int64
		if t.index == from.thread {
			choice = from.choice
		}
		count := int64(1)
		if n := &t.nodes[at]; n.hasChoice {
			_, count = s.choices(t, n.stmt)
		}
		for ; choice < max(1, count); choice++ {
			to, status := s.recallOrMakeMove(t, at, choice, count)
			if status == blocked {
				if n := &t.nodes[to]; waiting == nil || n.stmt.Span.Start < waiting.stmt.Span.Start {
					waiting, waiter = n, t.index
				}
				break
			}
			if status != stepped {
				failed = true
				s.notes.fault(status, t.nodes[to].stmt, t.index)
				break
			}
			moved = true
			if !visit(to) {
				return cursor{from.state, t.index, choice + 1}, failed
			}
		}
	}
	if !moved && !failed && waiting != nil {
		s.notes.fault(blocked, waiting.stmt, waiter)
	}
	return next, failed
}

// running returns the threads of the loaded state's phase. Some may have finished.
func (s *stepper) running() []thread {
	for i, at := range s.nodes {
		if nodeIndex(at) != finished {
			phase := s.net.threads[i].Phase
			s.phases |= 1 << phase
			return s.net.phases[phase]
		}
	}
	s.phases |= 1 << lang.Final
	return nil
}

// makeMove takes one step, applies the reductions that the thread has, and
// leaves the result in s.packed.
func (s *stepper) makeMove(t *thread, at nodeIndex, choice, choices int64) (nodeIndex, status) {
	s.move = move{thread: t.index, choice: choice}
	to, status := s.step(t, at, choice)
	if status != stepped {
		return to, status
	}
	if s.net.reduced && choices <= widestFoldedChoice {
		to = s.foldPrivateSteps(t, to)
		s.forgetDeadVariables(t, to)
	}
	s.pack(t.index, to)
	s.undo(0)
	return to, stepped
}
