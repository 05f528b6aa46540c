package zipper

import (
	"slices"

	"zipperlang/lang"
)

// AtLabel reports whether a thread's next visible step lies in a statement with that label.
func (m *Machine) AtLabel(thread int, label *lang.Symbol) bool {
	labelled := m.labels[thread][label.Name]
	if len(labelled) == 0 {
		return false
	}
	c := m.at[thread].Settled()
	return c.Before && slices.ContainsFunc(labelled, func(e extent) bool { return e.first <= c.Loc.Number && c.Loc.Number <= e.last })
}

// Observer returns the thread that evaluates an invariant, or an atom of a
// property, as m stands: m.Observer().Eval(e, m.State()).
func (m *Machine) Observer() *lang.Thread {
	if m.observer == nil {
		m.observer = m.program.Observer(m.AtLabel)
	}
	return m.observer
}

// BrokenInvariants returns a fault for each invariant that is not true, in
// source order: InvariantFailed if it is false, and Stuck if it is no Boolean.
// During the set-up there are none.
func (m *Machine) BrokenInvariants() []*Fault {
	if !m.at[0].IsFinal() {
		return nil
	}
	var faults []*Fault
	for _, invariant := range m.invariants {
		if m.Observer().Eval(invariant.Value, m.state) != lang.Bool(true) {
			faults = append(faults, m.explainInvariant(invariant))
		}
	}
	return faults
}
