package stepping

import (
	"context"
	"math"
	"slices"

	"zipperlang/editor/internal/wording"
)

// A Bookmark is a timeline and a place on it. Links store it, so it must restore to the same run in every release.
type Bookmark struct {
	Steps, Length int64
	// Decisions holds, for each move that is not the usual one, the steps before it, its thread and its choice.
	Decisions [][3]int64
	// Cycle, if the timeline has one, counts the steps before it.
	Cycle *int64
}

// Bookmark returns what [Session.Restore] needs to come back here.
func (s *Session) Bookmark() Bookmark {
	b := Bookmark{Steps: s.at.Steps, Length: s.length}
	for _, d := range s.decisions {
		b.Decisions = append(b.Decisions, [3]int64{d.after, int64(d.Thread), d.Choice})
	}
	if s.cycle != nil {
		b.Cycle = new(s.cycle.Steps)
	}
	return b
}

var errMisfit = wording.Refuse("The saved position does not fit this program.")

// Restore replaces the timeline with a bookmark's. If that is no run of this
// program, or takes more than a few seconds to run again, s stays as it was.
// What the two timelines have in common is not run again.
func (s *Session) Restore(ctx context.Context, b Bookmark) error {
	decisions, fits := b.decisions(len(s.at.Trails))
	if !fits || b.Steps < 0 || b.Steps > b.Length {
		return errMisfit
	}
	t := s.prefix(min(b.Length, firstDifference(s.decisions, decisions)))
	t.decisions = decisions
	for expired := newDeadline(ctx, loadTime); t.length < b.Length; {
		if expired() {
			return wording.Refuse("The saved position is too far into the run to restore.")
		}
		if !t.Forward() {
			return errMisfit
		}
	}
	if b.Cycle != nil && (*b.Cycle < 0 || *b.Cycle > b.Length || !t.closeCycle(*b.Cycle)) {
		return errMisfit
	}
	t.goal = t.length
	t.seek(b.Steps)
	s.timeline = t
	return nil
}

func (b Bookmark) decisions(threads int) (decisions []decision, fit bool) {
	earliest := int64(0)
	for _, d := range b.Decisions {
		after, thread, choice := d[0], d[1], d[2]
		if after < earliest || after >= b.Length || thread < 0 || thread >= int64(threads) {
			return nil, false
		}
		decisions, earliest = append(decisions, decision{after, Move{int(thread), choice}}), after+1
	}
	return decisions, true
}

// firstDifference returns the number of steps for which two lists of decisions make the same run.
func firstDifference(a, b []decision) int64 {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	steps := int64(math.MaxInt64)
	for _, rest := range [][]decision{a, b} {
		if len(rest) > 0 {
			steps = min(steps, rest[0].after)
		}
	}
	return steps
}

// prefix returns a timeline of t's first steps, with its cursor at their end.
func (t *timeline) prefix(steps int64) *timeline {
	p := *t
	p.at, p.checkpoints, p.leaps, p.switched, p.round = t.cursorAt(steps), slices.Clone(t.checkpoints), nil, nil, 0
	p.forgetFuture()
	return &p
}
