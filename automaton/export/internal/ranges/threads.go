package ranges

import (
	"maps"
	"math"

	"zipperlang/lang"
)

// A family is the threads of one declaration, which are analysed as one.
type family struct {
	decl    *lang.Decl
	members int64
	// assumed holds the values that the analysis of the others expects it to write.
	assumed map[*lang.Symbol]Set

	// The rest belongs to the latest round.
	others  map[*lang.Symbol]Set // what other threads may write between any two steps
	written map[*lang.Symbol]Set
	offsets map[*lang.Symbol]Interval // the net amounts that one member can have added to each counter
	writes  int64                     // the most writes to shared variables that one member makes
	exit    env
}

// Beyond the symbols, an env has two kinds of tally for the thread: how many
// shared writes it has made, and how much it has added to each counter.
func (a *analysis) writesTally() int { return len(a.place) }

func (a *analysis) envLength() int {
	if len(a.place) == 0 {
		return 0
	}
	return len(a.place) + 1 + len(a.counterTally)
}

// findCounters gives a tally to each shared variable that threads only change by a constant.
func (a *analysis) findCounters() {
	onlySteps := map[*lang.Symbol]bool{}
	for _, f := range a.families {
		for s := range f.decl.Body.All() {
			if s.Target != nil {
				_, isStep := stepOf(s)
				soFar, seen := onlySteps[TargetOf(s)]
				onlySteps[TargetOf(s)] = isStep && (soFar || !seen)
			}
		}
	}
	for _, symbol := range a.program.Symbols {
		if _, isTracked := a.place[symbol]; isTracked && onlySteps[symbol] && symbol.Kind == lang.Shared {
			a.counterTally[symbol] = a.writesTally() + 1 + len(a.counterTally)
		}
	}
}

// stepOf recognises "x := x + c" and "x := x - c", and returns what they add.
func stepOf(s *lang.Stmt) (amount int64, ok bool) {
	e := s.Expr
	if s.Target.Op != lang.Name || e.Op != lang.Add && e.Op != lang.Sub || e.X.Op != lang.Name || e.X.Symbol != s.Target.Symbol {
		return 0, false
	}
	n, ok := constantOf(e.Y)
	if e.Op == lang.Sub {
		n = -n
	}
	return n, ok
}

// runThreads returns the states in which all threads have finished.
//
// Each round analyses every family alone, assuming that the others write what
// earlier rounds saw them write. The assumptions of round r thus cover the
// first r shared writes of any run. So they cover all runs once a round finds
// nothing new, or finds that the threads make no more than r writes in all.
func (a *analysis) runThreads(entry env) env {
	if entry == nil || len(a.families) == 0 {
		return entry
	}
	for counter := range a.counterTally {
		a.counterRange[counter] = entry[a.place[counter]].Ints
	}
	for round := 0; a.fuel > 0; round++ {
		writes := int64(0)
		for _, f := range a.families {
			a.runFamily(f, a.clone(entry))
			writes += f.members * f.writes
		}
		fewWrites := writes <= int64(a.effort.turns)
		if len(a.place) == 0 || writes <= int64(round) || !a.assumeMore(entry, round, fewWrites) {
			break
		}
	}
	return a.afterThreads()
}

func (a *analysis) runFamily(f *family, entry env) {
	f.others, f.written, f.offsets, f.writes = map[*lang.Symbol]Set{}, map[*lang.Symbol]Set{}, map[*lang.Symbol]Interval{}, 0
	for _, other := range a.families {
		if other == f && f.members == 1 {
			continue
		}
		a.fuel -= len(other.assumed)
		for symbol, s := range other.assumed {
			f.others[symbol] = f.others[symbol].Join(s)
		}
	}
	a.family = f
	f.exit = a.run(entry, f.decl.Body)
	a.family = nil
}

// assumeMore adds what a round saw to the assumptions, and reports whether any was new.
func (a *analysis) assumeMore(entry env, round int, exactly bool) (grew bool) {
	for _, f := range a.families {
		before := maps.Clone(f.assumed)
		for symbol, s := range f.written {
			if s = s.Join(before[symbol]); !exactly && round >= plainPasses {
				s = before[symbol].widen(s, a.stopsFor(round))
			}
			f.assumed[symbol] = s
		}
		grew = grew || !maps.Equal(before, f.assumed)
	}
	for counter, before := range a.counterRange {
		a.counterRange[counter] = before.join(a.sumOfOffsets(counter, entry[a.place[counter]].Ints))
		grew = grew || a.counterRange[counter] != before
	}
	return grew
}

// sumOfOffsets bounds a counter by its start plus what each thread can have added.
func (a *analysis) sumOfOffsets(counter *lang.Symbol, start Interval) Interval {
	sum := start
	for _, f := range a.families {
		offset := f.offsets[counter].join(between(0, 0))
		if !offset.Within(math.MinInt32+1, math.MaxInt32-1) {
			return allIntegers // the tally has saturated
		}
		sum = Apply(lang.Add, sum, between(f.members*offset.Lo, f.members*offset.Hi))
	}
	return sum.meet(allIntegers)
}

// afterThreads combines what each family knows of the shared variables when all have finished.
func (a *analysis) afterThreads() (after env) {
	finishes := true
	for _, f := range a.families {
		for symbol, s := range f.written {
			a.facts.Stored[symbol] = a.facts.Stored[symbol].Join(a.inRange(symbol, s))
		}
		if finishes = finishes && f.exit != nil; !finishes {
			continue
		}
		if after == nil {
			after = f.exit
		}
		for symbol, at := range a.place {
			if symbol.Kind == lang.Shared || symbol.Kind == lang.Array {
				f.exit[at] = a.inRange(symbol, f.exit[at].Join(f.others[symbol]))
				after[at] = after[at].meet(f.exit[at])
			}
		}
	}
	if !finishes {
		return nil
	}
	return after
}

func (a *analysis) inRange(symbol *lang.Symbol, s Set) Set {
	if bounds, isCounter := a.counterRange[symbol]; isCounter {
		s.Ints = s.Ints.meet(bounds)
	}
	return s
}

// letOthersRun admits the writes of other threads to the variables that a step of s reads.
func (a *analysis) letOthersRun(env env, s *lang.Stmt) {
	if a.family == nil || a.inAtomic {
		return
	}
	for _, root := range []*lang.Expr{s.Target, s.Expr} {
		for e := range root.All() {
			if at, isTracked := a.place[e.Symbol]; isTracked {
				env[at] = a.inRange(e.Symbol, env[at].Join(a.family.others[e.Symbol]))
			}
		}
	}
}

// noteWrite records that s stores a value.
func (a *analysis) noteWrite(env env, s *lang.Stmt, value Set) {
	symbol, f := TargetOf(s), a.family
	if f == nil || symbol.Kind == lang.Local || len(env) == 0 {
		a.facts.Stored[symbol] = a.facts.Stored[symbol].Join(value)
		return
	}
	f.written[symbol] = f.written[symbol].Join(value)
	f.writes = max(f.writes, addToTally(&env[a.writesTally()], 1).Hi)
	if at, isCounter := a.counterTally[symbol]; isCounter {
		amount, _ := stepOf(s)
		f.offsets[symbol] = f.offsets[symbol].join(addToTally(&env[at], amount))
	}
}

func addToTally(tally *Set, amount int64) Interval {
	tally.Ints = Apply(lang.Add, tally.Ints, between(amount, amount)).saturate()
	return tally.Ints
}
