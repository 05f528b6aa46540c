package check

import (
	"slices"

	"zipperlang/automaton/check/internal/symmetry"
	"zipperlang/automaton/check/internal/zone"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// clocks numbers those of a timed program from 1: the declared ones, and a timer
// for each thread that can delay. Their slots in a state never change.
type clocks struct {
	slots  []int // by clock
	number []int // by slot; 0 for a slot that is no clock
	// thresholds are those of the declared clocks. A timer's are those of its current delay.
	thresholds zone.Thresholds
	// mayStop is set if some loop has a way round in which no time need pass.
	mayStop bool
	// instant marks, by family and node, the nodes of such loops.
	instant [][]bool
}

// A clockOp is a test that least <= clock <= most, or a reset.
type clockOp struct {
	kind        clockOpKind
	clock       int
	least, most int64
	// step counts the steps of the move before a reset.
	step int
}

type clockOpKind uint8

const (
	asserts   clockOpKind = iota
	awaits                // time cannot pass least
	endsDelay             // time cannot pass most
	resets
)

// opposite returns the test that holds where a test with one limit fails.
func (op clockOp) opposite() clockOp {
	if op.most == zone.Unbounded {
		return clockOp{clock: op.clock, most: op.least - 1}
	}
	return clockOp{clock: op.clock, least: op.most + 1, most: zone.Unbounded}
}

func newClocks(net *network, m *task.Meter) *clocks {
	c := &clocks{slots: []int{-1}, number: make([]int, len(net.initial))}
	for slot := range net.daemonsStopped() {
		if net.Program.SlotSymbol(slot).Kind == lang.Clock {
			c.add(slot)
		}
	}
	for _, t := range net.threads {
		if timer := t.Hidden(lang.TimeLeft); timer != nil {
			c.add(t.Slot(timer))
		}
	}
	m.Reserve(8 * 8 * int64(len(c.slots)) * int64(len(c.slots))) // the zones in hand
	c.thresholds.Lower = slices.Repeat([]int64{zone.Untested}, len(c.slots))
	c.thresholds.Upper = slices.Clone(c.thresholds.Lower)
	for _, f := range net.families {
		for i := range f.Edges {
			m.Spend(1)
			for member := 0; f.Edges[i].Bound != nil && !isDelayEnd(&f.Edges[i]) && member < len(f.members); member++ {
				c.noteTest(f.members[member].Thread, f.Edges[i].Bound, m)
			}
		}
		c.instant = append(c.instant, f.instantLoops(m))
		c.mayStop = c.mayStop || slices.Contains(c.instant[f.number], true)
	}
	for _, invariant := range net.invariants {
		lowered.ClockConditions(net.Program.Observer(nil), invariant.Expr, func(t *lang.Thread, _ *lang.Expr, b *lowered.Bound) {
			c.noteTest(t, b, m)
		})
	}
	return c
}

func (c *clocks) add(slot int) { c.number[slot], c.slots = len(c.slots), append(c.slots, slot) }

func isDelayEnd(e *lowered.Edge) bool {
	return e.Bound != nil && e.Bound.Least != nil && e.Bound.Most != nil
}

// noteTest raises the thresholds for a test and for its opposite. Every cell of
// an array gets them, so that they stay the same when members are swapped.
func (c *clocks) noteTest(t *lang.Thread, b *lowered.Bound, m *task.Meter) {
	var lower, upper int64
	if b.Least != nil {
		lower = limitOf(t, b.Least)
		upper = lower
	} else {
		upper = limitOf(t, b.Most)
		lower = upper + 1
	}
	slots := lowered.Whole(t, lowered.SymbolOf(b.Clock))
	m.Spend(8 * (slots.End - slots.First))
	for slot := slots.First; slot < slots.End; slot++ {
		clock := c.number[slot]
		c.thresholds.Lower[clock], c.thresholds.Upper[clock] = max(c.thresholds.Lower[clock], lower), max(c.thresholds.Upper[clock], upper)
	}
}

func limitOf(t *lang.Thread, e *lang.Expr) int64 {
	if !e.IsFixed() {
		panic("check: a clock is compared with " + e.String() + ", which is not constant")
	}
	n, _ := t.Eval(e, nil).Int()
	return int64(n)
}

// clockTest evaluates a bound. It is not valid if its clock is no cell or a limit is no integer.
func (s *stepper) clockTest(t *lang.Thread, b *lowered.Bound) (test clockOp, isValid bool) {
	if b.Clock.Y != nil {
		s.eval(t, b.Clock.Y)
	}
	slot, isValid := t.Locate(b.Clock, s.values)
	if !isValid {
		return test, false
	}
	test = clockOp{clock: s.net.clocks.number[slot], most: zone.Unbounded}
	if b.Least != nil {
		least, isInt := t.Eval(b.Least, s.values).Int()
		test.least, isValid = int64(least), isValid && isInt
	}
	if b.Most != nil {
		most, isInt := t.Eval(b.Most, s.values).Int()
		test.most, isValid = int64(most), isValid && isInt
	}
	return test, isValid
}

func (s *stepper) awaitClock(t *thread, b *lowered.Bound) status {
	test, isValid := s.clockTest(t.Thread, b)
	if !isValid {
		return stuck
	}
	if test.kind = awaits; b.Most != nil {
		test.kind = endsDelay
		if slot := s.net.clocks.slots[test.clock]; s.number(slot) > 0 {
			test.least, test.most = int64(s.number(slot)-1), int64(s.number(slot)-1)
			s.setNumber(slot, 0)
		}
	}
	return s.passTest(test)
}

// fixDelay is for a search that starts in the middle of a delay, whose length
// has been chosen. The timer's slot then holds 1 + the time that is left.
func (net *network) fixDelay(t *thread) {
	slot := t.Slot(t.Hidden(lang.TimeLeft))
	left, _ := net.initial[slot].Int()
	net.initial[slot] = lang.Int(min(left, 1<<31-2) + 1)
}

func (s *stepper) passTest(test clockOp) status {
	if s.zone != nil && !s.zone.Permits(test.clock, test.least, test.most) {
		return notDue
	}
	s.clockOps = append(s.clockOps, test)
	return stepped
}

// assertClock logs the times at which the assertion fails, and goes on with the others.
func (s *stepper) assertClock(t *thread, e *lowered.Edge) status {
	test, isValid := s.clockTest(t.Thread, e.Bound)
	if !isValid {
		return stuck
	}
	if broken := test.opposite(); s.zone != nil && s.zone.Permits(broken.clock, broken.least, broken.most) {
		s.log.fault(Assertion, e.Source, t.index, broken)
	}
	return s.passTest(test)
}

func (s *stepper) resetClock(slot int) {
	s.clockOps = append(s.clockOps, clockOp{kind: resets, clock: s.net.clocks.number[slot], step: s.move.steps})
}

// permitsAll reports whether the loaded zone has a point that passes all the tests.
func (s *stepper) permitsAll(tests []clockOp) bool {
	var z zone.Zone
	z.Set(*s.zone)
	return !slices.ContainsFunc(tests, func(op clockOp) bool { return !z.Restrict(op.clock, op.least, op.most) })
}

// eachOwned visits the columns of a symmetric family that are clocks.
func (c *clocks) eachOwned(f *symmetry.Family, visit func(slots []int)) {
	for _, column := range f.Columns {
		if c.number[column.Slots[0]] != 0 {
			visit(column.Slots)
		}
	}
}

// areTwins reports whether swapping a member's clocks with those of the one before leaves z as it is.
func (c *clocks) areTwins(z zone.Zone, f *symmetry.Family, member int) bool {
	twins := true
	c.eachOwned(f, func(slots []int) { twins = twins && z.AreTwins(c.number[slots[member-1]], c.number[slots[member]]) })
	return twins
}

// origins returns, for each clock, the one that it was before the threads were swapped.
func (c *clocks) origins(room []int, families []*symmetry.Family, threads []int) []int {
	room = identity(room, len(c.slots))
	for _, f := range families {
		c.eachOwned(f, func(slots []int) {
			for member, slot := range slots {
				room[c.number[slot]] = c.number[slots[threads[f.First+member]-f.First]]
			}
		})
	}
	return room
}
