package zipper

import (
	"context"
	"iter"
)

// An Outcome is how a run ends.
type Outcome string

// The outcomes.
const (
	OutcomeFinished  Outcome = "finished"
	OutcomeStuck     Outcome = "stuck"
	OutcomeAssertion Outcome = "assertion"
	OutcomeDeadlock  Outcome = "deadlock"
	OutcomeDiverges  Outcome = "diverges" // a configuration came back with no choice made in between
	OutcomeStepLimit Outcome = "step-limit"
	OutcomeCancelled Outcome = "cancelled"
	OutcomeInvariant Outcome = "invariant"  // one is false; one that is no Boolean is stuck
	OutcomeTimeStops Outcome = "time-stops" // there are choices, but none lets time pass or the run end
)

// DefaultMaxSteps bounds a run whose options do not.
const DefaultMaxSteps = 1_000_000_000

// RunOptions tune [Run]. The zero value is ready to use.
type RunOptions struct {
	// Seed picks the threads, their choices, and how long a delay or an idle lasts.
	Seed uint64
	// MaxSteps is DefaultMaxSteps if zero.
	MaxSteps int64
}

// A Result is the end of a run.
type Result struct {
	Outcome Outcome
	Steps   int64
	// End is the last configuration.
	End *Machine
	// Faults holds the fault that ended the run, or in a deadlock, each thread's.
	Faults []*Fault
	// Period is the number of steps that a diverging run repeats.
	Period int64
	// TimeStops marks a diverging run of a timed program in whose period no time passes.
	TimeStops bool

	start *Machine
	seed  uint64
}

// Run takes steps from the configuration of start, which it leaves as it is,
// until the program ends or cannot go on. Equal options give equal runs.
func Run(ctx context.Context, start *Machine, options RunOptions) *Result {
	if options.MaxSteps <= 0 {
		options.MaxSteps = DefaultMaxSteps
	}
	result := &Result{start: start.Clone(), seed: options.Seed}
	r := result.newRunner()
	if start.program.Timed {
		r.frost = &frostWatch{}
	}
	watch := newCycleWatch(r)
	result.Outcome = r.run(ctx, options.MaxSteps, watch)
	result.Steps, result.End, result.Faults = r.steps, r.m, r.faults
	switch result.Outcome { //nolint:exhaustive // the others are final
	case OutcomeDiverges:
		result.Period = r.steps - watch.markedAt
		result.endAtFirstRepeat(ctx, result.Period, watch.choicelessSince)
	case OutcomeStepLimit:
		result.lookForRecentRepeat(ctx, watch.choicelessSince)
	}
	return result
}

// Trace yields the steps of the run. It takes them again, so that a run of any
// length needs no memory for them.
func (result *Result) Trace() iter.Seq[Step] {
	return func(yield func(Step) bool) {
		r := result.newRunner()
		for range result.Steps {
			thread, choice, _ := r.pick()
			if step, err := r.m.Step(thread, choice); err != nil || !yield(step) {
				return
			}
		}
	}
}

// Printed yields the steps of [Result.Trace] that have Output, at less cost.
func (result *Result) Printed() iter.Seq[Step] {
	return func(yield func(Step) bool) {
		if !result.start.prints {
			return
		}
		r := result.newRunner()
		for range result.Steps {
			thread, choice, _ := r.pick()
			from := r.m.at[thread]
			rule, _ := r.m.advanceAloud(thread, choice)
			if len(r.m.output) > 0 && !yield(r.m.stepTaken(thread, rule, from, choice)) {
				return
			}
		}
	}
}
