package zipper

import "zipperlang/lang"

func (m *Machine) enterFor(t *lang.Thread, s *lang.Stmt) (Rule, obstacle) {
	low, high, areIntegers := boundsOf(t, s.Expr, m.state)
	if !areIntegers {
		return SForT, stuckAt(s)
	}
	if low > high {
		return SForF, obstacle{}
	}
	if fault := m.bind(t, s); fault.stmt != nil {
		return SForT, fault
	}
	return SForT, m.assign(t, s, s.Target, lang.Int(low))
}

func (m *Machine) nextRound(t *lang.Thread, loop *lang.Stmt) Rule {
	slot := t.Slot(loop.Target.Symbol)
	round := m.number(slot)
	if last, _ := t.Eval(loop.Detail.High, m.state).Int(); round < int(last) {
		m.setNumber(slot, round+1)
		return SNextT
	}
	m.clearScope(t, loop)
	return SNextF
}

// leaveCall stores the result before the variables that it may read are gone.
func (m *Machine) leaveCall(t *lang.Thread, s *lang.Stmt) obstacle {
	call := s.Detail.Owner
	if call.Target != nil {
		if s.Expr == nil {
			return stuckAt(s)
		}
		if fault := m.assign(t, s, call.Target, t.Eval(s.Expr, m.state)); fault.stmt != nil {
			return fault
		}
	}
	m.clearScope(t, call)
	return obstacle{}
}

// bind fixes the operands that the later steps of s need.
func (m *Machine) bind(t *lang.Thread, s *lang.Stmt) obstacle {
	for _, b := range s.Detail.Bindings {
		if b.Place != nil {
			if _, fault := m.locate(t, s, b.Place); fault.stmt != nil {
				return fault
			}
		}
		if b.Target != nil {
			m.write(t.Slot(b.Target.Symbol), t.Eval(b.Value, m.state))
		}
	}
	return obstacle{}
}

// clearScope leaves the variables of s unassigned. A While has none.
func (m *Machine) clearScope(t *lang.Thread, s *lang.Stmt) {
	if s.Detail == nil {
		return
	}
	for _, name := range s.Detail.Scope {
		if slot := t.Slot(name.Symbol); m.state[slot].IsAssigned() {
			m.write(slot, lang.Value{})
		}
	}
}

// number reads a slot that only ever holds an integer.
func (m *Machine) number(slot int) int { return numberIn(m.state[slot]) }

func (m *Machine) setNumber(slot, n int) { m.write(slot, lang.Int(int32(n))) }

func numberIn(v lang.Value) int {
	n, _ := v.Int()
	return int(n)
}
