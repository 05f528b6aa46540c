package zipper

import (
	"context"
	"math/rand/v2"

	"zipperlang/lang"
)

// A runner is a machine with a seeded scheduler.
type runner struct {
	m      *Machine
	random *rand.PCG
	steps  int64
	faults []*Fault
	ready  []int
	frost  *frostWatch // nil unless the run is timed and is being taken for the first time
}

func (result *Result) newRunner() *runner {
	return &runner{m: result.start.Clone(), random: rand.NewPCG(result.seed, 0)}
}

// run steps until the count reaches limit, or watch sees a repeat.
func (r *runner) run(ctx context.Context, limit int64, watch *cycleWatch) Outcome {
	const stepsBetweenPolls = 1 << 14
	m, nextPoll := r.m, r.steps
	for {
		if len(m.invariants) > 0 {
			if broken := m.BrokenInvariants(); len(broken) > 0 {
				return r.endWith(broken[0])
			}
		}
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
			if r.frost != nil && r.frost.isFrozen(r) {
				return OutcomeTimeStops
			}
			nextPoll = r.steps + stepsBetweenPolls
		}
		if _, fault := m.advance(thread, choice); fault.stmt != nil {
			defer m.rollBack(0)
			return r.endWith(m.explain(thread, fault))
		}
		r.steps++
		if watch.repeats(r, thread, chose) {
			return OutcomeDiverges
		}
		if m.runsAlone(thread) && r.coast(thread, min(limit, nextPoll, watch.nextMark), watch) {
			return OutcomeDiverges
		}
	}
}

func (r *runner) endWith(fault *Fault) Outcome {
	r.faults = []*Fault{fault}
	return [...]Outcome{
		Blocked: OutcomeDeadlock, Stuck: OutcomeStuck, AssertionFailed: OutcomeAssertion, InvariantFailed: OutcomeInvariant,
	}[fault.Kind]
}

// runsAlone reports whether nothing need happen between the steps of a thread.
func (m *Machine) runsAlone(thread int) bool {
	t := m.program.Threads[thread]
	return m.unfinished[t.Phase] == 1 && !t.IsDaemon() && (len(m.invariants) == 0 || t.Phase == lang.Setup)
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
			if s := c.Loc.Stmt; s.Expr != nil && s.Expr.Op == lang.Any || s.Detail != nil && needsScheduler(s.Kind) {
				break
			}
			m.writes = m.writes[:0]
			_, next, fault := m.step(t, c, 0)
			if fault.stmt != nil || next.IsFinal() {
				m.rollBack(0)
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

func (r *runner) standstill() Outcome {
	if r.m.Finished() {
		return OutcomeFinished
	}
	r.faults = r.m.Deadlock().Waits
	return OutcomeDeadlock
}
