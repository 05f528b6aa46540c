package check

import (
	"slices"

	"zipperlang/automaton/check/internal/zone"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// A schedule gives whole times to a path of zones.
//
// Event 0 is the start, and each move is a further event. A clock's value is the
// time since the event that reset it, so each test says that two events are at
// least or at most so far apart. The schedule is the earliest that meets them all.
type schedule struct {
	hops []hop
	gaps []gap
	// resets is by clock.
	resets []reset
	// delays holds, by timer, the one that is running.
	delays []*plannedDelay
	all    []*plannedDelay
}

// A gap says that one event comes at least so long after another. The length may be negative.
type gap struct {
	from, to int
	length   int64
}

// A reset says that a clock had a value at an event.
type reset struct {
	event int
	value int64
}

// A plannedDelay is one whose length the rules need to know when it begins.
type plannedDelay struct {
	// step counts the steps of its hop before the one that begins it.
	step       int
	begin, end int // events; end is 0 until it has one
	length     int64
}

// now is the event that follows the hops so far.
func (s *schedule) now() int { return len(s.hops) + 1 }

func (s *schedule) require(tests ...clockOp) {
	for _, test := range tests {
		r := s.resets[test.clock]
		if s.gaps = append(s.gaps, gap{r.event, s.now(), test.least - r.value}); test.most != zone.Unbounded {
			s.gaps = append(s.gaps, gap{s.now(), r.event, r.value - test.most})
		}
	}
}

// stay adds the time in a state, up to the next event.
func (s *schedule) stay(p *pace, isStill bool) {
	if s.gaps = append(s.gaps, gap{s.now() - 1, s.now(), 0}); isStill {
		s.gaps = append(s.gaps, gap{s.now(), s.now() - 1, 0})
		return
	}
	for _, limit := range p.limits {
		s.require(clockOp{clock: limit.clock, most: limit.due()})
	}
}

// add takes a move, what it does to the clocks, and how they are swapped after it.
func (s *schedule) add(h hop, ops []clockOp, net *network) {
	for _, op := range ops {
		if op.kind != resets {
			if s.require(op); op.kind == endsDelay && s.delays[op.clock] != nil {
				s.delays[op.clock].end = s.now()
			}
			continue
		}
		if op.step >= h.steps {
			break
		}
		if s.resets[op.clock] = (reset{event: s.now()}); net.Program.SlotSymbol(net.clocks.slots[op.clock]).Kind != lang.Clock {
			h.delay = &plannedDelay{step: op.step, begin: s.now()}
			s.delays[op.clock], s.all = h.delay, append(s.all, h.delay)
		}
	}
	if s.hops = append(s.hops, h); h.origins != nil {
		resets, delays := slices.Clone(s.resets), slices.Clone(s.delays)
		for clock, origin := range net.clocks.origins(nil, net.symmetric, h.origins) {
			s.resets[clock], s.delays[clock] = resets[origin], delays[origin]
		}
	}
}

// solve returns the time of each event, the end included. It is Bellman and Ford's algorithm, sweeping both ways.
func (s *schedule) solve(m *task.Meter) []int64 {
	times := make([]int64, s.now()+1)
	for changed := true; changed; slices.Reverse(s.gaps) {
		changed = false
		for _, g := range s.gaps {
			if m.Spend(1); times[g.to] < times[g.from]+g.length {
				times[g.to], changed = times[g.from]+g.length, true
			}
		}
		if times[0] > 0 {
			panic("check: a path of zones has no times")
		}
	}
	for _, d := range s.all {
		if d.end == 0 {
			d.end = s.now()
		}
		d.length = times[d.end] - times[d.begin]
	}
	return times
}

// walkTo takes the run to a violation, at its earliest times.
func (t *timedStates) walkTo(v *violation) *walk {
	s := &schedule{delays: make([]*plannedDelay, len(t.net.clocks.slots))}
	for _, value := range t.net.initialClocks() {
		s.resets = append(s.resets, reset{value: value})
	}
	var path []stateID
	for at := v.state; at != noState; at = t.parents.at(at) {
		path = append(path, at)
	}
	for i, state := range slices.Backward(path) {
		t.ahead.load(t.vector(state))
		t.ahead.findPace(&t.ahead.pace)
		if s.stay(&t.ahead.pace, t.states[state].isStill); i > 0 {
			t.scheduleMove(s, state, t.states[path[i-1]])
		}
	}
	s.require(v.when...)
	if v.move.steps > 0 {
		s.add(t.partialHop(t.vector(v.state), v.move), t.clockOpsOf(v.move), t.net)
		s.stay(nil, true)
	}
	cycleStart := v.cycle.schedule(s, t)
	return t.walkSchedule(s, cycleStart)
}

// scheduleMove finds the move from a state to another again.
func (t *timedStates) scheduleMove(s *schedule, parent stateID, child timedState) {
	mover, want, found := t.spare(), t.zones.Zone(child.zone), false
	for c := (cursor{}); !found; {
		done := t.successors(mover, parent, &c, func(nodeID) bool {
			found = sameState(t.store.vector(child.discrete), mover.packed) && !t.ahead.letTimePass(func(z zone.Zone, isStill bool) bool {
				return isStill != child.isStill || !z.Includes(want) || !want.Includes(z)
			})
			return !found
		})
		if done && !found {
			panic("check: a stored zone is no successor of its parent")
		}
	}
	h := mover.hopMade()
	for k := range h.origins {
		h.origins[k] = t.swaps[t.ahead.swaps[k]]
	}
	s.add(h, mover.clockOps, t.net)
}

// clockOpsOf takes the steps of a move again, from the state that the spare stepper has loaded.
func (t *timedStates) clockOpsOf(m move) []clockOp {
	s, thread := t.spare(), &t.net.threads[m.thread]
	s.move, s.clockOps = move{thread: m.thread}, s.clockOps[:0]
	for at, option := s.node(thread), m.option; s.move.steps < m.steps; option = 0 {
		at, _ = s.step(thread, at, option)
	}
	s.undo(0)
	return s.clockOps
}

func (t *timedStates) walkSchedule(s *schedule, cycleStart int) *walk {
	times, w := s.solve(t.meter), t.startWalk()
	began := w.machine.Time()
	for i := range s.now() {
		if i == cycleStart {
			w.done.cycle = 1 + w.trace().Len()
		}
		w.waitUntil(began + times[i+1])
		if i < len(s.hops) {
			w.take(s.hops[i])
		}
	}
	return w
}

func (w *walk) waitUntil(time int64) {
	for thread := 0; w.machine.Time() < time; {
		if !w.machine.Running(thread) {
			thread++
			continue
		}
		tick := stride{thread: int32(thread), choice: -min(time-w.machine.Time(), 1<<31-1)}
		w.replayer().step(thread, tick.choice)
		w.strides = append(w.strides, tick)
	}
}
