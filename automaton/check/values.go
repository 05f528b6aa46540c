package check

import (
	"cmp"
	"math"
	"slices"

	"zipperlang/lang"
)

const mostValuesListed = 32

func rank(v lang.Value) int64 {
	if n, isInt := v.Int(); isInt {
		return int64(n)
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
	if !e.options.Values {
		return nil
	}
	initial := e.net.start.State()
	sets := make([]ValueSet, len(initial))
	for slot := range sets {
		set := &sets[slot]
		if initial[slot].IsAssigned() {
			set.add(initial[slot])
		}
		for _, w := range e.workers {
			for _, value := range w.assigned[slot].Values {
				set.add(value)
			}
			set.Abridged = set.Abridged || w.assigned[slot].Abridged
		}
	}
	return sets
}
