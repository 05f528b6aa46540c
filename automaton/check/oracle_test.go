package check_test

import (
	"fmt"
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// The oracle is the definition of each finding, written down naively over the
// zipper's rules. It shares no code with the search.

type key struct {
	Kind   check.Kind
	Offset int
}

func keyOf(kind check.Kind, s *lang.Stmt) key { return key{kind, s.Span.Start} }

type oracle struct {
	program *lang.Program
	states  []*oracleState
	known   map[string]int
	// shortest holds the length of each finding's shortest trace.
	shortest map[key]int
	reached  map[*lang.Stmt]bool
	values   map[int]map[lang.Value]bool
}

type oracleState struct {
	m     *zipper.Machine
	depth int
	fails bool
	edges []oracleEdge
}

type oracleEdge struct {
	to   int
	step zipper.Step
}

// newOracle gives nil if the program has more states than most.
func newOracle(program *lang.Program, most int) *oracle {
	o := &oracle{
		program: program, known: map[string]int{}, shortest: map[key]int{},
		reached: map[*lang.Stmt]bool{}, values: map[int]map[lang.Value]bool{},
	}
	o.add(zipper.NewMachine(program), 0)
	for i := 0; i < len(o.states); i++ { //nolint:intrange // the list grows
		if len(o.states) > most {
			return nil
		}
		o.expand(o.states[i])
	}
	o.findEndlessLoops()
	o.findUnreachable()
	return o
}

func (o *oracle) add(m *zipper.Machine, depth int) int {
	nodes := make([]int, len(o.program.Threads))
	for thread := range nodes {
		for m.Running(thread) {
			o.reached[m.At(thread).Loc.Stmt] = true
			if m.At(thread).IsVisible() {
				break
			}
			mustStep(m, thread, 0)
		}
		nodes[thread] = m.At(thread).Node()
	}
	name := fmt.Appendln(nil, nodes)
	for slot, value := range m.State() {
		if name = append(name, ' '); value.IsAssigned() {
			name = append(name, value.String()...)
			o.noteValue(slot, value)
		}
	}
	id, seen := o.known[string(name)]
	if !seen {
		id = len(o.states)
		o.known[string(name)] = id
		o.states = append(o.states, &oracleState{m: m, depth: depth})
	}
	return id
}

func (o *oracle) noteValue(slot int, value lang.Value) {
	if o.values[slot] == nil {
		o.values[slot] = map[lang.Value]bool{}
	}
	o.values[slot][value] = true
}

func mustStep(m *zipper.Machine, thread int, choice int64) zipper.Step {
	step, err := m.Step(thread, choice)
	if err != nil {
		panic(err)
	}
	return step
}

func (o *oracle) note(k key, depth int) {
	if old, seen := o.shortest[k]; !seen || depth < old {
		o.shortest[k] = depth
	}
}

func (o *oracle) expand(s *oracleState) {
	for _, k := range faultsAt(s.m) {
		o.note(k, s.depth)
		s.fails = s.fails || k.Kind == check.Assertion || k.Kind == check.Stuck
	}
	for thread := range o.program.Threads {
		if !s.m.Running(thread) || s.m.Preview(thread, func(stmt *lang.Stmt) { o.reached[stmt] = true }) != nil {
			continue
		}
		for choice := range s.m.Choices(thread).Count {
			next := s.m.Clone()
			step := mustStep(next, thread, choice)
			s.edges = append(s.edges, oracleEdge{o.add(next, s.depth+1), step})
		}
	}
}

type touch struct {
	thread, slot    int
	stmt            *lang.Stmt
	writes, guarded bool
}

// faultsAt gives the findings that one state shows by itself.
func faultsAt(m *zipper.Machine) (faults []key) {
	var touches []touch
	var waiting []int
	running := 0
	for thread := range m.Program().Threads {
		if !m.Running(thread) {
			continue
		}
		running++
		own, nulls, fault := previewStep(m, thread)
		switch {
		case fault == nil:
			touches, faults = append(touches, own...), append(faults, nulls...)
		case fault.Kind == zipper.Blocked:
			waiting = append(waiting, fault.Stmt.Span.Start)
		case fault.Kind == zipper.Stuck:
			faults = append(faults, keyOf(check.Stuck, fault.Stmt))
		default:
			faults = append(faults, keyOf(check.Assertion, fault.Stmt))
		}
	}
	if running > 0 && len(waiting) == running {
		faults = append(faults, key{check.Deadlock, slices.Min(waiting)})
	}
	return append(faults, conflictsAmong(m.Program(), touches)...)
}

func previewStep(m *zipper.Machine, thread int) (touches []touch, nulls []key, _ *zipper.Fault) {
	t, kind := m.Program().Threads[thread], m.At(thread).Loc.Stmt.Kind
	guarded := kind == lang.Await || kind == lang.Atomic
	fault := m.Preview(thread, func(s *lang.Stmt) {
		written := -1
		read := func(slot int) { touches = append(touches, touch{thread, slot, s, slot == written, guarded}) }
		if s.Target != nil {
			written, _ = t.Locate(s.Target, m.State())
			t.Reads(s.Target, m.State(), read)
		}
		t.Reads(s.Expr, m.State(), read)
		if s.Kind == lang.Assign && t.Eval(s.Expr, m.State()).IsNull() && s.Expr.String() != "null" {
			nulls = append(nulls, keyOf(check.NullResult, s))
		}
	})
	return touches, nulls, fault
}

func conflictsAmong(program *lang.Program, touches []touch) (conflicts []key) {
	blame := func(t touch) []int {
		one := map[bool]int{true: 1}
		return []int{one[t.guarded], one[!t.writes], t.stmt.Span.Start}
	}
	for _, a := range touches {
		for _, b := range touches {
			clash := a.thread != b.thread && a.slot == b.slot && (a.writes || b.writes) && !a.guarded
			if clash && program.SlotSymbol(a.slot).Exclusive && slices.Compare(blame(a), blame(b)) <= 0 {
				conflicts = append(conflicts, keyOf(check.Conflict, a.stmt))
			}
		}
	}
	return conflicts
}

func closure(from int, neighbours [][]int) map[int]bool {
	seen := map[int]bool{from: true}
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for _, next := range neighbours[queue[0]] {
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	return seen
}

// A state is in a terminal component if all that it reaches reaches it.
func (o *oracle) findEndlessLoops() {
	forward, backward := make([][]int, len(o.states)), make([][]int, len(o.states))
	for from, s := range o.states {
		for _, edge := range s.edges {
			forward[from], backward[edge.to] = append(forward[from], edge.to), append(backward[edge.to], from)
		}
	}
	decided := map[int]bool{}
	for id := len(o.states) - 1; id >= 0; id-- {
		if decided[id] {
			continue
		}
		after, before := closure(id, forward), closure(id, backward)
		isTerminal := true
		for other := range after {
			isTerminal = isTerminal && before[other] && !o.states[other].fails
		}
		for other := range before {
			decided[other] = true
		}
		if isTerminal {
			o.judgeComponent(after)
		}
	}
}

func (o *oracle) judgeComponent(component map[int]bool) {
	type test struct {
		thread int
		loop   *lang.Stmt
	}
	exits := map[test]bool{}
	for id := range component {
		for _, edge := range o.states[id].edges {
			if edge.step.Rule == zipper.SWhileF {
				exits[test{edge.step.Thread, edge.step.From.Loc.Stmt}] = true
			}
		}
	}
	for id := range component {
		for _, edge := range o.states[id].edges {
			loop := edge.step.From.Loc.Stmt
			if edge.step.Rule == zipper.SWhileT && loop.Expr.String() != "true" && !exits[test{edge.step.Thread, loop}] {
				o.note(keyOf(check.EndlessLoop, loop), o.states[id].depth)
			}
		}
	}
}

func (o *oracle) findUnreachable() {
	for _, t := range o.program.Threads {
		o.findDeadStretches(t.Body)
	}
}

func (o *oracle) findDeadStretches(block *lang.Stmt) {
	for _, s := range flatten(block) {
		if !o.reached[s] {
			if !s.Implicit {
				o.note(keyOf(check.Unreachable, s), 0)
			}
			return
		}
		for _, inner := range []*lang.Stmt{s.First, s.Second} {
			if inner != nil {
				o.findDeadStretches(inner)
			}
		}
	}
}

func flatten(s *lang.Stmt) []*lang.Stmt {
	if s.Kind != lang.Seq {
		return []*lang.Stmt{s}
	}
	return append(flatten(s.First), flatten(s.Second)...)
}
