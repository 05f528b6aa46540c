package stepping

import (
	"context"
	"strings"
	"time"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
)

// loadTime bounds the running of a trace or bookmark into a timeline.
const loadTime = 5 * time.Second

// A Subject is what a replayed run was loaded to show.
type Subject struct {
	// Code is the kind of a finding, or "outcome".
	Code, Message string

	at int64
}

// String begins with the kind, once. A livelock is a starvation that names itself.
func (s *Subject) String() string {
	word, _, _ := strings.Cut(s.Code, "-")
	for _, opening := range []string{word + " ", word + ":", "livelock:"} {
		if strings.HasPrefix(s.Message, opening) {
			return capitalised(s.Message)
		}
	}
	return capitalised(strings.ReplaceAll(s.Code, "-", " ")) + ": " + s.Message
}

// Subject returns what the timeline leads to, or nil once the run has gone another way.
func (t *timeline) Subject() *Subject { return t.subject }

// SetSubject says what the present point shows.
func (t *timeline) SetSubject(code, message string) { t.subject = &Subject{code, message, t.at.Steps} }

// Replay makes a trace the timeline, and stands at its end. After an error s is as it was.
func (s *Session) Replay(ctx context.Context, trace check.Trace) error {
	t := newTimeline(s.at.Program())
	if err := t.load(ctx, trace); err != nil {
		return err
	}
	if before, isLasso := trace.CycleStart(); isLasso && before == trace.Len() {
		t.closeCycle(t.length)
	} else if isLasso {
		t.closeCycle(t.pointAfter(int64(before) + 1).beforeLastVisible)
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
	if t.cycle == nil {
		t.goal = t.at.Steps
	}
	return nil
}
