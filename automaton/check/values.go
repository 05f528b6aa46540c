package check

import (
	"cmp"
	"math"
	"slices"

	"zipperlang/automaton/check/internal/symmetry"
	"zipperlang/lang"
)

const mostValuesListed = 32

func rank(v lang.Value) int64 {
	if n, isInt := v.Int(); isInt {
		return int64(n)
	}
	if ordinal, isEnum := v.Enum(); isEnum {
		return math.MaxInt32 + 1 + int64(ordinal)
	}
	if v.IsNull() {
		return math.MinInt64
	}
	return math.MinInt64 + int64(encode(v))
}

// add keeps the least values and the greatest, whatever the order in which they come.
func (set *ValueSet) add(v lang.Value) {
	i, present := slices.BinarySearchFunc(set.Values, rank(v), func(member lang.Value, target int64) int {
		return cmp.Compare(rank(member), target)
	})
	if present {
		return
	}
	set.Values = slices.Insert(set.Values, i, v)
	if len(set.Values) > mostValuesListed {
		set.Values, set.Abridged = slices.Delete(set.Values, mostValuesListed-1, mostValuesListed), true
	}
}

func (e *explorer) valueSets() []ValueSet {
	initial := e.plain.initial[:e.net.daemonsStopped()]
	sets := make([]ValueSet, len(initial))
	for slot := range sets {
		set := &sets[slot]
		if initial[slot].IsAssigned() {
			set.add(initial[slot])
		}
		for _, w := range e.workers {
			e.meter.Spend(4 + 16*len(w.assigned[slot].Values))
			set.addAll(w.assigned[slot])
		}
	}
	for _, f := range e.net.symmetric {
		e.closeUnderSwaps(f, sets)
	}
	return sets
}

func (set *ValueSet) addAll(other ValueSet) {
	for _, value := range other.Values {
		set.add(value)
	}
	set.Abridged = set.Abridged || other.Abridged
}

// closeUnderSwaps adds the values of the states that a symmetry left out.
func (e *explorer) closeUnderSwaps(f *symmetry.Family, sets []ValueSet) {
	for _, column := range f.Columns {
		var all valuesUpToSwaps
		for member, slot := range column.Slots {
			all.add(f, column.Naming, member, sets[slot])
		}
		for member, slot := range column.Slots {
			e.meter.Spend(16 * f.Size)
			sets[slot] = all.of(f, member)
		}
	}
	for _, r := range f.References {
		var all valuesUpToSwaps
		all.add(f, r.Naming, -1, sets[r.Slot])
		e.meter.Spend(16 * f.Size)
		sets[r.Slot] = all.of(f, -1)
	}
}

// valuesUpToSwaps tells a name only as its owner's own or as another's.
type valuesUpToSwaps struct {
	plain      ValueSet
	own, other symmetry.Naming
}

func (all *valuesUpToSwaps) add(f *symmetry.Family, naming symmetry.Naming, owner int, set ValueSet) {
	all.plain.Abridged = all.plain.Abridged || set.Abridged
	for _, value := range set.Values {
		n, isInt := value.Int()
		switch named, series := f.Member(naming, int64(n)); {
		case !isInt || named < 0:
			all.plain.add(value)
		case named == owner && !slices.Contains(all.own, series):
			all.own = append(all.own, series)
		case named != owner && !slices.Contains(all.other, series):
			all.other = append(all.other, series)
		}
	}
}

func (all *valuesUpToSwaps) of(f *symmetry.Family, owner int) (set ValueSet) {
	set.addAll(all.plain)
	for member := range f.Size {
		naming := all.other
		if member == owner {
			naming = all.own
		}
		for _, series := range naming {
			set.add(lang.Int(int32(series.Base + int64(member)*series.Stride)))
		}
	}
	return set
}
