package check

import (
	"fmt"

	"zipperlang/automaton/check/internal/zone"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A stepper follows the edges of the network from the state in its workspace.
// Each worker has its own.
type stepper struct {
	workspace
	net *network
	// move is the one being made; its steps are those already taken.
	move move
	// culprit is the edge at which the last step that did not succeed ended.
	culprit edgeID
	work    int
	// workLimit makes successors put a state down between two threads.
	workLimit int

	// taken holds, by family and edge, whether it was followed.
	taken [][]bool
	// phases holds a bit for each phase that some state was in.
	phases uint8
	// assigned collects values by slot, unless it is nil.
	assigned []ValueSet
	// observe, unless nil, is called for each edge that is open, before its effect.
	observe func(t *thread, e edgeID)
	// log receives violations, unless it is nil.
	log *violationLog
	// nulls holds the null-results of a step until it is known not to fail.
	nulls []violation
	// watches is set if an expression must do more than give its value.
	watches bool

	observer *lang.Thread
	accesses accessLog
	memo     memo
	orbits   []orbit
	stubborn stubbornSets
	// makesAllMoves turns off the reductions that leave moves out.
	makesAllMoves bool

	// zone holds the clocks of the loaded state. While it is nil, every test of a clock passes.
	zone     *zone.Zone
	clockOps []clockOp
}

// A move is some steps of one thread, of which only the first has a choice.
type move struct {
	thread, steps int
	// edge is the first that the move takes.
	edge edgeID
	// option is the place of that edge in a fork, or of the value or waiter that it chooses.
	option int64
	// choice is the same as the rules number it, which leaves out the edges that are blocked.
	choice int64
}

func newStepper(net *network, l *layout) *stepper {
	s := &stepper{workspace: newWorkspace(net, l), net: net, workLimit: 1 << 62, orbits: newOrbits(net)}
	for _, f := range net.families {
		s.taken = append(s.taken, make([]bool, len(f.Edges)))
	}
	s.observer = net.Program.Observer(s.isAt)
	s.watches = s.watchesOrder()
	return s
}

// stepperBytes returns about what one stepper holds.
func (net *network) stepperBytes() int64 {
	bytes := 16 * int64(len(net.initial))
	for _, f := range net.families {
		bytes += int64(len(f.Edges))
	}
	return bytes
}

// moveBytes returns about what it takes to record a move that writes every slot.
func (net *network) moveBytes() int64 { return 64 * int64(len(net.initial)) }

func (s *stepper) node(t *thread) nodeID { return nodeID(s.nodes[t.index]) }

func (s *stepper) isAt(index int, label *lang.Symbol) bool {
	t := &s.net.threads[index]
	return t.IsAt(s.node(t), label)
}

type status uint8

const (
	stepped status = iota
	blocked
	// notDue is a step that only the clocks keep back.
	notDue
	assertionFailed
	stuck
)

// step takes one step from a node, and returns the node that it leads to. If it
// cannot, it writes nothing, and leaves the edge at fault in s.culprit.
func (s *stepper) step(t *thread, at nodeID, option int64) (nodeID, status) {
	kept, keptOps := len(s.writes), len(s.clockOps)
	taken := s.taken[t.number]
	for first := true; ; first = false {
		if s.work++; t.weights != nil {
			s.work += int(t.weights[at])
		}
		id, status := s.open(t, &t.Nodes[at], option)
		e := &t.Edges[id]
		if first && s.move.steps == 0 {
			s.move.edge = id
		}
		if status == stepped {
			if s.observe != nil {
				s.observe(t, id)
			}
			status = s.apply(t, e, option)
		}
		if status != stepped {
			s.undo(kept)
			s.culprit, s.nulls, s.clockOps = id, s.nulls[:0], s.clockOps[:keptOps]
			return at, status
		}
		taken[id] = taken[id] || !s.accesses.isOpen
		if at = e.To; !t.Nodes[at].Inner {
			break
		}
	}
	if len(s.nulls) > 0 || s.assigned != nil {
		s.recordWrites(kept)
	}
	s.move.steps++
	return at, stepped
}

// open finds the edge by which a node is left.
func (s *stepper) open(t *thread, n *lowered.Node, option int64) (edgeID, status) {
	if n.Shape == lowered.Fork {
		n := n.FirstEdge + edgeID(option)
		s.accesses.enter(&t.Edges[n])
		return n, stepped
	}
	e := &t.Edges[n.FirstEdge]
	s.accesses.enter(e)
	if e.Guard == nil {
		return n.FirstEdge, stepped
	}
	switch holds, isBool := s.eval(t.Thread, e.Guard).Bool(); {
	case !isBool:
		return n.FirstEdge, stuck
	case holds:
		return n.FirstEdge, stepped
	case n.Shape == lowered.Branch:
		return n.FirstEdge + 1, stepped
	default:
		return n.FirstEdge, blocked
	}
}

func (s *stepper) eval(t *lang.Thread, e *lang.Expr) lang.Value {
	if s.watches {
		s.watch(t, e)
	}
	return t.Eval(e, s.values)
}

// watch tells the reads of an expression to those who want them.
func (s *stepper) watch(t *lang.Thread, e *lang.Expr) {
	if s.accesses.isOpen {
		t.Reads(e, s.values, s.accesses.read)
	}
	s.checkOrder(t, e)
}

// locate returns the slot of a place that a step writes.
func (s *stepper) locate(t *thread, place *lang.Expr) (slot int, exists bool) {
	slot, exists = t.Locate(place, s.values)
	if s.watches {
		if s.watch(t.Thread, place.Y); exists && s.accesses.isOpen {
			s.accesses.add(slot, true)
		}
	}
	return slot, exists
}

// apply performs the effect of an edge.
func (s *stepper) apply(t *thread, e *lowered.Edge, option int64) status {
	if e.Op != lowered.Assert && e.Bound != nil {
		if status := s.awaitClock(t, e.Bound); status != stepped {
			return status
		}
	}
	switch e.Op {
	case lowered.Skip, lowered.Idle, lowered.Progress, lowered.Proceed:
	case lowered.Read:
		for i := 0; s.watches && i < len(e.Operands); i++ {
			s.watch(t.Thread, e.Operands[i])
		}
	case lowered.Assign:
		return s.assign(t, e, s.eval(t.Thread, e.Value))
	case lowered.Choose:
		return s.choose(t, e, option)
	case lowered.Clear:
		for _, name := range e.Operands {
			if slot := t.Slot(name.Symbol); s.values[slot].IsAssigned() {
				s.set(slot, lang.Value{})
			}
		}
	case lowered.Assert:
		return s.assert(t, e)
	case lowered.Require:
		return stuckUnless(s.eval(t.Thread, e.Value) == lang.Bool(true))
	case lowered.Locate:
		s.eval(t.Thread, e.Target.Y)
		_, exists := t.Locate(e.Target, s.values)
		return stuckUnless(exists)
	case lowered.Lock, lowered.Unlock, lowered.Join, lowered.Signal, lowered.Notify, lowered.NotifyAll,
		lowered.Push, lowered.Pop, lowered.Reset, lowered.Hold:
		slot, exists := s.locate(t, e.Target)
		if !exists {
			return stuck
		}
		return s.operate(t, e, slot, option)
	default:
		panic(fmt.Sprintf("check: unknown effect %d", e.Op))
	}
	return stepped
}

func stuckUnless(ok bool) status {
	if ok {
		return stepped
	}
	return stuck
}

func (s *stepper) assign(t *thread, e *lowered.Edge, value lang.Value) status {
	slot, exists := s.locate(t, e.Target)
	if !exists {
		return stuck
	}
	if value.IsNull() && e.Has(lowered.Written) && e.Value.Op != lang.Literal && s.log.wants(NullResult, e.Source) {
		s.nulls = append(s.nulls, violation{kind: NullResult, stmt: e.Source, thread: t.index, move: s.move, edge: e})
	}
	s.set(slot, value)
	return stepped
}

func (s *stepper) choose(t *thread, e *lowered.Edge, option int64) status {
	if e.Value.X == nil {
		return s.assign(t, e, lang.Bool(option == 0))
	}
	low, count := s.rangeOf(t, e.Value)
	if count == 0 {
		return stuck
	}
	return s.assign(t, e, lang.Int(int32(low+option)))
}

// rangeOf returns the start and the length of "any in a..b". That of a range that is stuck is 0.
func (s *stepper) rangeOf(t *thread, choice *lang.Expr) (low, count int64) {
	from, fromIsInt := s.eval(t.Thread, choice.X).Int()
	to, toIsInt := s.eval(t.Thread, choice.Y).Int()
	if !fromIsInt || !toIsInt || from > to {
		return 0, 0
	}
	return int64(from), int64(to) - int64(from) + 1
}

func (s *stepper) assert(t *thread, e *lowered.Edge) status {
	holds, isBool := true, true
	if e.Value != nil {
		holds, isBool = s.eval(t.Thread, e.Value).Bool()
	}
	switch {
	case !isBool:
		return stuck
	case holds && e.Bound != nil:
		return s.assertClock(t, e)
	case holds || e.Bound != nil:
		return stepped
	default:
		return assertionFailed
	}
}

// recordWrites passes on what a step that succeeded has stored.
func (s *stepper) recordWrites(first int) {
	for _, null := range s.nulls {
		s.log.add(null)
	}
	s.nulls = s.nulls[:0]
	if s.assigned != nil {
		for _, write := range s.writes[first:] {
			if value := s.values[write.slot]; value.IsAssigned() {
				s.assigned[write.slot].add(value)
			}
		}
	}
}
