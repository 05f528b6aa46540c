package zipper

import (
	"fmt"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// awaited returns the slot of the object on which the blocked statement s
// waits. It is false if s waits for a condition, a case or time.
func (e explainer) awaited(s *lang.Stmt) (slot int, ok bool) {
	switch waitsOn := hidden(e.thread, lang.WaitsOn, e.state); {
	case waitsOn != 0:
		return waitsOn - 1, true
	case s.Kind == lang.Resume && s.Detail.Owner.Kind == lang.WaitCondition:
		return e.slot(s.Detail.Owner.Detail.Held), true
	case s.Target != nil && s.Kind != lang.Resume:
		return e.slot(s.Target), true
	}
	return 0, false
}

func (e explainer) whyBlocked(s *lang.Stmt) string {
	if s.Kind == lang.Await {
		_, values := e.falsePart(s.Expr)
		return "waits for " + prose.Code(s.Expr.String()) + values
	}
	if s.Kind == lang.Select {
		return "waits for a case of its `select`: " + e.cases(s)
	}
	slot, isObject := e.awaited(s)
	if !isObject {
		return "waits for " + timeUnits(int64(hidden(e.thread, lang.TimeLeft, e.state))) + " to pass"
	}
	switch kind, name := e.program.SlotSymbol(slot).Kind, e.name(slot); {
	case kind == lang.Lock:
		return "waits for lock " + name + e.holderOf(slot)
	case kind == lang.Semaphore:
		return "waits on semaphore " + name
	case kind == lang.Condition:
		return "waits on condition " + name
	case s.Kind == lang.Receive:
		return "waits for a message on " + name
	case s.Kind == lang.Send:
		return "waits for room in " + name
	default:
		return "waits with an offer on " + name
	}
}

func (e explainer) holderOf(lock int) string {
	holder := e.number(lock) - 1
	switch name := e.program.Threads[holder].Name; {
	case e.program.Threads[holder] == e.thread:
		return ", which it holds itself"
	case !e.Running(holder):
		return fmt.Sprintf(", which %s still held when it ended", name)
	default:
		return ", held by " + name
	}
}

func (e explainer) cases(selection *lang.Stmt) string {
	const most = 4
	var openers []string
	for option := selection.First; option != nil && len(openers) <= most; option = option.Second {
		if len(openers) == most {
			openers = append(openers, "…")
		} else {
			openers = append(openers, prose.Code(e.resolved(option.First.Leading())))
		}
	}
	return strings.Join(openers, " or ")
}
