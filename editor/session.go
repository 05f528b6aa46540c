package editor

import (
	"context"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
)

// A Session steps through one run of a program, forwards and back. The steps
// taken form a timeline. Going back keeps those ahead, and going forward takes
// them again, until a [Pick] leads elsewhere.
//
// A Session is not safe for concurrent use.
type Session struct {
	// doc may be a later text with the same meaning as the one that runs, so
	// every span is taken from it, by node number.
	doc *Document
	run *stepping.Session
	// byRule is set if a buffer's last command moved by a single rule, which is then worth naming.
	byRule bool
}

// A Pick settles a choice. Whatever it leaves out is as on the timeline or, at
// its end, the usual: the [Position.Current] thread; true, or the least integer
// of a range.
type Pick struct {
	Thread string `json:"thread,omitempty"`
	// Value is one from the First to the Last of the thread's [Choice].
	Value lang.Value `json:"value,omitzero"`
}

// NewSession returns a session before the first step, or an error if the text has errors.
func (d *Document) NewSession() (*Session, error) {
	if d.Program() == nil {
		return nil, errNotAProgram
	}
	return &Session{doc: d, run: stepping.New(d.Program())}, nil
}

// Step applies one rule.
func (s *Session) Step(pick Pick) error { return s.run.Step(stepping.Pick(pick)) }

// Next takes one visible step, with the silent steps around it and any time
// that must pass first. If silent steps lead to a value to choose, it stops there instead.
func (s *Session) Next(pick Pick) error { return s.run.Next(stepping.Pick(pick)) }

// Previous undoes one Next. Where none led here, it goes back by one visible step.
func (s *Session) Previous() error { return s.run.Previous() }

// SwitchThread makes a thread the current one, without moving it. With no name, that is the next that can move.
func (s *Session) SwitchThread(name string) error { return s.run.Switch(name) }

// PassTime lets some units of time pass, up to [Position.Leeway]. Zero stands
// for the time to the next event, or for one unit if none is pending.
func (s *Session) PassTime(units int64) error { return s.run.PassTime(units) }

// Continue follows the timeline to its end. From there it runs the picked thread,
// and then any that is alone in being able to move, up to a failure, an invariant
// that turns false, the end of the program or the next choice. It stops at the end
// of a replayed or restored run, and after one round of a cycle. It also pauses,
// and says so, after a million steps, after half a second, or when ctx ends.
func (s *Session) Continue(ctx context.Context, pick Pick) (paused bool, err error) {
	return s.run.Continue(ctx, stepping.Pick(pick))
}

// Back takes back one rule.
func (s *Session) Back() error { return s.run.Back() }

// GoTo moves to the point of the timeline after the given number of steps, or to its nearer end.
func (s *Session) GoTo(steps int64) { s.run.GoTo(steps) }

// GoToVisible is GoTo for a number of visible steps.
func (s *Session) GoToVisible(steps int64) { s.run.GoToVisible(steps) }

// Reset goes back to the start and forgets the timeline.
func (s *Session) Reset() { s.run.Reset() }

// RandomPick settles the present choice by chance, for a run that plays by
// itself. It leaves alone a timeline that has steps ahead or a cycle.
func (s *Session) RandomPick(seed uint64) Pick { return Pick(s.run.RandomPick(seed)) }

// Replay makes a finding's trace the timeline, and stands at its end, where the fault is.
func (s *Session) Replay(ctx context.Context, f *Finding) error {
	if !f.HasTrace && f.doc == s.doc {
		return wording.Refuse("No run leads there, so there is nothing to replay.")
	}
	return s.replay(ctx, f.doc, f.trace, Subject{f.Code, f.Message})
}

// ReplayOutcome makes the timeline a run that has that outcome, and stands at its end.
func (s *Session) ReplayOutcome(ctx context.Context, o *Outcome) error {
	return s.replay(ctx, o.doc, o.trace, Subject{"outcome", o.Text})
}

func (s *Session) replay(ctx context.Context, doc *Document, trace check.Trace, subject Subject) error {
	if doc != s.doc {
		return wording.Refuse("That run belongs to another version of the program.")
	}
	err := s.run.Replay(ctx, trace)
	if err == nil {
		s.run.SetSubject(subject.Code, subject.Message)
	}
	return err
}

// A Bookmark is a session's timeline and its place on it, small enough to go
// in a link. Later releases restore it to the same run.
type Bookmark struct {
	Steps  int64 `json:"steps"`
	Length int64 `json:"length"`
	// Decisions lists, in order, each step that is not the usual one
	// as three numbers: the steps before it, its thread's index, and the index
	// of its value, with true before false and a range upwards. Where d units of
	// time pass, the third is -d.
	Decisions [][3]int64 `json:"decisions,omitempty"`
	// Cycle, if the timeline has one, counts the steps before it.
	Cycle *int64 `json:"cycle,omitempty"`
}

// Bookmark returns what [Session.Restore] needs to come back here.
func (s *Session) Bookmark() Bookmark { return Bookmark(s.run.Bookmark()) }

// Restore replaces the timeline with a bookmark's. If that is no run of this
// program, or takes more than a few seconds to run again, s stays as it was.
func (s *Session) Restore(ctx context.Context, b Bookmark) error {
	return s.run.Restore(ctx, stepping.Bookmark(b))
}

func (s *Session) now() *stepping.Cursor { return s.run.Now() }

func (s *Session) threadName(thread int) string { return s.doc.program().Threads[thread].Name }
