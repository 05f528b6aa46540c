package check

import (
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A hop is a move between two stored states, with what is needed to take it by the rules.
type hop struct {
	move
	// released is the waiter that the move chooses, or 0.
	released int
	// origins is as [stepper.origins] gives it.
	origins []int
	// delay is the one that the move begins, if any.
	delay *plannedDelay
}

// hopMade describes the move that s has just made from its loaded state.
func (s *stepper) hopMade() hop {
	h := hop{move: s.move, origins: s.origins(nil)}
	t := &s.net.threads[h.thread]
	if e := &t.Edges[h.edge]; (e.Op == lowered.Signal || e.Op == lowered.Notify) && !lowered.SymbolOf(e.Target).Fifo {
		object, _ := t.Locate(e.Target, s.values)
		for waiter, ahead := 0, h.option; waiter < len(s.nodes) && ahead >= 0; waiter++ {
			if waitsOn(s.net.threads[waiter].Thread, s.values, object) {
				h.released, ahead = waiter, ahead-1
			}
		}
	}
	return h
}

// A walk follows stored states by the rules of package zipper, and so builds a trace.
type walk struct {
	*explorer
	state   stateID
	machine *zipper.Machine
	done    Trace
	strides []stride // after done
	// actual holds, for each thread of the stored state, the real one that it stands for.
	actual []int
	// began holds, by real thread, the time of its last step.
	began []int64
}

func (e *explorer) startWalk() *walk {
	start := e.startMachine()
	w := &walk{
		explorer: e, machine: start.Clone(), done: Trace{start: start},
		actual: identity(nil, len(e.net.threads)), began: make([]int64, len(e.net.threads)),
	}
	w.replayer().settleFrom(0)
	return w
}

func (w *walk) replayer() replayer {
	return replayer{w.machine, func(zipper.Step) bool {
		w.meter.Spend(32)
		return true
	}}
}

func (w *walk) trace() Trace {
	if len(w.strides) > 0 {
		w.done, w.strides = w.done.then(w.strides), nil
	}
	w.done.endTime = w.machine.Time()
	return w.done
}

func (w *walk) clone() *walk {
	twin := &walk{explorer: w.explorer, state: w.state, machine: w.machine.Clone(), done: w.trace()}
	twin.actual, twin.began = slices.Clone(w.actual), slices.Clone(w.began)
	return twin
}

// walkTo takes the run to a violation. Long runs mostly differ near their ends,
// so each leaves a checkpoint for the next.
func (e *explorer) walkTo(v *violation) *walk {
	const checkpointFromEnd = 1 << 10
	if e.timed != nil {
		return e.timed.walkTo(v)
	}
	var path []stateID
	at := v.state
	for ; at != 0 && (e.checkpoint == nil || at != e.checkpoint.state); at = e.parents.at(at) {
		path = append(path, at)
		e.meter.Spend(1)
	}
	var w *walk
	if at == 0 {
		w = e.startWalk()
	} else {
		w = e.checkpoint.clone()
	}
	for i, next := range slices.Backward(path) {
		w.take(e.hopBetween(w.state, next))
		if w.state = next; i == checkpointFromEnd {
			e.checkpoint = w.clone()
		}
	}
	w.take(e.partialHop(e.vector(v.state), v.move))
	return w
}

// hopBetween finds a move again, since the store keeps none.
func (e *explorer) hopBetween(parent, child stateID) hop {
	s, found := e.spare(), false
	e.expandAlone(parent, func(nodeID) bool {
		found = sameState(e.store.vector(child), s.packed)
		return !found
	})
	if !found {
		panic("check: a stored state is no successor of its parent")
	}
	return s.hopMade()
}

// partialHop is some steps from a state, which it leaves loaded. They end before any sort.
func (e *explorer) partialHop(from []uint64, m move) hop {
	if m.steps == 0 {
		return hop{}
	}
	s := e.spare()
	s.load(from)
	s.move = m
	h := s.hopMade()
	h.origins = nil
	return h
}

func (w *walk) take(h hop) {
	thread, r := w.actual[h.thread], w.replayer()
	for i := range h.steps {
		var choice int64
		if h.delay != nil && i == h.delay.step {
			shortest, _ := w.machine.Choices(thread).Value(0).Int()
			choice = max(0, h.delay.length-int64(shortest))
		} else if i == 0 {
			choice = w.choiceOf(thread, h)
		}
		r.visibleStep(thread, choice)
		w.strides, w.began[thread] = extend(w.strides, stride{int32(thread), 1, choice}), w.machine.Time()
	}
	if h.origins != nil {
		before := slices.Clone(w.actual)
		for k, origin := range h.origins {
			w.actual[k] = before[origin]
		}
	}
}

// choiceOf allows for swapped waiters, and for cases that the clocks keep closed.
func (w *walk) choiceOf(thread int, h hop) (choice int64) {
	t, m := &w.net.threads[thread], w.machine
	if h.released != 0 {
		released := w.program.Threads[w.actual[h.released]]
		object, _ := m.State()[released.Slot(released.Hidden(lang.WaitsOn))].Int()
		for _, other := range w.program.Threads[:w.actual[h.released]] {
			if waitsOn(other, m.State(), int(object)-1) {
				choice++
			}
		}
		return choice
	}
	if source := t.Edges[h.edge].Source; w.timed != nil && source != t.Nodes[t.From(h.edge)].Source {
		for choice := range m.Choices(thread).Count {
			if step, err := m.Step(thread, choice); err == nil {
				if m.Undo(step); step.Stmt == source {
					return choice
				}
			}
		}
	}
	return h.choice
}

// actualSlot returns the real slot that a slot of the stored state stands for.
func (w *walk) actualSlot(slot int) int {
	for _, f := range w.net.symmetric {
		if column, member := f.Owner(slot); column != nil {
			return column.Slots[w.actual[f.First+member]-f.First]
		}
	}
	return slot
}
