package stepping

import (
	"context"
	"time"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
)

// loadTime bounds the running of a trace or bookmark into a timeline.
const loadTime = 5 * time.Second

// Replay makes a trace the timeline, and stands at its end. After an error s is as it was.
func (s *Session) Replay(ctx context.Context, trace check.Trace) error {
	t := newTimeline(s.at.Program())
	if err := t.load(ctx, trace); err != nil {
		return err
	}
	s.timeline = t
	return nil
}

// load takes the steps of a trace that starts at the cursor. After an error it stands where it stood.
func (t *timeline) load(ctx context.Context, trace check.Trace) error {
	start, expired := t.at.Steps, newDeadline(ctx, loadTime)
	for step := range trace.SmallSteps() {
		if expired() {
			t.seek(start)
			return wording.Refuse("That run is too long to load. `zls check --json` prints all of it.")
		}
		t.Take(Move{step.Thread, step.Choice})
	}
	t.goal = t.at.Steps
	return nil
}
