package check

import (
	"cmp"
	"math"
	"runtime"
)

// paused is a Stop that callers never see.
const paused Stop = "paused"

// An explorer is one breadth-first search of one network. Its queue is the
// store itself: the states from a cursor to the last one added.
type explorer struct {
	net                 *network
	options             Options
	pauseAtFirstFinding bool

	layout  layout
	store   store
	parents column
	// graph is nil unless there are loops that might be endless.
	graph *stateGraph
	trial *trial
	found map[findingKey]*sighting
	// depth is that of the states from levelStart on.
	depth      int
	levelStart stateID
	hasError   bool

	queue                    cursor
	chunks                   [chunksPerBatch]chunk
	batch                    []chunk // expanded, and not yet committed
	committed                int     // successors of batch[0]
	chunkLength, batchLength int
	workers                  []*worker
	workerCount              int

	traces map[stateID]Trace
	// spare serves everything but the search itself.
	spare *stepper
}

func newExplorer(net *network, options Options) *explorer {
	e := &explorer{
		net: net, options: options, store: newStore(), found: map[findingKey]*sighting{},
		chunkLength: statesPerChunk, batchLength: chunksPerBatch,
		workerCount: cmp.Or(max(0, options.Workers), runtime.GOMAXPROCS(0)),
		traces:      map[stateID]Trace{0: {start: net.start}},
	}
	e.layout.places = make([]*[codeBits]int32, len(net.start.State())+len(net.threads))
	e.spare = newStepper(net, &e.layout)
	if !options.ErrorsOnly && net.hasSuspectLoop() {
		e.graph = &stateGraph{}
	}
	initial := make([]uint64, 1)
	e.store.add(initial, hashOf(initial))
	e.parents.append(noState)
	return e
}

// run searches until it is complete, which it reports as "", or has a reason to stop.
func (e *explorer) run(b *budget, r room) Stop {
	stop := b.interruption()
	for stop == "" {
		if stop = e.commitBatch(r); stop != "" {
			break
		}
		if int(e.queue.state) == e.store.count {
			return e.findEndlessLoops(b)
		}
		stop = b.spend(e.expandBatch(), e)
	}
	return stop
}

// commitBatch enters what the workers found. It can go on where it stopped.
func (e *explorer) commitBatch(r room) Stop {
	if e.hasError && !e.options.All {
		return FirstError
	}
	width := e.layout.words()
	for ; len(e.batch) > 0; e.batch, e.committed = e.batch[1:], 0 {
		c := &e.batch[0]
		for ; ; e.committed++ {
			for len(c.sightings) > 0 && c.sightings[0].successors == e.committed {
				sighting := c.sightings[0]
				c.sightings = c.sightings[1:]
				if stop := e.record(&sighting); stop != "" {
					return stop
				}
			}
			if e.committed == len(c.successors) {
				break
			}
			if s := &c.successors[e.committed]; s.id == noState || e.graph != nil {
				if stop := e.commit(s, c.words[e.committed*width:][:width], r); stop != "" {
					return stop
				}
			}
		}
	}
	return ""
}

func (e *explorer) commit(s *successor, vector []uint64, r room) Stop {
	if e.graph != nil && e.graph.targets.length%columnPage == 0 {
		if e.memory() > r.memory || e.graph.targets.length > math.MaxInt32-columnPage {
			return MemoryLimit
		}
	}
	if s.id == noState {
		s.id = e.store.find(vector, s.hash) // it may have come earlier in this batch
	}
	if s.id == noState {
		if e.store.count >= r.states {
			return StateLimit
		}
		if growth := e.store.growthFor(vector); growth > 0 && e.memory()+growth > r.memory {
			return MemoryLimit
		}
		s.id = e.store.add(vector, s.hash)
		e.parents.append(s.parent)
		if s.parent >= e.levelStart {
			e.depth, e.levelStart = e.depth+1, s.id
		}
	}
	if e.graph != nil {
		e.graph.addEdge(s.parent, s.id)
	}
	return ""
}

func (e *explorer) record(s *sighting) Stop {
	if e.found[s.findingKey] != nil {
		return ""
	}
	e.found[s.findingKey] = s
	e.hasError = e.hasError || s.kind.Severity() == Error
	switch {
	case e.hasError && !e.options.All:
		return FirstError
	case e.pauseAtFirstFinding && len(e.found) == 1:
		return paused
	default:
		return ""
	}
}

func (e *explorer) memory() int64 {
	bytes := e.store.memory() + 4*int64(e.parents.length)
	if e.graph != nil {
		bytes += e.graph.memory(e.store.count)
	}
	return bytes
}
