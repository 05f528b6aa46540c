package check

import (
	"sync"
	"sync/atomic"
)

// The search takes states from its queue a batch at a time. Workers expand the
// chunks of a batch side by side, only reading the store. One goroutine then
// commits them in order, so states get the numbers that a plain queue would
// give them. How states are cut into chunks depends neither on the number of
// workers nor on timing, and so neither does any result.
const (
	chunksPerBatch = 32
	statesPerChunk = 128
	// A chunk stops early at either of these, which bounds the memory and the time of a batch.
	wordsPerChunk = 1 << 14
	workPerChunk  = 1 << 16
	// A search of fewer states ends before a second worker has repaid its memory.
	statesForHelpers = 1 << 13
)

// A chunk is a stretch of the queue and what expanding it gave.
type chunk struct {
	from cursor
	end  stateID

	next       cursor // short of end if the chunk stopped early
	successors []successor
	words      []uint64 // the successors' vectors
	sightings  []sighting
	unplaced   []cellBit
	work       int
}

type successor struct {
	parent stateID
	id     stateID // noState unless it was in the store already
	hash   uint64
}

// expandBatch fills e.batch with the chunks that follow e.queue.
func (e *explorer) expandBatch() (work int) {
	e.batch = e.chunks[:0]
	for from := e.queue; len(e.batch) < e.batchLength && int(from.state) < e.store.count; {
		e.batch = e.batch[:len(e.batch)+1]
		c := &e.batch[len(e.batch)-1]
		c.from, c.end = from, stateID(min(int(from.state)+e.chunkLength, e.store.count))
		from = cursor{state: c.end}
	}
	for {
		e.expandChunks()
		known := len(e.layout.owners)
		for i := range e.batch {
			c := &e.batch[i]
			work += c.work + len(c.words)
			for _, bit := range c.unplaced {
				e.layout.place(bit)
			}
			if c.next.state < c.end {
				e.batch = e.batch[:i+1] // the later chunks would leave a gap
				break
			}
		}
		if len(e.layout.owners) == known { // or else some vectors lacked bits
			e.resizeChunks()
			return work
		}
	}
}

// resizeChunks aims at chunks that just do not stop early.
func (e *explorer) resizeChunks() {
	last := &e.batch[len(e.batch)-1]
	e.queue = last.next
	switch {
	case last.next.state < last.end:
		e.chunkLength, e.batchLength = max(1, int(last.next.state-last.from.state)/2), len(e.batch)
	case len(last.words) < wordsPerChunk/4 && last.work < workPerChunk/4:
		e.chunkLength = min(2*e.chunkLength, statesPerChunk)
		fallthrough
	default:
		e.batchLength = min(2*e.batchLength, chunksPerBatch)
	}
}

func (e *explorer) expandChunks() {
	helpers := min(e.workerCount, len(e.batch)/2) - 1
	if helpers <= 0 || e.store.count < statesForHelpers {
		for i := range e.batch {
			e.worker(0).expand(&e.batch[i])
		}
		return
	}
	var claimed atomic.Int32
	var panicked atomic.Pointer[any]
	var group sync.WaitGroup
	drain := func(w *worker) {
		// The caller may recover from a panic, but only on its own goroutine.
		defer func() {
			if cause := recover(); cause != nil {
				panicked.Store(&cause)
			}
		}()
		for i := int(claimed.Add(1)); i <= len(e.batch); i = int(claimed.Add(1)) {
			w.expand(&e.batch[i-1])
		}
	}
	own := e.worker(0)
	for i := range helpers {
		w := e.worker(i + 1)
		group.Go(func() { drain(w) })
	}
	drain(own)
	group.Wait()
	if cause := panicked.Load(); cause != nil {
		panic(*cause)
	}
}

// A worker expands chunks.
type worker struct {
	*stepper
	store      *store
	keepsGraph bool
	notebook   notebook
	// chunk is a copy, since neighbours in a batch would share cache lines.
	chunk chunk
	visit successorVisitor
}

func (e *explorer) worker(i int) *worker {
	for len(e.workers) <= i {
		w := &worker{stepper: newStepper(e.net, &e.layout), store: &e.store, keepsGraph: e.graph != nil}
		w.notebook = notebook{chunk: &w.chunk, warnings: !e.options.ErrorsOnly, earlier: e.found, noted: map[findingKey]bool{}}
		w.visit = w.addSuccessor
		if e.net.goal == nil {
			w.notes = &w.notebook
		}
		if e.options.Values {
			w.assigned = make([]ValueSet, len(w.values))
		}
		e.workers = append(e.workers, w)
	}
	return e.workers[i]
}

func (w *worker) expand(out *chunk) {
	c := &w.chunk
	*c = chunk{from: out.from, end: out.end, next: out.from, successors: out.successors[:0], words: out.words[:0]}
	w.work, w.unplaced = 0, nil
	w.memo.prepare(w.net, w.layout)
	if len(w.notebook.noted) > 0 {
		clear(w.notebook.noted)
	}
	for c.next.state < c.end && w.hasRoom() {
		state := c.next.state
		w.notebook.state = state
		w.load(w.store.vector(state))
		next, failed := w.successors(c.next, w.visit)
		if c.next = next; failed && w.keepsGraph {
			c.successors = append(c.successors, successor{parent: state, id: failure})
			c.words = append(c.words, w.vector...)
		}
	}
	// In a loop of their own, the cache misses of these look-ups overlap.
	width := w.layout.words()
	for i := range c.successors {
		if s := &c.successors[i]; s.id == noState {
			s.id = w.store.find(c.words[i*width:(i+1)*width], s.hash)
		}
	}
	c.unplaced, c.work = w.unplaced, w.work+1
	*out = *c
}

func (w *worker) hasRoom() bool { return len(w.chunk.words) < wordsPerChunk && w.work < workPerChunk }

func (w *worker) addSuccessor(at nodeIndex) bool {
	if w.net.goal != nil {
		w.noteArrival(at)
	}
	c := &w.chunk
	for _, word := range w.packed { //nolint:staticcheck // most vectors are too short to repay a call to copy them
		c.words = append(c.words, word)
	}
	c.successors = append(c.successors, successor{w.notebook.state, noState, hashOf(w.packed)})
	return w.hasRoom()
}
