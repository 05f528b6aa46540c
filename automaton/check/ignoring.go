package check

import "slices"

// The proviso of the stubborn sets: no thread is put off for ever.
//
// A thread that can move stays able to until it is in a chosen set. So it is
// ignored only if a terminal component of the stored graph has no set with it.
// When the queue is empty, each such component gets one more set, that of an
// ignored thread, at one state; the search goes on from what that adds, until no
// terminal component ignores anyone. The states so found favour that thread, so
// that it goes round its own cycle and leads back, rather than starting afresh
// every other thread's.

// findIgnored fills e.redo with the expansions that the proviso asks for.
func (e *explorer) findIgnored() {
	roots := e.repaired
	e.repaired = nil
	e.graph.terminalComponents(e.meter, e.store.count, roots, false, func(component []stateID) bool {
		ignored := e.ignoredIn(component)
		if thread := ignored.first(); thread >= 0 {
			state := slices.Min(component)
			e.redo, e.repaired = append(e.redo, cursor{state: state, seed: thread + 1}), append(e.repaired, state)
			e.seeds[state] = append(e.seeds[state], thread+1)
			return false
		}
		return true
	})
}

func (e *explorer) ignoredIn(component []stateID) (ignored threadSet) {
	s := e.spare()
	for i, state := range component {
		s.work = s.load(e.store.vector(state))
		running := s.running()
		if len(running) < 2 {
			break
		}
		moved := s.stubbornSet(running, &cursor{favourite: e.favourite(state)})
		if i == 0 {
			ignored = s.stubborn.movable
		}
		for _, seed := range e.seeds[state] {
			more, _ := s.closure(seed-1, threadSet{})
			moved = moved.or(more)
		}
		e.meter.Spend(4 * s.work)
		if ignored = ignored.without(moved); ignored.first() < 0 {
			break
		}
	}
	return ignored
}

// favourite returns the place, among the concurrent threads, of the one whose set a state prefers.
func (e *explorer) favourite(state stateID) int {
	if int(state) >= len(e.favourites) {
		return 0
	}
	return int(e.favourites[state])
}

// inheritFavourite is called for each new state. Until the first repair all favour thread 0.
func (e *explorer) inheritFavourite(child, parent stateID, seed int) {
	favourite := e.favourite(parent)
	if seed > 0 {
		favourite = seed - 2 // main comes before the concurrent threads
	}
	if favourite > 0 {
		e.favourites = append(append(e.favourites, make([]uint8, int(child)-len(e.favourites))...), uint8(favourite))
	}
}
