package check

import (
	"cmp"
	"maps"
	"math"
	"runtime"

	"zipperlang/automaton/check/internal/fair"
	"zipperlang/automaton/internal/task"
)

// The reasons to stop that only the plan sees.
const (
	// madeError is the first error of a search that goes on.
	madeError Stop = "made-error"
	// metWideChoice is the first choice that may be too wide to search.
	metWideChoice Stop = "wide-choice"
	// asymmetric means that the symmetry in use does not hold.
	asymmetric Stop = "asymmetric"
)

// An explorer is one breadth-first search of one network. Its queue is the
// store itself: the states from a cursor to the last one added.
type explorer struct {
	*plan
	net   *network
	views views
	// quota is a limit of the plan's own, besides the caller's.
	quota room

	layout  layout
	store   store
	parents column
	// timed is nil unless the program is timed. It then numbers the states, and the store only their discrete parts.
	timed *timedStates
	// graph is nil unless components will be needed, and labelled unless fair cycles will be.
	graph    *stateGraph
	labelled *fair.Graph
	found    map[findingKey]bool
	finals   column
	// depth is that of the states from levelStart on.
	depth      int
	levelStart stateID

	queue                    cursor
	chunks                   [chunksPerBatch]chunk
	batch                    []chunk // expanded, and not yet committed
	committed                int     // successors of batch[0]
	chunkLength, batchLength int
	workers                  []*worker
	workerCount              int
	fixedBytes               int64

	// Of the stubborn sets; see ignoring.go.
	possible, pruned int
	redo             []cursor
	repaired         []stateID
	seeds            map[stateID][]int
	favourites       []uint8

	checkpoint *walk
	// alone serves everything but the search itself.
	alone *stepper
}

func (p *plan) newExplorer(net *network) *explorer {
	// Whatever the number of cores, the same memory is counted, or they could change a result.
	const countedSteppers, spareBytes = 4, 8 << 20
	e := &explorer{
		plan: p, net: net, views: newViews(net), quota: unlimited, store: newStore(), found: maps.Clone(p.nearest),
		chunkLength: statesPerChunk, batchLength: 1, seeds: map[stateID][]int{},
		workerCount: min(cmp.Or(max(0, p.options.Workers), runtime.GOMAXPROCS(0)), 2+int(spareBytes/net.stepperBytes())),
		fixedBytes:  countedSteppers*net.stepperBytes() + net.moveBytes(),
	}
	cells := len(net.initial) + len(net.threads)
	p.awaitRoom(e.fixedBytes + task.SizeOf[[]int32](cells))
	e.layout.places, e.layout.awaitRoom = make([][]int32, cells), p.awaitRoom
	if net.usesPlanes() {
		e.layout.addRows(newOrbits(net))
	}
	if !net.samples && (e.wantsTraps() || net.dependence != nil && net.hasCycles()) {
		e.graph = &stateGraph{}
	}
	if net.asksLiveness && !net.samples && !p.isComplete {
		e.labelled = &fair.Graph{}
	}
	p.explorers = append(p.explorers, e)
	if net.clocks != nil {
		e.timed = newTimedStates(e)
		return e
	}
	initial := make([]uint64, 1)
	e.store.add(initial, hashOf(initial), p.meter)
	e.parents.append(noState)
	return e
}

func (e *explorer) wantsTraps() bool { return !e.options.ErrorsOnly && e.net.mayHaveTraps() }

// spare returns a stepper that logs nothing and leaves out no move.
func (e *explorer) spare() *stepper {
	if e.alone == nil {
		e.alone = newStepper(e.net, &e.layout)
		e.alone.placesBits, e.alone.makesAllMoves, e.alone.workLimit = true, true, workPerChunk
	}
	return e.alone
}

// expandAlone shows visit the successors of a stored state, in the spare stepper, until it wants no more.
func (e *explorer) expandAlone(state stateID, visit successorVisitor) {
	s, wantsMore := e.spare(), true
	s.work = s.load(e.store.vector(state))
	for c, done := (cursor{state: state}), false; wantsMore && !done; s.work = 0 {
		done = s.successors(&c, func(at nodeID) bool {
			wantsMore = visit(at)
			return wantsMore && s.work < workPerChunk
		})
		e.meter.Spend(4 * s.work)
	}
}

// count returns the number of states.
func (e *explorer) count() int { return e.parents.length }

func (e *explorer) vector(state stateID) []uint64 {
	if e.timed != nil {
		state = e.timed.states[state].discrete
	}
	return e.store.vector(state)
}

// run searches until it is complete, which it reports as "", or has a reason to stop. It can go on from there.
func (e *explorer) run() Stop {
	if e.timed != nil {
		return e.timed.run()
	}
	for {
		if stop := e.commitBatch(); stop != "" {
			return stop
		}
		switch {
		case len(e.redo) > 0:
			e.expandAgain()
		case int(e.queue.state) < e.store.count:
			e.expandBatch()
		case e.graph == nil:
			return ""
		default:
			if e.net.dependence != nil {
				e.findIgnored()
			}
			if len(e.redo) > 0 {
				continue
			}
			if e.wantsTraps() {
				e.findTraps()
			}
			return ""
		}
	}
}

