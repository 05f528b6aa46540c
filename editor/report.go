package editor

import (
	"fmt"
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
)

// A Report is what a [Check] has established so far.
type Report struct {
	Verdict check.Verdict `json:"verdict"`
	// Summary is the verdict in a few words: "safe, 86 states", or "safe: 1 invariant; 12 states (symmetry)".
	Summary string `json:"summary"`
	// Complete is false for a search that was cut short and can go on. Stop says why.
	Complete bool       `json:"complete"`
	Stop     check.Stop `json:"stop,omitempty"`
	States   int        `json:"states"`
	// Findings is in source order. It leaves out the slips, which [Document.Diagnostics] has without a search.
	Findings []Finding `json:"findings"`
	// Established says what holds: "2 invariants, no starvation under weak fairness".
	Established string `json:"established,omitempty"`
	// Reductions names those that the search used.
	Reductions []check.Reduction `json:"reductions,omitempty"`
	// Claims is in source order.
	Claims []Claim `json:"claims"`
	// Outcomes is whole only if the search is complete and OutcomesCut is not set.
	Outcomes    []Outcome `json:"outcomes,omitempty"`
	OutcomesCut bool      `json:"outcomesCut,omitempty"`

	doc    *Document
	values []check.ValueSet
	// interim marks a report of a search that is still running.
	interim bool
}

// A Finding is a diagnostic that a search has found. Its Code is its [check.Kind].
type Finding struct {
	Diagnostic
	// HasTrace reports that [Session.Replay] can show a run that leads to it,
	// of TraceSteps visible steps.
	HasTrace   bool `json:"hasTrace"`
	TraceSteps int  `json:"traceSteps"`
	// Thread is who stands at the statement when that run ends.
	Thread string `json:"thread"`
	// CycleStart is set if the run goes on for ever. It counts the visible steps
	// before the cycle, which are all of them if the run rests.
	CycleStart *int `json:"cycleStart,omitempty"`
	// Time is, in a timed program, when the run ends.
	Time *int64 `json:"time,omitempty"`

	doc   *Document
	trace check.Trace
}

func (d *Document) newReport(result *check.Result) *Report {
	r := &Report{
		Verdict: result.Verdict, Summary: summarize(result), Complete: result.Complete, Stop: result.Stop,
		States: result.States, Findings: []Finding{}, Established: result.Established(), Reductions: result.Reductions,
		Outcomes: d.outcomes(result.Outcomes), OutcomesCut: result.OutcomesCut, doc: d, values: result.Values,
	}
	for _, f := range result.Findings {
		if f.Kind != check.Suspicious || !d.isInSlip(f.Stmt.Span) {
			r.Findings = append(r.Findings, d.newFinding(f))
		}
	}
	r.Claims = d.claims(result.Claims, r.Findings)
	return r
}

func (d *Document) newFinding(f check.Finding) Finding {
	finding := Finding{
		Diagnostic: Diagnostic{Span: headSpan(f.Stmt), Severity: Severity(f.Kind.Severity()), Code: string(f.Kind), Message: f.Message, Fixes: fixesOf(f.Fix, false)},
		HasTrace:   f.Kind != check.Unreachable && f.Kind != check.Suspicious, TraceSteps: f.Trace.Len(), Thread: d.program().Threads[f.Thread].Name,
		doc: d, trace: f.Trace,
	}
	if start, isLasso := f.Trace.CycleStart(); isLasso {
		finding.CycleStart = &start
	}
	if finding.HasTrace && d.program().Timed {
		finding.Time = new(f.Trace.EndTime())
	}
	for _, related := range f.Related {
		finding.Related = append(finding.Related, Related{headSpan(related.Stmt), related.Message})
	}
	return finding
}

func summarize(result *check.Result) string {
	states, established := prose.Count(result.States, "state"), result.Established()
	if reductions := result.Reductions; len(reductions) > 0 && result.Verdict != check.Unknown {
		states += " (" + wording.List(len(reductions), len(reductions), ", ", func(i int) string { return string(reductions[i]) }) + ")"
	}
	summary := string(result.Verdict) + ", " + states
	if result.Verdict == check.Unknown {
		summary = "unknown after " + states
	} else if result.Verdict == check.Safe && established != "" {
		summary = "safe: " + established + "; " + states
	}
	for _, severity := range []check.Severity{check.Error, check.Warning} {
		others := func(f check.Finding) bool { return f.Kind.Severity() != severity }
		if count := len(slices.DeleteFunc(slices.Clone(result.Findings), others)); count > 0 {
			summary += ", " + prose.Count(count, string(severity))
		}
	}
	if cause := causeOfLimit(result); cause != "" {
		summary += " (" + cause + ")"
	} else if !result.Complete && result.Verdict == check.Unsafe {
		summary += " so far"
	}
	if result.Verdict == check.Unknown && established != "" {
		summary += "; established: " + established
	}
	return summary
}

// causeOfLimit returns what in the program kept the search from ending, or "" if that is not known.
func causeOfLimit(result *check.Result) string {
	switch g := result.Growing; {
	case result.Stop == check.FormulaLimit:
		return "a property is too large"
	case g == nil:
		return ""
	case g.Choice != nil:
		return fmt.Sprintf("the range %d..%d of %s has too many values", g.Min, g.Max, prose.Abridge(g.Variable, wording.LongestLabel))
	default:
		return prose.Abridge(g.Variable, wording.LongestLabel) + " keeps growing"
	}
}
