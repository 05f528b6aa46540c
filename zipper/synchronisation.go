package zipper

import (
	"math"
	"slices"

	"zipperlang/lang"
)

// A semaphore, condition or channel keeps no list of its waiters. Each thread
// says in its hidden variables what it waits on, and how many are ahead of it.

// hidden reads one of t's hidden variables. One that t lacks is 0.
func hidden(t *lang.Thread, role lang.Role, s lang.State) int {
	if symbol := t.Hidden(role); symbol != nil {
		return numberIn(s[t.Slot(symbol)])
	}
	return 0
}

func (m *Machine) setHidden(t *lang.Thread, role lang.Role, n int) {
	if n != hidden(t, role, m.state) {
		m.setNumber(t.Slot(t.Hidden(role)), n)
	}
}

// waitersOn returns the threads that wait on the object at a slot: in the order
// of the queue for a fifo semaphore, and otherwise ascending.
func waitersOn(p *lang.Program, s lang.State, slot int) []*lang.Thread {
	var waiters []*lang.Thread
	for _, t := range p.Threads {
		if hidden(t, lang.WaitsOn, s) == 1+slot {
			waiters = append(waiters, t)
		}
	}
	slices.SortStableFunc(waiters, func(a, b *lang.Thread) int {
		return hidden(a, lang.QueuePlace, s) - hidden(b, lang.QueuePlace, s)
	})
	return waiters
}

func (m *Machine) waiters(slot int) []*lang.Thread { return waitersOn(m.program, m.state, slot) }

// wakeable returns the waiters of which the Signal or Notify s releases one.
func (m *Machine) wakeable(t *lang.Thread, s *lang.Stmt) []*lang.Thread {
	slot, ok := t.Locate(s.Target, m.state)
	if !ok {
		return nil
	}
	waiters := m.waiters(slot)
	if m.program.SlotSymbol(slot).Fifo {
		return waiters[:min(1, len(waiters))]
	}
	return waiters
}

func (m *Machine) wait(t *lang.Thread, s *lang.Stmt) (Rule, obstacle) {
	slot, fault := m.locate(t, s, s.Target)
	if fault.stmt != nil {
		return SWait, fault
	}
	if count := m.number(slot); count > 0 {
		m.setNumber(slot, count-1)
		return SWait, obstacle{}
	}
	if m.program.SlotSymbol(slot).Fifo {
		m.setHidden(t, lang.QueuePlace, len(m.waiters(slot)))
	}
	m.setHidden(t, lang.WaitsOn, 1+slot)
	return SWaitJoin, obstacle{}
}

func (m *Machine) signal(t *lang.Thread, s *lang.Stmt, choice int64) obstacle {
	slot, fault := m.locate(t, s, s.Target)
	if fault.stmt != nil {
		return fault
	}
	switch waiters := m.waiters(slot); {
	case len(waiters) > 0:
		m.setHidden(waiters[choice], lang.WaitsOn, 0)
		if m.program.SlotSymbol(slot).Fifo {
			for place, behind := range waiters[1:] {
				m.setHidden(behind, lang.QueuePlace, place)
			}
		}
	case m.number(slot) == math.MaxInt32:
		return stuckAt(s)
	default:
		m.setNumber(slot, m.number(slot)+1)
	}
	return obstacle{}
}

// holding returns the value of a lock that t holds.
func (m *Machine) holding(t *lang.Thread) int { return 1 + slices.Index(m.program.Threads, t) }

func (m *Machine) acquire(t *lang.Thread, s *lang.Stmt, lock *lang.Expr) obstacle {
	slot, fault := m.locate(t, s, lock)
	if fault.stmt != nil {
		return fault
	}
	if m.number(slot) != 0 {
		return blockedAt(s)
	}
	m.setNumber(slot, m.holding(t))
	return obstacle{}
}

func (m *Machine) release(t *lang.Thread, s *lang.Stmt, lock *lang.Expr) obstacle {
	slot, fault := m.locate(t, s, lock)
	if fault.stmt != nil {
		return fault
	}
	if m.number(slot) != m.holding(t) {
		return stuckAt(s)
	}
	m.setNumber(slot, 0)
	return obstacle{}
}

func (m *Machine) waitCondition(t *lang.Thread, s *lang.Stmt) obstacle {
	slot, fault := m.locate(t, s, s.Target)
	if fault.stmt == nil {
		fault = m.bind(t, s)
	}
	if fault.stmt == nil {
		fault = m.release(t, s, s.Detail.Held)
	}
	if fault.stmt == nil {
		m.setHidden(t, lang.WaitsOn, 1+slot)
	}
	return fault
}

func (m *Machine) notify(t *lang.Thread, s *lang.Stmt, choice int64) obstacle {
	if waiters := m.wakeable(t, s); len(waiters) > 0 {
		m.setHidden(waiters[choice], lang.WaitsOn, 0)
		return obstacle{}
	}
	_, fault := m.locate(t, s, s.Target)
	return fault
}

func (m *Machine) notifyAll(t *lang.Thread, s *lang.Stmt) obstacle {
	slot, fault := m.locate(t, s, s.Target)
	if fault.stmt == nil {
		m.releaseWaiters(slot)
	}
	return fault
}

func (m *Machine) releaseWaiters(slot int) {
	for _, waiter := range m.waiters(slot) {
		m.setHidden(waiter, lang.WaitsOn, 0)
	}
}

// resume ends a wait, an offer, a delay or a use.
func (m *Machine) resume(t *lang.Thread, s *lang.Stmt) obstacle {
	if hidden(t, lang.WaitsOn, m.state) != 0 || hidden(t, lang.TimeLeft, m.state) != 0 {
		return blockedAt(s)
	}
	owner := s.Detail.Owner
	if owner.Kind == lang.WaitCondition {
		if fault := m.acquire(t, s, owner.Detail.Held); fault.stmt != nil {
			return fault
		}
	}
	m.clearScope(t, owner)
	return obstacle{}
}
