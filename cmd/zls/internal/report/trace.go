package report

import (
	"maps"
	"slices"
	"strconv"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A trace longer than longestWhole shows only its first and its last steps.
const longestWhole, firstSteps, lastSteps = 50, 10, 25

// A row is a line of a trace table: a step, where a thread ends up, or a fold.
type row struct {
	step, line string
	// thread indexes Program.Threads. A fold has none.
	thread    int
	statement string
	changes   []string
	style     style
}

const noThread = -1

// trace prints the steps that lead to a finding, and then the statements at fault.
func (p *Printer) trace(f check.Finding) {
	var rows []row
	folded := map[int]zipper.Change{} // by slot
	count, length := 0, f.Trace.Len()
	for step := range f.Trace.Steps() {
		if count++; length <= longestWhole || count <= firstSteps || count > length-lastSteps {
			rows = append(rows, p.stepRow(count, step))
			continue
		}
		for _, change := range step.Changes {
			if earlier, ok := folded[change.Slot]; ok {
				change.Old = earlier.Old
			}
			folded[change.Slot] = change
		}
		if count == length-lastSteps {
			rows = append(rows, p.foldRow(count-firstSteps, folded))
		}
	}
	p.table(append(rows, p.faultRows(f)...))
	if length > longestWhole {
		p.paragraph("--json has all " + prose.Count(length, "step") + ".")
	}
}

func (p *Printer) rowAt(thread int, stmt *lang.Stmt) row {
	return row{line: strconv.Itoa(p.lines.Line(stmt.Span.Start)), thread: thread, statement: stmt.Head()}
}

func (p *Printer) stepRow(number int, step check.Step) row {
	r := p.rowAt(step.Thread, step.Stmt)
	r.step, r.changes = strconv.Itoa(number), p.changes(step.Changes, true)
	if isTest := step.Stmt.Kind == lang.Cond || step.Stmt.Kind == lang.While; isTest && step.Stmt.Expr.Op != lang.Literal {
		r.changes = []string{"(" + strconv.FormatBool(step.Rule == zipper.SCondT || step.Rule == zipper.SWhileT) + ")"}
	}
	return r
}

// foldRow stands for steps that are left out, with what they change in all.
func (p *Printer) foldRow(steps int, changes map[int]zipper.Change) row {
	var net []zipper.Change
	for _, slot := range slices.Sorted(maps.Keys(changes)) {
		if change := changes[slot]; change.Old != change.New {
			net = append(net, change)
		}
	}
	return row{step: "⋮", thread: noThread, statement: prose.Count(steps, "more step"), changes: p.changes(net, false), style: faint}
}

func (p *Printer) faultRows(f check.Finding) (rows []row) {
	outcomes := map[check.Kind]string{
		check.Assertion: "fails", check.Stuck: "is stuck", check.Deadlock: "waits", check.Conflict: "conflicts",
		check.NullResult: "stores null", check.EndlessLoop: "never ends",
	}
	involved, look := f.Related, red
	if f.Kind.Severity() == check.Warning {
		involved, look = nil, yellow
	}
	if len(involved) == 0 {
		involved = []check.Related{{Thread: f.Thread, Stmt: f.Stmt}}
	}
	for _, party := range involved {
		r := p.rowAt(party.Thread, party.Stmt)
		r.step, r.changes, r.style = "→", []string{outcomes[f.Kind]}, look
		rows = append(rows, r)
	}
	return rows
}
