package stepping

import (
	"math/rand/v2"
	"slices"

	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
)

// This file settles who moves next, and how.

// Current returns the thread that moves unless another is picked: the one switched
// to, or that of the timeline's next visible step, or the one that moved last for as
// long as it can, and then the next that can. It reports false if none can move.
func (s *Session) Current() (thread int, ok bool) {
	c := s.at
	switch last := c.Last.Thread; {
	case s.switched != nil:
		return *s.switched, true
	case s.LeadsOn():
		return s.threadAhead(), true
	case c.Running(last) && !c.At(last).IsVisible():
		return last, true
	}
	if thread, ok := c.nextActive(c.Last.Thread); ok {
		return thread, true
	}
	m, ok := c.usualMove()
	return m.Thread, ok
}

// threadAhead returns the thread of the timeline's next visible step or, if there is none, of its next rule.
func (s *Session) threadAhead() int {
	next, _ := s.Ahead()
	if s.at.Visible == s.visibleLength || s.at.IsVisible(next) {
		return next.Thread
	}
	return s.approachVisible(s.at.clone()).Thread
}

// Switch makes a thread the current one, without moving it. With no name, that is the next that can move.
func (s *Session) Switch(name string) error {
	if starting := s.at.Starting(); name == "" && len(starting) > 0 {
		name = s.at.name(starting[0])
	}
	_ = s.startThreadsFor(Pick{Thread: name}) // only a value can be wrong
	thread, ok := s.Current()
	switch {
	case !ok:
		return wording.Refuse("%s", s.at.whyStandstill())
	case name != "":
		m, err := s.moveOfNamed(name)
		if err != nil {
			return err
		}
		thread = m.Thread
	default:
		other, ok := s.at.nextActive(thread + 1)
		if !ok || other == thread {
			return wording.Refuse("No other thread can move now.")
		}
		thread = other
	}
	s.switched = &thread
	return nil
}

// RandomPick settles the present choice by chance, for a run that plays by
// itself. It leaves alone a timeline that leads on.
func (s *Session) RandomPick(seed uint64) Pick {
	threads := s.at.Movable()
	if s.LeadsOn() || len(threads) == 0 {
		return Pick{}
	}
	random := rand.New(rand.NewPCG(seed, uint64(s.at.Steps)))
	thread := threads[random.IntN(len(threads))]
	m := Move{thread, random.Int64N(s.at.Choices(thread).Count)}
	if s.at.PreviewChoice(thread, m.Choice, nil) != nil {
		m, _ = s.at.MoveOf(thread)
	}
	return Pick{s.at.name(thread), s.at.Value(m)}
}

// resolve turns a pick into a possible move.
func (s *Session) resolve(pick Pick) (m Move, err error) {
	if err := s.startThreadsFor(pick); err != nil {
		return m, err
	}
	m, ok := s.Ahead()
	if !ok {
		return m, wording.Refuse("%s", s.at.whyStandstill())
	}
	if pick.Thread == "" && (s.switched != nil || !s.LeadsOn()) {
		thread, _ := s.Current()
		pick.Thread = s.at.name(thread)
	}
	if pick.Thread != "" && !s.keepsToTimeline(pick.Thread) {
		m, err = s.moveOfNamed(pick.Thread)
	}
	if err != nil || !pick.Value.IsAssigned() {
		return m, err
	}
	return s.at.moveWith(m.Thread, pick.Value)
}

// startThreadsFor takes the silent steps that are left of the set-up, if they alone stand in a pick's way.
func (s *Session) startThreadsFor(pick Pick) error {
	for _, thread := range s.at.Starting() {
		if s.at.name(thread) != pick.Thread {
			continue
		}
		if pick.Value.IsAssigned() {
			if _, err := s.at.Settled().moveWith(thread, pick.Value); err != nil {
				return err
			}
		}
		if s.settle(0); pick.Value.IsAssigned() {
			s.settle(thread) // up to the statement that chooses
		}
	}
	return nil
}

// keepsToTimeline reports whether the timeline's next rule is that thread's, or the time that passes before its step.
func (s *Session) keepsToTimeline(name string) bool {
	m, _ := s.Ahead()
	return s.LeadsOn() && (name == s.at.name(m.Thread) || m.Choice < 0 && name == s.at.name(s.threadAhead()))
}

func (s *Session) moveOfNamed(name string) (Move, error) {
	thread, err := ThreadIndex(s.at.Program(), name)
	if err != nil {
		return Move{}, err
	}
	m, ok := s.at.MoveOf(thread)
	if !ok {
		_, reason := s.at.Status(thread)
		return m, wording.Refuse("%s cannot step: %s.", name, reason)
	}
	return m, nil
}

// ThreadIndex returns the place in p.Threads of the thread with that name.
func ThreadIndex(p *lang.Program, name string) (int, error) {
	i := slices.IndexFunc(p.Threads, func(t *lang.Thread) bool { return t.Name == name })
	if i < 0 {
		return 0, wording.Refuse("The program has no thread called %q.", name)
	}
	return i, nil
}
