package fair

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"zipperlang/automaton/check/internal/ltl"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// follow returns the edges of a lasso, and fails unless it is a fair run.
func (s system) follow(t *testing.T, l Lasso, fairness lang.Fairness) (path []arc) {
	at := l.Start
	for _, e := range slices.Concat(l.Stem, l.Cycle) {
		path, at = append(path, arc{at, e}), e.To
	}
	cycle := path[len(l.Stem):]
	isRun := every(path, func(a arc) bool { return slices.Contains(s.arcs, a) })
	if len(cycle) == 0 && !s.canRest(at) || len(cycle) > 0 && (cycle[0].from != at || !s.isFair(cycle, fairness)) || !isRun {
		t.Fatalf("%+v is no run of %+v under fairness %s", l, s, fairness)
	}
	return path
}

func compareStarvation(t *testing.T, s system) (found int) {
	finder := NewFinder(new(task.Meter), s.graph(), labels)
	for _, fairness := range fairnesses {
		want := s.firstStarving(fairness, false)
		starves := finder.Starves(0, func(uint32) bool { return s.running }, fairness)
		if finder.entry != want || starves != (want != noNode) {
			t.Fatalf("%+v under fairness %s: starving from state %d, want %d", s, fairness, finder.entry, want)
		}
		if starves {
			found++
			lasso := finder.Lasso()
			if cycle := s.follow(t, lasso, fairness)[len(lasso.Stem):]; len(cycle) > 0 && !s.starvesOn(cycle) || len(cycle) == 0 && s.isIdle(lasso.Start) {
				t.Fatalf("%+v under fairness %s: nobody starves on %+v", s, fairness, lasso)
			}
			if want, got := s.firstStarving(fairness, true), finder.Livelocks(); got != (want != noNode) {
				t.Fatalf("%+v under fairness %s: a livelock is %t", s, fairness, got)
			}
		}
	}
	return found
}

func TestStarvationInEverySmallGraph(t *testing.T) {
	for _, size := range []struct{ states, arcs, labels uint32 }{{1, 7, 7}, {2, 5, 5}, {3, 3, 7}} {
		var grow func(s system, next uint32)
		grow = func(s system, next uint32) {
			if !s.isPossible() {
				return
			}
			compareStarvation(t, s)
			for n := size.states; next < n*n*size.labels && len(s.arcs) < int(size.arcs); next++ {
				larger := s
				larger.arcs = append(s.arcs, arc{next % n, Edge{next / n % n, next / n / n}})
				grow(larger, next+1)
			}
		}
		grow(system{states: int(size.states), running: true}, 0)
		grow(system{states: int(size.states)}, 0)
	}
}

func randomSystem(r *rand.Rand, mostStates, mostArcs int) system {
	s := system{states: 1 + r.IntN(mostStates), running: true}
	for range s.states {
		s.letters = append(s.letters, r.IntN(4))
	}
	for i := range r.IntN(mostArcs + 1) {
		// A ring makes it likely that the components are large and that nothing rests.
		a := arc{uint32(i), Edge{uint32((i + 1) % s.states), uint32(r.IntN(len(labels)))}}
		if i >= s.states || r.IntN(8) == 0 {
			a.from, a.To = uint32(r.IntN(s.states)), uint32(r.IntN(s.states))
		}
		if s.arcs = append(s.arcs, a); !s.isPossible() {
			s.arcs = s.arcs[:len(s.arcs)-1]
		}
	}
	return s
}

func TestStarvationInRandomGraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var byCount [4]int
	for range 4000 {
		byCount[compareStarvation(t, randomSystem(r, 6, 11))]++
	}
	if slices.Min(byCount[:]) < 40 {
		t.Errorf("too few graphs tell the kinds of fairness apart: %v", byCount)
	}
}

func randomFormula(r *rand.Rand, depth int) *ltl.Formula {
	if depth == 0 {
		return ltl.Atom(r.IntN(2))
	}
	a, b := randomFormula(r, depth-1), randomFormula(r, r.IntN(depth))
	return []*ltl.Formula{ltl.Not(a), ltl.Always(a), ltl.Eventually(a), ltl.And(a, ltl.Not(b)), ltl.Or(a, b), ltl.Until(a, b)}[r.IntN(6)]
}

