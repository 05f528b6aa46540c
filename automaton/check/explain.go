package check

import (
	"fmt"
	"slices"

	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// finding gives a violation its trace and its words. The rules must confirm it.
func (e *explorer) finding(v *violation) Finding {
	w := e.walkTo(v)
	f := Finding{Kind: v.kind, Stmt: written(v.stmt), Thread: w.actual[v.thread], Trace: w.trace()}
	switch v.kind {
	case Assertion, Stuck, Invariant:
		w.explainFault(&f)
	case Deadlock:
		w.explainDeadlock(&f)
	case Conflict:
		w.explainConflict(&f, v.sides)
	case NullResult:
		w.explainNull(&f, v)
	case EndlessLoop:
		f.Message = fmt.Sprintf("this loop can go on for ever with no way out: %s stays true", prose.Code(f.Stmt.Expr.String()))
		w.explainEndless(&f)
	case EndlessWait:
		f.Message = fmt.Sprintf("this wait never ends, while other threads go on for ever: %s", w.waitOf(f.Thread))
		w.addBystanders(&f)
	case TimeStops:
		f.Message = "time stops: this loop can go round for ever with no time passing; let it `delay`, or wait with `await`"
		w.explainEndless(&f)
	case arrival:
	case Starvation, Property, Suspicious, Unreachable:
		fallthrough
	default:
		panic("check: no state shows a finding of kind " + v.kind)
	}
	return f
}

// written returns the statement that a step is part of.
func written(s *lang.Stmt) *lang.Stmt {
	if s.Kind == lang.Resume {
		return s.Detail.Owner
	}
	return s
}

func (w *walk) name(thread int) string { return w.program.Threads[thread].Name }

func (w *walk) inThread(thread int) string {
	if w.program.Threads[thread].Phase == lang.Concurrent {
		return ", in thread " + w.name(thread)
	}
	return ""
}

// addCalls relates the calls that a finding lies in, innermost first.
func (w *walk) addCalls(f *Finding, thread int, calls []*lang.Stmt) {
	for _, call := range calls {
		f.Related = append(f.Related, Related{thread, call, fmt.Sprintf("%s is in the call %s", w.name(thread), prose.Code(call.Head()))})
	}
}

// inCall names the call in which a thread stands, if any, and relates all around it.
func (w *walk) inCall(f *Finding, thread int) string {
	var calls []*lang.Stmt
	for _, l := range w.machine.At(thread).Loc.Calls() {
		calls = append(calls, l.Stmt)
	}
	if w.addCalls(f, thread, calls); len(calls) == 0 {
		return ""
	}
	return fmt.Sprintf(", in the call %s on line %d", prose.Code(calls[0].Head()), w.line(calls[0]))
}

func (p *plan) line(s *lang.Stmt) int {
	if p.lines == nil {
		p.lines = lang.NewLines(p.program.Text)
	}
	return p.lines.Line(s.Span.Start)
}

// tries returns how many choices of a thread's step can fare differently.
func (w *walk) tries(thread int) int64 {
	if at := w.machine.At(thread); at.Loc.Stmt.Kind == lang.Select {
		return w.machine.Choices(thread).Count
	}
	return 1
}

func (w *walk) explainFault(f *Finding) {
	faults := w.machine.BrokenInvariants()
	isInvariant := slices.Contains(w.net.invariants, f.Stmt)
	for choice := int64(0); !isInvariant && choice < w.tries(f.Thread); choice++ {
		if fault := w.machine.PreviewChoice(f.Thread, choice, nil); fault != nil {
			faults = append(faults, fault)
		}
	}
	kind := map[Kind]zipper.FaultKind{Assertion: zipper.AssertionFailed, Stuck: zipper.Stuck, Invariant: zipper.InvariantFailed}[f.Kind]
	i := slices.IndexFunc(faults, func(fault *zipper.Fault) bool {
		return fault.Kind == kind && fault.Stmt.Span.Start == f.Stmt.Span.Start
	})
	if i < 0 {
		panic(fmt.Sprintf("check: the rules do not confirm the %s at %s", f.Kind, f.Stmt.Head()))
	}
	f.Message = faults[i].Message + w.inThread(f.Thread)
	w.addCalls(f, f.Thread, faults[i].Calls)
}

func (w *walk) explainDeadlock(f *Finding) {
	deadlock := w.machine.Deadlock()
	f.Message = deadlock.Message
	for _, wait := range deadlock.Waits {
		f.Related = append(f.Related, Related{wait.Thread, wait.Stmt, w.name(wait.Thread) + " " + wait.Message})
	}
	for _, wait := range deadlock.Waits {
		w.addCalls(f, wait.Thread, wait.Calls)
	}
}

func (w *walk) waitOf(thread int) string {
	waits := w.machine.Deadlock().Waits
	return w.name(thread) + " " + waits[slices.IndexFunc(waits, func(wait *zipper.Fault) bool { return wait.Thread == thread })].Message
}

func (w *walk) explainConflict(f *Finding, sides *[2]access) {
	variable := prose.Code(w.program.SlotName(w.actualSlot(sides[0].slot)))
	var parts [2]string
	for i, side := range sides {
		thread, verb, stmt := w.actual[side.thread], "read", written(side.stmt)
		if side.writes {
			verb = "write"
		}
		related := fmt.Sprintf("%s is about to %s %s", w.name(thread), verb, variable)
		parts[i] = fmt.Sprintf("%s can %s it in %s", w.name(thread), verb, prose.Code(stmt.Head()))
		if slot, isUsing := w.machine.Using(thread); isUsing && slot == w.actualSlot(side.slot) && side.writes {
			span := w.spanOfUse(thread)
			parts[i], related = fmt.Sprintf("%s uses it %s", w.name(thread), span), fmt.Sprintf("%s uses %s %s", w.name(thread), variable, span)
		} else if w.timed != nil {
			parts[i] += fmt.Sprintf(" at time %d", w.machine.Time())
		}
		f.Related = append(f.Related, Related{thread, stmt, related})
	}
	for i, side := range sides {
		parts[i] += w.inCall(f, w.actual[side.thread])
	}
	f.Message = fmt.Sprintf("conflict on exclusive %s: %s while %s", variable, parts[0], parts[1])
}

// spanOfUse takes a use that has yet to begin at its shortest.
func (w *walk) spanOfUse(thread int) string {
	m, t := w.machine, w.program.Threads[thread]
	from, left := w.began[thread], m.State()[t.Slot(t.Hidden(lang.TimeLeft))]
	if m.At(thread).Loc.Stmt.Kind != lang.Resume {
		from, left = m.Time(), m.Choices(thread).Value(0)
	}
	length, _ := left.Int()
	return fmt.Sprintf("from time %d to %d", from, m.Time()+int64(length))
}

func (w *walk) explainNull(f *Finding, v *violation) {
	m, t := w.machine, w.program.Threads[f.Thread]
	for choice := int64(0); choice < w.tries(f.Thread) && f.Message == ""; choice++ {
		_ = m.PreviewChoice(f.Thread, choice, func(s *lang.Stmt) {
			if s != v.stmt || f.Message != "" || !t.Eval(v.edge.Value, m.State()).IsNull() {
				return
			}
			if slot, exists := t.Locate(v.edge.Target, m.State()); exists {
				f.Message = fmt.Sprintf("%s becomes null, because %s", prose.Code(w.program.SlotName(slot)), t.WhyNull(v.edge.Value, m.State()))
			}
		})
	}
	if f.Message == "" {
		panic("check: the rules do not confirm the null at " + f.Stmt.Head())
	}
	f.Message += w.inCall(f, f.Thread) + w.inThread(f.Thread)
}

func (w *walk) explainEndless(f *Finding) {
	w.addBystanders(f)
	f.Message += w.inCall(f, f.Thread) + w.inThread(f.Thread)
}

func (w *walk) addBystanders(f *Finding) {
	for thread := range w.program.Threads {
		if stmt := w.machine.At(thread).Loc.Stmt; thread != f.Thread && w.machine.Running(thread) {
			f.Related = append(f.Related, Related{thread, stmt, fmt.Sprintf("meanwhile %s is at %s", w.name(thread), prose.Code(w.machine.Resolved(thread, stmt)))})
		}
	}
}
