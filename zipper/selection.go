package zipper

import (
	"iter"

	"zipperlang/lang"
)

// Openers yields the location of the first statement of each case of the Select
// at l, in source order. For any other statement it yields nothing.
func (l *Loc) Openers() iter.Seq[*Loc] {
	return func(yield func(*Loc) bool) {
		if l.Stmt.Kind != lang.Select {
			return
		}
		for option := l.first; option != nil; option = option.second {
			opener := option.first
			for opener.Stmt.Kind == lang.Seq {
				opener = opener.first
			}
			if !yield(opener) {
				return
			}
		}
	}
}

// openCases returns the openers that would not wait. One that would fail is among them.
func (m *Machine) openCases(t *lang.Thread, l *Loc) []*Loc {
	var open []*Loc
	for opener := range l.Openers() {
		if !m.wouldWait(t, opener.Stmt) {
			open = append(open, opener)
		}
	}
	return open
}

func (m *Machine) selectCase(t *lang.Thread, l *Loc, choice int64) (Rule, SyntConfig, obstacle) {
	switch open := m.openCases(t, l); {
	case len(open) > 0:
		m.show(open[choice].Stmt)
		_, fault := m.perform(t, open[choice].Stmt, 0)
		return SSelect, SyntConfig{open[choice], false}, fault
	case l.second != nil:
		return SElse, SyntConfig{l.second, true}, obstacle{}
	default:
		return SSelect, SyntConfig{l, false}, blockedAt(l.Stmt)
	}
}

// wouldWait tries the step of s unseen, and takes it back.
func (m *Machine) wouldWait(t *lang.Thread, s *lang.Stmt) bool {
	written, observe, aloud := len(m.writes), m.observe, m.aloud
	m.observe, m.aloud = nil, false
	_, fault := m.perform(t, s, 0)
	m.observe, m.aloud = observe, aloud
	m.rollBack(written)
	return fault.kind == Blocked
}

// blocked reports whether a thread has no step to take or to fail at this instant.
func (m *Machine) blocked(thread int) bool {
	c, t := m.at[thread], m.program.Threads[thread]
	s := c.Loc.Stmt
	if !c.Before {
		return false
	}
	if s.Kind == lang.Select {
		return s.Second == nil && len(m.openCases(t, c.Loc)) == 0
	}
	if s.Kind == lang.Atomic && !m.waitsInsideAtomic {
		s = s.First.Leading()
	} else if s.Kind == lang.Atomic {
		return m.wouldWait(t, s)
	}
	return mayWait(s.Kind) && m.wouldWait(t, s)
}

func mayWait(kind lang.StmtKind) bool {
	return kind == lang.Await || kind == lang.Acquire || kind == lang.Send || kind == lang.Receive || kind == lang.Resume
}
