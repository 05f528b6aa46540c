package check

import "slices"

// traceOf returns the run to a sighting.
func (e *explorer) traceOf(s *sighting) Trace {
	trace := e.traceTo(s.state)
	if s.move.steps > 0 {
		trace = trace.then(s.move)
	}
	return trace
}

// traceTo follows parents back to a state whose trace is known. The store keeps
// no moves, so each is found again by expanding the parent.
func (e *explorer) traceTo(state stateID) Trace {
	var reversed []move
	at := state
	for ; e.traces[at].start == nil; at = e.parents.at(at) {
		m := e.moveBetween(e.parents.at(at), at)
		if last := len(reversed) - 1; last >= 0 && reversed[last].thread == m.thread && reversed[last].choice == 0 {
			m.steps += reversed[last].steps
			reversed = reversed[:last]
		}
		reversed = append(reversed, m)
	}
	if at != state {
		slices.Reverse(reversed)
		e.traces[state] = e.traces[at].then(reversed...)
	}
	return e.traces[state]
}

func (e *explorer) moveBetween(parent, child stateID) move {
	s := e.spare
	s.load(e.store.vector(parent))
	s.successors(cursor{state: parent}, func(nodeIndex) bool { return !sameState(e.store.vector(child), s.packed) })
	return s.move
}
