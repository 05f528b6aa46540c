package check_test

import (
	"fmt"
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// The oracle is the definition of each finding, written down naively over the
// zipper's rules. It shares no code with the search, and counts every tick of time.

type key struct {
	Kind   check.Kind
	Offset int
}

// keyOf gives time-stops no place, since any loop of any such cycle will do.
func keyOf(kind check.Kind, s *lang.Stmt) key {
	if kind == check.TimeStops {
		return key{Kind: kind}
	}
	return key{kind, s.Span.Start}
}

type oracle struct {
	program *lang.Program
	states  []*oracleState
	known   map[string]int
	// shortest holds the length of each finding's shortest trace.
	shortest map[key]int
	reached  map[*lang.Stmt]bool
	values   map[int]map[lang.Value]bool
	outcomes map[string]bool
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
		reached: map[*lang.Stmt]bool{}, values: map[int]map[lang.Value]bool{}, outcomes: map[string]bool{},
	}
	o.add(zipper.NewMachine(program), 0)
	o.reachStopped(o.states[0].m)
	for i := 0; i < len(o.states); i++ { //nolint:intrange // the list grows
		if len(o.states) > most {
			return nil
		}
		o.expand(o.states[i])
	}
	if program.Timed {
		o.findTimeStops()
	} else {
		o.findTraps()
	}
	o.findUnreachable()
	return o
}

// add also adds the states that ticks lead to, since they are no further from the start.
func (o *oracle) add(m *zipper.Machine, depth int) int {
	for thread := range o.program.Threads {
		for m.Running(thread) {
			o.reached[m.At(thread).Loc.Stmt] = true
			if m.At(thread).IsVisible() {
				break
			}
			mustStep(m, thread, 0)
		}
	}
	name := o.nameOf(m)
	id, seen := o.known[name]
	if seen {
		return id
	}
	id, o.known[name] = len(o.states), len(o.states)
	o.states = append(o.states, &oracleState{m: m, depth: depth})
	for thread := range o.program.Threads {
		if m.Leeway() > 0 && m.Running(thread) {
			later := m.Clone()
			mustStep(later, thread, -1)
			o.add(later, depth)
			break
		}
	}
	return id
}

func (o *oracle) nameOf(m *zipper.Machine) string {
	var name []byte
	for thread := range o.program.Threads {
		name = fmt.Append(name, m.At(thread).Node(), m.Stopped(thread))
	}
	for slot, value := range m.State() {
		if name = append(name, ' '); !value.IsAssigned() {
			continue
		}
		symbol := o.program.SlotSymbol(slot)
		if n, _ := value.Int(); symbol.Kind == lang.Clock {
			value = lang.Int(min(n, randprog.LargestBound+1))
		} else if !symbol.Hidden {
			o.noteValue(slot, value)
		}
		name = append(name, value.String()...)
	}
	return string(name)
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
	faults, fails := faultsAt(s.m)
	for _, k := range faults {
		o.note(k, s.depth)
	}
	if s.fails = fails; s.m.Finished() {
		o.outcomes[outcomeOf(s.m)] = true
	}
	for thread := range o.program.Threads {
		if !s.m.Running(thread) {
			continue
		}
		o.reachCases(s.m, thread)
		for choice := range max(1, s.m.Choices(thread).Count) {
			if s.m.PreviewChoice(thread, choice, func(stmt *lang.Stmt) { o.reached[stmt] = true }) != nil || s.m.Waits(thread) {
				continue
			}
			next := s.m.Clone()
			step := mustStep(next, thread, choice)
			s.edges = append(s.edges, oracleEdge{o.add(next, s.depth+1), step})
			if o.program.Threads[thread].Phase != lang.Final {
				o.reachStopped(next)
			}
		}
	}
}

func outcomeOf(m *zipper.Machine) (outcome string) {
	for slot, value := range m.State() {
		if kind := m.Program().SlotSymbol(slot).Kind; value.IsAssigned() && (kind == lang.Shared || kind == lang.Array) {
			outcome += fmt.Sprint(slot, "=", value, " ")
		}
	}
	return outcome
}

type touch struct {
	thread, slot    int
	stmt            *lang.Stmt
	writes, guarded bool
}

