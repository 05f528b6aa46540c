// Package stepping moves through one run of a program, forwards and back, and
// says in words what happens on the way. Package editor and the debug adapter
// are both views of its [Session]. It knows threads by their index and
// statements by their tree, and nothing of documents or protocols.
package stepping

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A Session steps through one run of a program, forwards and back. The steps
// taken form a timeline. Going back keeps those ahead, and going forward takes
// them again, until a [Pick] leads elsewhere.
//
// A Session is not safe for concurrent use.
type Session struct{ *timeline }

// A Pick settles a choice. Whatever it leaves out is as on the timeline or, at
// its end, the usual: the thread that moved last, or else the next that can
// move; true, or the least integer of a range.
type Pick struct {
	Thread string
	// Value is what "any" shall stand for.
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

// Next takes one visible step, with the SSeq, SEmpty and SFalse steps around
// it. If those lead to a value to choose, it stops there instead.
func (s *Session) Next(pick Pick) error {
	m, err := s.resolve(pick)
	if err != nil {
		return err
	}
	// If only silent steps were ahead, they may have led to the thread's end, a fault or a choice.
	if s.HasFuture() && s.isRecorded(m) && (s.followVisibleStep(pick) || !s.at.CanMove(m.Thread) || s.at.HasValueChoice(m.Thread)) {
		return nil
	}
	for !s.at.At(m.Thread).IsVisible() {
		s.settle(m.Thread)
		if s.at.CanMove(m.Thread) && !s.at.HasValueChoice(m.Thread) {
			break
		}
		next, ok := s.at.usualMove()
		if !ok || s.at.Running(m.Thread) || s.at.HasChoice() {
			return nil
		}
		m = next // the thread had no visible step left, and only one other can move
	}
	s.Take(m)
	s.settle(m.Thread)
	return nil
}

// followVisibleStep goes along the timeline to just before the second visible
// step from here, and reports whether it passed the first.
func (s *Session) followVisibleStep(pick Pick) (passed bool) {
	for s.HasFuture() {
		m, _ := s.recordedMove(s.at)
		isVisible := s.at.At(m.Thread).IsVisible()
		if isVisible && (passed || pick.Thread != "" && pick.Thread != s.threadName(m.Thread)) {
			return passed
		}
		passed = passed || isVisible
		s.Forward()
	}
	if passed {
		s.settle(s.at.LastVisible.Thread)
	}
	return passed
}

func (s *Session) isRecorded(m Move) bool {
	recorded, _ := s.recordedMove(s.at)
	return recorded == m
}

// settle takes a thread to its next flow node.
func (s *Session) settle(thread int) {
	for !s.at.At(thread).IsVisible() {
		if !s.Take(Move{Thread: thread}) {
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
	switch follows := s.HasFuture() && s.isRecorded(m); {
	case follows && s.at.Steps < s.goal:
		s.seek(s.goal)
		return false, nil
	case follows:
		s.seek(s.length)
	default:
		s.Take(m)
	}
	expired := newDeadline(ctx, continueTime)
	for taken := 1; s.runsOn(); taken++ {
		if taken == continueSteps || expired() {
			return true, nil
		}
		s.Forward()
	}
	return false, nil
}

// runsOn reports whether Continue may take the usual move without asking.
func (s *Session) runsOn() bool {
	thread := s.at.Last.Thread
	if s.at.CanMove(thread) {
		return !s.at.HasValueChoice(thread)
	}
	return s.at.Failure() == nil && len(s.at.Movable()) == 1 && !s.at.HasChoice()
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
	if s.at.Steps == 0 {
		return wording.Refuse("This is the start of the run.")
	}
	s.seek(s.at.Steps - 1)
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
	threads := s.at.Movable()
	if s.HasFuture() || len(threads) == 0 {
		return Pick{}
	}
	random := rand.New(rand.NewPCG(seed, uint64(s.at.Steps)))
	thread := threads[random.IntN(len(threads))]
	choices := s.at.Choices(thread)
	return Pick{s.threadName(thread), choices.Value(random.Int64N(choices.Count))}
}

func (s *Session) threadName(thread int) string { return s.at.Program().Threads[thread].Name }

// resolve turns a pick into a possible move.
func (s *Session) resolve(pick Pick) (Move, error) {
	m, ok := s.recordedMove(s.at)
	if !ok {
		return m, wording.Refuse("%s", s.at.whyStandstill())
	}
	if pick.Thread != "" {
		thread, err := ThreadIndex(s.at.Program(), pick.Thread)
		if err != nil {
			return m, err
		}
		if !s.at.CanMove(thread) {
			_, reason := s.at.Status(thread)
			return m, wording.Refuse("%s cannot step: %s.", pick.Thread, reason)
		}
		if thread != m.Thread {
			m = Move{Thread: thread}
		}
	}
	if !pick.Value.IsAssigned() {
		return m, nil
	}
	choices := s.at.Choices(m.Thread)
	m.Choice = choiceOf(pick.Value, choices.Value(0))
	if m.Choice < 0 || m.Choice >= choices.Count || choices.Value(m.Choice) != pick.Value {
		statement := s.at.At(m.Thread).Loc.Stmt
		return m, wording.Refuse("%s is not a value that %s can choose now.", pick.Value, prose.Code(wording.Label(statement)))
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

// ThreadIndex returns the place in p.Threads of the thread with that name.
func ThreadIndex(p *lang.Program, name string) (int, error) {
	i := slices.IndexFunc(p.Threads, func(t *lang.Thread) bool { return t.Name == name })
	if i < 0 {
		return 0, wording.Refuse("The program has no thread called %q.", name)
	}
	return i, nil
}
