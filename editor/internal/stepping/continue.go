package stepping

import (
	"context"
	"time"
)

// The bounds of one Continue.
const (
	continueSteps = 1_000_000
	continueTime  = 500 * time.Millisecond
)

// Continue follows the timeline to its end. From there it runs the picked thread,
// and then any that is alone in being able to move, up to a failure, an invariant
// that turns false, the end of the program or the next choice. It stops at the end
// of a replayed or restored run, and after one round of a cycle. It also pauses,
// and says so, after a million steps, after half a second, or when ctx ends.
func (s *Session) Continue(ctx context.Context, pick Pick) (paused bool, err error) {
	m, err := s.resolve(pick)
	if err != nil {
		return false, err
	}
	recorded, _ := s.Ahead()
	follows, hasGoal := s.LeadsOn() && recorded == m, s.at.Steps < s.goal || s.cycle != nil
	broken := len(s.at.BrokenInvariants())
	switch s.Take(m); {
	case follows && hasGoal:
		s.seek(s.goal)
		return false, nil
	case follows:
		s.seek(s.length)
	}
	expired := newDeadline(ctx, continueTime)
	for taken := 1; s.runsOn(); taken++ {
		before := broken
		if broken = len(s.at.BrokenInvariants()); broken > before {
			s.settle(s.at.Last.Thread)
			break
		}
		if taken == continueSteps || expired() {
			return true, nil
		}
		s.Forward()
	}
	return false, nil
}

// runsOn reports whether Continue may take the usual move without asking.
func (s *Session) runsOn() bool {
	c, thread := s.at, s.at.Last.Thread
	if c.CanMove(thread) {
		return !c.HasValueChoice(thread) && !c.idlesInTime(thread)
	}
	return c.Failure() == nil && len(c.Movable()) == 1 && !c.HasChoice()
}

// newDeadline returns a test that is cheap enough to make at every step. It
// reads the clock, since no timer fires in WebAssembly while a loop runs.
func newDeadline(ctx context.Context, allowed time.Duration) (expired func() bool) {
	const callsBetweenPolls = 64
	end, calls := time.Now().Add(allowed), 0
	return func() bool {
		calls++
		return calls%callsBetweenPolls == 0 && (ctx.Err() != nil || time.Now().After(end))
	}
}
