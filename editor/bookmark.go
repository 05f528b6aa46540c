package editor

import (
	"context"
)

// A Bookmark is a session's timeline and its place on it, small enough to go
// in a link. Later releases restore it to the same run.
type Bookmark struct {
	Steps  int64 `json:"steps"`
	Length int64 `json:"length"`
	// Decisions lists, in order, each step that is not the usual one (see [Pick])
	// as three numbers: the steps before it, its thread's index, and the index
	// of its value, with true before false and a range upwards.
	Decisions [][3]int64 `json:"decisions,omitempty"`
}

// Bookmark returns what [Session.Restore] needs to come back here.
func (s *Session) Bookmark() Bookmark {
	b := Bookmark{Steps: s.at.steps, Length: s.length}
	for _, d := range s.decisions {
		b.Decisions = append(b.Decisions, [3]int64{d.after, int64(d.thread), d.choice})
	}
	return b
}

// Restore replaces the timeline with a bookmark's. If that is no run of this
// program, or takes more than a few seconds to run again, s stays as it was.
func (s *Session) Restore(ctx context.Context, b Bookmark) error {
	misfit := refuse("The saved position does not fit this program.")
	t := newTimeline(s.doc.program())
	earliest := int64(0)
	for _, d := range b.Decisions {
		after, thread, choice := d[0], d[1], d[2]
		if after < earliest || after >= b.Length || thread < 0 || thread >= int64(len(t.at.trails)) {
			return misfit
		}
		t.decisions, earliest = append(t.decisions, decision{after, move{int(thread), choice}}), after+1
	}
	if b.Steps < 0 || b.Steps > b.Length {
		return misfit
	}
	for expired := newDeadline(ctx, loadTime); t.length < b.Length; {
		if expired() {
			return refuse("The saved position is too far into the run to restore.")
		}
		if !t.forward() {
			return misfit
		}
	}
	t.goal = t.length
	t.seek(b.Steps)
	s.timeline = t
	return nil
}
