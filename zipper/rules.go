package zipper

import "zipperlang/lang"

// step applies the one rule that fits configuration c and the machine's state.
// If it returns a fault, the caller undoes the writes.
func (m *Machine) step(t *lang.Thread, c SyntConfig, choice int64) (Rule, SyntConfig, obstacle) {
	l := c.Loc
	if !c.Before {
		return SFalse, NextLoc(l), obstacle{}
	}
	after := SyntConfig{l, false}
	switch s := l.Stmt; s.Kind { //nolint:exhaustive // the paper's kinds; perform lists all
	case lang.Empty:
		return SEmpty, after, obstacle{}
	case lang.Assign:
		return SAssign, after, m.assign(t, s, s.Target, t.Eval(s.Expr, m.state))
	case lang.Seq:
		return SSeq, SyntConfig{l.first, true}, obstacle{}
	case lang.Cond:
		holds, fault := m.test(t, s, choice)
		if holds {
			return SCondT, SyntConfig{l.first, true}, fault
		}
		return SCondF, SyntConfig{l.second, true}, fault
	case lang.While:
		holds, fault := m.test(t, s, choice)
		if holds {
			return SWhileT, SyntConfig{l.first, true}, fault
		}
		return SWhileF, after, fault
	default:
		return m.stepBeyondPaper(t, l, choice)
	}
}

// An obstacle is a [Fault] before anyone has asked for its explanation. The zero obstacle is none.
type obstacle struct {
	kind FaultKind
	stmt *lang.Stmt
	// place is the Index that names no cell, if that is why the step is stuck.
	place *lang.Expr
}

func stuckAt(s *lang.Stmt) obstacle   { return obstacle{kind: Stuck, stmt: s} }
func blockedAt(s *lang.Stmt) obstacle { return obstacle{kind: Blocked, stmt: s} }

// locate returns the slot of a place that s names.
func (m *Machine) locate(t *lang.Thread, s *lang.Stmt, place *lang.Expr) (int, obstacle) {
	slot, ok := t.Locate(place, m.state)
	if !ok {
		return 0, obstacle{Stuck, s, place}
	}
	return slot, obstacle{}
}

func (m *Machine) assign(t *lang.Thread, s *lang.Stmt, place *lang.Expr, v lang.Value) obstacle {
	if place.Op == lang.Name { // the usual case, which cannot fail
		m.write(t.Slot(place.Symbol), v)
		return obstacle{}
	}
	slot, fault := m.locate(t, s, place)
	if fault.stmt == nil {
		m.write(slot, v)
	}
	return fault
}

func (m *Machine) write(slot int, v lang.Value) {
	m.writes = append(m.writes, Change{slot, m.state[slot], v})
	m.state[slot] = v
}

// test evaluates the condition of s. Only a Boolean satisfies the premise of a rule.
func (m *Machine) test(t *lang.Thread, s *lang.Stmt, choice int64) (bool, obstacle) {
	if s.Expr.Op == lang.Any {
		return choice == 0, obstacle{}
	}
	holds, isBool := t.Eval(s.Expr, m.state).Bool()
	if !isBool {
		return false, stuckAt(s)
	}
	return holds, obstacle{}
}
