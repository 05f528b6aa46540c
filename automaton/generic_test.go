package automaton_test

import (
	"errors"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton"
)

type (
	lettered     = automaton.Automaton[int, string]
	letteredEdge = automaton.Edge[int, string]
)

func arrow(source int, action string, dest int) letteredEdge {
	return letteredEdge{Source: source, Action: action, Dest: dest}
}

func letterAsAction(letter string) action { return action{vr: letter} }

func letteredAsTA(m *lettered) ta[int] { return asTA(m, func(n int) int { return n }, letterAsAction) }

// randomAutomaton has what no program gives: silent cycles of any shape,
// parallel and repeated edges, and several edges with one action.
func randomAutomaton(random *rand.Rand, mostNodes int) *lettered {
	nodes := 1 + random.IntN(mostNodes)
	m := &lettered{Nodes: random.Perm(nodes), Init: random.IntN(nodes)}
	for range random.IntN(3 * nodes) {
		m.Edges = append(m.Edges, arrow(random.IntN(nodes), oneOf(random, "", "", "a", "b"), random.IntN(nodes)))
	}
	return m
}

func TestClosureOfAnyAutomaton(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		m := randomAutomaton(random, 16)
		m.Nodes = append(m.Nodes, m.Nodes[0]) // the paper's nodes are a list
		all := taucloseTA(letteredAsTA(m))
		for allNodes, want := range map[bool]ta[set]{true: all, false: reachablePart(all)} {
			closed, err := automaton.TauCloseTA(m, automaton.ClosureOptions{AllNodes: allNodes})
			if err != nil {
				t.Fatal(err)
			}
			members := func(c *automaton.Closure[int]) set { return setOf(c.Members...) }
			if err := compareTA(asTA(closed, members, letterAsAction), want); err != nil {
				t.Fatalf("%v: %v", m, err)
			}
			for _, c := range closed.Nodes {
				if first := m.Nodes[slices.Index(all.nodes, members(c))]; c.Of != first {
					t.Fatalf("%v: closure %v is of %d, want %d", m, c.Members, c.Of, first)
				}
			}
			if !automaton.Regular(closed) || !automaton.TauSim(m, closed) {
				t.Fatalf("%v: the closure is ill formed or does not simulate it", m)
			}
		}
	}
}

func TestTauCloseIsTheLeastFixpoint(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 500 {
		m := randomAutomaton(random, 7)
		start := m.Init
		m.Nodes = m.Nodes[random.IntN(2):] // the definition also covers ill-formed automata
		want := tauclose(letteredAsTA(m), start)
		if got := automaton.TauClose(m, start); setOf(got...) != want || taucloseComp(letteredAsTA(m), start) != want {
			t.Fatalf("%v: closure %v, want %b", m, got, want)
		}
	}
}

func TestTauSimAgreesWithTryingEveryRelation(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	answers := map[bool]int{}
	for range 3000 {
		m1, m2 := randomAutomaton(random, 4), randomAutomaton(random, 3)
		want := tauSim(letteredAsTA(m1), letteredAsTA(m2))
		if answers[want]++; automaton.TauSim(m1, m2) != want {
			t.Fatalf("TauSim(%v, %v) is not %t", m1, m2, want)
		}
	}
	if answers[true] < 500 || answers[false] < 500 {
		t.Errorf("the answers are one-sided: %v", answers)
	}
}

func TestTauSimIsFinerThanTraceInclusion(t *testing.T) {
	late := &lettered{Edges: []letteredEdge{arrow(0, "a", 1), arrow(1, "b", 2), arrow(1, "c", 2)}}
	early := &lettered{Edges: []letteredEdge{arrow(0, "a", 1), arrow(0, "a", 2), arrow(1, "b", 3), arrow(2, "c", 3)}}
	if !automaton.TauSim(early, late) || automaton.TauSim(late, early) {
		t.Error("choosing late must simulate choosing early, and not the reverse")
	}
}

func TestTauSimLetsOnlyTheFirstStutter(t *testing.T) {
	direct := &lettered{Edges: []letteredEdge{arrow(0, "a", 1)}}
	delayed := &lettered{Edges: []letteredEdge{arrow(0, "", 1), arrow(1, "a", 2)}}
	if !automaton.TauSim(delayed, direct) || automaton.TauSim(direct, delayed) {
		t.Error("the second automaton may stay put, but may not take a silent edge unasked")
	}
}

func TestIllFormedAutomataAreRefused(t *testing.T) {
	for name, m := range map[string]*lettered{
		"no nodes":     {},
		"initial node": {Nodes: []int{1}},
		"source":       {Nodes: []int{0}, Edges: []letteredEdge{arrow(1, "a", 0)}},
		"destination":  {Nodes: []int{0}, Edges: []letteredEdge{arrow(0, "a", 1)}},
	} {
		_, err := automaton.TauCloseTA(m, automaton.ClosureOptions{})
		if automaton.Regular(m) || !errors.Is(err, automaton.ErrNotRegular) {
			t.Errorf("%s: Regular is %t, and the error %v", name, automaton.Regular(m), err)
		}
	}
}

func TestStepAppliesTheGivenEffect(t *testing.T) {
	m := &lettered{Edges: []letteredEdge{arrow(0, "", 1), arrow(0, "a", 2), arrow(0, "never", 3), arrow(1, "a", 4)}}
	appendLetter := func(letter, word string) iter.Seq[string] {
		if letter == "never" {
			return slices.Values([]string{})
		}
		return slices.Values([]string{word + letter})
	}
	got := maps.Collect(automaton.Step(m, 0, "w", appendLetter))
	if diff := cmp.Diff(map[int]string{1: "w", 2: "wa"}, got); diff != "" {
		t.Error(diff)
	}
}
