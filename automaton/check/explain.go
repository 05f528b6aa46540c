package check

import (
	"fmt"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// finding gives a sighting its trace and its words.
func (e *explorer) finding(key findingKey) Finding {
	s := e.found[key]
	if s.finding != nil {
		return *s.finding
	}
	f := &Finding{Kind: s.kind, Stmt: s.stmt, Thread: s.thread, Trace: e.traceOf(s), Message: s.message}
	switch program := e.net.start.Program(); s.kind {
	case Assertion, Stuck:
		f.Message = f.Trace.end().Fault(s.thread).Message + inThread(program, s.thread)
	case Deadlock:
		explainDeadlock(f, f.Trace.end())
	case Conflict:
		explainConflict(f, program, s.sides)
	case EndlessLoop:
		explainEndlessLoop(f, f.Trace.end())
	default:
		f.Message += inThread(program, s.thread)
	}
	s.finding = f
	return *f
}

func inThread(program *lang.Program, thread int) string {
	if t := program.Threads[thread]; t.Phase == lang.Concurrent {
		return ", in thread " + t.Name
	}
	return ""
}

func nullMessage(variable, cause string) string {
	return fmt.Sprintf("%s becomes null, because %s", prose.Code(variable), cause)
}

func explainDeadlock(f *Finding, m *zipper.Machine) {
	const mostInMessage = 4
	var waits []string
	for thread, t := range m.Program().Threads {
		if fault := m.Fault(thread); fault != nil {
			wait := t.Name + " " + fault.Message
			f.Related = append(f.Related, Related{thread, fault.Stmt, wait})
			waits = append(waits, wait)
		}
	}
	if len(waits) > mostInMessage+1 {
		waits = append(waits[:mostInMessage], fmt.Sprintf("%d more threads wait too", len(waits)-mostInMessage))
	}
	f.Message = "deadlock: " + strings.Join(waits, "; ")
}

func explainConflict(f *Finding, program *lang.Program, sides *[2]access) {
	variable := prose.Code(program.SlotName(sides[0].slot))
	var parts [2]string
	for i, side := range sides {
		name, verb := program.Threads[side.thread].Name, "read"
		if side.writes {
			verb = "write"
		}
		f.Related = append(f.Related, Related{side.thread, side.stmt, fmt.Sprintf("%s is about to %s %s", name, verb, variable)})
		parts[i] = fmt.Sprintf("%s can %s it in %s", name, verb, prose.Code(side.stmt.Head()))
	}
	f.Message = fmt.Sprintf("conflict on exclusive %s: %s while %s", variable, parts[0], parts[1])
}

func explainEndlessLoop(f *Finding, m *zipper.Machine) {
	program := m.Program()
	f.Message = fmt.Sprintf("this loop can go on for ever with no way out: %s stays true%s",
		prose.Code(f.Stmt.Expr.String()), inThread(program, f.Thread))
	for thread, t := range program.Threads {
		if stmt := m.At(thread).Loc.Stmt; thread != f.Thread && m.Running(thread) {
			f.Related = append(f.Related, Related{thread, stmt, fmt.Sprintf("meanwhile %s is at %s", t.Name, prose.Code(stmt.Head()))})
		}
	}
}
