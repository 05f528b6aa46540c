package zipper

import (
	"slices"

	"zipperlang/lang"
)

// Resolved returns the head of a thread's statement with the objects that it
// names in s, the state before its step: "wait(fork[2])" for "wait(fork[i + 1])"
// or for a var parameter. A Resume is shown as the statement that it completes.
func Resolved(p *lang.Program, s lang.State, thread int, stmt *lang.Stmt) string {
	return stateOnly(p, s).explainer(thread).resolved(stmt)
}

// Resolved is [Resolved] in the current state.
func (m *Machine) Resolved(thread int, stmt *lang.Stmt) string {
	return Resolved(m.program, m.state, thread, stmt)
}

func (e explainer) resolved(s *lang.Stmt) string {
	isUnderWay := s.Kind == lang.Resume
	if isUnderWay {
		s = s.Detail.Owner
	}
	if !namesObject(s) && s.Kind != lang.Use {
		return s.Head()
	}
	shown, detail := *s, *s.Detail
	shown.Detail = &detail
	switch waitsOn := hidden(e.thread, lang.WaitsOn, e.state); {
	case !isUnderWay:
		shown.Target = e.resolvedPlace(s.Target)
	case waitsOn != 0:
		shown.Target = e.nameOfSlot(waitsOn - 1)
	case s.Kind == lang.Use:
		shown.Target = e.resolvedPlace(detail.Held)
	case e.readsOnlyLocals(s.Target): // other threads may have changed a shared index
		shown.Target = e.resolvedPlace(s.Target)
	}
	if s.Kind == lang.WaitCondition && isUnderWay {
		detail.Args = []*lang.Expr{e.resolvedPlace(detail.Held)}
	} else if s.Kind == lang.WaitCondition {
		detail.Args = []*lang.Expr{e.resolvedPlace(detail.Args[0])}
	}
	return shown.Head()
}

// namesObject reports whether the Target of s is a semaphore, lock, condition or channel.
func namesObject(s *lang.Stmt) bool {
	return slices.Contains([]lang.StmtKind{
		lang.Wait, lang.Signal, lang.Acquire, lang.Release, lang.WaitCondition, lang.Notify, lang.NotifyAll, lang.Send, lang.Receive,
	}, s.Kind)
}

func (e explainer) resolvedPlace(place *lang.Expr) *lang.Expr {
	if slot, ok := e.thread.Locate(place, e.state); ok {
		return e.nameOfSlot(slot)
	}
	return place
}

func (e explainer) nameOfSlot(slot int) *lang.Expr {
	return &lang.Expr{Op: lang.Name, Symbol: &lang.Symbol{Name: e.program.SlotName(slot)}}
}

func (e explainer) readsOnlyLocals(place *lang.Expr) bool {
	only := true
	e.thread.Reads(place.Y, e.state, func(slot int) { only = only && e.program.SlotSymbol(slot).Kind == lang.Local })
	return only
}
