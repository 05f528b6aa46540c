package check

import "zipperlang/lang"

// A cursor points at one move of one state. It lets the search put down a
// state that has more successors than fit in memory at once.
type cursor struct {
	state  stateID
	thread int
	choice int64 // 0 only before the state's first move
}

// A successorVisitor is shown each successor: the workspace with its writes,
// and the thread of s.move at the given node. It reports whether it wants more.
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
		_, count := s.choices(t, t.nodes[at].stmt)
		for ; choice < max(1, count); choice++ {
			to, status := s.makeMove(t, at, choice, count)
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
			wantsMore := visit(to)
			if s.undo(0); !wantsMore {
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

// makeMove takes one step, then applies the reductions that the thread has.
func (s *stepper) makeMove(t *thread, at nodeIndex, choice, choices int64) (nodeIndex, status) {
	s.move = move{thread: t.index, choice: choice}
	to, status := s.step(t, at, choice)
	if status != stepped || !s.net.reduced {
		return to, status
	}
	if choices <= widestFoldedChoice {
		to = s.foldPrivateSteps(t, to)
		s.forgetDeadVariables(t, to)
	}
	return to, stepped
}
