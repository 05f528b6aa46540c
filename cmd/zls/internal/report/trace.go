package report

import (
	"context"
	"maps"
	"slices"
	"strconv"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A way in or a cycle longer than longestWhole shows only its first and its last steps.
const longestWhole, firstSteps, lastSteps = 50, 10, 25

// A row is a line of a trace table: a step, where a thread ends up, or a fold.
type row struct {
	step, line, time string
	// thread indexes Program.Threads. A fold and an invariant have none.
	thread    int
	statement string
	changes   []string
	style     style
	// repeats marks a row of a cycle.
	repeats bool
}

const noThread = -1

// trace prints the steps that lead to a finding, and then the statements at
// fault. Once ctx has ended it gives up on the steps that it would fold.
func (p *Printer) trace(ctx context.Context, f check.Finding) {
	run := follow(p.program)
	rows, isWhole := p.stepRows(ctx, f.Trace, run)
	if !isWhole {
		run = follow(p.program) // the last state is unknown
	}
	p.table(append(rows, p.faultRows(f, run, isWhole)...))
	length := f.Trace.Len()
	if start, isLasso := f.Trace.CycleStart(); isLasso && start == length {
		p.paragraph("Nothing more happens, and it stays so for ever.")
	}
	if !isWhole {
		p.paragraph("There was no time to show the end of these " + prose.Count(length, "step") + "; --timeout raises the limit.")
	} else if slices.ContainsFunc(rows, func(r row) bool { return r.thread == noThread }) {
		p.paragraph("--json has all " + prose.Count(length, "step") + ".")
	}
}

func (p *Printer) stepRows(ctx context.Context, trace check.Trace, run follower) (rows []row, isWhole bool) {
	const stepsBetweenPolls = 1 << 11
	cycleStart, isLasso := trace.CycleStart()
	if !isLasso {
		cycleStart = trace.Len()
	}
	folded := map[int]zipper.Change{} // by slot
	count := 0
	for step := range trace.Steps() {
		start, end := 0, cycleStart
		if count++; count > cycleStart {
			start, end = cycleStart, trace.Len()
		}
		if end-start <= longestWhole || count <= start+firstSteps || count > end-lastSteps {
			rows = append(rows, p.stepRow(count, step, run))
			rows[len(rows)-1].repeats = count > cycleStart
			continue
		}
		run.apply(step.Changes)
		for _, change := range step.Changes {
			if earlier, ok := folded[change.Slot]; ok {
				change.Old = earlier.Old
			}
			folded[change.Slot] = change
		}
		if count%stepsBetweenPolls == 0 && ctx.Err() != nil {
			return append(rows, foldRow(trace.Len()-start-firstSteps, nil, run, count > cycleStart)), false
		}
		if count == end-lastSteps {
			rows = append(rows, foldRow(count-start-firstSteps, folded, run, count > cycleStart))
			clear(folded)
		}
	}
	return rows, true
}

func (p *Printer) rowAt(thread int, stmt *lang.Stmt, statement string, time int64) row {
	return row{line: strconv.Itoa(p.lines().Line(stmt.Span.Start)), time: strconv.FormatInt(time, 10), thread: thread, statement: statement}
}

func (p *Printer) stepRow(number int, step check.Step, run follower) row {
	r := p.rowAt(step.Thread, step.Stmt, run.statement(step.Thread, step.Stmt), step.Time)
	run.apply(step.Changes)
	r.step = strconv.Itoa(number)
	r.changes = slices.Concat(remark(step.Rule, step.Stmt), run.changes(step.Changes, true), printed(step.Output))
	return r
}

// foldRow stands for steps that are left out, with what they change in all.
func foldRow(steps int, changes map[int]zipper.Change, run follower, repeats bool) row {
	var net []zipper.Change
	for _, slot := range slices.Sorted(maps.Keys(changes)) {
		if change := changes[slot]; change.Old != change.New {
			net = append(net, change)
		}
	}
	return row{step: "⋮", thread: noThread, statement: prose.Count(steps, "more step"), changes: run.changes(net, false), style: faint, repeats: repeats}
}

var fates = map[check.Kind]string{
	check.Assertion: "fails", check.Stuck: "is stuck", check.Deadlock: "waits", check.Conflict: "conflicts",
	check.Invariant: "is false", check.Starvation: "starves", check.Property: "is false", check.TimeStops: "stops time",
	check.NullResult: "stores null", check.EndlessLoop: "never ends", check.EndlessWait: "waits for ever",
}

func (p *Printer) faultRows(f check.Finding, run follower, isAtEnd bool) (rows []row) {
	look := red
	if f.Kind.Severity() == check.Warning {
		look = yellow
	}
	for _, party := range atFault(f) {
		statement, isDeclaration := p.declaration(party.Stmt)
		switch {
		case isDeclaration:
			party.Thread = noThread
		case isAtEnd:
			statement = run.statement(party.Thread, party.Stmt)
		default:
			statement = Printable(party.Stmt.Head())
		}
		r := p.rowAt(party.Thread, party.Stmt, statement, f.Trace.EndTime())
		r.step, r.changes, r.style = "→", []string{fates[f.Kind]}, look
		rows = append(rows, r)
	}
	return rows
}

// atFault returns where each thread of a finding stands. Further entries of a thread are the calls around that.
func atFault(f check.Finding) (parties []check.Related) {
	for _, related := range f.Related {
		isFirst := !slices.ContainsFunc(parties, func(other check.Related) bool { return other.Thread == related.Thread })
		if isFirst && (f.Kind == check.Deadlock || f.Kind == check.Conflict || f.Kind == check.Starvation && related.Thread == f.Thread) {
			parties = append(parties, related)
		}
	}
	if len(parties) == 0 {
		return []check.Related{{Thread: f.Thread, Stmt: f.Stmt}}
	}
	return parties
}