func (s system) runs() Runs {
	return Runs{[]uint32{0}, func(state uint32, atom int) bool { return s.letters[state]>>atom&1 == 1 }}
}

func TestFormulasInRandomGraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	var byCount [4]int
	for i := range 5000 {
		s, formula, found := randomSystem(r, 5, 9), randomFormula(r, 1+r.IntN(3)), 0
		if i%4 > 0 {
			formula = ltl.Eventually(ltl.Always(formula)) // which is what fairness can prevent
		}
		finder := NewFinder(new(task.Meter), s.graph(), labels)
		for _, fairness := range fairnesses {
			satisfied, err := finder.Satisfies(formula, s.runs(), fairness)
			if err != nil || !satisfied && s.hasShortRun(formula, fairness, nil, 4) {
				t.Fatalf("%+v under fairness %s: a run was missed (%v)", s, fairness, err)
			}
			if satisfied {
				found++
				if l := finder.Lasso(); l.Start != 0 || !s.holdsOn(formula, 0, s.follow(t, l, fairness), len(l.Stem)) {
					t.Fatalf("%+v under fairness %s: the formula is false of %+v", s, fairness, l)
				}
			}
		}
		byCount[found]++
	}
	if slices.Min(byCount[:]) < 20 {
		t.Errorf("too few graphs tell the kinds of fairness apart: %v", byCount)
	}
}

func TestALassoHasNoStepToSpare(t *testing.T) {
	a, b, c := Edge{1, 0}, Edge{2, 0}, Edge{0, 0}
	lasso := Lasso{Start: 7, Stem: []Edge{c, a, b, c, a}, Cycle: []Edge{b, c, a, b, c, a}}
	if lasso.normalise(new(task.Meter)); !reflect.DeepEqual(lasso, Lasso{7, []Edge{c}, []Edge{a, b, c}}) {
		t.Errorf("got %+v", lasso)
	}
}

func TestAGraphKeepsEdgesOfAnyNumber(t *testing.T) {
	degrees := []int{0, 3, 61, 0, 1, 40_000, 0, 0, 5, 9000, 8192, 2}
	var g Graph
	for node, degree := range degrees {
		for i := range degree {
			most := g.Bytes() + g.Growth()
			if g.Add(Edge{uint32(i), uint32(node)}); g.Bytes() > most {
				t.Fatalf("%d bytes, though at most %d were announced", g.Bytes(), most)
			}
		}
		g.EndState()
	}
	for node, degree := range degrees {
		edges := g.Edges(uint32(node))
		if len(edges) != degree || degree > 0 && (edges[0] != Edge{0, uint32(node)} || edges[degree-1] != Edge{uint32(degree - 1), uint32(node)}) {
			t.Errorf("node %d has %d edges, want %d of its own", node, len(edges), degree)
		}
	}
}

func TestALongRingIsSearchedInSlicesAndWithinItsRoom(t *testing.T) {
	const states = 200_000
	var ring Graph
	for state := range uint32(states) {
		ring.Add(Edge{(state + 1) % states, 0})
		ring.EndState()
	}
	var lasso Lasso
	search := task.Start(func(m *task.Meter) {
		finder := NewFinder(m, &ring, labels)
		runs := Runs{[]uint32{0}, func(state uint32, _ int) bool { return state == states/2 }}
		if found, _ := finder.Satisfies(ltl.Always(ltl.Eventually(ltl.Atom(0))), runs, lang.StrongFairness); found {
			lasso = finder.Lasso()
		}
	})
	room, pauses := int64(0), 0
	for status := task.Busy; status != task.Done; pauses++ {
		if status = search.Advance(room); search.Bytes() > room {
			t.Fatalf("%d bytes in a room of %d", search.Bytes(), room)
		}
		if status == task.OutOfRoom {
			room += 1 << 20
		}
	}
	if len(lasso.Stem) != 0 || len(lasso.Cycle) != states || pauses < 100 || room > 100*states {
		t.Errorf("stem %d, cycle %d, %d pauses, %d bytes", len(lasso.Stem), len(lasso.Cycle), pauses, room)
	}
}
