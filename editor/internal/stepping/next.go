package stepping

import (
	"math"

	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
)

// A leap is what one Next did, so that Previous can undo just that.
type leap struct{ from, to, round int64 }

const mostLeaps = 4096

// Next takes one visible step, with the silent steps around it and any time
// that must pass first. If silent steps lead to a value to choose, it stops there instead.
func (s *Session) Next(pick Pick) error {
	if pick.Thread == "" && s.switched != nil {
		pick.Thread = s.at.name(*s.switched)
	}
	// Silent steps of other threads may lie between here and the picked thread's step on the timeline.
	if s.LeadsOn() && !pick.Value.IsAssigned() && pick.Thread == s.at.name(s.threadAhead()) {
		pick, s.switched = Pick{}, nil
	}
	from, round := s.at.Steps, s.round
	m, err := s.resolve(pick)
	if err != nil {
		return err
	}
	defer s.noteLeap(from, round)
	if recorded, _ := s.Ahead(); s.LeadsOn() && recorded == m {
		// If only silent steps were ahead, they may have led to the thread's end, a fault or a choice, and time to a goal.
		if s.followVisibleStep(pick) || m.Choice < 0 && s.at.Steps == s.goal {
			return nil
		}
		if m, err = s.resolve(Pick{Thread: pick.Thread}); err != nil || s.at.HasValueChoice(m.Thread) {
			return nil //nolint:nilerr // the silent steps were taken, so this Next did not fail
		}
	}
	if m, ok := s.approach(m, pick.Thread != ""); ok {
		s.Take(m)
		s.settleAfter(m.Thread)
	}
	return nil
}

// approach takes what comes before the visible step that m leads to, and returns that step.
func (s *Session) approach(m Move, isPicked bool) (Move, bool) {
	for !s.at.IsVisible(m) {
		s.Take(m)
		s.settle(m.Thread)
		next, ok := s.at.MoveOf(m.Thread)
		if other, isActive := s.at.nextActive(m.Thread); !ok && isActive && (!isPicked || !s.at.Running(m.Thread) && !s.at.HasChoice()) {
			next, ok = s.at.MoveOf(other)
		}
		if m = next; !ok || s.at.HasValueChoice(m.Thread) {
			s.settleAfter(m.Thread)
			return m, false
		}
	}
	return m, true
}

// followVisibleStep goes along the timeline through one visible step and the
// silent steps after it, and reports whether there was one.
func (s *Session) followVisibleStep(pick Pick) (passed bool) {
	for s.HasFuture() || !passed && s.LeadsOn() {
		m, _ := s.Ahead()
		isVisible, isLast := s.at.IsVisible(m), s.at.Visible == s.visibleLength
		if passed && (isVisible || m.Choice < 0 && !isLast) || isVisible && pick.Thread != "" && pick.Thread != s.at.name(m.Thread) {
			return passed
		}
		passed = passed || isVisible
		s.Forward()
	}
	if passed {
		s.settleAfter(s.at.LastVisible.Thread)
	}
	return passed
}

// settleAfter takes a thread to its next flow node. The others follow where
// that is all that can happen, so that a deadlock or a fault shows at once, and
// in a timed program, where their silent steps would hold up the clock.
func (s *Session) settleAfter(mover int) {
	s.settle(mover)
	if _, isActive := s.at.nextActive(mover); isActive && !s.at.Program().Timed || !s.settleAll() {
		return
	}
	if thread, ok := s.at.nextActive(mover); ok {
		s.switched = &thread
	}
}

func (s *Session) settle(thread int) {
	for !s.at.At(thread).IsVisible() && s.at.Running(thread) {
		s.Take(Move{Thread: thread})
	}
}

// settleAll takes every silent step, and reports whether there was any.
func (s *Session) settleAll() (moved bool) {
	for thread := s.at.unsettled(); thread >= 0; thread = s.at.unsettled() {
		s.settle(thread)
		moved = true
	}
	return moved
}

func (s *Session) noteLeap(from, round int64) {
	if n := len(s.leaps); n > 0 && s.leaps[n-1].to != from {
		s.leaps = nil
	}
	s.leaps = append(s.leaps[max(0, len(s.leaps)-mostLeaps):], leap{from, s.at.Steps, round})
}

// Previous undoes one Next. Where none led here, it goes back by one visible step.
func (s *Session) Previous() error {
	switch n := len(s.leaps); {
	case n > 0 && s.leaps[n-1].to == s.at.Steps:
		s.seek(s.leaps[n-1].from)
		s.round, s.leaps = s.leaps[n-1].round, s.leaps[:n-1]
	case s.at.Steps == 0:
		return errAtStart
	default:
		s.GoToVisible(s.at.Visible - 1)
	}
	return nil
}

// Leeway returns how many units of time may pass once the silent steps are taken. It
// is math.MaxInt32 if threads idle and no event is pending, and 0 if nothing can happen.
func (s *Session) Leeway() int64 {
	if !s.at.Program().Timed {
		return 0
	}
	settled := s.at.Settled()
	if _, goesOn := settled.usualMove(); !goesOn {
		return 0
	}
	return settled.Leeway()
}

// PassTime lets some units of time pass. Zero stands for the time to the next
// event, or for one unit if none is pending. Previous undoes it.
func (s *Session) PassTime(units int64) error {
	switch leeway := s.Leeway(); {
	case !s.at.Program().Timed:
		return wording.Refuse("This program has no delay, use or clock, so it has no time to pass.")
	case leeway == 0:
		return wording.Refuse("Time passes only while every thread waits or is at an `idle`, and the run can go on.")
	case units < 0 || units > leeway:
		return wording.Refuse("From 1 to %s can pass now.", prose.Count(leeway, "time unit"))
	case units == 0 && leeway == math.MaxInt32:
		units = 1
	case units == 0:
		units = leeway
	}
	defer s.noteLeap(s.at.Steps, s.round)
	thread, _ := s.Current()
	if s.settleAll(); !s.at.CanMove(thread) {
		thread = s.at.Movable()[0]
	}
	s.Take(Move{thread, -units})
	return nil
}
