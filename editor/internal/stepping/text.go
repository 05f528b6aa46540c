package stepping

import (
	"slices"
	"strings"

	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// NextText returns the statement that a thread runs next or waits at, on one line and with its objects resolved.
func (c *Cursor) NextText(thread int) string {
	at := c.At(thread).Settled()
	if at.IsFinal() {
		return ""
	}
	isThere := c.Running(thread) && at == c.At(thread)
	if isThere && (at.Loc.Stmt.Kind != lang.Select || !c.HasValueChoice(thread)) {
		return c.moveText(Move{Thread: thread})
	}
	if at.Loc.Stmt.Kind == lang.Atomic {
		return wording.Label(at.Loc.Stmt)
	}
	return abridged(c.Resolved(thread, at.Loc.Stmt))
}

// WouldDo is NextText for a thread among which to choose. It also says when, and that a wait would end.
func (c *Cursor) WouldDo(thread int) string {
	when := ""
	if m, ok := c.MoveOf(thread); ok && m.Choice < 0 {
		c = c.clone()
		_ = c.take(m) // it is possible
		when = "at time " + prose.Number(c.Time()) + ": "
	}
	switch {
	case c.At(thread).IsFinal():
		return "(end)"
	case c.standsBefore(thread, lang.Resume):
		return when + "finish " + c.NextText(thread)
	default:
		return when + c.NextText(thread)
	}
}

// moveText returns what a running thread at a flow node would execute: of a
// select the case, and of an atomic what it does or where it cannot go on.
func (c *Cursor) moveText(m Move) string {
	s := c.At(m.Thread).Loc.Stmt
	if s.Kind == lang.Call {
		return abridged(c.callText(m.Thread, s))
	}
	if s.Kind != lang.Atomic && s.Kind != lang.Select {
		return abridged(c.Resolved(m.Thread, s))
	}
	if s.Kind == lang.Select && c.Waits(m.Thread) {
		return s.Head()
	}
	const most = 6
	var effects []string
	last := s
	fault := c.PreviewChoice(m.Thread, m.Choice, func(inner *lang.Stmt) {
		if hasEffect(inner) && len(effects) < most {
			effects = append(effects, c.effectText(m.Thread, inner))
		}
		if inner.Kind != lang.Empty || last.Kind == lang.Select {
			last = inner
		}
	})
	switch {
	case fault == nil && len(effects) == most:
		effects[most-1] = "…"
	case last.Kind == lang.Select:
		return "else"
	case fault != nil || len(effects) == 0:
		effects = []string{c.Resolved(m.Thread, last)}
	}
	return abridged(strings.Join(effects, "; "))
}

// callText names the very cells that var parameters will stand for.
func (c *Cursor) callText(thread int, call *lang.Stmt) string {
	shown, detail := *call, *call.Detail
	shown.Detail, detail.Args = &detail, slices.Clone(detail.Args)
	for i, parameter := range detail.Name.Symbol.Owner.Params {
		if arg := detail.Args[i]; parameter.Symbol.ByReference && arg.Op == lang.Index {
			if slot, ok := c.Program().Threads[thread].Locate(arg, c.State()); ok {
				detail.Args[i] = &lang.Expr{Op: lang.Name, Symbol: &lang.Symbol{Name: c.Program().SlotName(slot)}}
			}
		}
	}
	return shown.Head()
}

func hasEffect(s *lang.Stmt) bool {
	return s.Kind == lang.Return && s.Expr != nil ||
		slices.Contains([]lang.StmtKind{lang.Assign, lang.Acquire, lang.Release, lang.Send, lang.Receive, lang.Print}, s.Kind)
}

// effectText names the very cell that an assignment writes.
func (c *Cursor) effectText(thread int, s *lang.Stmt) string {
	if s.Kind == lang.Assign && s.Target.Op == lang.Index {
		if slot, ok := c.Program().Threads[thread].Locate(s.Target, c.State()); ok {
			return c.Program().SlotName(slot) + " := " + s.Expr.String()
		}
	}
	return c.Resolved(thread, s)
}

func abridged(text string) string { return prose.Abridge(text, wording.LongestLabel) }

// Concerned returns the slots that a thread's next step would read, and the objects that it names.
func (c *Cursor) Concerned(thread int) (slots []int) {
	t, add := c.Program().Threads[thread], func(slot int) { slots = append(slots, slot) }
	// A step that fails has still read what made it fail.
	_ = c.Preview(thread, func(s *lang.Stmt) {
		if s = s.Leading(); s.Kind == lang.Resume || s.Kind == lang.Next {
			s = s.Detail.Owner
		}
		for e := range s.Exprs() {
			if s.Detail == nil || e != s.Detail.Name {
				t.Reads(e, c.State(), add)
			}
		}
	})
	return slots
}
