package ranges

import (
	"math"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A counter is a shared variable that threads only change by a constant, so it is
// bounded by its start plus what each thread can have added. For a semaphore
// that sum is the count less the number of waiters, and one of the two is 0.

func (a *analysis) findCounters() {
	onlySteps := map[*Variable]bool{}
	for _, f := range a.families {
		t := f.threads[0]
		for i := range t.Edges {
			_, isStep := stepOf(t, &t.Edges[i])
			t.Edges[i].Uses(func(u lowered.Use) {
				v := a.facts.Variable(t, u.Symbol)
				if soFar, seen := onlySteps[v]; u.Writes {
					onlySteps[v] = isStep && (soFar || !seen)
				}
			})
		}
	}
	for _, v := range a.tracked {
		if onlySteps[v] && (v.Symbol.Kind == lang.Shared || v.Symbol.Kind == lang.Semaphore) {
			v.tally, a.counters = a.writesTally()+1+len(a.counters), append(a.counters, v)
		}
	}
}

// stepOf recognises "x := x + c", "x := x - c" and the changes of a semaphore, and returns what they add.
func stepOf(t lowered.Thread, edge *lowered.Edge) (amount int64, ok bool) {
	switch e := edge.Value; {
	case edge.Target == nil || edge.Target.Op != lang.Name:
		return 0, false
	case edge.Op == lowered.Signal:
		return 1, true
	case edge.Op == lowered.Join:
		return -1, true
	case edge.Op != lowered.Assign || e.Op != lang.Add && e.Op != lang.Sub || e.X.Op != lang.Name ||
		!lowered.HasSlots(e.X.Symbol) || t.Slot(e.X.Symbol) != t.Slot(edge.Target.Symbol):
		return 0, false
	case e.Op == lang.Sub:
		amount, ok = constantOf(e.Y)
		return -amount, ok
	default:
		return constantOf(e.Y)
	}
}

func (a *analysis) countChange(env env, e *lowered.Edge) {
	if amount, isStep := stepOf(a.thread, e); isStep && a.family != nil {
		if v := a.variableOf(e.Target); v.tally > 0 {
			a.family.offsets[v] = a.family.offsets[v].join(addToTally(&env[v.tally], amount))
		}
	}
}

func addToTally(tally *Set, amount int64) Interval {
	tally.Ints = Apply(lang.Add, tally.Ints, between(amount, amount)).saturate()
	return tally.Ints
}

func (a *analysis) sumOfOffsets(counter *Variable, start Interval) Interval {
	sum := start
	for _, f := range a.families {
		offset := f.offsets[counter].join(between(0, 0))
		if offset.Lo <= math.MinInt32 || offset.Hi >= math.MaxInt32 {
			return allIntegers // the tally has saturated
		}
		sum = Apply(lang.Add, sum, between(f.members()*offset.Lo, f.members()*offset.Hi))
	}
	return sum.meet(allIntegers)
}

func (v *Variable) inBounds(s Set) Set {
	if v.tally > 0 {
		s.Ints = s.Ints.meet(v.bounds)
	}
	return s
}
