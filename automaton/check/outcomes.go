package check

import (
	"cmp"
	"slices"

	"zipperlang/lang"
)

// The least outcomes are listed: this many, or fewer if each has very many variables.
const (
	mostOutcomes      = 1_000
	mostOutcomeValues = 1 << 20
)

// outcomes returns the distinct ends of the shared variables, each with the first run that was found to it.
func (e *explorer) outcomes() (outcomes []Outcome, cut bool) {
	var shared []int
	for slot := range e.net.daemonsStopped() {
		if kind := e.program.SlotSymbol(slot).Kind; kind == lang.Shared || kind == lang.Array {
			shared = append(shared, slot)
		}
	}
	type end struct {
		state  stateID
		values []lang.Value
	}
	var ends []end
	s, values := e.spare(), make([]lang.Value, len(shared))
	most := min(mostOutcomes, 1+mostOutcomeValues/max(1, len(shared)))
	for i := range uint32(e.finals.length) {
		state := e.finals.at(i)
		e.meter.Spend(s.load(e.vector(state)) + 32*(1+len(shared)))
		for j, slot := range shared {
			values[j] = s.values[slot]
		}
		place, known := slices.BinarySearchFunc(ends, values, func(other end, values []lang.Value) int {
			return slices.CompareFunc(other.values, values, func(a, b lang.Value) int { return cmp.Compare(rank(a), rank(b)) })
		})
		if !known {
			ends = slices.Insert(ends, place, end{state, slices.Clone(values)})
			ends, cut = ends[:min(len(ends), most)], cut || len(ends) > most
		}
	}
	for _, end := range ends {
		o := Outcome{Trace: e.walkTo(&violation{state: end.state}).trace()}
		for j, value := range end.values {
			if value.IsAssigned() {
				o.Slots, o.Values = append(o.Slots, shared[j]), append(o.Values, value)
			}
		}
		outcomes = append(outcomes, o)
	}
	return outcomes, cut
}
