package check

// A worker expands chunks.
type worker struct {
	*stepper
	explorer *explorer
	// chunk is a copy, since neighbours in a batch would share cache lines.
	chunk chunk
	visit successorVisitor
	// ahead looks at a successor, for Reach.
	ahead *stepper
}

// From this many slots on, the garbage of buffers that grow would outrun the collector.
const manySlots = 1 << 18

func (e *explorer) worker(i int) *worker {
	for len(e.workers) <= i {
		w := &worker{stepper: newStepper(e.net, &e.layout), explorer: e}
		w.log, w.visit, w.workLimit = e.newLog(), w.addSuccessor, workPerChunk
		if slots := len(w.values); i == 0 && slots >= manySlots {
			w.writes, w.changes = make([]write, 0, slots), make([]change, 0, slots+1)
		}
		if e.options.Values {
			w.assigned = make([]ValueSet, len(w.values))
		}
		e.workers = append(e.workers, w)
	}
	return e.workers[i]
}

func (w *worker) expand(out *chunk) {
	c, e := &w.chunk, w.explorer
	*c = chunk{from: out.from, end: out.end, next: out.from, successors: out.successors[:0], words: out.words[:0], width: w.layout.words()}
	w.work, w.unplaced, w.stubborn.possible, w.stubborn.pruned = 0, nil, 0, 0
	w.memo.prepare(e.views, w.layout, len(w.values))
	w.log.reset()
	for c.next.state < c.end && w.hasRoom() {
		state := c.next.state
		w.log.state, c.next.favourite = state, e.favourite(state)
		w.work += w.load(e.store.vector(state)) / 8
		if !w.successors(&c.next, w.visit) {
			break
		}
		if c.next.failed && e.graph != nil {
			c.successors, c.words = append(c.successors, successor{parent: state, id: failure}), append(c.words, w.vector...)
			w.log.successors++
		}
		c.next = cursor{state: state + 1}
	}
	w.lookUp(&e.store)
	c.observations, c.unplaced, c.work = w.log.observations, w.unplaced, w.work+1
	c.possible, c.pruned = w.stubborn.possible, w.stubborn.pruned
	*out = *c
}

// lookUp finds the successors that are stored already. In loops of their own, the cache misses overlap.
func (w *worker) lookUp(store *store) {
	const stretch = 64
	c := &w.chunk
	for first := 0; first < len(c.successors); first += stretch {
		some, warm := c.successors[first:min(first+stretch, len(c.successors))], uint32(0)
		for i := range some {
			warm |= store.home(some[i].hash)
		}
		keep(warm)
		for i := range some {
			if s := &some[i]; s.id == noState {
				s.id = store.find(c.words[(first+i)*c.width:][:c.width], s.hash)
			}
		}
	}
}

func (w *worker) hasRoom() bool { return len(w.chunk.words) < wordsPerChunk && w.work < workPerChunk }

func (w *worker) addSuccessor(at nodeID) bool {
	if w.net.goal != nil {
		w.noteArrival(at)
	}
	c := &w.chunk
	for _, word := range w.packed { //nolint:staticcheck // most vectors are too short to repay a call to copy them
		c.words = append(c.words, word)
	}
	c.successors = append(c.successors, successor{w.log.state, noState, w.label(), hashOf(w.packed)})
	w.log.successors++
	return w.hasRoom()
}

// label numbers the thread and the first edge of the move just made.
func (s *stepper) label() uint32 {
	return s.net.threads[s.move.thread].firstLabel + uint32(s.move.edge)
}
