package report

import (
	"fmt"
	"strings"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// Run prints how a run ended, and its last state.
func (p *Printer) Run(result *zipper.Result) error {
	if result.Outcome == zipper.OutcomeDeadlock {
		deadlock := check.Finding{Kind: check.Deadlock, Stmt: result.Faults[0].Stmt}
		for _, fault := range result.Faults {
			wait := p.threadName(fault.Thread) + " " + fault.Message
			deadlock.Related = append(deadlock.Related, check.Related{Thread: fault.Thread, Stmt: fault.Stmt, Message: wait})
		}
		p.finding(deadlock)
	} else if len(result.Faults) > 0 {
		fault := result.Faults[0]
		message := fault.Message
		if p.program.Threads[fault.Thread].Phase == lang.Concurrent {
			message += ", in thread " + p.threadName(fault.Thread)
		}
		p.point(headSpan(fault.Stmt), message)
	}
	p.sentence(strings.Fields(p.outcome(result)))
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
	p.hanging(gap, items, ", ")
}
