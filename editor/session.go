package editor

import (
	"context"
	"math/rand/v2"
	"time"

	"zipperlang/internal/prose"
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
	*timeline
	// leapt is set if a buffer's last command was Next, which applies several rules.
	leapt bool
}

// A Pick settles a choice. Whatever it leaves out is as on the timeline or, at
// its end, the usual: the thread that moved last, or else the next that can
// move; true, or the least integer of a range.
type Pick struct {
	Thread string `json:"thread,omitempty"`
	// Value is what "any" shall stand for.
	Value lang.Value `json:"value,omitzero"`
}

// NewSession returns a session before the first step, or an error if the text has errors.
func (d *Document) NewSession() (*Session, error) {
	if d.Program() == nil {
		return nil, errNotAProgram
	}
	return &Session{doc: d, timeline: newTimeline(d.Program())}, nil
}

// Step applies one rule.
func (s *Session) Step(pick Pick) error {
	m, err := s.resolve(pick)
	if err == nil {
		s.take(m)
	}
	return err
}

// Next takes one visible step, with the SSeq, SEmpty and SFalse steps around
// it. If those lead to a value to choose, it stops there instead.
func (s *Session) Next(pick Pick) error {
	m, err := s.resolve(pick)
	if err != nil {
		return err
	}
	// If only silent steps were ahead, they may have led to the thread's end, a fault or a choice.
	if s.hasFuture() && s.isRecorded(m) && (s.followVisibleStep(pick) || !s.at.canMove(m.thread) || s.at.hasValueChoice(m.thread)) {
		return nil
	}
	for !s.at.At(m.thread).IsVisible() {
		s.settle(m.thread)
		if s.at.canMove(m.thread) && !s.at.hasValueChoice(m.thread) {
			break
		}
		next, ok := s.at.usualMove()
		if !ok || s.at.Running(m.thread) || s.at.hasChoice() {
			return nil
		}
		m = next // the thread had no visible step left, and only one other can move
	}
	s.take(m)
	s.settle(m.thread)
	return nil
}

// followVisibleStep goes along the timeline to just before the second visible
// step from here, and reports whether it passed the first.
func (s *Session) followVisibleStep(pick Pick) (passed bool) {
	for s.hasFuture() {
		m, _ := s.recordedMove(s.at)
		isVisible := s.at.At(m.thread).IsVisible()
		if isVisible && (passed || pick.Thread != "" && pick.Thread != s.threadName(m.thread)) {
			return passed
		}
		passed = passed || isVisible
		s.forward()
	}
	if passed {
		s.settle(s.at.lastVisible.Thread)
	}
	return passed
}

func (s *Session) isRecorded(m move) bool {
	recorded, _ := s.recordedMove(s.at)
	return recorded == m
}

// settle takes a thread to its next flow node.
func (s *Session) settle(thread int) {
	for !s.at.At(thread).IsVisible() {
		if !s.take(move{thread: thread}) {
			return
		}
	}
}

// The bounds of one Continue.
const (
	continueSteps = 1_000_000
	continueTime  = 500 * time.Millisecond
)

// Continue follows the timeline to its end. From there it runs the picked thread,
// and then any that is alone in being able to move, up to a failure, the end of
// the program or the next choice. It stops at the end of a replayed or restored
// run. It also pauses, and says so, after a million steps, after half a second,
// or when ctx ends.
func (s *Session) Continue(ctx context.Context, pick Pick) (paused bool, err error) {
	m, err := s.resolve(pick)
	if err != nil {
		return false, err
	}
	switch follows := s.hasFuture() && s.isRecorded(m); {
	case follows && s.at.steps < s.goal:
		s.seek(s.goal)
		return false, nil
	case follows:
		s.seek(s.length)
	default:
		s.take(m)
	}
	expired := newDeadline(ctx, continueTime)
	for taken := 1; s.runsOn(); taken++ {
		if taken == continueSteps || expired() {
			return true, nil
		}
		s.forward()
	}
	return false, nil
}

// runsOn reports whether Continue may take the usual move without asking.
func (s *Session) runsOn() bool {
	thread := s.at.last.Thread
	if s.at.canMove(thread) {
		return !s.at.hasValueChoice(thread)
	}
	return s.failure() == nil && len(s.at.movable()) == 1 && !s.at.hasChoice()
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

// Back takes back one rule.
func (s *Session) Back() error {
	if s.at.steps == 0 {
		return refuse("This is the start of the run.")
	}
	s.seek(s.at.steps - 1)
	return nil
}

// GoTo moves to the point of the timeline after the given number of steps, or to its nearer end.
func (s *Session) GoTo(steps int64) { s.seek(steps) }

// Reset goes back to the start and forgets the timeline.
func (s *Session) Reset() {
	s.seek(0)
	s.forgetFuture()
}

// RandomPick settles the present choice by chance, for a run that plays by
// itself. It leaves alone a timeline that has steps ahead.
func (s *Session) RandomPick(seed uint64) Pick {
	threads := s.at.movable()
	if s.hasFuture() || len(threads) == 0 {
		return Pick{}
	}
	random := rand.New(rand.NewPCG(seed, uint64(s.at.steps)))
	thread := threads[random.IntN(len(threads))]
	choices := s.at.Choices(thread)
	return Pick{s.threadName(thread), choices.Value(random.Int64N(choices.Count))}
}

func (s *Session) threadName(thread int) string { return s.doc.program().Threads[thread].Name }

// resolve turns a pick into a possible move.
func (s *Session) resolve(pick Pick) (move, error) {
	m, ok := s.recordedMove(s.at)
	if !ok {
		return m, refuse("%s", s.whyStandstill())
	}
	if pick.Thread != "" {
		thread, err := s.doc.threadIndex(pick.Thread)
		if err != nil {
			return m, err
		}
		if !s.at.canMove(thread) {
			_, reason := s.status(thread)
			return m, refuse("%s cannot step: %s.", pick.Thread, reason)
		}
		if thread != m.thread {
			m = move{thread: thread}
		}
	}
	if !pick.Value.IsAssigned() {
		return m, nil
	}
	choices := s.at.Choices(m.thread)
	m.choice = choiceOf(pick.Value, choices.Value(0))
	if m.choice < 0 || m.choice >= choices.Count || choices.Value(m.choice) != pick.Value {
		statement := s.at.At(m.thread).Loc.Stmt
		return m, refuse("%s is not a value that %s can choose now.", pick.Value, prose.Code(label(statement)))
	}
	return m, nil
}

// choiceOf returns the number that value would have among choices that begin with first.
func choiceOf(value, first lang.Value) int64 {
	if value == lang.Bool(false) {
		return 1
	}
	n, _ := value.Int()
	least, _ := first.Int()
	return int64(n) - int64(least)
}
