package zipper

import (
	"math"
	"slices"

	"zipperlang/lang"
)

// longestPause bounds a tick of a run in which threads idle and no event is pending.
const longestPause = 10

// pick selects the next step, and says whether there was another. The thread
// is -1 if none can move.
func (r *runner) pick() (thread int, choice int64, chose bool) {
	m := r.m
	if m.unfinished[lang.Setup] == 0 || m.program.Timed {
		r.ready = r.ready[:0]
		for t := range m.at {
			if m.Running(t) && !m.blocked(t) {
				r.ready = append(r.ready, t)
			}
		}
		if leeway := m.Leeway(); leeway > 0 {
			return r.pickAtLeisure(leeway)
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

// pickAtLeisure is pick where time may pass, so that the ready threads all idle.
// Without any, time jumps to the next event.
func (r *runner) pickAtLeisure(leeway int64) (thread int, choice int64, chose bool) {
	next, _ := r.m.nextEvent()
	if len(r.ready) == 0 {
		return next, -leeway, false
	}
	if drawn := int(r.below(int64(len(r.ready) + 1))); drawn < len(r.ready) {
		return r.ready[drawn], 0, true
	}
	if leeway == math.MaxInt32 && next < 0 {
		leeway = longestPause
	}
	return r.ready[0], -1 - r.below(leeway), true
}

// needsScheduler reports whether a step may hold a choice other than that of "any".
func needsScheduler(kind lang.StmtKind) bool {
	return slices.Contains([]lang.StmtKind{lang.Select, lang.Signal, lang.Notify, lang.Delay, lang.Use, lang.Idle}, kind)
}

// below draws from the generator itself, whose sequence Go keeps stable, so a
// seed means the same run in every release.
func (r *runner) below(n int64) int64 {
	if n == 1 {
		return 0
	}
	return int64(r.random.Uint64() % uint64(n))
}
