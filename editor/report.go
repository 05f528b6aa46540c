package editor

import (
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
)

// A Report is what a [Check] has established so far.
type Report struct {
	Verdict check.Verdict `json:"verdict"`
	// Summary is the verdict in a few words: "safe, 86 states".
	Summary string `json:"summary"`
	// Complete is false for a search that was cut short and can go on. Stop says why.
	Complete bool       `json:"complete"`
	Stop     check.Stop `json:"stop,omitempty"`
	States   int        `json:"states"`
	// Findings is in source order.
	Findings []Finding `json:"findings"`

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

	doc   *Document
	trace check.Trace
}

func (d *Document) newReport(result *check.Result) *Report {
	r := &Report{
		Verdict: result.Verdict, Summary: summarize(result), Complete: result.Complete, Stop: result.Stop,
		States: result.States, Findings: []Finding{}, doc: d, values: result.Values,
	}
	threads := d.program().Threads
	for _, f := range result.Findings {
		finding := Finding{
			Diagnostic: Diagnostic{Span: headSpan(f.Stmt), Severity: Severity(f.Kind.Severity()), Code: string(f.Kind), Message: f.Message},
			HasTrace:   f.Kind != check.Unreachable, TraceSteps: f.Trace.Len(), Thread: threads[f.Thread].Name,
			doc: d, trace: f.Trace,
		}
		for _, related := range f.Related {
			finding.Related = append(finding.Related, Related{headSpan(related.Stmt), related.Message})
		}
		r.Findings = append(r.Findings, finding)
	}
	return r
}

func summarize(result *check.Result) string {
	states := prose.Count(result.States, "state")
	summary := string(result.Verdict) + ", " + states
	if result.Verdict == check.Unknown {
		summary = "unknown after " + states
	}
	for _, severity := range []check.Severity{check.Error, check.Warning} {
		others := func(f check.Finding) bool { return f.Kind.Severity() != severity }
		if count := len(slices.DeleteFunc(slices.Clone(result.Findings), others)); count > 0 {
			summary += ", " + prose.Count(count, string(severity))
		}
	}
	switch {
	case result.Growing != nil:
		summary += " (" + prose.Abridge(result.Growing.Variable, wording.LongestLabel) + " keeps growing)"
	case !result.Complete && result.Verdict == check.Unsafe:
		summary += " so far"
	}
	return summary
}
