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
	width      int      // of each
	observations
	unplaced         []cellBits
	work             int
	possible, pruned int // as in stubbornSets
}

type successor struct {
	parent stateID
	id     stateID // noState unless it was in the store already
	label  uint32
	hash   uint64
}

// expandBatch fills e.batch with the chunks that follow e.queue.
func (e *explorer) expandBatch() {
	e.batch = e.chunks[:0]
	for from := e.queue; len(e.batch) < e.batchLength && int(from.state) < e.store.count; {
		e.batch = e.batch[:len(e.batch)+1]
		c := &e.batch[len(e.batch)-1]
		c.from, c.end = from, stateID(min(int(from.state)+e.chunkLength, e.store.count))
		from = cursor{state: c.end}
	}
	e.expandUntilPlaced()
	e.resizeChunks()
}

// expandAgain fills e.batch with more moves of a state, as the proviso asks.
func (e *explorer) expandAgain() {
	e.batch = e.chunks[:1]
	c := &e.batch[0]
	c.from, c.end = e.redo[0], e.redo[0].state+1
	e.expandUntilPlaced()
	if e.redo[0] = c.next; c.next.state == c.end {
		e.redo = e.redo[1:]
	}
}

func (e *explorer) expandUntilPlaced() {
	for known := -1; known < len(e.layout.owners); { // or else some vectors lacked bits
		known = len(e.layout.owners)
		e.expandChunks()
		for i := range e.batch {
			c := &e.batch[i]
			for _, bits := range c.unplaced {
				e.layout.placeAll(bits)
			}
			if c.next.state < c.end {
				e.batch = e.batch[:i+1] // the later chunks would leave a gap
				break
			}
		}
		for i := range e.batch {
			e.meter.Spend(e.batch[i].work + len(e.batch[i].words))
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
