package check

import (
	"slices"

	"zipperlang/automaton/check/internal/zone"
)

// The search of a timed program.
//
// A state is a discrete part, as in any search, and a zone: all the values that
// the clocks can have there, after any time that may pass. A move restricts the
// zone by its test, resets its clocks, and lets time pass in the state that it
// leads to (pace.go). So the cost follows the order of events, not their times.
//
// A zone that lies within another of the same discrete part can do nothing new,
// and is dropped. Zones are extrapolated, so that there are finitely many. Every
// path of zones can be given whole times (schedule.go).
type timedStates struct {
	*explorer
	states []timedState
	// newest holds, by discrete part, the first of a list of its states that no other includes.
	newest []stateID
	zones  zone.Table

	// mover makes the moves, and ahead looks at the states that they lead to.
	mover *worker
	ahead arrivals
	moved zone.Zone
	// swaps and clockSwaps are as origins gives them, for the last move.
	swaps, clockSwaps []int
	// pending holds successors that are yet to be stored.
	pending      []timedSuccessor
	pendingWords []uint64
	stored       int // of pending
	isSearched   bool
}

type timedState struct {
	discrete stateID
	zone     zone.ID
	next     stateID
	isStill  bool
	// isCovered spares the expansion of a state that a later one includes.
	isCovered bool
}

type timedSuccessor struct {
	parent     stateID
	start, end int // in pendingWords
	zone       zone.Zone
	isStill    bool
}

func newTimedStates(e *explorer) *timedStates {
	t := &timedStates{explorer: e, mover: e.worker(0), ahead: arrivals{stepper: newStepper(e.net, &e.layout)}}
	t.mover.placesBits = true
	t.ahead.load(nil)
	t.ahead.entry = zone.Point(e.net.initialClocks())
	t.ahead.letTimePass(func(z zone.Zone, isStill bool) bool { return t.hold(noState, t.ahead.vector, z, isStill) })
	return t
}

func (t *timedStates) memory() int64 {
	return t.zones.Bytes() + 16*int64(cap(t.states)) + 4*int64(cap(t.newest))
}

func (t *timedStates) run() Stop {
	for w := t.mover; ; {
		if stop := t.recordAll(&w.log.observations); stop != "" {
			return stop
		}
		for r := t.room(); t.stored < len(t.pending); t.stored++ {
			if stop := t.commit(&t.pending[t.stored], r); stop != "" {
				return stop
			}
		}
		t.pending, t.pendingWords, t.stored = t.pending[:0], t.pendingWords[:0], 0
		for int(t.queue.state) < len(t.states) && t.states[t.queue.state].isCovered {
			t.queue = cursor{state: t.queue.state + 1}
		}
		if state := t.queue.state; int(state) < len(t.states) {
			t.expand(state)
		} else if t.isSearched || !t.net.clocks.mayStop || t.net.samples || t.net.goal != nil {
			return ""
		} else if stop := t.findTimeStop(); stop != "" {
			return stop
		}
	}
}

func (t *timedStates) expand(state stateID) {
	const mostPending = 1 << 18 // bounds and words
	w, size := t.mover, 0
	w.log.reset()
	w.log.state = state
	done := t.successors(w.stepper, state, &t.queue, func(at nodeID) bool {
		if t.net.goal != nil {
			w.noteArrival(at)
		}
		t.ahead.letTimePass(func(z zone.Zone, isStill bool) bool {
			size += z.Size() + len(w.packed)
			return t.hold(state, w.packed, z, isStill)
		})
		return size < mostPending
	})
	if done {
		t.queue = cursor{state: state + 1}
	}
}

// successors is that of a stepper, with each successor loaded in t.ahead, and its zone on entry there.
func (t *timedStates) successors(s *stepper, state stateID, c *cursor, visit successorVisitor) (done bool) {
	return t.successorsOf(s, t.states[state].discrete, t.zones.Zone(t.states[state].zone), c, visit)
}

func (t *timedStates) successorsOf(s *stepper, discrete stateID, z zone.Zone, c *cursor, visit successorVisitor) (done bool) {
	s.work, s.zone, t.ahead.work = s.load(t.store.vector(discrete)), &z, 0
	done = s.successors(c, func(at nodeID) bool {
		t.moved.Set(z)
		for _, op := range s.clockOps {
			if op.kind == resets {
				t.moved.Reset(op.clock)
			} else {
				t.moved.Restrict(op.clock, op.least, op.most)
			}
		}
		if t.swaps = s.origins(t.swaps); t.swaps == nil {
			t.ahead.entry.Set(t.moved)
		} else {
			t.clockSwaps = t.net.clocks.origins(t.clockSwaps, t.net.symmetric, t.swaps)
			t.ahead.entry.Permute(t.moved, t.clockSwaps)
		}
		s.work += t.ahead.load(s.packed) + z.Size()/8
		return visit(at) && s.work < workPerChunk
	})
	s.zone = nil
	t.meter.Spend(4*s.work + t.ahead.work)
	return done
}

// hold keeps a successor for commit, unless a stored state includes it.
func (t *timedStates) hold(parent stateID, vector []uint64, z zone.Zone, isStill bool) bool {
	if t.isIncluded(t.store.find(vector, hashOf(vector)), z) {
		return true
	}
	t.pending = slices.Grow(t.pending, 1)[:len(t.pending)+1]
	s := &t.pending[len(t.pending)-1]
	s.zone.Set(z)
	s.parent, s.isStill, s.start = parent, isStill, len(t.pendingWords)
	t.pendingWords = append(t.pendingWords, vector...)
	s.end = len(t.pendingWords)
	return true
}

func (t *timedStates) isIncluded(discrete stateID, z zone.Zone) bool {
	if discrete == noState {
		return false
	}
	for other := t.newest[discrete]; other != noState; other = t.states[other].next {
		if t.ahead.work += 16; t.zones.Zone(t.states[other].zone).Includes(z) {
			return true
		}
	}
	return false
}

func (t *timedStates) commit(s *timedSuccessor, r room) Stop {
	vector := t.pendingWords[s.start:s.end]
	discrete := t.store.find(vector, hashOf(vector))
	switch {
	case t.isIncluded(discrete, s.zone):
		return ""
	case t.count() >= r.states:
		return StateLimit
	case t.explorer.memory()+t.store.growthFor(vector)+zone.Cost(s.zone) > r.memory:
		return MemoryLimit
	case discrete == noState:
		discrete, t.newest = t.store.add(vector, hashOf(vector), t.meter), append(t.newest, noState)
	}
	t.states = append(t.states, timedState{discrete: discrete, zone: t.zones.Intern(s.zone), isStill: s.isStill})
	t.addChild(s.parent)
	for link := &t.newest[discrete]; *link != noState; {
		if other := &t.states[*link]; s.zone.Includes(t.zones.Zone(other.zone)) {
			// One that is nearer to the start may still give a shorter trace.
			other.isCovered, *link = *link >= t.levelStart || !t.net.isPlain(), other.next
		} else {
			link = &other.next
		}
	}
	id := stateID(len(t.states) - 1)
	t.states[id].next, t.newest[discrete] = t.newest[discrete], id
	t.meter.Spend(s.zone.Size())
	return ""
}
