package ranges

import (
	"maps"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A family is the threads of one declaration, which are analysed as one.
type family struct {
	threads []lowered.Thread
	// assumed holds the values that the analysis of the others expects it to write.
	assumed map[*Variable]Set

	// The rest belongs to the latest round.
	others  map[*Variable]Set // what other threads may write between any two steps
	written map[*Variable]Set
	offsets map[*Variable]Interval // the net amounts that one member can have added to each counter
	writes  int64                  // the most writes to shared variables that one member makes
	exit    env
}

func (f *family) members() int64 { return int64(len(f.threads)) }

// Beyond the variables, an env has two kinds of tally for the thread: how many
// shared writes it has made, and how much it has added to each counter.
func (a *analysis) writesTally() int { return len(a.tracked) }

func (a *analysis) envLength() int {
	if len(a.tracked) == 0 {
		return 0
	}
	return len(a.tracked) + 1 + len(a.counters)
}

// runThreads returns the states in which the threads are over.
//
// Each round analyses every family alone, assuming that the others write what
// earlier rounds saw them write. The assumptions of round r thus cover the
// first r shared writes of any run. So they cover all runs once a round finds
// nothing new, or finds that the threads make no more than r writes in all.
func (a *analysis) runThreads(entry env) env {
	for _, counter := range a.counters {
		counter.bounds = entry[counter.place].Ints
	}
	for round := 0; a.fuel > 0; round++ {
		writes := int64(0)
		for _, f := range a.families {
			a.runFamily(f, a.clone(entry))
			writes += f.members() * f.writes
		}
		fewWrites := writes <= int64(a.effort.turns)
		if len(a.tracked) == 0 || writes <= int64(round) || !a.assumeMore(entry, round, fewWrites) {
			break
		}
	}
	return a.afterThreads(entry)
}

func (a *analysis) runFamily(f *family, entry env) {
	f.others, f.written, f.offsets, f.writes = map[*Variable]Set{}, map[*Variable]Set{}, map[*Variable]Interval{}, 0
	for _, other := range a.families {
		if other == f && f.members() == 1 {
			continue
		}
		a.fuel -= len(other.assumed)
		for v, s := range other.assumed {
			f.others[v] = f.others[v].Join(s)
		}
	}
	a.family = f
	f.exit = a.run(entry, f.threads[0])
	a.family = nil
}

// assumeMore adds what a round saw to the assumptions, and reports whether any was new.
func (a *analysis) assumeMore(entry env, round int, exactly bool) (grew bool) {
	for _, f := range a.families {
		before := maps.Clone(f.assumed)
		for v, s := range f.written {
			if s = s.Join(before[v]); !exactly && round >= plainPasses {
				s = before[v].widen(s, a.stopsFor(round))
			}
			f.assumed[v] = s
		}
		grew = grew || !maps.Equal(before, f.assumed)
	}
	for _, counter := range a.counters {
		before := counter.bounds
		counter.bounds = before.join(a.sumOfOffsets(counter, entry[counter.place].Ints))
		grew = grew || counter.bounds != before
	}
	return grew
}

// afterThreads combines what each family knows of the shared variables when it
// has finished. A daemon, which may stop anywhere, knows nothing.
func (a *analysis) afterThreads(entry env) env {
	after := a.clone(entry)
	for _, f := range a.families {
		for v, s := range f.written {
			v.noteStored(v.inBounds(s), true)
			after[v.place] = after[v.place].Join(v.inBounds(s))
		}
	}
	for _, f := range a.families {
		if f.threads[0].IsDaemon() {
			continue
		}
		if f.exit == nil {
			return nil
		}
		for _, v := range a.tracked {
			if v.Family == nil {
				after[v.place] = after[v.place].meet(f.exit[v.place].Join(f.others[v]))
			}
		}
	}
	return after
}

// letOthersRun admits the writes of other threads to the variables that the step from a node uses.
func (a *analysis) letOthersRun(env env, at lowered.NodeID) {
	if a.family == nil {
		return
	}
	admit := func(v *Variable) {
		if v.place >= 0 {
			env[v.place] = v.inBounds(env[v.place].Join(a.family.others[v]))
		}
	}
	a.thread.Step(at, func(_ lowered.EdgeID, e *lowered.Edge) {
		e.Uses(func(u lowered.Use) {
			v := a.facts.Variable(a.thread, u.Symbol)
			admit(v)
			for _, field := range v.Fields {
				admit(field)
			}
		})
	})
}

func (a *analysis) noteWrite(env env, v *Variable, value Set) {
	f := a.family
	if f == nil || v.Family != nil || v.place < 0 {
		v.noteStored(value, a.thread.Phase != lang.Setup)
		return
	}
	f.written[v] = f.written[v].Join(value)
	f.writes = max(f.writes, addToTally(&env[a.writesTally()], 1).Hi)
}

func (v *Variable) noteStored(value Set, isLater bool) {
	if v.Stored = v.Stored.Join(value); isLater {
		v.storedLater = v.storedLater.Join(value)
	}
	if v.isField { // whoever receives a message cannot tell which
		v.noteRead(v.Stored)
	}
}
