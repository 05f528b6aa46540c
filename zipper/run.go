package zipper

import (
	"context"
	"iter"
	"math/rand/v2"

	"zipperlang/lang"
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
)

// DefaultMaxSteps bounds a run whose options do not.
const DefaultMaxSteps = 1_000_000_000

// RunOptions tune [Run]. The zero value is ready to use.
type RunOptions struct {
	// Seed picks the threads and the values of "any".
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
	watch := newCycleWatch(r)
	result.Outcome = r.run(ctx, options.MaxSteps, watch)
	result.Steps, result.End, result.Faults = r.steps, r.m, r.faults
	switch result.Outcome {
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

// A runner is a machine with a seeded scheduler.
type runner struct {
	m      *Machine
	random *rand.PCG
	steps  int64
	faults []*Fault
	ready  []int
}

func (result *Result) newRunner() *runner {
	return &runner{m: result.start.Clone(), random: rand.NewPCG(result.seed, 0)}
}

// run steps until the count reaches limit, or watch sees a repeat.
func (r *runner) run(ctx context.Context, limit int64, watch *cycleWatch) Outcome {
	const stepsBetweenPolls = 1 << 14
	m, nextPoll := r.m, r.steps
	for {
		thread, choice, chose := r.pick()
		if thread < 0 {
			return r.standstill()
		}
		if r.steps >= limit && (chose || m.Fault(thread) == nil) {
			return OutcomeStepLimit
		}
		if r.steps >= nextPoll {
			if ctx.Err() != nil {
				return OutcomeCancelled
			}
			nextPoll = r.steps + stepsBetweenPolls
		}
		if _, fault := m.advance(thread, choice); fault.stmt != nil {
			r.faults = []*Fault{m.explain(thread, fault)}
			m.rollBack()
			return [...]Outcome{Blocked: OutcomeDeadlock, Stuck: OutcomeStuck, AssertionFailed: OutcomeAssertion}[fault.kind]
		}
		r.steps++
		if watch.repeats(r, thread, chose) {
			return OutcomeDiverges
		}
		if m.unfinished[m.program.Threads[thread].Phase] == 1 && r.coast(thread, min(limit, nextPoll, watch.nextMark), watch) {
			return OutcomeDiverges
		}
	}
}

// skipTo takes the steps of a run that is known to go on until the count
// reaches limit, and reports whether it got there before ctx ended.
func (r *runner) skipTo(ctx context.Context, limit int64) bool {
	for r.steps < limit {
		if r.run(ctx, limit, newCycleWatch(r)) == OutcomeCancelled {
			return false
		}
	}
	return true
}

// coast steps the last thread of a phase without the scheduler, until the count
// reaches limit. It leaves a choice, a fault and the thread's last step to run,
// and reports whether watch saw a repeat.
func (r *runner) coast(thread int, limit int64, watch *cycleWatch) (repeated bool) {
	m := r.m
	t, c, steps := m.program.Threads[thread], m.at[thread], r.steps
	if c.IsFinal() {
		return false
	}
	marked := watch.at[thread]
	for steps < limit && !repeated {
		if !c.Before { // SFalse cannot fail or write, so it is spared the rest
			next := NextLoc(c.Loc)
			if next.IsFinal() {
				break
			}
			c = next
		} else {
			if e := c.Loc.Stmt.Expr; e != nil && e.Op == lang.Any {
				break
			}
			m.writes = m.writes[:0]
			_, next, fault := m.step(t, c, 0)
			if fault.stmt != nil || next.IsFinal() {
				m.rollBack()
				break
			}
			if c = next; len(m.writes) > 0 {
				watch.note(m.writes)
			}
		}
		if steps++; watch.differing == 0 && c == marked {
			m.at[thread] = c
			repeated = watch.isAtMark(m)
		}
	}
	m.at[thread], r.steps = c, steps
	return repeated
}

// pick selects the next step, and says whether there was another. The thread
// is -1 if none can move.
func (r *runner) pick() (thread int, choice int64, chose bool) {
	m := r.m
	if m.unfinished[lang.Setup] == 0 {
		r.ready = r.ready[:0]
		for t := range m.at {
			if m.Running(t) && !m.blocked(t) {
				r.ready = append(r.ready, t)
			}
		}
		if len(r.ready) == 0 {
			return -1, 0, false
		}
		thread, chose = r.ready[r.below(int64(len(r.ready)))], len(r.ready) > 1
	}
	if count := m.Choices(thread).Count; count > 1 {
		return thread, r.below(count), true
	}
	return thread, 0, chose
}

// below draws from the generator itself, whose sequence Go keeps stable, so a
// seed means the same run in every release.
func (r *runner) below(n int64) int64 {
	if n == 1 {
		return 0
	}
	return int64(r.random.Uint64() % uint64(n))
}

func (r *runner) standstill() Outcome {
	if r.m.Finished() {
		return OutcomeFinished
	}
	for thread := range r.m.at {
		if fault := r.m.Fault(thread); fault != nil {
			r.faults = append(r.faults, fault)
		}
	}
	return OutcomeDeadlock
}
