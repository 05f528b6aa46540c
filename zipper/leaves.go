package zipper

import (
	"strings"

	"zipperlang/lang"
)

// require is the rule of assert and of await, which differ in what false means.
func (m *Machine) require(t *lang.Thread, s *lang.Stmt, otherwise FaultKind) obstacle {
	holds, fault := m.test(t, s, 0)
	if fault.stmt == nil && !holds {
		return obstacle{kind: otherwise, stmt: s}
	}
	return fault
}

func (m *Machine) choose(t *lang.Thread, s *lang.Stmt, choice int64) obstacle {
	choices := choicesOf(t, s.Expr, m.state)
	if choices.Count == 0 {
		return stuckAt(s)
	}
	return m.assign(t, s, s.Target, choices.Value(choice))
}

// print puts a space between its arguments.
func (m *Machine) print(t *lang.Thread, s *lang.Stmt) {
	if !m.aloud {
		return
	}
	words := make([]string, len(s.Detail.Args))
	for i, arg := range s.Detail.Args {
		if arg.Op == lang.Text {
			words[i] = arg.Symbol.Name
		} else {
			words[i] = t.Eval(arg, m.state).String()
		}
	}
	m.output = append(m.output, strings.Join(words, " "))
}

// execute runs a part of the body of an atomic statement to its end. If a Break
// or Return cuts it short, it returns the statement that was left.
func (m *Machine) execute(t *lang.Thread, s *lang.Stmt) (left *lang.Stmt, fault obstacle) {
	for s.Kind == lang.Seq || s.Kind == lang.Cond {
		holds := false
		if s.Kind == lang.Seq {
			left, fault = m.execute(t, s.First)
		} else {
			m.show(s)
			holds, fault = m.test(t, s, 0)
		}
		switch {
		case left != nil || fault.stmt != nil:
			return left, fault
		case holds:
			s = s.First
		default:
			s = s.Second
		}
	}
	m.show(s)
	rule, fault := m.perform(t, s, 0)
	switch {
	case fault.stmt != nil:
		return nil, fault
	case rule == SBreak || rule == SReturn:
		return s.Detail.Owner, fault
	case rule == SForT || rule == SCall:
		return m.executeInside(t, s)
	}
	return nil, fault
}

// executeInside runs the body of a For or Call that has been entered, and its Next or Return.
func (m *Machine) executeInside(t *lang.Thread, s *lang.Stmt) (left *lang.Stmt, fault obstacle) {
	for rule := SNextT; rule == SNextT; {
		if left, fault = m.execute(t, s.First); left == s {
			return nil, fault
		} else if left != nil || fault.stmt != nil {
			return left, fault
		}
		m.show(s.Second)
		rule, fault = m.perform(t, s.Second, 0)
	}
	return nil, fault
}

// show tells a preview that s is about to run.
func (m *Machine) show(s *lang.Stmt) {
	if m.observe != nil {
		m.observe(s)
	}
}
