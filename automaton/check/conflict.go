package check

import (
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// An access is a read or write of an exclusive slot by a step that a thread can take now.
type access struct {
	thread, slot int
	stmt         *lang.Stmt
	writes       bool
	// guarded is set if the step is an await or an atomic.
	guarded bool
	// when holds the clocks at which the step can be taken, if it asserts something of one.
	when []clockOp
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

// An accessLog collects the accesses of the steps that are tried while it is open.
type accessLog struct {
	isOpen    bool
	exclusive []bool
	list      []access
	// current says who acts, and in which statement.
	current access
	// bySlot lists, while conflicts are sought, the readers and then the writers of each slot.
	bySlot map[int]*[2][]int
}

func (l *accessLog) enter(e *lowered.Edge) {
	if l.isOpen {
		l.current.stmt = e.Source
	}
}

func (l *accessLog) read(slot int) { l.add(slot, false) }

// add lets a statement's write of a slot stand for its read. Only a receive reads
// after it has written, as in receive(c, k, a[k]).
func (l *accessLog) add(slot int, writes bool) {
	if !l.exclusive[slot] {
		return
	}
	a := l.current
	a.slot, a.writes = slot, writes
	for i := len(l.list) - 1; (writes || a.stmt.Kind == lang.Receive) && i >= 0 && l.list[i].stmt == a.stmt && l.list[i].thread == a.thread; i-- {
		if l.list[i].slot == slot {
			a.writes = a.writes || l.list[i].writes
			l.list[i].writes = a.writes
		}
	}
	l.list = append(l.list, a)
}

func (s *stepper) findConflicts(running []thread) {
	candidates, unguarded := 0, false
	for i := range running {
		if t := &running[i]; t.traits[s.node(t)]&touchesExclusive != 0 {
			candidates++
			unguarded = unguarded || slices.ContainsFunc(t.Out(s.node(t)), func(e lowered.Edge) bool { return !e.Has(lowered.Guarded) })
		}
	}
	if candidates < 2 || !unguarded {
		return
	}
	l := &s.accesses
	s.collectAccesses(running)
	if l.bySlot == nil {
		l.bySlot = map[int]*[2][]int{}
	}
	const readers, writers = 0, 1
	for i, a := range l.list {
		if l.bySlot[a.slot] == nil {
			l.bySlot[a.slot] = new([2][]int)
		}
		users := &l.bySlot[a.slot][readers]
		if a.writes {
			users = &l.bySlot[a.slot][writers]
		}
		*users = append(*users, i)
	}
	for _, a := range l.list {
		if users := l.bySlot[a.slot]; !a.guarded && s.log.wants(Conflict, a.stmt) && !s.blame(a, users[writers]) && a.writes {
			s.blame(a, users[readers])
		}
	}
	for _, a := range l.list {
		users := l.bySlot[a.slot]
		users[readers], users[writers] = users[readers][:0], users[writers][:0]
	}
	s.work += 4 * len(l.list)
}

// blame logs the first conflict in which a is to blame, and reports whether there is one.
func (s *stepper) blame(a access, others []int) bool {
	for _, i := range others {
		if b := s.accesses.list[i]; a.thread != b.thread && a.isBlamedOver(b) {
			s.log.add(violation{kind: Conflict, stmt: a.stmt, thread: a.thread, sides: &[2]access{a, b}, when: slices.Concat(a.when, b.when)})
			return true
		}
	}
	return false
}

// collectAccesses tries each thread's step, and keeps its accesses if it can be
// taken. Only an assertion's clock counts, since a use lasts until its last step.
func (s *stepper) collectAccesses(running []thread) {
	l, watches, zone, log, assigned := &s.accesses, s.watches, s.zone, s.log, s.assigned
	l.isOpen, l.exclusive, l.list = true, s.net.exclusive, l.list[:0]
	s.watches, s.zone, s.log, s.assigned = true, nil, nil, nil
	for i := range running {
		t := &running[i]
		if t.traits[s.node(t)]&touchesExclusive == 0 {
			continue
		}
		l.current.thread = t.index
		kept := len(l.list)
		s.probe(t, func(status status) {
			var when []clockOp
			if status == stepped && zone != nil && len(s.clockOps) == 1 && s.clockOps[0].kind == asserts {
				if when = slices.Clone(s.clockOps); !zone.Permits(when[0].clock, when[0].least, when[0].most) {
					status = assertionFailed
				}
			}
			if status != stepped {
				l.list = l.list[:kept]
			}
			for ; kept < len(l.list); kept++ {
				l.list[kept].guarded, l.list[kept].when = t.Edges[s.move.edge].Has(lowered.Guarded), when
			}
		})
	}
	l.isOpen, s.watches, s.zone, s.log, s.assigned = false, watches, zone, log, assigned
}
