package editor

import (
	"context"
	"runtime"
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
func (d *Document) NewCheck() (*Check, error) { return d.newCheck(0) }

func (d *Document) newCheck(workers int) (*Check, error) {
	if d.Program() == nil {
		return nil, errNotAProgram
	}
	return &Check{d, check.NewSearch(d.Program(), check.Options{All: true, Values: true, Outcomes: true, Workers: workers})}, nil
}

// Run searches until it is complete or meets a limit, and goes on from there
// when called again. The limits on states and memory are totals; that on time
// is for this call, so a host without threads can search in slices.
func (c *Check) Run(ctx context.Context, limits check.Limits) *Report {
	return c.doc.newReport(c.search.Run(ctx, limits))
}

// Check searches the current version within a budget, and adopts the report.
// A long search is reported on the way too, so that an early finding does not
// wait for its end. After each report it calls changed, whose time does not count.
// It returns early, and reports nothing more, once ctx ends or the version is replaced.
//
// It leaves one core to the caller. Each [CheckCommand] makes the budget four
// times as large, until the text or the budget changes.
func (b *Buffer) Check(ctx context.Context, budget check.Limits, changed func(goesOn bool)) {
	const firstSlice, longestSlice = 100 * time.Millisecond, time.Second
	doc, budget := b.subject(budget)
	c, err := doc.newCheck(max(1, runtime.GOMAXPROCS(0)-1))
	if err != nil {
		return
	}
	left := budget.Time
	for slice := firstSlice; ctx.Err() == nil; slice = min(2*slice, longestSlice) {
		limits := budget
		limits.Time = slice
		isLast := budget.Time > 0 && left <= slice
		if isLast {
			limits.Time = max(left, time.Millisecond)
		}
		start := time.Now()
		report := c.Run(ctx, limits)
		left -= time.Since(start)
		if report.Stop == check.TimeLimit && !isLast {
			report.markInterim()
		}
		if !b.adopt(ctx, report) {
			return
		}
		if changed(report.interim); !report.interim {
			return
		}
	}
}

// subject returns what to search, and the budget with its extensions.
func (b *Buffer) subject(budget check.Limits) (*Document, check.Limits) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if budget != b.budget {
		b.budget, b.extensions = budget, 0
	}
	for range b.extensions {
		budget = extend(budget)
	}
	return b.doc, budget
}

// adopt reports whether the search is still wanted. One that starts over does
// not take away what is on show before it has come as far.
func (b *Buffer) adopt(ctx context.Context, r *Report) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if ctx.Err() != nil || r.doc != b.doc {
		return false
	}
	if b.report == nil || !r.interim || !b.report.interim || len(r.Findings) >= len(b.report.Findings) {
		b.report = r
	}
	return true
}

// extend makes each limit four times as large, up to a size that a few clicks must not pass.
func extend(l check.Limits) check.Limits {
	const mostStates, mostMemory, mostTime = 1 << 30, 2 << 30, time.Hour
	return check.Limits{States: quadruple(l.States, mostStates), Memory: quadruple(l.Memory, mostMemory), Time: quadruple(l.Time, mostTime)}
}

func quadruple[N ~int | ~int64](n, most N) N { return max(n, min(n, most/4)*4) }

func (r *Report) markInterim() {
	r.interim = true
	if r.Verdict == check.Unknown {
		r.Summary = "checking… " + prose.Count(r.States, "state") + " so far"
	}
}
