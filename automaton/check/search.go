package check

import (
	"context"
	"time"

	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// A Search is a check that can go on after a limit has stopped it. It is not
// safe for concurrent use.
type Search struct {
	plan *plan
	task *task.Task
}

// NewSearch prepares to check a program that has no diagnostics.
func NewSearch(program *lang.Program, options Options) *Search {
	p := newPlan(program, options)
	return start(p, p.run)
}

func start(p *plan, run func()) *Search {
	p.meter = &task.Meter{}
	return &Search{p, task.Start(func(m *task.Meter) {
		p.meter = m
		run()
	})}
}

// Run searches from where the last call stopped. The limits on states and
// memory are totals; that on time is for this call. However a search is cut
// into calls by time, it ends with the same result.
func (s *Search) Run(ctx context.Context, limits Limits) *Result {
	return s.plan.report(s.advance(ctx, limits))
}

// advance returns why the plan was interrupted, or "" if it has ended.
func (s *Search) advance(ctx context.Context, limits Limits) Stop {
	const (
		progressInterval = 200 * time.Millisecond
		// A fault that is found just in time gets this long for its trace.
		grace = 200 * time.Millisecond
	)
	p, timer := s.plan, newTimer(ctx, limits.Time)
	p.limits, p.waitsFor = limits.room(), ""
	if ctx.Err() != nil && !p.isComplete && p.stop == "" {
		return timer.expired(timer.started)
	}
	lastProgress, lastInTime := timer.started, timer.started
	for {
		switch status := s.task.Advance(p.limits.memory - p.explorerMemory()); {
		case status == task.Done:
			return ""
		case status == task.OutOfRoom:
			return MemoryLimit
		case p.waitsFor != "":
			return p.waitsFor
		}
		now := time.Now()
		if p.options.Progress != nil && now.Sub(lastProgress) >= progressInterval {
			figures := p.figures()
			lastProgress = now
			p.options.Progress(Progress{figures.States, figures.Depth, p.memory(), now.Sub(timer.started)})
		}
		if stop := timer.expired(now); stop == "" {
			lastInTime = now
		} else if !p.explaining || now.Sub(lastInTime) > grace {
			return stop
		}
	}
}
