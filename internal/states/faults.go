package states

import (
	"slices"

	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Fault is an error that one state has. Those of a cycle, such as starvation, are not among them.
type Fault struct {
	// Kind is as in a finding: assertion, stuck, invariant, conflict or deadlock.
	Kind    string
	Message string
}

var faultKinds = map[zipper.FaultKind]string{zipper.Stuck: "stuck", zipper.AssertionFailed: "assertion", zipper.InvariantFailed: "invariant"}

// Faults returns what is wrong in n.
func (n *Node) Faults() (faults []Fault) {
	m := n.Machine
	var accesses []access
	isAlive := m.Finished() || hasEvent(m)
	for thread, t := range m.Program().Threads {
		if slot, isUsing := m.Using(thread); isUsing && m.At(thread).Loc.Stmt.Kind == lang.Resume {
			accesses = append(accesses, access{thread: thread, slot: slot, writes: true})
		}
		if !m.Running(thread) || m.Waits(thread) {
			continue
		}
		isAlive = true
		for choice := int64(0); choice == 0 || isSelect(m, thread) && choice < m.Choices(thread).Count; choice++ {
			touched, fault := preview(m, Move{thread, choice})
			if fault == nil {
				accesses = append(accesses, touched...)
			} else {
				faults = append(faults, Fault{faultKinds[fault.Kind], t.Name + ": " + fault.Message})
			}
		}
	}
	for _, fault := range m.BrokenInvariants() {
		faults = append(faults, Fault{faultKinds[fault.Kind], fault.Message})
	}
	if a, b, found := conflictAmong(accesses); found {
		threads := m.Program().Threads
		faults = append(faults, Fault{"conflict", "conflict: " + threads[a.thread].Name + " and " + threads[b.thread].Name +
			" can both touch " + prose.Code(m.Program().SlotName(a.slot))})
	}
	if !isAlive {
		faults = append(faults, Fault{"deadlock", m.Deadlock().Message})
	}
	return faults
}

// An access is a step's reading or writing of an exclusive slot.
type access struct {
	thread, slot    int
	writes, guarded bool
}

// preview tries a move.
func preview(m *zipper.Machine, move Move) (accesses []access, fault *zipper.Fault) {
	p, guarded := m.Program(), false
	t := p.Threads[move.Thread]
	touch := func(slot int, writes bool) {
		if p.SlotSymbol(slot).Exclusive {
			accesses = append(accesses, access{move.Thread, slot, writes, guarded})
		}
	}
	fault = m.PreviewChoice(move.Thread, move.Choice, func(s *lang.Stmt) {
		guarded = guarded || s.Kind == lang.Await || s.Kind == lang.Atomic
		read, written := operandsOf(s)
		for _, e := range slices.Concat(read, written) {
			t.Reads(e, m.State(), func(slot int) { touch(slot, false) })
		}
		for _, place := range written {
			if slot, ok := t.Locate(place, m.State()); ok {
				touch(slot, true)
			}
		}
	})
	return accesses, fault
}

// operandsOf returns what the step of s itself evaluates, and the places that it stores in.
func operandsOf(s *lang.Stmt) (read, written []*lang.Expr) {
	switch kind := s.Kind; {
	case kind == lang.Assign || kind == lang.Choose || kind == lang.Use:
		return []*lang.Expr{s.Expr}, []*lang.Expr{s.Target}
	case kind == lang.Receive:
		return []*lang.Expr{s.Target}, s.Detail.Args
	case kind == lang.Return && s.Detail.Owner.Target != nil:
		return []*lang.Expr{s.Expr}, []*lang.Expr{s.Detail.Owner.Target}
	case kind == lang.Call:
		params := s.Detail.Name.Symbol.Owner.Params
		for i, arg := range s.Detail.Args {
			if params[i].Symbol.ByReference {
				arg = arg.Y
			}
			read = append(read, arg)
		}
		return read, nil
	default:
		return slices.Collect(s.Exprs()), nil
	}
}

func conflictAmong(accesses []access) (a, b access, found bool) {
	// Two threads are enough to stand for all that touch a slot in one way.
	earlier := map[access][]int{}
	for _, b := range accesses {
		for _, writes := range []bool{false, true} {
			for _, guarded := range []bool{false, true} {
				for _, thread := range earlier[access{0, b.slot, writes, guarded}] {
					if thread != b.thread && (writes || b.writes) && (!guarded || !b.guarded) {
						return access{thread, b.slot, writes, guarded}, b, true
					}
				}
			}
		}
		way := access{0, b.slot, b.writes, b.guarded}
		if len(earlier[way]) < 2 && !slices.Contains(earlier[way], b.thread) {
			earlier[way] = append(earlier[way], b.thread)
		}
	}
	return access{}, access{}, false
}
