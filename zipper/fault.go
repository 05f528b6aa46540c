package zipper

import (
	"fmt"
	"slices"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A FaultKind says why no rule applies.
type FaultKind uint8

// The kinds of fault. Only Blocked can pass, when another thread moves.
const (
	Blocked FaultKind = iota + 1
	Stuck
	AssertionFailed
)

// A Fault is a thread's reason not to step.
type Fault struct {
	Kind   FaultKind
	Thread int
	// Stmt is the statement at fault; inside atomic, the inner one.
	Stmt *lang.Stmt
	// Message is one line that names the values at fault.
	Message string
}

// Error returns the message.
func (f *Fault) Error() string { return f.Message }

func (m *Machine) explain(thread int, o obstacle) *Fault {
	e := explainer{m.program, m.program.Threads[thread], m.state}
	fault := &Fault{Kind: o.kind, Thread: thread, Stmt: o.stmt}
	switch cond := o.stmt.Expr; o.kind {
	case Blocked:
		fault.Message = "waits for " + prose.Code(cond.String()) + e.values(e.falsePart(cond))
	case AssertionFailed:
		part := e.falsePart(cond)
		fault.Message = "assertion fails: " + prose.Code(part.String()) + " is false"
		if part.Op != lang.Name {
			fault.Message += e.values(part)
		}
	default:
		fault.Message = "stuck: " + e.whyStuck(o.stmt)
	}
	return fault
}

type explainer struct {
	program *lang.Program
	thread  *lang.Thread
	state   lang.State
}

func (e explainer) eval(x *lang.Expr) lang.Value { return e.thread.Eval(x, e.state) }

// falsePart narrows a false conjunction to its first false conjunct.
func (e explainer) falsePart(cond *lang.Expr) *lang.Expr {
	for cond.Op == lang.And {
		if e.eval(cond.X) == lang.Bool(false) {
			cond = cond.X
		} else {
			cond = cond.Y
		}
	}
	return cond
}

// values lists the variables that x reads, as " (a = 1, b = 2)".
func (e explainer) values(x *lang.Expr) string {
	const most = 8
	var parts []string
	e.thread.Reads(x, e.state, func(slot int) {
		if len(parts) > most {
			return
		}
		if part := e.program.SlotName(slot) + " = " + e.state[slot].String(); !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	})
	if len(parts) == 0 {
		return ""
	}
	if len(parts) > most {
		parts[most] = "…"
	}
	return " (" + strings.Join(parts, ", ") + ")"
}

func (e explainer) whyStuck(s *lang.Stmt) string {
	if s.Target == nil {
		return e.wrongValue("the condition", s.Expr, "a Boolean")
	}
	if rhs := s.Expr; choicesOf(e.thread, rhs, e.state).Count == 0 {
		for _, bound := range []*lang.Expr{rhs.X, rhs.Y} {
			if _, isInt := e.eval(bound).Int(); !isInt {
				return e.wrongValue("the bound", bound, "an integer")
			}
		}
		return fmt.Sprintf("the range %s..%s is empty, so there is nothing to choose%s", e.eval(rhs.X), e.eval(rhs.Y), e.values(rhs))
	}
	return "cannot write, because " + e.thread.WhyNoCell(s.Target, e.state)
}

func (e explainer) wrongValue(role string, x *lang.Expr, wanted string) string {
	value := e.eval(x)
	if x.Op == lang.Literal {
		return fmt.Sprintf("%s is %s, not %s", role, value, wanted)
	}
	message := fmt.Sprintf("%s %s is %s, not %s", role, prose.Code(x.String()), value, wanted)
	if value.IsNull() {
		message += ", because " + e.thread.WhyNull(x, e.state)
	}
	return message
}
