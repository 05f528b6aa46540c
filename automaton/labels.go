package automaton

import (
	"fmt"
	"strconv"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// IsSilent reports whether t has no action.
func (t Transition) IsSilent() bool { return isSilent(t.Rule, t.Stmt) }

// Action returns the text of the statement that t executes, or "" if t is silent.
// The edges of a for loop say what they do to its variable.
func (t Transition) Action() string {
	switch s := t.Stmt; {
	case t.IsSilent():
		return ""
	case t.Rule == zipper.SForT:
		return s.Target.String() + " := " + s.Expr.X.String()
	case t.Rule == zipper.SNextT:
		return fmt.Sprintf("%s := %[1]s + 1", s.Detail.Owner.Target)
	case t.Rule == zipper.SForF:
		return "skip the loop"
	case t.Rule == zipper.SNextF:
		return "leave the loop"
	default:
		return s.Head()
	}
}

// Guard returns the text of what must be true for t to be taken, or "" if there
// is nothing. That is an expression, or a few words where the language has none,
// such as "m is free". Neither edge of the condition "any" has a guard; the guard
// of an atomic statement is that of its first.
func (t Transition) Guard() string {
	switch s := t.Stmt; t.Rule {
	case zipper.SCondT, zipper.SWhileT, zipper.SAssert:
		return condition(s.Expr, (*lang.Expr).String)
	case zipper.SCondF, zipper.SWhileF:
		return condition(s.Expr, negation)
	case zipper.SAwait, zipper.SAtomic, zipper.SSelect, zipper.SAcquire, zipper.SSend, zipper.SOffer, zipper.SReceive:
		return awaited(s)
	case zipper.SForT:
		return comparison(s.Expr.X, lang.Le, s.Expr.Y)
	case zipper.SForF:
		return comparison(s.Expr.X, lang.Gt, s.Expr.Y)
	case zipper.SNextT:
		return comparison(s.Detail.Owner.Target, lang.Lt, s.Detail.Owner.Expr.Y)
	case zipper.SNextF:
		return comparison(s.Detail.Owner.Target, lang.Eq, s.Detail.Owner.Expr.Y)
	case zipper.SElse:
		return "no case is open"
	case zipper.SWait:
		return s.Target.String() + " > 0"
	case zipper.SWaitJoin:
		return s.Target.String() + " = 0"
	case zipper.SResume:
		return resumption(s.Detail.Owner)
	case 0, zipper.SEmpty, zipper.SAssign, zipper.SSeq, zipper.SFalse, zipper.SChoose, zipper.SBreak, zipper.SCall,
		zipper.SReturn, zipper.SLabel, zipper.SIdle, zipper.SProgress, zipper.SPrint, zipper.SSignal, zipper.SRelease,
		zipper.SWaitCondition, zipper.SNotify, zipper.SNotifyAll, zipper.SDelay, zipper.SUse, zipper.STick:
		return ""
	default:
		panic(fmt.Sprintf("automaton: unknown rule %d", t.Rule))
	}
}

func condition(e *lang.Expr, text func(*lang.Expr) string) string {
	if e.Op == lang.Any {
		return ""
	}
	return text(e)
}

func negation(e *lang.Expr) string {
	if e.Op == lang.Not {
		return e.X.String()
	}
	if e.Op == lang.Literal || e.Op == lang.Name || e.Op == lang.Index {
		return "not " + e.String()
	}
	return "not (" + e.String() + ")"
}

func comparison(x *lang.Expr, op lang.Op, y *lang.Expr) string {
	return (&lang.Expr{Op: op, X: x, Y: y}).String()
}

// awaited returns what s waits for before it does anything.
func awaited(s *lang.Stmt) string {
	if s.Kind == lang.Atomic {
		s = s.First.Leading()
	}
	if s.Kind == lang.Await {
		return s.Expr.String()
	}
	if s.Kind == lang.Acquire {
		return s.Target.String() + " is free"
	}
	if s.Kind == lang.Receive {
		return "len(" + s.Target.String() + ") > 0"
	}
	if s.Kind == lang.Send {
		return "len(" + s.Target.String() + ") < " + strconv.Itoa(roomOf(s.Target))
	}
	return ""
}

func roomOf(channel *lang.Expr) int {
	if channel.Op == lang.Index {
		channel = channel.X
	}
	return max(1, channel.Symbol.Holds)
}

// resumption returns what lets a statement that waits half-way go on.
func resumption(s *lang.Stmt) string {
	if s.Kind == lang.Wait {
		return "released"
	}
	if s.Kind == lang.WaitCondition {
		return "notified and " + s.Detail.Args[0].String() + " is free"
	}
	if s.Kind == lang.Send {
		return "received"
	}
	least, _ := boundsOfDelay(s)
	return comparison(timerOf(s), lang.Ge, least)
}
