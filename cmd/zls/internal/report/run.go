package report

import (
	"fmt"
	"strings"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// Output streams the lines that a run prints, but for those of its first few
// steps that print, which an earlier call has shown. It returns the number of such steps.
func (p *Printer) Output(result *zipper.Result, shown int64) (count int64, err error) {
	for step := range result.Printed() {
		if count++; count <= shown {
			continue
		}
		for _, line := range step.Output {
			if _, err := fmt.Fprintln(p.out, Printable(line)); err != nil {
				return count, err
			}
		}
	}
	return count, p.out.Flush()
}

// Run prints how a run ended, and its last state.
func (p *Printer) Run(result *zipper.Result) error {
	if result.Outcome == zipper.OutcomeDeadlock {
		deadlock := check.Finding{Kind: check.Deadlock, Stmt: result.Faults[0].Stmt, Message: result.End.Deadlock().Message}
		for _, fault := range result.Faults {
			wait := p.threadName(fault.Thread) + " " + fault.Message
			deadlock.Related = append(deadlock.Related, check.Related{Thread: fault.Thread, Stmt: fault.Stmt, Message: wait})
		}
		p.finding(deadlock)
	} else if len(result.Faults) > 0 {
		fault := result.Faults[0]
		finding := check.Finding{Kind: check.Stuck, Stmt: fault.Stmt, Message: fault.Message}
		if p.program.Threads[fault.Thread].Phase == lang.Concurrent {
			finding.Message += ", in thread " + p.threadName(fault.Thread)
		}
		for _, call := range fault.Calls {
			finding.Related = append(finding.Related, check.Related{Thread: fault.Thread, Stmt: call, Message: "called from here"})
		}
		p.finding(finding)
	}
	p.sentence(strings.Fields(p.outcome(result)))
	p.state(result.End.State())
	return p.out.Flush()
}

func (p *Printer) threadName(thread int) string { return p.program.Threads[thread].Name }

func (p *Printer) outcome(result *zipper.Result) string {
	after := " after " + prose.Count(result.Steps, "step")
	if p.program.Timed {
		after += " at time " + prose.Number(result.End.Time())
	}
	if result.TimeStops {
		return fmt.Sprintf("%s:%s the run is back where it was %s earlier, and no time has passed",
			p.styled(red, "diverges"), after, prose.Count(result.Period, "step"))
	}
	switch result.Outcome {
	case zipper.OutcomeFinished:
		return p.styled(green, "finished") + after
	case zipper.OutcomeAssertion:
		return p.styled(red, "assertion failed") + after
	case zipper.OutcomeInvariant:
		return p.styled(red, "invariant failed") + after
	case zipper.OutcomeDiverges:
		return fmt.Sprintf("%s:%s the run is back where it was %s earlier, and has no choice to make",
			p.styled(red, "diverges"), after, prose.Count(result.Period, "step"))
	case zipper.OutcomeTimeStops:
		return p.styled(red, "time stops") + after + ": whatever moves next, time can never pass again"
	case zipper.OutcomeStepLimit:
		return p.styled(yellow, "step limit") + " reached" + after + "; --max-steps raises it"
	case zipper.OutcomeCancelled:
		return p.styled(yellow, "interrupted") + after
	case zipper.OutcomeStuck, zipper.OutcomeDeadlock:
		return p.styled(red, string(result.Outcome)) + after
	default:
		panic("report: unknown outcome " + result.Outcome)
	}
}

// state prints a line for each assigned variable, each array and each synchronisation object.
func (p *Printer) state(state lang.State) {
	var cells []string
	for v := range zipper.Variables(p.program, state) {
		if v.Symbol.Size == 0 {
			fmt.Fprintln(p.out, gap+assignment(v))
			continue
		}
		if v.Symbol.Kind == lang.Condition && strings.Contains(v.Text, ",") {
			v.Text = "(" + v.Text + ")"
		}
		if cells = append(cells, v.Text); len(cells) == v.Symbol.Size {
			p.hanging(gap, arrayItems(v.Symbol.Name, cells), ", ")
			cells = nil
		}
	}
}

// arrayItems returns the parts of "a = [1, 2]" between its commas, with a long stretch of one value counted.
func arrayItems(name string, cells []string) (items []string) {
	const longStretch = 10
	for i := 0; i < len(cells); {
		same := 1
		for i+same < len(cells) && cells[i+same] == cells[i] {
			same++
		}
		item := cells[i]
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
	return items
}
