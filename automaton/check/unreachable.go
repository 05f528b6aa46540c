package check

import (
	"fmt"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// unreachable finds the first written statement of each dead stretch, from the
// edges that a complete search has taken. A family is judged as one.
func (e *explorer) unreachable() (findings []Finding) {
	var phases uint8
	for _, w := range e.workers {
		phases |= w.phases
	}
	taken := make([][]bool, len(e.net.families))
	for i, f := range e.net.families {
		if phases>>f.members[0].Phase == 0 {
			continue
		}
		taken[i] = make([]bool, len(f.Edges))
		for _, w := range e.workers {
			for edge, isTaken := range w.taken[i] {
				taken[i][edge] = taken[i][edge] || isTaken
			}
		}
		e.meter.Spend(len(f.Edges))
	}
	for _, d := range e.net.DeadStretches(taken, e.awaitRoom) {
		findings = append(findings, Finding{Kind: Unreachable, Stmt: d.Source, Thread: d.Thread, Message: "never reached: " + whyDead(d, phases)})
	}
	return findings
}

func whyDead(d lowered.DeadStretch, phases uint8) string {
	switch d.Reason {
	case lowered.NeverStarted:
		if phases>>lang.Concurrent == 0 {
			return "no run gets to the end of the set-up"
		}
		return "in no run do all threads finish"
	case lowered.NeverCalled:
		return "nothing calls this procedure"
	case lowered.NeverPassed:
		return "no run gets past " + prose.Code(d.Cause.Head())
	case lowered.NeverTrue:
		return fmt.Sprintf("the condition %s is never true", prose.Code(d.Cause.Expr.String()))
	case lowered.NeverFalse:
		return fmt.Sprintf("the condition %s is never false", prose.Code(d.Cause.Expr.String()))
	case lowered.NeverEntered:
		return fmt.Sprintf("the range %s never has a value", prose.Code(d.Cause.Expr.String()))
	case lowered.NeverBlocked:
		return "the `select` always has a case that need not wait"
	}
	panic(fmt.Sprintf("check: unknown reason %d", d.Reason))
}
