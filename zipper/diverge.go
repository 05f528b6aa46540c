package zipper

import (
	"context"
	"slices"

	"zipperlang/lang"
)

// A cycleWatch finds a repeated configuration exactly and in constant memory,
// by Brent's method: it compares each configuration with a marked one, and
// moves the mark at doubling intervals. It keeps count of the slots that differ
// from the mark, so a comparison does not read the state.
type cycleWatch struct {
	at        []SyntConfig
	state     lang.State
	differing int
	markedAt  int64 // -1 while a choice has made the mark useless
	nextMark  int64
	// choicelessSince is the step count after the last choice.
	choicelessSince int64
}

func newCycleWatch(r *runner) *cycleWatch {
	w := &cycleWatch{}
	w.mark(r)
	return w
}

func (w *cycleWatch) mark(r *runner) {
	w.at = append(w.at[:0], r.m.at...)
	w.state = append(w.state[:0], r.m.state...)
	w.differing, w.markedAt = 0, r.steps
	w.nextMark = r.steps + max(r.steps-w.choicelessSince, w.patience())
}

// patience is the least gap between marks, long enough to pay for copying the state.
func (w *cycleWatch) patience() int64 { return int64(len(w.state) + len(w.at)) }

// repeats reports whether the step that a thread just took led back to the mark.
func (w *cycleWatch) repeats(r *runner, thread int, chose bool) bool {
	if chose {
		w.markedAt, w.choicelessSince, w.nextMark = -1, r.steps, r.steps+w.patience()
		return false
	}
	w.note(r.m.writes)
	if w.at[thread] == r.m.at[thread] && w.isAtMark(r.m) {
		return true
	}
	if r.steps >= w.nextMark {
		w.mark(r)
	}
	return false
}

func (w *cycleWatch) note(writes []Change) { w.differing += newDifferences(writes, w.state) }

func (w *cycleWatch) isAtMark(m *Machine) bool {
	return w.differing == 0 && w.markedAt >= 0 && slices.Equal(w.at, m.at)
}

// newDifferences returns by how much writes raise the number of slots that differ from other.
func newDifferences(writes []Change, other lang.State) (count int) {
	for _, write := range writes {
		if write.Old == other[write.Slot] {
			count++
		}
		if write.New == other[write.Slot] {
			count--
		}
	}
	return count
}

// endAtFirstRepeat shortens a diverging run to its first repeated configuration,
// which the watch sees late. Two runners a period apart meet there.
func (result *Result) endAtFirstRepeat(ctx context.Context, period, choicelessSince int64) {
	behind := result.newRunner()
	if !behind.skipTo(ctx, choicelessSince) {
		return
	}
	// No choice is left, so the generator is not needed again.
	ahead := &runner{m: behind.m.Clone(), steps: behind.steps}
	if !ahead.skipTo(ctx, behind.steps+period) {
		return
	}
	differing := 0
	for slot, value := range ahead.m.state {
		if value != behind.m.state[slot] {
			differing++
		}
	}
	for ahead.steps <= result.Steps && ctx.Err() == nil {
		if differing == 0 && slices.Equal(ahead.m.at, behind.m.at) {
			result.Outcome, result.Steps, result.End, result.Period = OutcomeDiverges, ahead.steps, ahead.m, period
			result.TimeStops = ahead.m.program.Timed && ahead.m.time == behind.m.time
			return
		}
		differing += newDifferences(ahead.takeOnlyStep(), behind.m.state)
		differing += newDifferences(behind.takeOnlyStep(), ahead.m.state)
	}
}

// takeOnlyStep moves a runner that has exactly one step to take, and returns its writes.
func (r *runner) takeOnlyStep() []Change {
	thread, choice, _ := r.pick()
	r.m.advance(thread, choice)
	r.steps++
	return r.m.writes
}

// lookForRecentRepeat covers a repeat that came before the step limit but that
// the watch had yet to see. The last configuration is then on the cycle, so
// running on leads back to it. Periods above longestPeriod are not sought.
func (result *Result) lookForRecentRepeat(ctx context.Context, choicelessSince int64) {
	const longestPeriod = 1 << 24
	r := &runner{m: result.End.Clone(), random: result.newRunner().random}
	watch := newCycleWatch(r)
	watch.nextMark = longestPeriod + 1
	limit := min(result.Steps-choicelessSince, longestPeriod)
	if r.run(ctx, limit, watch) == OutcomeDiverges && watch.choicelessSince == 0 {
		result.endAtFirstRepeat(ctx, r.steps, choicelessSince)
	}
}
