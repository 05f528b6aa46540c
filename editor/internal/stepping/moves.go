package stepping

import (
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// This file says which moves a configuration allows.

// MoveOf returns the first move of a thread: a step of its own or, if its event
// is the next, the passing of the time until then.
func (c *Cursor) MoveOf(thread int) (Move, bool) {
	if m, ok := c.ownMove(thread); ok || !c.WaitsForTime(thread) {
		return m, ok
	}
	leeway := c.Leeway()
	if leeway == 0 {
		return Move{}, false
	}
	tick, _ := c.Step(thread, -leeway) // within the leeway
	defer c.Undo(tick)
	return Move{thread, -leeway}, !c.Waits(thread)
}

func (c *Cursor) ownMove(thread int) (Move, bool) {
	switch {
	case !c.Running(thread):
		return Move{}, false
	case !c.At(thread).IsVisible():
		return Move{Thread: thread}, true
	case c.Waits(thread):
		return Move{}, false
	}
	for choice := range c.fates(thread) {
		if c.PreviewChoice(thread, choice, nil) == nil {
			return Move{thread, choice}, true
		}
	}
	return Move{}, false
}

// fates returns how many of a thread's choices must be tried to know whether
// each fails. Only the cases of a select differ in that.
func (c *Cursor) fates(thread int) int64 {
	if c.standsBefore(thread, lang.Select) {
		return c.Choices(thread).Count
	}
	return 1
}

// CanMove reports whether a thread can take a step, at once or at the next event.
func (c *Cursor) CanMove(thread int) bool {
	_, ok := c.MoveOf(thread)
	return ok
}

// idlesInTime reports whether time may pass instead of a thread's next step.
func (c *Cursor) idlesInTime(thread int) bool {
	return c.Program().Timed && c.standsBefore(thread, lang.Idle)
}

// usualMove is the step taken when nobody chooses: the first value, by the
// thread that moved last or else the next that can move. In a timed program an
// idle comes last, after the time until the next event. A [Bookmark] lists the
// exceptions to this rule, so the rule must never change.
func (c *Cursor) usualMove() (Move, bool) {
	for i := range c.Trails {
		thread := (c.Last.Thread + i) % len(c.Trails)
		if m, ok := c.ownMove(thread); ok && !c.idlesInTime(thread) {
			return m, true
		}
	}
	for _, idles := range []bool{false, true} {
		for i := range c.Trails {
			if thread := (c.Last.Thread + i) % len(c.Trails); c.idlesInTime(thread) == idles && c.CanMove(thread) {
				return c.MoveOf(thread)
			}
		}
	}
	return Move{}, false
}

// Movable returns the threads that can move.
func (c *Cursor) Movable() []int {
	var threads []int
	for thread := range c.Trails {
		if c.CanMove(thread) {
			threads = append(threads, thread)
		}
	}
	return threads
}

// Starting returns, while the set-up has only silent steps left, the threads that can move
// after it. They can be picked already, so that an empty main is in nobody's way.
func (c *Cursor) Starting() []int {
	if !c.Running(0) || !c.At(0).Settled().IsFinal() {
		return nil
	}
	return c.Settled().Movable()
}

// nextActive returns the first thread from a given one on, going round, that can take a visible step.
func (c *Cursor) nextActive(from int) (thread int, ok bool) {
	settled := c.Settled()
	for i := range c.Trails {
		if thread := (from + i) % len(c.Trails); c.CanMove(thread) && settled.CanMove(thread) {
			return thread, true
		}
	}
	return 0, false
}

// HasValueChoice reports whether a thread has several ways to take its next step.
func (c *Cursor) HasValueChoice(thread int) bool {
	return c.Running(thread) && c.Choices(thread).Count > 1
}

// HasChoice reports whether there is more than one way to go on.
func (c *Cursor) HasChoice() bool {
	threads := c.Movable()
	return len(threads) > 1 || len(threads) == 1 && (c.HasValueChoice(threads[0]) || c.idlesInTime(threads[0]))
}

// Value returns what a [Pick] calls a move: the value of an "any", the length of
// a delay, or the index of a case or a waiter. It is the zero Value for any other.
func (c *Cursor) Value(m Move) lang.Value {
	choices := c.Choices(m.Thread)
	switch value := choices.Value(m.Choice); {
	case m.Choice < 0:
		return lang.Value{}
	case !value.IsAssigned() && choices.Count > 1:
		return lang.Int(int32(m.Choice))
	default:
		return value
	}
}

// Options words each of the cases or waiters among which a thread has to choose, if it has to.
func (c *Cursor) Options(thread int) (options []string) {
	choices := c.Choices(thread)
	if choices.Count < 2 || choices.Value(0).IsAssigned() {
		return nil
	}
	for choice := range choices.Count {
		if c.standsBefore(thread, lang.Select) {
			options = append(options, c.moveText(Move{thread, choice}))
		} else {
			options = append(options, c.ChoiceText(thread, choice))
		}
	}
	return options
}

// moveWith returns the move of a thread that has the given [Cursor.Value].
func (c *Cursor) moveWith(thread int, value lang.Value) (Move, error) {
	n, _ := value.Int()
	least, _ := c.Value(Move{Thread: thread}).Int()
	m := Move{thread, int64(n) - int64(least)}
	if value == lang.Bool(false) {
		m.Choice = 1
	}
	if m.Choice < 0 || m.Choice >= c.Choices(thread).Count || c.Value(m) != value {
		return m, wording.Refuse("%s is not a value that %s can choose now.", value, prose.Code(c.NextText(thread)))
	}
	if fault := c.PreviewChoice(thread, m.Choice, nil); fault != nil {
		return m, wording.Refuse("That case cannot be taken: %s.", fault.Message)
	}
	return m, nil
}
