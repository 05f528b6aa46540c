package check

import "zipperlang/lang"

// A stepper follows the edges of the network from the state in its workspace.
// Each worker has its own.
type stepper struct {
	workspace
	net *network
	// move is the one being made; its steps are those already taken.
	move move
	work int

	// taken holds, by thread and node, a bit for each edge that was followed.
	taken [][]uint8
	// phases holds a bit for each phase that some state was in.
	phases uint8
	// assigned collects values by slot, unless it is nil.
	assigned []ValueSet
	// observe, unless nil, is called before each statement.
	observe func(t *thread, n *node)
	// notes receives findings, unless it is nil.
	notes *notebook
	// nulls holds the null-results of a step until it is known not to fail.
	nulls    []sighting
	accesses []access
	memo     memo
}

func newStepper(net *network, l *layout) *stepper {
	s := &stepper{workspace: newWorkspace(net, l), net: net}
	for i := range net.threads {
		s.taken = append(s.taken, make([]uint8, len(net.threads[i].nodes)))
	}
	return s
}

type status uint8

const (
	stepped status = iota
	blocked
	assertionFailed
	stuck
)

// The edges of a node: a test has both.
const (
	whenTrue = iota
	whenFalse
)

// step takes one visible step from a node, and returns the node that it leads
// to. If it cannot, it writes nothing and returns the node at fault.
func (s *stepper) step(t *thread, at nodeIndex, choice int64) (nodeIndex, status) {
	kept := len(s.writes)
	taken := s.taken[t.index]
	for {
		n := &t.nodes[at]
		if s.observe != nil {
			s.observe(t, n)
		}
		s.work++
		edge, status := s.execute(t, n.stmt, choice)
		if status != stepped {
			s.undo(kept)
			s.nulls = s.nulls[:0]
			return at, status
		}
		taken[at] |= 1 << edge
		if at = n.next[edge]; !t.nodes[at].inAtomic {
			break
		}
	}
	if len(s.nulls) > 0 || s.assigned != nil {
		s.recordWrites(kept)
	}
	s.move.steps++
	return at, stepped
}

func (s *stepper) execute(t *thread, stmt *lang.Stmt, choice int64) (edge uint8, _ status) {
	switch stmt.Kind {
	case lang.Atomic:
		return whenTrue, stepped
	case lang.Assign:
		return whenTrue, s.assign(t, stmt, t.Eval(stmt.Expr, s.values))
	case lang.Choose:
		low, count := s.choices(t, stmt)
		if count == 0 {
			return 0, stuck
		}
		if stmt.Expr.X == nil {
			return whenTrue, s.assign(t, stmt, lang.Bool(choice == 0))
		}
		return whenTrue, s.assign(t, stmt, lang.Int(int32(low+choice)))
	}
	if stmt.Expr.Op == lang.Any {
		return uint8(choice), stepped
	}
	switch holds, isBool := t.Eval(stmt.Expr, s.values).Bool(); {
	case !isBool:
		return 0, stuck
	case holds:
		return whenTrue, stepped
	case stmt.Kind == lang.Assert:
		return 0, assertionFailed
	case stmt.Kind == lang.Await:
		return 0, blocked
	default:
		return whenFalse, stepped
	}
}

func (s *stepper) assign(t *thread, stmt *lang.Stmt, value lang.Value) status {
	slot, ok := t.Locate(stmt.Target, s.values)
	if !ok {
		return stuck
	}
	if value.IsNull() && stmt.Expr.Op != lang.Literal && s.notes.wants(NullResult, stmt) {
		s.nulls = append(s.nulls, sighting{
			findingKey: findingKey{NullResult, stmt}, thread: t.index, move: s.move,
			message: nullMessage(s.net.start.Program().SlotName(slot), t.WhyNull(stmt.Expr, s.values)),
		})
	}
	s.set(slot, value)
	return stepped
}

// choices returns the number of values of a statement's "any", and the start of its range if it has one.
func (s *stepper) choices(t *thread, stmt *lang.Stmt) (low, count int64) {
	if stmt.Expr.X == nil {
		return 0, 2
	}
	from, fromIsInt := t.Eval(stmt.Expr.X, s.values).Int()
	to, toIsInt := t.Eval(stmt.Expr.Y, s.values).Int()
	if !fromIsInt || !toIsInt || from > to {
		return 0, 0
	}
	return int64(from), int64(to) - int64(from) + 1
}

// recordWrites passes on what a step that succeeded has stored.
func (s *stepper) recordWrites(first int) {
	for _, null := range s.nulls {
		s.notes.add(null)
	}
	s.nulls = s.nulls[:0]
	if s.assigned != nil {
		for _, write := range s.writes[first:] {
			s.assigned[write.slot].add(s.values[write.slot])
		}
	}
}