// faultsAt gives the findings that one state shows by itself, and whether a step fails there.
func faultsAt(m *zipper.Machine) (faults []key, fails bool) {
	kinds := map[zipper.FaultKind]check.Kind{zipper.Stuck: check.Stuck, zipper.AssertionFailed: check.Assertion, zipper.InvariantFailed: check.Invariant}
	var touches []touch
	var waiting []int
	running := 0
	for thread := range m.Program().Threads {
		if !m.Running(thread) {
			continue
		}
		running++
		if slot, isUsing := m.Using(thread); isUsing && (m.Waits(thread) || m.Fault(thread) == nil) {
			touches = append(touches, touch{thread, slot, m.At(thread).Loc.Stmt, true, false})
		}
		for choice := int64(0); choice < max(1, m.Choices(thread).Count) && !m.WaitsForTime(thread); choice++ {
			own, nulls, fault := previewStep(m, thread, choice)
			switch {
			case fault == nil:
				touches, faults = append(touches, own...), append(faults, nulls...)
			case fault.Kind == zipper.Blocked:
				waiting = append(waiting, fault.Stmt.Span.Start)
			default:
				faults, fails = append(faults, keyOf(kinds[fault.Kind], fault.Stmt)), true
			}
			if m.At(thread).Loc.Stmt.Kind != lang.Select {
				break
			}
		}
	}
	if running > 0 && len(waiting) == running {
		faults = append(faults, key{check.Deadlock, slices.Min(waiting)})
	}
	for _, fault := range m.BrokenInvariants() {
		faults = append(faults, keyOf(kinds[fault.Kind], fault.Stmt))
	}
	return append(faults, conflictsAmong(m.Program(), touches)...), fails
}

func previewStep(m *zipper.Machine, thread int, choice int64) (touches []touch, nulls []key, _ *zipper.Fault) {
	t, guarded, isFirst := m.Program().Threads[thread], false, true
	fault := m.PreviewChoice(thread, choice, func(s *lang.Stmt) {
		if s.Kind == lang.Select {
			return
		}
		if isFirst {
			guarded, isFirst = s.Kind == lang.Await || s.Kind == lang.Atomic, false
		}
		reads, places := operandsOf(s)
		var slots []int
		written, state := map[int]bool{}, slices.Clone(m.State())
		note := func(slot int) { slots = append(slots, slot) }
		for _, e := range reads {
			t.Reads(e, state, note)
		}
		for field, place := range places {
			t.Reads(place, state, note)
			slot, exists := t.Locate(place, state)
			if written[slot] = written[slot] || exists; !exists || s.Kind != lang.Receive {
				continue
			}
			// The next field's place may depend on this one.
			if channel, isChannel := t.Locate(s.Target, m.State()); isChannel {
				state[slot] = m.State()[channel+1+field]
			}
		}
		for _, slot := range slots {
			touches = append(touches, touch{thread, slot, s, written[slot], guarded})
		}
		isStored := s.Kind == lang.Assign || s.Kind == lang.Return && len(places) > 0 && s.Expr != nil
		if isStored && t.Eval(s.Expr, m.State()).IsNull() && s.Expr.String() != "null" {
			nulls = append(nulls, keyOf(check.NullResult, s))
		}
	})
	return touches, nulls, fault
}

// operandsOf returns what the first step of a statement evaluates, and the places that it writes.
func operandsOf(s *lang.Stmt) (reads, places []*lang.Expr) {
	switch kind := s.Kind; {
	case kind == lang.Call:
		for _, b := range s.Detail.Bindings {
			reads = append(reads, b.Value)
		}
		return reads, nil
	case kind == lang.Return && s.Detail.Owner.Target != nil:
		return []*lang.Expr{s.Expr}, []*lang.Expr{s.Detail.Owner.Target}
	case kind == lang.Receive:
		return []*lang.Expr{s.Target}, s.Detail.Args
	case kind == lang.For || kind == lang.Delay || kind == lang.Use:
		if reads = []*lang.Expr{s.Expr}; s.Expr.Op == lang.Range {
			reads = []*lang.Expr{s.Expr.X, s.Expr.Y}
		}
		if kind == lang.Use {
			reads = append(reads, s.Target.Y)
		}
		return reads, nil
	case kind == lang.Next || kind == lang.Resume:
		return nil, nil
	}
	if reads = []*lang.Expr{s.Expr}; s.Detail != nil {
		reads = append(reads, s.Detail.Args...)
	}
	if s.Target != nil {
		places = []*lang.Expr{s.Target}
	}
	return reads, places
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