// commitBatch enters what the workers found.
func (e *explorer) commitBatch() Stop {
	for ; len(e.batch) > 0; e.batch, e.committed = e.batch[1:], 0 {
		c, r := &e.batch[0], e.room()
		if stop := e.noteWidth(&c.observations); stop != "" {
			return stop
		}
		e.warmUp(c)
		for ; e.committed < len(c.successors); e.committed++ {
			if len(c.violations) > 0 && c.violations[0].successors <= e.committed {
				if stop := e.recordUpTo(&c.observations, e.committed); stop != "" {
					return stop
				}
			}
			if s := &c.successors[e.committed]; s.id == noState || e.graph != nil || e.labelled != nil {
				if stop := e.commit(c, s, r); stop != "" {
					return stop
				}
			}
		}
		e.possible, e.pruned, c.possible, c.pruned = e.possible+c.possible, e.pruned+c.pruned, 0, 0
		if stop := e.recordAll(&c.observations); stop != "" {
			return stop
		}
		e.meter.Spend(len(c.successors))
	}
	return ""
}

// warmUp fetches the table's entries for the new successors of a chunk, so that their cache misses overlap.
func (e *explorer) warmUp(c *chunk) {
	var warm uint32
	for i := e.committed; i < len(c.successors); i++ {
		if s := &c.successors[i]; s.id == noState {
			warm |= e.store.home(s.hash)
		}
	}
	keep(warm)
}

func (e *explorer) commit(c *chunk, s *successor, r room) Stop {
	if e.graph != nil && e.graph.targets.length%columnPage == 0 && (e.memory() > r.memory || e.graph.targets.length > math.MaxInt32-columnPage) ||
		e.labelled != nil && e.labelled.Growth() > 0 && e.memory()+e.labelled.Growth() > r.memory {
		return MemoryLimit
	}
	vector := c.words[e.committed*c.width:][:c.width]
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
		s.id = e.store.add(vector, s.hash, e.meter)
		if e.addChild(s.parent); len(e.seeds) > 0 {
			e.inheritFavourite(s.id, s.parent, c.from.seed)
		}
	}
	if e.graph != nil {
		e.graph.addEdge(s.parent, s.id)
	}
	if e.labelled != nil && s.id != failure {
		e.endLabelledStates(int(s.parent))
		e.labelled.Add(fair.Edge{To: s.id, Label: s.label})
	}
	return ""
}

func (e *explorer) endLabelledStates(count int) {
	for e.labelled.Len() < count {
		e.labelled.EndState()
	}
}

func (e *explorer) addChild(parent stateID) {
	if parent >= e.levelStart && parent != noState {
		e.depth, e.levelStart = e.depth+1, stateID(e.parents.length)
	}
	e.parents.append(parent)
}

// recordUpTo takes the violations that came before a successor.
func (e *explorer) recordUpTo(o *observations, successor int) Stop {
	if o.orderMatters {
		return asymmetric // and the violations may not be real
	}
	for len(o.violations) > 0 && o.violations[0].successors <= successor {
		v := &o.violations[0]
		o.violations = o.violations[1:]
		if stop := e.record(v); stop != "" {
			return stop
		}
	}
	return ""
}

func (e *explorer) recordAll(o *observations) Stop {
	if stop := e.recordUpTo(o, math.MaxInt); stop != "" {
		return stop
	}
	for _, state := range o.finals {
		e.finals.append(state)
	}
	o.finals = nil
	return e.noteWidth(o)
}

func (e *explorer) noteWidth(o *observations) Stop {
	isFirstWide := o.wide.count > 0 && e.widest.count == 0
	if o.wide.count > e.widest.count {
		e.widest = o.wide
	}
	if isFirstWide {
		return metWideChoice
	}
	return ""
}

func (e *explorer) record(v *violation) Stop {
	if e.found[v.key()] || e.net.goal != nil && v.kind != arrival {
		return ""
	}
	e.found[v.key()] = true
	hadError := e.hasError
	e.explaining = true
	e.offer(e.finding(v), e.net.isPlain())
	e.explaining = false
	switch {
	case v.kind.Severity() != Error:
		return ""
	case !e.options.All:
		return FirstError
	case !hadError:
		return madeError
	default:
		return ""
	}
}

// room returns what e may hold, beside all else that the plan holds.
func (e *explorer) room() room {
	return e.quota.atMost(room{e.limits.states, e.limits.memory - (e.plan.memory() - e.memory())})
}

func (e *explorer) memory() int64 {
	bytes := e.fixedBytes + e.layout.memory() + e.store.memory() + 4*int64(e.parents.length+e.finals.length) + int64(cap(e.favourites))
	if e.graph != nil {
		bytes += e.graph.memory(e.store.count)
	}
	if e.labelled != nil {
		bytes += e.labelled.Bytes()
	}
	if e.timed != nil {
		bytes += e.timed.memory()
	}
	return bytes
}
