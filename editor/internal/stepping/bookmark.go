package stepping

import (
	"context"

	"zipperlang/editor/internal/wording"
)

// A Bookmark is a timeline and a place on it. Links store it, so it must restore to the same run in every release.
type Bookmark struct {
	Steps, Length int64
	// Decisions holds, for each move that is not the usual one, the steps before it, its thread and its choice.
	Decisions [][3]int64
}

// Bookmark returns what [Session.Restore] needs to come back here.
func (s *Session) Bookmark() Bookmark {
	b := Bookmark{Steps: s.at.Steps, Length: s.length}
	for _, d := range s.decisions {
		b.Decisions = append(b.Decisions, [3]int64{d.after, int64(d.Thread), d.Choice})
	}
	return b
}

// Restore replaces the timeline with a bookmark's. If that is no run of this
// program, or takes more than a few seconds to run again, s stays as it was.
func (s *Session) Restore(ctx context.Context, b Bookmark) error {
	misfit := wording.Refuse("The saved position does not fit this program.")
	t := newTimeline(s.at.Program())
	earliest := int64(0)
	for _, d := range b.Decisions {
		after, thread, choice := d[0], d[1], d[2]
		if after < earliest || after >= b.Length || thread < 0 || thread >= int64(len(t.at.Trails)) {
			return misfit
		}
		t.decisions, earliest = append(t.decisions, decision{after, Move{int(thread), choice}}), after+1
	}
	if b.Steps < 0 || b.Steps > b.Length {
		return misfit
	}
	for expired := newDeadline(ctx, loadTime); t.length < b.Length; {
		if expired() {
			return wording.Refuse("The saved position is too far into the run to restore.")
		}
		if !t.Forward() {
			return misfit
		}
	}
	t.goal = t.length
	t.seek(b.Steps)
	s.timeline = t
	return nil
}
