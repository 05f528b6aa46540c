package lang

import (
	"fmt"

	"zipperlang/internal/prose"
)

// This file says what may stand in an "atomic", and first in a case.

// whyNotAtomic returns what s is, and why one step cannot hold it, or "" if it can.
func (s *Stmt) whyNotAtomic() (what, why string) {
	const waits = "one step cannot stop halfway, so move it out"
	switch s.Kind {
	case Empty, Assign, Seq, Assert, Await, Acquire, Release, Receive, Print, Call, Return, Break, Next, Resume, Case:
	case Cond, Choose:
		if s.Expr.Op == Any {
			return "`any`", "choose before it"
		}
	case While:
		return "a `while`", "it is one step, so it must end"
	case Atomic:
		return "another `atomic`", "it is one step already"
	case For:
		if part := s.Expr.firstUnfixed(); part != nil && part.Op != Invalid {
			return "a `for` whose bounds are not constant", "loop over all that could be needed, and test with `if`"
		}
	case Send:
		if s.Target.isUnbuffered() {
			return "a `send` on a channel without `holds`", "that waits for its receiver, so move it out, or declare the channel with `holds 1`"
		}
	case Wait, WaitCondition:
		return "`wait`", waits + ", or wait with `await`"
	case Signal, Notify, NotifyAll:
		return prose.Code(s.Kind.keyword()), "it chooses among other threads, so move it out"
	case Select:
		return "a `select`", "choose outside, with `case atomic do … end`"
	case Label:
		return "a label", "no state lies inside one step, so label the `atomic` itself"
	case Idle, Progress:
		return prose.Code(s.Kind.keyword()), "it is a step of its own, so move it out"
	case Delay, Use:
		return prose.Code(s.Kind.keyword()), "one step takes no time, so move it out"
	default:
		panic(unknown(s.Kind))
	}
	return "", ""
}

func (e *Expr) isUnbuffered() bool { return e.named().Kind == Channel && e.named().Holds == 0 }

func (r *resolver) judgeInAtomic(s *Stmt, c context) {
	what, why := s.whyNotAtomic()
	switch {
	case what == "":
	case c.atomicCall != nil:
		name := c.atomicCall.Detail.Name
		r.misplaced(name.Span, "`atomic` cannot contain this call, since %s leads to %s: %s", prose.Code(name.Symbol.Name), what, why)
	case s.Kind > Atomic: // the parser has refused the others
		r.misplaced(r.wordAt(s.Span), "`atomic` cannot contain %s: %s", what, why)
	}
}

// judgeOpener refuses a first statement of which one could not tell beforehand whether it can step.
func (r *resolver) judgeOpener(c, first *Stmt) {
	const openers = "`skip`, a plain assignment, `await`, `atomic`, `acquire`, `receive` or a buffered `send`"
	switch first.Kind {
	case Assign, Await, Atomic, Acquire, Receive:
	case Empty:
		if first.Implicit {
			r.misplaced(r.wordAt(c.Span), "this `case` has no first statement: write `case skip`")
		}
	case Send:
		if first.Target.isUnbuffered() {
			r.errorf(r.wordAt(first.Span), "a `case` cannot begin with a `send` on a channel without `holds`, which takes two steps: declare it as in %s",
				prose.Code(fmt.Sprintf("channel %s holds 1", first.Target.named().root().Name)))
		}
	case Choose, Seq, Cond, While, Assert, For, Next, Break, Call, Return, Select, Case, Label, Idle, Progress, Print,
		Wait, Signal, Release, WaitCondition, Notify, NotifyAll, Delay, Use, Resume:
		advice := "put `skip;` before this"
		if first.Kind == Delay {
			advice = "for a time-out, reset a clock and write `case await timer >= 5`"
		}
		r.errorf(r.wordAt(first.Span), "a `case` begins with %s: %s", openers, advice)
	default:
		panic(unknown(first.Kind))
	}
}
