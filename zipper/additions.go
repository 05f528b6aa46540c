package zipper

import (
	"iter"
	"slices"

	"zipperlang/lang"
)

// stepBeyondPaper is step for the added statements. Their rules say what happens
// to the state without a location, because they also apply inside atomic.
func (m *Machine) stepBeyondPaper(t *lang.Thread, l *Loc, choice int64) (Rule, SyntConfig, obstacle) {
	if l.Stmt.Kind == lang.Select {
		return m.selectCase(t, l, choice)
	}
	rule, fault := m.perform(t, l.Stmt, choice)
	return rule, destination(rule, l), fault
}

// destination returns where a rule that perform applied at l leads.
func destination(rule Rule, l *Loc) SyntConfig {
	switch rule {
	case SForT, SCall, SLabel, SWaitJoin, SWaitCondition, SOffer, SDelay, SUse:
		return SyntConfig{l.first, true}
	case SNextT:
		return SyntConfig{l.Owner().first, true}
	case SNextF, SBreak, SReturn:
		return SyntConfig{l.Owner(), false}
	case SChoose, SAssert, SAwait, SAtomic, SForF, SIdle, SProgress, SPrint, SWait, SSignal,
		SAcquire, SRelease, SNotify, SNotifyAll, SSend, SReceive, SResume:
		return SyntConfig{l, false}
	case SEmpty, SAssign, SSeq, SCondT, SCondF, SWhileT, SWhileF, SFalse, SSelect, SElse, STick:
	}
	panic("zipper: " + rule.String() + " finds its own destination")
}

// perform changes the state as the first step of s does, and names the rule.
func (m *Machine) perform(t *lang.Thread, s *lang.Stmt, choice int64) (Rule, obstacle) {
	switch s.Kind {
	case lang.Empty:
		return SEmpty, obstacle{}
	case lang.Assign:
		return SAssign, m.assign(t, s, s.Target, t.Eval(s.Expr, m.state))
	case lang.Choose:
		return SChoose, m.choose(t, s, choice)
	case lang.Assert:
		return SAssert, m.require(t, s, AssertionFailed)
	case lang.Await:
		return SAwait, m.require(t, s, Blocked)
	case lang.Atomic:
		_, fault := m.execute(t, s.First)
		return SAtomic, fault
	case lang.For:
		return m.enterFor(t, s)
	case lang.Next:
		return m.nextRound(t, s.Detail.Owner), obstacle{}
	case lang.Break:
		m.clearScope(t, s.Detail.Owner)
		return SBreak, obstacle{}
	case lang.Call:
		return SCall, m.bind(t, s)
	case lang.Return:
		return SReturn, m.leaveCall(t, s)
	case lang.Label:
		return SLabel, obstacle{}
	case lang.Idle:
		return SIdle, obstacle{}
	case lang.Progress:
		return SProgress, obstacle{}
	case lang.Print:
		m.print(t, s)
		return SPrint, obstacle{}
	case lang.Wait:
		return m.wait(t, s)
	case lang.Signal:
		return SSignal, m.signal(t, s, choice)
	case lang.Acquire:
		return SAcquire, m.acquire(t, s, s.Target)
	case lang.Release:
		return SRelease, m.release(t, s, s.Target)
	case lang.WaitCondition:
		return SWaitCondition, m.waitCondition(t, s)
	case lang.Notify:
		return SNotify, m.notify(t, s, choice)
	case lang.NotifyAll:
		return SNotifyAll, m.notifyAll(t, s)
	case lang.Send:
		return m.send(t, s)
	case lang.Receive:
		return SReceive, m.receive(t, s)
	case lang.Delay:
		return SDelay, m.beginDelay(t, s, choice)
	case lang.Use:
		return SUse, m.beginDelay(t, s, choice)
	case lang.Resume:
		return SResume, m.resume(t, s)
	case lang.Seq, lang.Cond, lang.While, lang.Select, lang.Case: // these only lead to another statement
	}
	panic(noRule(s.Kind))
}

// Successors yields, for each choice under which it succeeds, the state to
// which t's step at action takes s. The action is not a Seq, Cond, While, Select
// or Case, whose steps change no state of their own.
func Successors(t *lang.Thread, action *lang.Stmt, s lang.State) iter.Seq[lang.State] {
	return func(yield func(lang.State) bool) {
		m := stateOnly(t.Program(), slices.Clone(s))
		for choice := range m.choicesAt(t, action).Count {
			// Only the fault of a select depends on the choice.
			if _, fault := m.perform(t, action, choice); fault.stmt != nil || !yield(slices.Clone(m.state)) {
				return
			}
			m.rollBack(0)
		}
	}
}
