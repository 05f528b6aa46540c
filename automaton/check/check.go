// Package check visits every reachable state of a program and reports what can
// go wrong, with a run that shows it.
//
// A state is a flow node for each thread and a value for each variable. The
// search is breadth-first and exact: states are packed into words (layout.go)
// and compared in full (store.go), never by hash alone. For
//
//	count := 0
//	thread adder[i in 0..1] do local seen := count; count := seen + 1 end
//	assert count = 2
//
// it finds the state in which both threads read 0, and the five steps to it.
//
// It reads the program's lowered form (stepper.go), and every trace is replayed
// by the rules of package zipper before anyone sees it (walk.go).
//
// A small program is searched as it is. A larger one is searched again under
// reductions (fold.go, forget.go, orbit.go, stubborn.go), which store fewer
// states and change no finding; plan.go has the order. In a timed program a
// state also has a zone of clock values (timed.go). Starvation and properties
// are judged on the finished graph (live.go).
//
// The check takes memory to be sequentially consistent.
package check

import (
	"context"
	"time"

	"zipperlang/lang"
)

// Options say what a search looks for. The zero value finds warnings and the first error.
type Options struct {
	// All goes on after the first error.
	All bool
	// ErrorsOnly skips the work for warnings.
	ErrorsOnly bool
	// Plain turns the reductions off.
	Plain bool
	// Values fills in [Result.Values].
	Values bool
	// Outcomes fills in [Result.Outcomes].
	Outcomes bool
	// Workers is the number of cores to use, or 0 for all. It never changes a result.
	Workers int
	// Progress, unless nil, is called several times a second by the goroutine that searches.
	Progress func(Progress)
}

// Progress is how far a running search has come.
type Progress struct {
	States, Depth int
	Memory        int64 // bytes
	Elapsed       time.Duration
}

// Limits end a search early. A zero field sets no limit, except that Memory is then [DefaultMemory].
type Limits struct {
	States int
	// Memory bounds the bytes that hold the lowered program, the states and their graph.
	Memory int64
	Time   time.Duration
}

// DefaultMemory is small enough to leave a laptop responsive.
const DefaultMemory = 512 << 20

// Run checks a program that has no diagnostics. Cancelling ctx keeps what was found.
func Run(ctx context.Context, program *lang.Program, options Options, limits Limits) *Result {
	search := NewSearch(program, options)
	defer search.task.Abandon()
	result := search.Run(ctx, limits)
	if result.Complete {
		result.Stop = "" // nobody can ask for the shorter traces
	}
	return result
}
