package main

import (
	"context"
	"math"
	"runtime"
	"runtime/debug"
	"time"

	"zipperlang/automaton/check"
	"zipperlang/lang"
)

// The search keeps to --timeout and --max-memory by itself. This file holds the
// rest of the process to them: the parser, the report and the garbage.

// usableTime keeps some of a timeout back from a huge text, whose report may
// have to wait up to a second for the collector to go through its tree.
func usableTime(timeout time.Duration, text string) time.Duration {
	if len(text) < hugeText {
		return timeout
	}
	return timeout - min(timeout/8, time.Second)
}

// withOvertime returns a context that ends a little after a timeout, if there is
// one, so that a search that takes all its time can still show what it found.
func withOvertime(timeout time.Duration, text string) (context.Context, context.CancelFunc) {
	overtime := 250 * time.Millisecond
	if len(text) >= hugeText {
		overtime = 50 * time.Millisecond // handing back a gigabyte at exit takes much of the rest
	}
	if timeout == 0 || timeout > math.MaxInt64-overtime {
		return context.Background(), func() {}
	}
	return context.WithTimeout(context.Background(), timeout+overtime)
}

// hugeText is in bytes, and is the least whose tree may be a largeProgram.
const hugeText = 4 << 20

// largeProgram is in bytes of tree, and is about a million statements.
const largeProgram = 256 << 20

type parsed struct {
	program     *lang.Program
	diagnostics []lang.Diagnostic
	// bytes is the memory in use, or 0 if the program is too small for that to matter.
	bytes int64
}

// waitFor stops waiting for work that cannot be interrupted, once ctx ends.
func waitFor[T any](ctx context.Context, work func() T) (result T, isInTime bool) {
	if ctx.Done() == nil {
		return work(), true
	}
	done := make(chan T, 1)
	go func() { done <- work() }()
	select {
	case result = <-done:
		return result, true
	case <-ctx.Done():
		return result, false
	}
}

func parseWithin(ctx context.Context, text string, settings []lang.Setting) (result parsed, isInTime bool) {
	defer limitForText(text)()
	return waitFor(ctx, func() parsed { return parseAndWeigh(text, settings) })
}

// searchWithin gives up on the search of a large program once ctx ends: it cannot
// pause within one state, which may have a million variables. Any other search
// is waited for, so that a busy machine does not cost it its findings.
func searchWithin(ctx context.Context, program parsed, search func() *check.Result) *check.Result {
	if program.bytes < largeProgram {
		return search()
	}
	if result, isInTime := waitFor(ctx, search); isInTime {
		return result
	}
	return outOfTime()
}

func outOfTime() *check.Result { return &check.Result{Verdict: check.Unknown, Stop: check.TimeLimit} }

func parseAndWeigh(text string, settings []lang.Setting) (result parsed) {
	// No parser fills megabytes faster than this, and weighing would double the time of a small check.
	const noticeable = 5 * time.Millisecond
	started := time.Now()
	result.program, result.diagnostics = lang.Parse(text, settings...)
	if time.Since(started) > noticeable && len(result.diagnostics) == 0 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		result.bytes = int64(stats.HeapInuse)
	}
	return result
}

// limitForSearch keeps the promise of 1.25 × states + 32 MiB + program. Part of
// that is kept back for the code, and because the limit is soft.
func limitForSearch(program, states int64) (undo func()) {
	const allowance = 16 << 20
	states = min(states, math.MaxInt64/2)
	undoLimit, undoPace := limitMemory(program+states+states/8+allowance), paceForProgram(program)
	return func() { undoPace(); undoLimit() }
}

// paceForProgram keeps garbage from filling the room for states that a large program may never need.
func paceForProgram(program int64) (undo func()) {
	const garbagePercent = 10
	if program < largeProgram {
		return func() {}
	}
	before := debug.SetGCPercent(garbagePercent)
	return func() { debug.SetGCPercent(before) }
}

// limitForText keeps the work on the largest programs under 1 GiB.
func limitForText(text string) (undo func()) {
	const large, limit = 1 << 20, 960 << 20
	if len(text) < large {
		return func() {}
	}
	return limitMemory(limit)
}

// limitMemory makes the collector work harder where it would otherwise let the
// heap grow to twice what is in use. A lower limit, as from GOMEMLIMIT, stays.
func limitMemory(bytes int64) (undo func()) {
	before := debug.SetMemoryLimit(bytes)
	if before < bytes {
		debug.SetMemoryLimit(before)
	}
	return func() { debug.SetMemoryLimit(before) }
}
