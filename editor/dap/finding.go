package dap

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
)

// A findingQuery picks a finding. What it leaves out may be anything, and an error goes before a warning.
type findingQuery struct {
	Line   *int       `json:"line"`
	Column *int       `json:"column"`
	Kind   check.Kind `json:"kind"`
	// Message is for a finding that comes with its run, and needs no search.
	Message string `json:"message"`
}

// seekFinding searches in slices, until the finding has turned up, and then loads its run.
func (a *adapter) seekFinding(query findingQuery) motion {
	const searchSlice = 50 * time.Millisecond
	r := a.run
	search := check.NewSearch(r.program, check.Options{All: true})
	return func() *halt {
		result := search.Run(a.ctx, check.Limits{Time: searchSlice})
		goesOn := result.Stop == check.TimeLimit
		f, isBest := a.pick(result.Findings, query)
		switch {
		case goesOn && !isBest:
			return nil
		case f == nil:
			return a.giveUp(fmt.Sprintf("There is no such finding to debug: the verdict is %s, after %s.", result.Verdict, prose.Count(result.States, "state")))
		}
		if err := r.Replay(a.ctx, f.Trace); err != nil {
			return a.giveUp(err.Error())
		}
		return a.show(f)
	}
}

// adoptFinding takes the end of the present timeline for what the client has found there.
func (a *adapter) adoptFinding(query findingQuery) *halt {
	r := a.run
	r.GoTo(r.Length())
	f := &check.Finding{Kind: cmp.Or(query.Kind, "finding"), Message: query.Message, Thread: r.mover()}
	for thread := range r.program.Threads {
		if line, _ := a.place(r.next(thread).Stmt.Span.Start); query.Line != nil && line == *query.Line && r.Now().Running(thread) {
			f.Thread = thread
			break
		}
	}
	return a.show(f)
}

// show stops at the finding that the timeline has just led to, or at the start of its run.
func (a *adapter) show(f *check.Finding) *halt {
	r := a.run
	r.SetSubject(string(f.Kind), f.Message)
	r.finding, r.findingAt, r.findingAfter = f, r.Now().Steps, r.Now().Visible
	if a.launched.StopOnEntry {
		return r.rewind()
	}
	r.printed = slices.Clone(r.Now().Output)
	return r.fault()
}

// pick returns the finding that fits best, and whether no later one could fit better.
func (a *adapter) pick(findings []check.Finding, query findingQuery) (best *check.Finding, isBest bool) {
	for i := range findings {
		f := &findings[i]
		line, column := a.place(f.Stmt.Span.Start)
		hasRun := f.Kind != check.Unreachable && f.Kind != check.Suspicious
		if !hasRun || query.Kind != "" && query.Kind != f.Kind || query.Line != nil && *query.Line != line {
			continue
		}
		if query.Column != nil && *query.Column != column {
			continue
		}
		if f.Kind.Severity() == check.Error || query.Kind != "" {
			return f, true
		}
		if best == nil {
			best = f
		}
	}
	return best, false
}

func (a *adapter) giveUp(reason string) *halt {
	a.say(urgentOutput, reason)
	return &halt{endsSession: true}
}
