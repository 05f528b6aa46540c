// Package stepping moves through one run of a program, forwards and back, and
// says in words what happens on the way. Package editor and the debug adapter
// are both views of its [Session]. It knows threads by their index and
// statements by their tree, and nothing of documents or protocols.
//
// A run is measured in rules, as the zipper applies them, and told in visible
// steps, the edges of the flow graphs. Step and Back move by the one, Next and
// Previous by the other. Time passes by a rule that is no visible step.
package stepping

import (
	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
)

// A Session steps through one run of a program, forwards and back. The steps
// taken form a timeline. Going back keeps those ahead, and going forward takes
// them again, until a [Pick] leads elsewhere.
//
// A Session is not safe for concurrent use.
type Session struct{ *timeline }

// A Pick settles a choice. Whatever it leaves out is as on the timeline or, at
// its end, the first move of the [Session.Current] thread.
type Pick struct {
	Thread string
	// Value is the [Cursor.Value] of the move.
	Value lang.Value
}

// New returns a session before the first step of a program that has no diagnostics.
func New(p *lang.Program) *Session { return &Session{newTimeline(p)} }

// Step applies one rule.
func (s *Session) Step(pick Pick) error {
	m, err := s.resolve(pick)
	if err == nil {
		s.Take(m)
	}
	return err
}

// Back takes back one rule.
func (s *Session) Back() error {
	if s.at.Steps == 0 {
		return errAtStart
	}
	s.GoTo(s.at.Steps - 1)
	return nil
}

var errAtStart = wording.Refuse("This is the start of the run.")

// GoTo moves to the point of the timeline after the given number of rules, or to its nearer end.
func (s *Session) GoTo(steps int64) {
	s.seek(steps)
	s.leaps = nil
}

// GoToVisible is GoTo for a number of visible steps.
func (s *Session) GoToVisible(visible int64) { s.GoTo(s.pointAfter(visible).Steps) }

// Reset goes back to the start and forgets the timeline.
func (s *Session) Reset() {
	s.GoTo(0)
	s.forgetFuture()
}
