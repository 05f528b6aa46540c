package zipper

import (
	"math"

	"zipperlang/lang"
)

// Clocks, and what is left of each delay, are slots like any other. So time is
// no part of a configuration, and a periodic program repeats one.

// Time returns how many units have passed since the start.
func (m *Machine) Time() int64 { return m.time }

// beginDelay fixes the length of a Delay or Use.
func (m *Machine) beginDelay(t *lang.Thread, s *lang.Stmt, choice int64) obstacle {
	lengths := lengthsOf(t, s, m.state)
	if fault := m.bind(t, s); fault.stmt != nil {
		return fault
	}
	if lengths.Count == 0 {
		return stuckAt(s)
	}
	m.setHidden(t, lang.TimeLeft, numberIn(lengths.Value(choice)))
	return obstacle{}
}

func lengthsOf(t *lang.Thread, delay *lang.Stmt, s lang.State) Choices {
	low, high, areIntegers := boundsOf(t, delay.Expr, s)
	if !areIntegers || low < 0 || low > high {
		return Choices{}
	}
	return Choices{int64(high) - int64(low) + 1, lang.Int(low)}
}

// tick is the rule STick.
func (m *Machine) tick(units int64) {
	m.time += units
	for _, slot := range m.clocks {
		m.setNumber(slot, int(min(int64(m.number(slot))+units, math.MaxInt32)))
	}
	for _, t := range m.program.Threads {
		if left := hidden(t, lang.TimeLeft, m.state); left > 0 {
			m.setHidden(t, lang.TimeLeft, left-int(units))
		}
	}
}

// Leeway returns how many units of time may pass now. It is 0 while a thread
// has a step other than idle to take or to fail, and in a program that is not
// timed or has finished. Otherwise it is the time to the next event, or
// math.MaxInt32 if none is pending.
func (m *Machine) Leeway() int64 {
	if !m.program.Timed || m.Finished() {
		return 0
	}
	for thread, c := range m.at {
		if m.Running(thread) && (!c.Before || c.Loc.Stmt.Kind != lang.Idle) && !m.blocked(thread) {
			return 0
		}
	}
	_, units := m.nextEvent()
	return units
}

// WaitsForTime reports whether a thread cannot step now, and will be able to
// once enough time has passed. If [Machine.Leeway] is above 0, its choice 0 is
// the tick to the next event.
func (m *Machine) WaitsForTime(thread int) bool {
	return m.program.Timed && m.Running(thread) && m.timeToEvent(thread) > 0 && m.blocked(thread)
}

// nextEvent returns the first thread that time will let move, or -1, and when.
func (m *Machine) nextEvent() (first int, units int64) {
	first, units = -1, math.MaxInt32
	for thread := range m.at {
		if !m.Running(thread) {
			continue
		}
		if wait := m.timeToEvent(thread); wait > 0 && (first < 0 || wait < units) {
			first, units = thread, wait
		}
	}
	return first, units
}

// timeToEvent returns the time until a thread's delay ends or a clock lets it
// pass, or 0 if it waits for neither.
func (m *Machine) timeToEvent(thread int) int64 {
	c, t := m.at[thread], m.program.Threads[thread]
	if !c.Before {
		return 0
	}
	soonest := max(int64(hidden(t, lang.TimeLeft, m.state)), m.timeToOpen(t, c.Loc.Stmt))
	for opener := range c.Loc.Openers() {
		if wait := m.timeToOpen(t, opener.Stmt); wait > 0 && (soonest == 0 || wait < soonest) {
			soonest = wait
		}
	}
	return soonest
}

// timeToOpen returns how long "await c >= k" has yet to wait, and 0 for any other statement.
func (m *Machine) timeToOpen(t *lang.Thread, s *lang.Stmt) int64 {
	if s.Kind != lang.Await {
		return 0
	}
	_, bound := s.Expr.ClockBound()
	if bound == nil {
		return 0
	}
	now, isClock := t.Eval(bound.X, m.state).Int()
	due, isBound := t.Eval(bound.Y, m.state).Int()
	if !isClock || !isBound {
		return 0
	}
	return max(0, int64(due)-int64(now))
}

// Using returns the slot of the exclusive variable or cell that a thread is
// about to use, or is using.
func (m *Machine) Using(thread int) (slot int, ok bool) {
	c, t := m.at[thread].Settled(), m.program.Threads[thread]
	switch s := c.Loc.Stmt; {
	case !c.Before || !m.Running(thread):
		return 0, false
	case s.Kind == lang.Use:
		return t.Locate(s.Target, m.state)
	case s.Kind == lang.Resume && s.Detail.Owner.Kind == lang.Use:
		return t.Locate(s.Detail.Owner.Detail.Held, m.state)
	}
	return 0, false
}
