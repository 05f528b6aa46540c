package automaton_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
	"zipperlang/zipper"
)

func graphs(t *testing.T, p *lang.Program, view automaton.View) []*automaton.Graph {
	t.Helper()
	all, err := automaton.Graphs(p, view, automaton.ClosureOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestEdgeLabels(t *testing.T) {
	for source, want := range map[string][]string{
		"":                                  nil,
		"x := 1":                            {"SAssign [] x := 1"},
		"x ← any in 0..2":                   {"SChoose [] x := any in 0..2"},
		"assert a ∧ b":                      {"SAssert [a and b] "},
		"await a":                           {"SAwait [a] "},
		"if a then end":                     {"SCondT [a] ", "SCondF [not a] "},
		"if a or b then end":                {"SCondT [a or b] ", "SCondF [not (a or b)] "},
		"if any then end":                   {"SCondT [] ", "SCondF [] "},
		"while not a do end":                {"SWhileT [not a] ", "SWhileF [a] "},
		"atomic do skip end":                {"SAtomic [] atomic do skip end"},
		"atomic do await a; a := false end": {"SAtomic [a] atomic do await a; a := false end"},
	} {
		var got []string
		for _, e := range mainGraph(t, parse(t, source), automaton.FlowView, false).Edges {
			got = append(got, fmt.Sprintf("%s [%s] %s", e.Rule, e.Guard(), e.Action()))
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", source, diff)
		}
	}
}

func TestFlowNodes(t *testing.T) {
	for source, want := range map[string][]int{
		"":                                     {1},
		"skip; skip":                           {1},
		"skip; x := 1":                         {1, 4},
		"if a then skip end; await b":          {1, 2, 8},
		"atomic do x := 1; y := 2 end; x := 3": {1, 2, 4},
	} {
		var got []int
		for _, n := range mainGraph(t, parse(t, source), automaton.FlowView, false).Nodes {
			got = append(got, n.ID)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q has the nodes %v, want %v", source, got, want)
		}
	}
}

func TestFamilySharesItsGraph(t *testing.T) {
	program := parse(t, "x := 0; thread p[i in 0..1] do x := i end; thread q do x := 2 end; assert x > 0")
	for _, view := range views {
		all := graphs(t, program, view)
		var names []string
		for _, g := range all {
			names = append(names, g.Name)
		}
		if diff := cmp.Diff([]string{"main", "p[0]", "p[1]", "q", "final"}, names); diff != "" {
			t.Fatal(diff)
		}
		if &all[1].Nodes[0] != &all[2].Nodes[0] || &all[2].Nodes[0] == &all[3].Nodes[0] {
			t.Errorf("%s: the threads of p, and no others, must share their nodes", view)
		}
	}
}

func TestUnknownView(t *testing.T) {
	_, err := automaton.Graphs(parse(t, ""), "tree", automaton.ClosureOptions{})
	if want := `there is no view "tree"; the views are zipper, closed and flow`; err == nil || err.Error() != want {
		t.Errorf("error %v, want %s", err, want)
	}
}

func TestClosureSizeLimit(t *testing.T) {
	// main is {↓0 ↑0}. Each declaration is {↓0} → {↑0}: two members and an edge.
	program := parse(t, "thread p[i in 0..9] do x := i end; thread q do x := 1 end")
	const size = 2 + 3 + 3
	if _, err := automaton.Graphs(program, automaton.ClosedView, automaton.ClosureOptions{MaxSize: size}); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	_, err := automaton.Graphs(program, automaton.ClosedView, automaton.ClosureOptions{MaxSize: size - 1})
	if refusal, ok := errors.AsType[*automaton.TooLargeError](err); !ok || refusal.MaxSize != size-1 {
		t.Errorf("past the limit: %v", err)
	}
	_, err = automaton.TauCloseTA(automaton.StmtToTA(program.Threads[1].Body), automaton.ClosureOptions{MaxSize: 2})
	if _, ok := errors.AsType[*automaton.TooLargeError](err); !ok {
		t.Errorf("TauCloseTA past the limit: %v", err)
	}
}

// generated returns as many programs from each of the two generators.
func generated(t *testing.T, count uint64) (programs []*lang.Program) {
	for seed := range count {
		programs = append(programs, parse(t, randprog.Concurrent(seed)), parse(t, randprog.Mixed(seed)))
	}
	return programs
}

func TestEdgesNearANode(t *testing.T) {
	for seed, program := range generated(t, 200) {
		for thread, g := range graphs(t, program, automaton.ZipperView) {
			for id, c := range automaton.StmtToTA(program.Threads[thread].Body).Nodes {
				in := slices.DeleteFunc(slices.Clone(g.Edges), func(e automaton.Transition) bool { return e.To != id })
				if !slices.Equal(automaton.EdgesIn(c), in) || !slices.Equal(automaton.EdgesOut(c), g.Out(id)) {
					t.Fatalf("seed %d, %s, %s: in %v, out %v", seed, g.Name, c, automaton.EdgesIn(c), automaton.EdgesOut(c))
				}
			}
		}
	}
}

func TestClosureOfStopsAtItsCap(t *testing.T) {
	start := automaton.StmtToTA(parse(t, "if a then skip end").Threads[0].Body).Init
	for most, want := range map[int]string{
		0: "[] false",
		2: "[↓0 ↓1] false",
		5: "[↓0 ↓1 ↑1 ↓2 ↑2] false",
		6: "[↓0 ↑0 ↓1 ↑1 ↓2 ↑2] true",
	} {
		if got := fmt.Sprint(automaton.ClosureOf(start, most)); got != want {
			t.Errorf("at most %d: %s, want %s", most, got, want)
		}
	}
}

// A marker stands on a view of one thread, and follows that thread's steps.
type marker struct {
	*automaton.Graph
	node int
}

func (k *marker) follow(step zipper.Step) bool {
	taken := automaton.Transition{Rule: step.Rule, Stmt: step.Stmt}
	if step.Rule == zipper.STick || k.View == automaton.FlowView && !step.From.IsVisible() || k.View == automaton.ClosedView && taken.IsSilent() {
		return true
	}
	for _, e := range k.Out(k.node) {
		// Equal edges of the closed view are one, which has one of their statements.
		if e.Rule == step.Rule && e.Stmt == step.Stmt || k.View == automaton.ClosedView && e.To == step.To.Node() && e.Action() == taken.Action() {
			k.node = e.To
			return true
		}
	}
	return false
}

func (k *marker) agreesWith(c zipper.SyntConfig) bool {
	if k.View == automaton.ClosedView {
		return slices.ContainsFunc(k.Nodes, func(n automaton.Node) bool { return n.ID == k.node && slices.Contains(n.Members(), c.Node()) })
	}
	if k.View == automaton.FlowView {
		c = c.Settled()
	}
	return k.node == c.Node()
}

// The theorems carry over to the added statements and to threads.
func TestConcurrentRunsArePathsOfEveryView(t *testing.T) {
	for seed, program := range generated(t, 300) {
		result := zipper.Run(t.Context(), zipper.NewMachine(program), zipper.RunOptions{Seed: uint64(seed), MaxSteps: 300})
		for _, view := range views {
			var markers []marker
			for _, g := range graphs(t, program, view) {
				markers = append(markers, marker{g, g.Initial})
			}
			for step := range result.Trace() {
				if k := &markers[step.Thread]; !k.follow(step) || !k.agreesWith(step.To) {
					t.Fatalf("seed %d: the %s view of %s cannot follow %s from %s", seed, view, k.Name, step.Rule, step.From)
				}
			}
		}
	}
}

func TestActionEffectIsTheMachines(t *testing.T) {
	refused := map[lang.StmtKind]int{}
	for seed := range uint64(500) {
		program, random := parse(t, randprog.Concurrent(seed)), rand.New(rand.NewPCG(seed, 0))
		m := zipper.NewMachine(program)
		for range 200 {
			thread := random.IntN(len(program.Threads))
			if !m.Running(thread) {
				continue
			}
			var want []lang.State
			for choice := range m.Choices(thread).Count {
				if next := m.Clone(); stepsWithoutError(next, thread, choice) {
					want = append(want, next.State())
				}
			}
			if action := automaton.ActionOf(m.At(thread)); action != nil {
				got := slices.Collect(automaton.ActionEffect(program.Threads[thread])(action, m.State()))
				if !slices.EqualFunc(got, want, slices.Equal) {
					t.Fatalf("seed %d: %s gives %v, want %v", seed, action, got, want)
				}
				if len(got) == 0 {
					refused[action.Kind]++
				}
			}
			if len(want) > 0 {
				stepsWithoutError(m, thread, random.Int64N(int64(len(want))))
			}
		}
	}
	if len(refused) != 3 {
		t.Errorf("not every kind of action was seen to fail: %v", refused)
	}
}

func stepsWithoutError(m *zipper.Machine, thread int, choice int64) bool {
	_, err := m.Step(thread, choice)
	return err == nil
}
