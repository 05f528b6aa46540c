package promela

import (
	"slices"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A mark is a Boolean that says something of where a thread stands. The step
// that changes the answer also sets the mark, so it adds no states.
type mark struct {
	*clike.Variable
	// label is nil for the mark that a progress is due. That holds from a thread's start until it
	// ends or decides to stay at an idle, but for a moment before each progress.
	label *lang.Symbol
	holds func(node) bool
}

func firstWith(f *lowered.Flow, op lowered.Op) *lang.Stmt {
	if i := slices.IndexFunc(f.Edges, func(e lowered.Edge) bool { return e.Op == op }); i >= 0 {
		return f.Edges[i].Source
	}
	return nil
}

func (m *model) addMarks() {
	add := func(family []lowered.Thread, name string, k mark) {
		k.Variable = clike.NewMark(family, name)
		m.marks[family[0].Flow], m.Variables = append(m.marks[family[0].Flow], k), append(m.Variables, k.Variable)
	}
	for _, d := range claimDecls(m.Net.Program) {
		for e := range d.Value.All() {
			if e.Op != lang.At {
				continue
			}
			if family, label := m.Facts.Named(e.X), e.Y.Symbol; family != nil && m.mark(family, label) == nil {
				add(family, "at_"+label.Name, mark{label: label, holds: func(at node) bool { return family[0].IsAt(at, label) }})
			}
		}
	}
	for _, family := range m.Net.Families {
		flow := family[0].Flow
		if firstWith(flow, lowered.Progress) == nil {
			continue
		}
		add(family, "is_due", mark{holds: func(at node) bool {
			for at != lowered.Finished && flow.Out(at)[0].Op == lowered.Idle { // to linger before the last idles is to stay
				at = flow.Out(at)[0].To
			}
			return at != lowered.Finished
		}})
	}
}

func (m *model) mark(family []lowered.Thread, label *lang.Symbol) *mark {
	marks := m.marks[family[0].Flow]
	if i := slices.IndexFunc(marks, func(k mark) bool { return k.label == label }); i >= 0 {
		return &marks[i]
	}
	return nil
}

func (k *mark) of(member clike.Code) clike.Code {
	return clike.Place{Variable: k.Variable, Index: member}.Term().Value
}

func (k *mark) set(member clike.Code, value bool) step {
	return set(k.Name, clike.Place{Variable: k.Variable, Index: member}.Subscript(), clike.Truth(value))
}

func (k *mark) setAll(value bool) (steps []step) {
	for n := range k.Family {
		steps = append(steps, k.set(clike.Number(int64(n)), value))
	}
	return steps
}

// markStart sets the marks of a family that is about to start.
func (m *model) markStart(family []lowered.Thread) (steps []step) {
	for _, k := range m.marks[family[0].Flow] {
		if k.holds(family[0].Initial) {
			steps = append(steps, k.setAll(true)...)
		}
	}
	return steps
}

// remark sets the marks that differ between the ends of a step.
func (t *translator) remark(from, to node) (steps []step) {
	for _, k := range t.marks[t.Flow] {
		if !t.Nodes[to].Inner && k.holds(from) != k.holds(to) {
			steps = append(steps, k.set(t.scope.Member(), k.holds(to)))
		}
	}
	return steps
}

func (t *translator) setDue(value bool) step {
	return t.mark(t.scope.Family, nil).set(t.scope.Member(), value)
}

// prelude returns what comes before a step, for the claims on endless runs.
//
// A thread may decide to stay at an idle. It then loops there, so that nobody who
// waits for it is deadlocked. Without fairness that loop could keep the others
// from moving, so it only turns when they cannot.
func (t *translator) prelude(e *lowered.Edge) []step {
	if e.Op == lowered.Progress {
		return []step{t.setDue(false)}
	} else if e.Op != lowered.Idle || !t.minded {
		return nil
	}
	var decide []step
	if t.mark(t.scope.Family, nil) != nil {
		decide = append(decide, t.setDue(false))
	}
	stay := forEver(guard(clike.True))
	if t.Net.Program.Fairness == lang.NoFairness {
		if stay = forEver(step{text: "timeout"}); t.scope.Family[0].IsDaemon() { // it could move, so the threads are not over
			decide = append(decide, addToRunning(1))
		}
	}
	if decide == nil {
		decide = []step{guard(clike.True)}
	}
	return []step{oneOf(append(decide, stay), option(guard(clike.True), nil))}
}

func forEver(s step) step { return step{text: "do", options: [][]step{{s}}} }

func addToRunning(n int64) step {
	return set(running, "", clike.Plus(clike.Atom(running), clike.Number(n)))
}
