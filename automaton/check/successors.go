package check

import (
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A cursor points at one move of one state. It lets the search put down a
// state that has more successors than fit in memory at once.
type cursor struct {
	state stateID
	// seed is 1 + a thread whose stubborn set must be taken, or 0. Among equal sets, that of favourite is.
	seed, favourite int

	begun bool
	// thread counts from the first that is running.
	thread int
	option int64
	// opened counts the thread's options so far that were not blocked.
	opened        int64
	moved, failed bool
	// waiting is the first statement in the source at which a thread, waiter, is blocked.
	waiting *lang.Stmt
	waiter  int
}

// A successorVisitor is shown each successor: s.packed, in which the thread of
// s.move has come to the given node. It reports whether it wants more.
type successorVisitor func(at nodeID) bool

// successors makes each move of the loaded state from a cursor on, and logs the
// state's violations. It reports whether it got to the end.
func (s *stepper) successors(c *cursor, visit successorVisitor) (done bool) {
	running := s.running()
	if !c.begun {
		if c.begun = true; s.log != nil {
			s.inspect(running)
		}
		if s.net.folds && s.catchUp(running, visit) {
			return true
		}
		if s.net.exclusive != nil && s.log != nil {
			s.findConflicts(running)
		}
	}
	skips := s.skipThreads(running, c)
	for c.thread < len(running) {
		t := &running[c.thread]
		if at := s.node(t); at != finished && (skips == nil || !skips.has(t.index)) && !s.moveThread(t, at, c, visit) {
			return false
		}
		if c.thread, c.option, c.opened = c.thread+1, 0, 0; s.work > s.workLimit && c.thread < len(running) {
			return false
		}
	}
	if !c.moved && !c.failed && c.waiting != nil {
		s.log.fault(Deadlock, c.waiting, c.waiter)
	}
	return true
}

// inspect logs what the loaded state shows by itself.
func (s *stepper) inspect(running []thread) {
	if len(s.net.invariants) > 0 && s.nodes[0] == uint64(finished) {
		s.checkInvariants()
	}
	if running == nil {
		s.log.addFinal()
	}
}

// skipThreads returns those whose moves a reduction leaves out of the loaded state, or nil.
func (s *stepper) skipThreads(running []thread, c *cursor) *threadSet {
	if s.makesAllMoves || len(running) < 2 {
		return nil
	}
	if s.net.dependence != nil {
		return s.outsideStubbornSet(running, c)
	}
	if s.orbits != nil {
		return s.twins()
	}
	return nil
}

// moveThread reports whether visit wants more.
func (s *stepper) moveThread(t *thread, at nodeID, c *cursor, visit successorVisitor) bool {
	count, isFork := int64(1), t.Nodes[at].Shape == lowered.Fork
	if t.traits[at]&hasChoice != 0 {
		count = s.options(t, at)
	}
	for c.option < count {
		option, choice := c.option, c.option
		if c.option = s.net.nextOption(option, count); isFork {
			if choice = c.opened; choice > 0 && t.Out(at)[option].Has(lowered.Otherwise) {
				break
			}
		}
		s.move = move{thread: t.index, option: option, choice: choice}
		to, status := s.recallOrMakeMove(t, at, count)
		if status == blocked {
			s.noteWaiting(t, at, c)
			continue
		}
		if c.opened++; status > notDue {
			if c.failed = true; !isFork {
				c.option = count // whether a value can be stored does not depend on the value
			}
			s.logFailure(t, status)
			continue
		}
		if c.moved = true; status == stepped && !visit(to) {
			return false
		}
	}
	return true
}

func (s *stepper) noteWaiting(t *thread, at nodeID, c *cursor) {
	if c.moved {
		return
	}
	stmt := t.Edges[s.culprit].Source
	if t.Nodes[at].Shape == lowered.Fork {
		stmt = t.Nodes[at].Source
	}
	if c.waiting == nil || stmt.Span.Start < c.waiting.Span.Start {
		c.waiting, c.waiter = stmt, t.index
	}
}

func (s *stepper) logFailure(t *thread, status status) {
	kind := Stuck
	if status == assertionFailed {
		kind = Assertion
	}
	s.log.fault(kind, t.Edges[s.culprit].Source, t.index)
}

// options returns the number of ways in which a step with a choice may be tried, at least 1.
func (s *stepper) options(t *thread, at nodeID) int64 {
	edges := t.Out(at)
	switch e := &edges[0]; {
	case t.Nodes[at].Shape == lowered.Fork:
		return int64(len(edges))
	case e.Op != lowered.Choose:
		object, exists := t.Locate(e.Target, s.values)
		if !exists || lowered.SymbolOf(e.Target).Fifo {
			return 1
		}
		return int64(max(1, s.countWaiters(object)))
	case e.Value.X == nil:
		return 2
	default:
		low, count := s.rangeOf(t, e.Value)
		if count > widestFoldedChoice {
			s.log.addWideChoice(wideChoice{e, low, count})
		}
		return max(1, count)
	}
}

// A prospect is what trying a thread's step has shown.
type prospect struct{ moves, fails bool }

func (p prospect) isBlocked() bool { return !p.moves && !p.fails }

// probe tries a thread's step in each way that can end differently, logs its
// failures, and takes it back. Unless it is nil, each sees how each try ended.
func (s *stepper) probe(t *thread, each func(status)) (p prospect) {
	at, count := s.node(t), 1
	if t.Nodes[at].Shape == lowered.Fork {
		count = len(t.Out(at))
	}
	for option := range count {
		if !p.isBlocked() && t.Out(at)[option].Has(lowered.Otherwise) {
			break
		}
		s.move, s.clockOps = move{thread: t.index, option: int64(option)}, s.clockOps[:0]
		_, status := s.step(t, at, int64(option))
		if status > notDue {
			p.fails = true
			s.logFailure(t, status)
		} else if status != blocked {
			p.moves = true
		}
		if each != nil {
			each(status)
		}
		s.undo(0)
	}
	return p
}

// running returns the threads of the loaded state's phase, or nil if the program has finished. Some may have finished.
func (s *stepper) running() []thread {
	for i, at := range s.nodes {
		t := &s.net.threads[i]
		if nodeID(at) == finished {
			continue
		}
		if s.phases |= 1 << t.Phase; t.Phase != lang.Concurrent || !s.net.hasDaemons || !s.areThreadsOver() {
			return s.net.phases[t.Phase]
		}
		if final := s.net.phases[lang.Final]; len(final) > 0 && s.node(&final[0]) != finished {
			s.phases |= 1 << lang.Final
			return final
		}
		break
	}
	s.phases |= 1 << lang.Final
	return nil
}

// areThreadsOver reports whether only daemons are left, and none of them will ever move.
func (s *stepper) areThreadsOver() bool {
	if s.values[s.net.daemonsStopped()].IsAssigned() {
		return true
	}
	threads := s.net.phases[lang.Concurrent]
	for i := range threads {
		if t := &threads[i]; s.node(t) != finished && !t.IsDaemon() {
			return false
		}
	}
	for i := range threads {
		if t := &threads[i]; s.node(t) != finished && !s.probe(t, nil).isBlocked() {
			return false
		}
	}
	return true
}

// makeMove takes the step that s.move asks for, applies the reductions, and leaves the result in s.packed.
func (s *stepper) makeMove(t *thread, at nodeID, options int64) (nodeID, status) {
	to, status := s.packMove(t, at, options)
	if status == stepped {
		s.sortPlanes()
	}
	return to, status
}

// packMove is the part of a move that the memo can hold.
func (s *stepper) packMove(t *thread, at nodeID, options int64) (nodeID, status) {
	s.clockOps = s.clockOps[:0]
	to, status := s.step(t, at, s.move.option)
	if status != stepped {
		return to, status
	}
	if options <= widestFoldedChoice {
		if s.net.folds {
			to = s.finishStretch(t, at, to)
		}
		if s.net.forgets {
			s.forgetDeadVariables(t, to)
		}
	}
	if t.Phase == lang.Final && s.net.hasDaemons {
		s.set(s.net.daemonsStopped(), lang.Bool(true))
	}
	s.pack(t.index, to)
	if s.orbits != nil && s.layout.rows == nil {
		s.canonicalise()
	}
	s.restore()
	return to, stepped
}
