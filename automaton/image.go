package automaton

import (
	"fmt"
	"slices"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// A move is a member of the step image, with the rule that makes it and the
// statement that it executes.
type move struct {
	rule zipper.Rule
	to   zipper.SyntConfig
	stmt *lang.Stmt
}

// appendMoves defines the step image. It appends so that callers need not allocate.
func appendMoves(moves []move, c zipper.SyntConfig) []move {
	l, s := c.Loc, c.Loc.Stmt
	switch {
	case c.IsFinal(), c.Before && c.IsBypassed():
		return moves
	case !c.Before:
		return append(moves, move{zipper.SFalse, zipper.NextLoc(l), s})
	}
	first, second := l.Children()
	switch s.Kind {
	case lang.Seq:
		return append(moves, move{zipper.SSeq, before(first), s})
	case lang.Cond:
		return append(moves, move{zipper.SCondT, before(first), s}, move{zipper.SCondF, before(second), s})
	case lang.While:
		return append(moves, move{zipper.SWhileT, before(first), s}, move{zipper.SWhileF, after(l), s})
	case lang.For:
		return append(moves, move{zipper.SForT, before(first), s}, move{zipper.SForF, after(l), s})
	case lang.Next:
		body, _ := l.Owner().Children()
		return append(moves, move{zipper.SNextT, before(body), s}, move{zipper.SNextF, after(l.Owner()), s})
	case lang.Break, lang.Return:
		return append(moves, move{soleRules[s.Kind], after(l.Owner()), s})
	case lang.Select:
		return appendCases(moves, l)
	case lang.Wait:
		return append(moves, move{zipper.SWait, after(l), s}, move{zipper.SWaitJoin, before(first), s})
	case lang.Send:
		if first != nil {
			return append(moves, move{zipper.SOffer, before(first), s})
		}
		return append(moves, move{zipper.SSend, after(l), s})
	case lang.Call, lang.Label, lang.WaitCondition, lang.Delay, lang.Use:
		return append(moves, move{soleRules[s.Kind], before(first), s})
	case lang.Empty, lang.Assign, lang.Choose, lang.Assert, lang.Await, lang.Atomic, lang.Idle, lang.Progress, lang.Print,
		lang.Signal, lang.Acquire, lang.Release, lang.Notify, lang.NotifyAll, lang.Receive, lang.Resume:
		return append(moves, move{soleRules[s.Kind], after(l), s})
	case lang.Case: // bypassed
	}
	panic(fmt.Sprintf("automaton: no edge for a statement of kind %d", s.Kind))
}

// soleRules holds the rule of each kind of statement that has only one.
var soleRules = [...]zipper.Rule{
	lang.Empty: zipper.SEmpty, lang.Assign: zipper.SAssign, lang.Choose: zipper.SChoose,
	lang.Assert: zipper.SAssert, lang.Await: zipper.SAwait, lang.Atomic: zipper.SAtomic,
	lang.Break: zipper.SBreak, lang.Call: zipper.SCall, lang.Return: zipper.SReturn,
	lang.Label: zipper.SLabel, lang.Idle: zipper.SIdle, lang.Progress: zipper.SProgress, lang.Print: zipper.SPrint,
	lang.Signal: zipper.SSignal, lang.Acquire: zipper.SAcquire, lang.Release: zipper.SRelease,
	lang.WaitCondition: zipper.SWaitCondition, lang.Notify: zipper.SNotify, lang.NotifyAll: zipper.SNotifyAll,
	lang.Receive: zipper.SReceive, lang.Delay: zipper.SDelay, lang.Use: zipper.SUse, lang.Resume: zipper.SResume,
}

func appendCases(moves []move, selection *zipper.Loc) []move {
	for _, opener := range slices.Collect(selection.Openers()) {
		moves = append(moves, move{zipper.SSelect, after(opener), opener.Stmt})
	}
	if _, otherwise := selection.Children(); otherwise != nil {
		moves = append(moves, move{zipper.SElse, before(otherwise), selection.Stmt})
	}
	return moves
}

// action returns the statement of m if its rule can write, or else nil.
func (m move) action() *lang.Stmt {
	if isSilent(m.rule, m.stmt) {
		return nil
	}
	return m.stmt
}

// isSilent reports whether a rule writes nothing in any state. Two rules depend
// on the statement; without one they count as writing.
func isSilent(rule zipper.Rule, s *lang.Stmt) bool {
	switch rule {
	case 0, zipper.SEmpty, zipper.SSeq, zipper.SCondT, zipper.SCondF, zipper.SWhileT, zipper.SWhileF, zipper.SFalse,
		zipper.SAssert, zipper.SAwait, zipper.SElse, zipper.SLabel, zipper.SIdle, zipper.SProgress, zipper.SPrint,
		zipper.STick: // which is no edge of any thread
		return true
	case zipper.SBreak:
		return s != nil && s.Detail.Owner.Kind == lang.While
	case zipper.SSelect:
		return s != nil && (s.Kind == lang.Empty || s.Kind == lang.Await)
	case zipper.SAssign, zipper.SChoose, zipper.SAtomic, zipper.SForT, zipper.SForF, zipper.SNextT, zipper.SNextF,
		zipper.SCall, zipper.SReturn, zipper.SWait, zipper.SWaitJoin, zipper.SSignal, zipper.SAcquire, zipper.SRelease,
		zipper.SWaitCondition, zipper.SNotify, zipper.SNotifyAll, zipper.SSend, zipper.SOffer, zipper.SReceive,
		zipper.SDelay, zipper.SUse, zipper.SResume:
		return false
	default:
		panic(fmt.Sprintf("automaton: unknown rule %d", rule))
	}
}
