package editor

import (
	"context"
	"time"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
)

// A Check is a search for all the findings of a document. It holds the states
// seen so far, so drop it when it will not go on. It is not safe for concurrent use.
type Check struct {
	doc    *Document
	search *check.Search
}

// NewCheck returns a search that has not begun, or an error if the text has errors.
func (d *Document) NewCheck() (*Check, error) {
	if d.Program() == nil {
		return nil, errNotAProgram
	}
	return &Check{d, check.NewSearch(d.Program(), check.Options{All: true, Values: true})}, nil
}

// Run searches until it is complete or meets a limit, and goes on from there
// when called again. The limits on states and memory are totals; that on time
// is for this call, so a host without threads can search in slices.
func (c *Check) Run(ctx context.Context, limits check.Limits) *Report {
	return c.doc.newReport(c.search.Run(ctx, limits))
}

// Check searches the current version within a budget, and adopts the report.
// A long search is reported on the way too, so that an early finding does not
// wait for its end. After each report it calls changed. It returns early, and
// reports nothing more, once ctx ends or the version is replaced.
func (b *Buffer) Check(ctx context.Context, budget check.Limits, changed func()) {
	const firstSlice = 100 * time.Millisecond
	c, err := b.Document().NewCheck()
	if err != nil {
		return
	}
	end := time.Now().Add(budget.Time)
	for slice := firstSlice; ; slice *= 2 {
		limits := budget
		limits.Time = slice
		isLast := budget.Time > 0 && time.Until(end) <= slice
		if isLast {
			limits.Time = max(time.Until(end), time.Millisecond)
		}
		report := c.Run(ctx, limits)
		if report.Stop == check.TimeLimit && !isLast {
			report.markInterim()
		}
		if ctx.Err() != nil || !b.SetReport(report) {
			return
		}
		if changed(); !report.interim {
			return
		}
	}
}

func (r *Report) markInterim() {
	r.interim = true
	if r.Verdict == check.Unknown {
		r.Summary = "checking… " + prose.Count(r.States, "state") + " so far"
	}
}
