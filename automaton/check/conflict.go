package check

import "zipperlang/lang"

// An access is a read or write of an exclusive slot by a step that a thread can take now.
type access struct {
	thread, slot int
	stmt         *lang.Stmt
	writes       bool
	// guarded is set if the step is an await or an atomic.
	guarded bool
}

func (a access) conflictsWith(b access) bool {
	return a.thread != b.thread && a.slot == b.slot && (a.writes || b.writes) && (!a.guarded || !b.guarded)
}

// isBlamedOver picks the statement of a conflict that its finding points at: the
// one that is not guarded, then the one that writes, then the first in the source.
func (a access) isBlamedOver(b access) bool {
	switch {
	case a.guarded != b.guarded:
		return b.guarded
	case a.writes != b.writes:
		return a.writes
	default:
		return a.stmt.Span.Start <= b.stmt.Span.Start
	}
}

func (s *stepper) findConflicts(running []thread) {
	candidates := 0
	for i := range running {
		if t := &running[i]; t.nodes[s.nodes[t.index]].touchesExclusive {
			candidates++
		}
	}
	if candidates < 2 {
		return
	}
	s.accesses = s.accesses[:0]
	for i := range running {
		s.collectAccesses(&running[i])
	}
	for i, first := range s.accesses {
		for _, second := range s.accesses[i+1:] {
			if !first.conflictsWith(second) {
				continue
			}
			blamed, other := first, second
			if !first.isBlamedOver(second) {
				blamed, other = second, first
			}
			if s.notes.wants(Conflict, blamed.stmt) {
				s.notes.add(sighting{
					findingKey: findingKey{Conflict, blamed.stmt}, thread: blamed.thread, sides: &[2]access{blamed, other},
				})
			}
		}
	}
}

// collectAccesses tries a thread's step, and keeps its accesses if it can be taken.
func (s *stepper) collectAccesses(t *thread) {
	at := nodeIndex(s.nodes[t.index])
	if !t.nodes[at].touchesExclusive {
		return
	}
	before := len(s.accesses)
	kind := t.nodes[at].stmt.Kind
	s.observe = func(t *thread, n *node) {
		s.addAccesses(t, n.stmt, kind == lang.Await || kind == lang.Atomic)
	}
	s.move = move{thread: t.index}
	if _, status := s.step(t, at, 0); status != stepped {
		s.accesses = s.accesses[:before]
	}
	s.observe = nil
	s.undo(0)
}

// addAccesses leaves out the read of a slot that the same statement writes.
func (s *stepper) addAccesses(t *thread, stmt *lang.Stmt, guarded bool) {
	written := -1
	read := func(slot int) {
		if s.net.exclusive[slot] && slot != written {
			s.accesses = append(s.accesses, access{t.index, slot, stmt, false, guarded})
		}
	}
	if stmt.Target != nil {
		if slot, exists := t.Locate(stmt.Target, s.values); exists && s.net.exclusive[slot] {
			written = slot
			s.accesses = append(s.accesses, access{t.index, slot, stmt, true, guarded})
		}
		t.Reads(stmt.Target.Y, s.values, read)
	}
	t.Reads(stmt.Expr, s.values, read)
}
