package zipper

import "zipperlang/lang"

// A Rule is an inference rule of the semantics. Later releases may add rules.
type Rule uint8

// The paper's eight rules, then those of the added leaves.
const (
	SEmpty Rule = iota + 1
	SAssign
	SSeq
	SCondT
	SCondF
	SWhileT
	SWhileF
	SFalse
	SChoose
	SAssert
	SAwait
	SAtomic
)

// String returns the rule's name, or "" for the zero Rule.
func (r Rule) String() string {
	return [...]string{
		"", "SEmpty", "SAssign", "SSeq", "SCondT", "SCondF", "SWhileT", "SWhileF", "SFalse",
		"SChoose", "SAssert", "SAwait", "SAtomic",
	}[r]
}

// step applies the one rule that fits configuration c and the machine's state.
// If it returns a fault, the caller undoes the writes.
func (m *Machine) step(t *lang.Thread, c SyntConfig, choice int64) (Rule, SyntConfig, obstacle) {
	l := c.Loc
	if !c.Before {
		return SFalse, NextLoc(l), obstacle{}
	}
	after := SyntConfig{l, false}
	switch s := l.Stmt; s.Kind {
	case lang.Empty:
		return SEmpty, after, obstacle{}
	case lang.Assign:
		return SAssign, after, m.assign(t, s, t.Eval(s.Expr, m.state))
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
	case lang.Choose:
		return SChoose, after, m.choose(t, s, choice)
	case lang.Assert:
		return SAssert, after, m.require(t, s, AssertionFailed)
	case lang.Await:
		return SAwait, after, m.require(t, s, Blocked)
	default:
		return SAtomic, after, m.execute(t, s.First)
	}
}

// An obstacle is a [Fault] before anyone has asked for its explanation. The zero obstacle is none.
type obstacle struct {
	kind FaultKind
	stmt *lang.Stmt
}

func (m *Machine) assign(t *lang.Thread, s *lang.Stmt, v lang.Value) obstacle {
	slot, ok := t.Locate(s.Target, m.state)
	if !ok {
		return obstacle{Stuck, s}
	}
	m.writes = append(m.writes, Change{slot, m.state[slot], v})
	m.state[slot] = v
	return obstacle{}
}

// test evaluates the condition of s. Only a Boolean satisfies the premise of a rule.
func (m *Machine) test(t *lang.Thread, s *lang.Stmt, choice int64) (bool, obstacle) {
	if s.Expr.Op == lang.Any {
		return choice == 0, obstacle{}
	}
	holds, isBool := t.Eval(s.Expr, m.state).Bool()
	if !isBool {
		return false, obstacle{Stuck, s}
	}
	return holds, obstacle{}
}

func (m *Machine) require(t *lang.Thread, s *lang.Stmt, otherwise FaultKind) obstacle {
	holds, fault := m.test(t, s, 0)
	if fault.stmt == nil && !holds {
		return obstacle{otherwise, s}
	}
	return fault
}

func (m *Machine) choose(t *lang.Thread, s *lang.Stmt, choice int64) obstacle {
	choices := choicesOf(t, s.Expr, m.state)
	if choices.Count == 0 {
		return obstacle{Stuck, s}
	}
	return m.assign(t, s, choices.Value(choice))
}

// execute runs the body of an atomic statement to its end.
func (m *Machine) execute(t *lang.Thread, s *lang.Stmt) obstacle {
	for {
		if m.observe != nil && s.Kind != lang.Seq {
			m.observe(s)
		}
		switch s.Kind {
		case lang.Seq:
			if fault := m.execute(t, s.First); fault.stmt != nil {
				return fault
			}
			s = s.Second
		case lang.Cond:
			holds, fault := m.test(t, s, 0)
			if fault.stmt != nil {
				return fault
			}
			if holds {
				s = s.First
			} else {
				s = s.Second
			}
		case lang.Assign:
			return m.assign(t, s, t.Eval(s.Expr, m.state))
		case lang.Assert:
			return m.require(t, s, AssertionFailed)
		case lang.Await:
			return m.require(t, s, Blocked)
		default:
			return obstacle{}
		}
	}
}
