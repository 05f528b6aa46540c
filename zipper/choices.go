package zipper

import (
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// Choices are the ways in which one thread can take its next step, numbered
// from 0: true then false for a Boolean "any", upwards for a range and for the
// length of a delay, the open cases of a select in source order, and the waiters
// that a signal or notify could release in the order of the threads.
type Choices struct {
	// Count is 1 for a step with nothing to choose, and 0 for a range that is stuck.
	Count int64

	first lang.Value
}

// Value returns what "any" stands for under a choice, or the length of a delay.
// For any other step it is the zero Value.
func (c Choices) Value(choice int64) lang.Value {
	if low, isInt := c.first.Int(); isInt {
		return lang.Int(int32(int64(low) + choice))
	}
	if c.first.IsAssigned() {
		return lang.Bool(choice == 0)
	}
	return lang.Value{}
}

// Choices returns the ways in which a running thread can take its next step.
func (m *Machine) Choices(thread int) Choices {
	c, t := m.at[thread], m.program.Threads[thread]
	switch {
	case !c.Before:
		return Choices{Count: 1}
	case c.Loc.Stmt.Kind == lang.Select:
		return oneOf(m.openCases(t, c.Loc))
	}
	return m.choicesAt(t, c.Loc.Stmt)
}

func (m *Machine) choicesAt(t *lang.Thread, s *lang.Stmt) Choices {
	if s.Kind == lang.Signal || s.Kind == lang.Notify {
		return oneOf(m.wakeable(t, s))
	}
	if s.Kind == lang.Delay || s.Kind == lang.Use {
		return lengthsOf(t, s, m.state)
	}
	return choicesOf(t, s.Expr, m.state)
}

func oneOf[T any](options []T) Choices { return Choices{Count: int64(max(1, len(options)))} }

func choicesOf(t *lang.Thread, e *lang.Expr, s lang.State) Choices {
	switch {
	case e == nil || e.Op != lang.Any:
		return Choices{Count: 1}
	case e.X == nil:
		return Choices{2, lang.Bool(true)}
	}
	low, high, areIntegers := boundsOf(t, e, s)
	if !areIntegers || low > high {
		return Choices{}
	}
	return Choices{int64(high) - int64(low) + 1, lang.Int(low)}
}

// endsOf returns both ends of a range. A single value is its own ends.
func endsOf(e *lang.Expr) [2]*lang.Expr {
	if e.Op == lang.Range || e.Op == lang.Any {
		return [2]*lang.Expr{e.X, e.Y}
	}
	return [2]*lang.Expr{e, e}
}

func boundsOf(t *lang.Thread, e *lang.Expr, s lang.State) (low, high int32, areIntegers bool) {
	ends := endsOf(e)
	low, lowIsInt := t.Eval(ends[0], s).Int()
	high, highIsInt := t.Eval(ends[1], s).Int()
	return low, high, lowIsInt && highIsInt
}

// ChoiceText words a choice of a running thread's next step: "true", "7",
// "case receive(c, x)", "else", "wake p[1]", "for 3 time units" or
// "let 2 time units pass". It is "" for a step that has no such thing.
func (m *Machine) ChoiceText(thread int, choice int64) string {
	choice, err := m.meaningOf(thread, choice)
	c, t := m.at[thread], m.program.Threads[thread]
	switch s := c.Loc.Stmt; {
	case err != nil:
		return ""
	case choice < 0:
		return "let " + timeUnits(-choice) + " pass"
	case !c.Before:
		return ""
	case s.Kind == lang.Select:
		if open := m.openCases(t, c.Loc); len(open) > 0 {
			return "case " + m.Resolved(thread, open[choice].Stmt)
		} else if s.Second != nil {
			return "else"
		}
	case s.Kind == lang.Signal || s.Kind == lang.Notify:
		if waiters := m.wakeable(t, s); len(waiters) > 0 {
			return "wake " + waiters[choice].Name
		}
	default:
		if value := m.choicesAt(t, s).Value(choice); value.IsAssigned() && s.Detail != nil {
			return "for " + timeUnits(int64(numberIn(value)))
		} else if value.IsAssigned() {
			return value.String()
		}
	}
	return ""
}

func timeUnits(n int64) string { return prose.Count(n, "time unit") }
