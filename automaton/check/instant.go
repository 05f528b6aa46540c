package check

import (
	"slices"

	"zipperlang/automaton/check/internal/zone"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// The search for time-stops.
//
// The main search drops included zones, so its graph has lost its cycles. This
// one starts from each of its states, lets no time pass, and keeps zones exact.
// A cycle of zones then means runs of any length within one instant, and since
// only finitely many clock values can be reached in it, a cycle of states. It
// follows only steps in loops that have a way round without idle or delay.

// instantLoops marks the nodes of each while that has such a way round.
func (f *family) instantLoops(m *task.Meter) []bool {
	instant, seenIn := make([]bool, len(f.Nodes)), make([]int, len(f.Nodes))
	for i, loop := range f.Loops {
		if instant[loop.First] {
			continue
		}
		pending, closes := []nodeID{loop.First}, false
		for ; len(pending) > 0 && !closes; pending = pending[1:] {
			for _, e := range f.Out(pending[0]) {
				if m.Spend(4); !f.takesTime(&e) && loop.Contains(e.To) && seenIn[e.To] <= i {
					closes, seenIn[e.To], pending = closes || e.To == loop.First, i+1, append(pending, e.To)
				}
			}
		}
		for at := loop.First; closes && at < loop.End; at++ {
			instant[at] = true
		}
	}
	return instant
}

// takesTime reports whether an edge is an idle, or ends a delay that may last, for every member.
func (f *family) takesTime(e *lowered.Edge) bool {
	return e.Op == lowered.Idle || isDelayEnd(e) && !slices.ContainsFunc(f.members, func(t lowered.Thread) bool {
		most, isKnown := lowered.Constant(t.Thread, e.Bound.Most)
		return !isKnown || most == lang.Int(0)
	})
}

// An instantState is a discrete part and an exact zone.
type instantState struct {
	discrete stateID
	zone     zone.ID
}

// An instantCycle is a way from a stored state, and from its index start on a cycle.
type instantCycle struct {
	states []instantState
	moves  []move
	start  int
}

type instantFrame struct {
	instantState
	next  []instantState
	moves []move
	tried int
}

// findTimeStop is a depth-first search. It records the first cycle that it meets.
func (t *timedStates) findTimeStop() Stop {
	const onPath, left, bytesPerState = 1, 2, 64
	t.isSearched = true
	marks := map[instantState]uint8{}
	defer func() { t.meter.Release(bytesPerState * int64(len(marks))) }()
	var path []instantFrame
	enter := func(state instantState) {
		t.meter.Reserve(bytesPerState)
		marks[state], path = onPath, append(path, t.instantSuccessors(state))
	}
	for root, stored := range t.states {
		if state := (instantState{stored.discrete, stored.zone}); !stored.isCovered && marks[state] == 0 {
			enter(state)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if top.tried == len(top.next) {
				marks[top.instantState], path = left, path[:len(path)-1]
				continue
			}
			next := top.next[top.tried]
			if top.tried++; marks[next] == 0 {
				enter(next)
			} else if marks[next] == onPath {
				return t.record(t.timeStop(stateID(root), path, next))
			}
		}
	}
	return ""
}

func (t *timedStates) instantSuccessors(state instantState) instantFrame {
	frame, s := instantFrame{instantState: state}, t.spare()
	visit := func(at nodeID) bool {
		thread := &t.net.threads[s.move.thread]
		isInLoop := t.net.clocks.instant[thread.number]
		lasts := slices.ContainsFunc(s.clockOps, func(op clockOp) bool { return op.kind == endsDelay && op.most > 0 })
		isCatchUp := t.net.folds && thread.isPrivate[s.node(thread)]
		if lasts || thread.Edges[s.move.edge].Op == lowered.Idle || !isCatchUp && (!isInLoop[s.node(thread)] || !isInLoop[at]) {
			return true
		}
		if discrete := t.store.find(s.packed, hashOf(s.packed)); discrete != noState {
			frame.next, frame.moves = append(frame.next, instantState{discrete, t.zones.Intern(t.ahead.entry)}), append(frame.moves, s.move)
		}
		return true
	}
	for c := (cursor{}); !t.successorsOf(s, state.discrete, t.zones.Zone(state.zone), &c, visit); {
		continue
	}
	return frame
}

// timeStop points at the outermost loop that the cycle's first thread goes round.
func (t *timedStates) timeStop(root stateID, path []instantFrame, again instantState) *violation {
	cycle := &instantCycle{start: slices.IndexFunc(path, func(f instantFrame) bool { return f.instantState == again })}
	for _, frame := range path {
		cycle.states, cycle.moves = append(cycle.states, frame.instantState), append(cycle.moves, frame.moves[frame.tried-1])
	}
	s, mover := t.spare(), &t.net.threads[cycle.moves[cycle.start].thread]
	first := nodeID(len(mover.Nodes))
	s.observe = func(_ *thread, e edgeID) { first = min(first, mover.From(e)) }
	for i, m := range cycle.moves {
		if i >= cycle.start && m.thread == mover.index {
			s.load(t.store.vector(cycle.states[i].discrete))
			t.clockOpsOf(m)
		}
	}
	s.observe = nil
	loop := mover.Loops[slices.IndexFunc(mover.Loops, func(r lowered.Region) bool { return r.First == first })]
	return &violation{kind: TimeStops, stmt: loop.Source, state: root, thread: mover.index, cycle: cycle}
}

// schedule adds the way in and the cycle, and returns the hop at which the part
// that repeats begins, or -1 for a nil c. The first round may still reset a
// clock or a forgotten variable; if so, it is the second that repeats.
func (c *instantCycle) schedule(s *schedule, t *timedStates) (start int) {
	if c == nil {
		return -1
	}
	add := func(from int) (resetsClock bool) {
		for i := from; i < len(c.moves); i++ {
			h := t.partialHop(t.store.vector(c.states[i].discrete), c.moves[i])
			ops := t.clockOpsOf(c.moves[i])
			resetsClock = resetsClock || len(ops) > 0
			s.add(h, ops, t.net)
			s.stay(nil, true)
		}
		return resetsClock
	}
	start = len(s.hops) + c.start
	if add(0) || t.net.forgets {
		start = len(s.hops)
		add(c.start)
	}
	return start
}
