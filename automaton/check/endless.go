package check

import (
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A trap is a loop that a thread may never leave, or a node from which it may never move.
//
// In a terminal component such a thread is in the trap in every state. So any
// one state names the candidates, and the others need only be read until each
// candidate has been seen empty. What is left is decided by making the moves.
type trap struct {
	kind   Kind // EndlessLoop or EndlessWait
	thread *thread
	region lowered.Region
}

// isSuspectLoop is false for "while true", which is endless on purpose, and for
// "while any", which can always be left.
func (f *family) isSuspectLoop(loop lowered.Region) bool {
	guard := f.Out(loop.First)[0].Guard
	return guard != nil && (guard.Op != lang.Literal || guard.Value != lang.Bool(true))
}

// mayHaveTraps reports whether endless-loop or endless-wait could be found.
func (net *network) mayHaveTraps() bool {
	mayWait := false
	for _, f := range net.families {
		if slices.ContainsFunc(f.Loops, f.isSuspectLoop) {
			return net.clocks == nil
		}
		for at := finished + 1; int(at) < len(f.Nodes) && f.isConcurrent() && !f.members[0].IsDaemon(); at++ {
			mayWait = mayWait || f.Nodes[at].Shape == lowered.Single && f.Out(at)[0].Guard != nil
		}
	}
	return mayWait && net.hasCycles() && len(net.phases[lang.Concurrent]) > 1 && net.clocks == nil
}

// findTraps runs once the graph is complete.
func (e *explorer) findTraps() {
	nearest := map[findingKey]violation{}
	e.graph.forgetComponents()
	e.graph.terminalComponents(e.meter, e.store.count, nil, true, func(component []stateID) bool {
		for _, trap := range e.occupiedTraps(component) {
			if v, isTrapped := e.confirm(trap, component); isTrapped {
				if other, known := nearest[v.key()]; !known || v.state < other.state {
					nearest[v.key()] = v
				}
			}
		}
		return true
	})
	for _, key := range sortedKeys(nearest) {
		v := nearest[key]
		e.record(&v)
	}
}

// occupiedTraps returns those that some state of the component does not rule out.
func (e *explorer) occupiedTraps(component []stateID) (traps []trap) {
	s := e.spare()
	s.work = s.load(e.store.vector(component[0]))
	running := s.running()
	for i := range running {
		t := &running[i]
		at := s.node(t)
		for _, loop := range t.Loops {
			if loop.Contains(at) && t.isSuspectLoop(loop) {
				traps = append(traps, trap{EndlessLoop, t, loop})
			}
		}
		if at != finished && !t.IsDaemon() && s.probe(t, nil).isBlocked() {
			traps = append(traps, trap{EndlessWait, t, lowered.Region{Source: t.Nodes[at].Source, First: at, End: at + 1}})
		}
		s.work += len(t.Loops)
	}
	e.meter.Spend(4 * s.work)
	// The states come in depth-first order, so a stride meets different ones sooner.
	const stride = 61
	for start := 0; start < stride && len(traps) > 0; start++ {
		for i := start; i < len(component) && len(traps) > 0; i += stride {
			e.meter.Spend(4 * (s.load(e.store.vector(component[i])) + len(traps)))
			traps = slices.DeleteFunc(traps, func(t trap) bool { return !s.isOccupied(t) })
		}
	}
	return traps
}

// isOccupied looks at the whole family if a swap may have moved the thread.
func (s *stepper) isOccupied(t trap) bool {
	if s.orbits == nil {
		return t.region.Contains(s.node(t.thread))
	}
	return slices.ContainsFunc(t.thread.members, func(m lowered.Thread) bool { return t.region.Contains(nodeID(s.nodes[m.Number])) })
}

// A position is a state, and the number that the thread being followed has in it.
type position struct {
	state  stateID
	thread int32
}

// confirm follows a thread through a component, and reports whether it stays in its trap.
func (e *explorer) confirm(trap trap, component []stateID) (nearest violation, isTrapped bool) {
	s := e.spare()
	defer func() { s.observe = nil }()
	pending, isSwapped := []position{{component[0], int32(trap.thread.index)}}, s.orbits != nil
	seen, origins := map[position]bool{pending[0]: true}, []int(nil)
	const bytesPerPosition = 48
	defer func() { e.meter.Release(bytesPerPosition * int64(len(seen)-1)) }()

	var at position
	escapes := false
	note := func(m move) {
		if !isTrapped || at.state < nearest.state {
			nearest, isTrapped = violation{kind: trap.kind, stmt: trap.region.Source, state: at.state, move: m, thread: int(at.thread)}, true
		}
	}
	s.observe = func(t *thread, id edgeID) {
		if trap.kind != EndlessLoop || t.index != int(at.thread) {
			return
		}
		if escapes = escapes || !trap.region.Contains(t.Edges[id].To); id == t.Nodes[trap.region.First].FirstEdge {
			note(s.move)
		}
	}
	follow := func(nodeID) bool {
		if escapes = escapes || trap.kind == EndlessWait && s.move.thread == int(at.thread); isSwapped {
			origins = s.origins(origins)
			next := position{e.store.find(s.packed, hashOf(s.packed)), int32(slices.Index(origins, int(at.thread)))}
			if next.state != noState && !seen[next] {
				e.meter.Reserve(bytesPerPosition)
				seen[next], pending = true, append(pending, next)
			}
		}
		return !escapes
	}
	for i := 1; len(pending) > 0 && !escapes; i++ {
		if at, pending = pending[0], pending[1:]; !isSwapped && i < len(component) {
			pending = append(pending, position{component[i], at.thread})
		}
		if trap.kind == EndlessWait {
			note(move{})
		}
		e.expandAlone(at.state, follow)
	}
	return nearest, isTrapped && !escapes
}
