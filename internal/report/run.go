package report

import (
	"fmt"
	"strconv"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// Run prints how a run ended and its last state, after its steps if withTrace is set.
func (p *Printer) Run(result *zipper.Result, withTrace bool) error {
	if withTrace && result.Steps > 0 {
		if err := p.smallSteps(result); err != nil {
			return err
		}
		fmt.Fprintln(p.out)
	}
	for _, fault := range result.Faults {
		message := fault.Message
		if fault.Kind == zipper.Blocked {
			message = p.threadName(fault.Thread) + " " + message
		} else if len(p.program.Threads) > 1 {
			message += ", in " + p.threadName(fault.Thread)
		}
		p.point(headSpan(fault.Stmt), message)
	}
	fmt.Fprintln(p.out, p.outcome(result))
	p.state(result.End.State())
	return p.out.Flush()
}

func (p *Printer) threadName(thread int) string { return p.program.Threads[thread].Name }

func (p *Printer) outcome(result *zipper.Result) string {
	after := " after " + prose.Count(result.Steps, "step")
	switch result.Outcome {
	case zipper.OutcomeFinished:
		return p.styled(green, "finished") + after
	case zipper.OutcomeAssertion:
		return p.styled(red, "assertion failed") + after
	case zipper.OutcomeDiverges:
		return fmt.Sprintf("%s:%s the run is back where it was %s earlier, and has no choice to make",
			p.styled(red, "diverges"), after, prose.Count(result.Period, "step"))
	case zipper.OutcomeStepLimit:
		return p.styled(yellow, "step limit") + " reached" + after + "; --max-steps raises it"
	case zipper.OutcomeCancelled:
		return p.styled(yellow, "interrupted") + after
	default:
		return p.styled(red, string(result.Outcome)) + after
	}
}

// state prints a line for each assigned variable and each array.
func (p *Printer) state(state lang.State) {
	for slot := 0; slot < len(state); {
		symbol := p.program.SlotSymbol(slot)
		if symbol.Kind == lang.Array {
			p.array(symbol.Name, state[slot:slot+symbol.Size])
			slot += symbol.Size
			continue
		}
		if state[slot].IsAssigned() {
			fmt.Fprintf(p.out, "  %s = %s\n", p.program.SlotName(slot), state[slot])
		}
		slot++
	}
}

// array prints cells as a wrapped list, with a long stretch of one value counted.
func (p *Printer) array(name string, cells []lang.Value) {
	const longStretch = 10
	var items []string
	for i := 0; i < len(cells); {
		same := 1
		for i+same < len(cells) && cells[i+same] == cells[i] {
			same++
		}
		item := cells[i].String()
		if same >= longStretch {
			item += " (" + prose.Number(same) + " times)"
		} else {
			same = 1
		}
		items = append(items, item)
		i += same
	}
	items[0] = name + " = [" + items[0]
	items[len(items)-1] += "]"
	margin := gap
	for _, line := range wrap(items, ", ", p.screen.Width-len(gap+gap)) {
		fmt.Fprintln(p.out, margin+line)
		margin = gap + gap
	}
}

// smallSteps streams a row per step. The widths of the columns come from the
// program, since the trace may be too long to look at twice.
func (p *Printer) smallSteps(result *zipper.Result) error {
	const widestStatement = 44
	stepWidth := max(len("step"), len(strconv.FormatInt(result.Steps, 10)))
	lineWidth := max(len("line"), len(strconv.Itoa(p.lines.Count())))
	threadWidth, nodeWidth, statementWidth := len("thread"), 0, len("statement")
	statements := map[*lang.Stmt]string{}
	for i, thread := range p.program.Threads {
		locations := result.End.Locations(i)
		threadWidth = max(threadWidth, width(thread.Name))
		nodeWidth = max(nodeWidth, width(zipper.NodeName(2*len(locations)-1)))
		if _, seen := statements[thread.Body]; seen {
			continue
		}
		for _, l := range locations {
			statements[l.Stmt] = clip(l.Stmt.Head(), widestStatement)
			statementWidth = max(statementWidth, width(statements[l.Stmt]))
		}
	}
	row := func(step, thread, rule, nodes, line, statement, change string) string {
		cells := []string{padLeft(step, stepWidth)}
		if len(p.program.Threads) > 1 {
			cells = append(cells, padRight(thread, threadWidth))
		}
		cells = append(cells, padRight(rule, len("SWhileT")), padRight(nodes, 2*nodeWidth+width(" → ")),
			padLeft(line, lineWidth), padRight(statement, statementWidth), change)
		return strings.TrimRight(strings.Join(cells, gap), " ")
	}
	fmt.Fprintln(p.out, p.styled(bold, row("step", "thread", "rule", "node", "line", "statement", "change")))
	count := int64(0)
	for step := range result.Trace() {
		count++
		stmt := step.From.Loc.Stmt
		text := row(strconv.FormatInt(count, 10), p.threadName(step.Thread), step.Rule.String(),
			padRight(step.From.String(), nodeWidth)+" → "+step.To.String(),
			strconv.Itoa(p.lines.Line(stmt.Span.Start)), statements[stmt], strings.Join(p.changes(step.Changes, true), ", "))
		if step.Rule == zipper.SFalse || step.Rule == zipper.SSeq || step.Rule == zipper.SEmpty {
			text = p.styled(faint, text)
		}
		if _, err := fmt.Fprintln(p.out, text); err != nil {
			return err
		}
	}
	return nil
}

// changes lists new values. If they are all one thread's doing, its locals need no prefix.
func (p *Printer) changes(changes []zipper.Change, ofOneThread bool) []string {
	const most = 8
	var parts []string
	for i, change := range changes {
		if i == most {
			parts = append(parts, "and "+prose.Number(len(changes)-most)+" more")
			break
		}
		name := p.program.SlotName(change.Slot)
		if symbol := p.program.SlotSymbol(change.Slot); ofOneThread && symbol.Kind == lang.Local {
			name = symbol.Name
		}
		parts = append(parts, name+" = "+change.New.String())
	}
	return parts
}
