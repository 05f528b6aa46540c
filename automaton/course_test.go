package automaton_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// The paper's results, for programs with all the added forms. There is no
// literal oracle here, so each is checked as the paper states it.

func forEachCourseProgram(t *testing.T, check func(p *lang.Program, seed uint64) error) {
	t.Parallel()
	for seed := range uint64(400) {
		if err := check(parse(t, randprog.Mixed(seed)), seed); err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, randprog.Mixed(seed))
		}
	}
}

func forEachCourseThread(t *testing.T, check func(thread *lang.Thread, m *automaton.StmtAutomaton) error) {
	forEachCourseProgram(t, func(p *lang.Program, _ uint64) error {
		for _, thread := range p.Threads {
			if err := check(thread, automaton.StmtToTA(thread.Body)); err != nil {
				return fmt.Errorf("%s: %w", thread.Name, err)
			}
		}
		return nil
	})
}

// shape lists a tree's kinds and places, the bodies of calls included.
func shape(s *lang.Stmt) (parts []lang.Stmt) {
	for inner := range s.All() {
		parts = append(parts, lang.Stmt{Kind: inner.Kind, Span: inner.Span})
	}
	return parts
}

func TestCourseLocationsReconstruct(t *testing.T) {
	forEachCourseThread(t, func(thread *lang.Thread, _ *automaton.StmtAutomaton) error {
		for _, l := range zipper.AllLocations(thread.Body) {
			if !slices.Equal(shape(l.Reconstruct()), shape(thread.Body)) {
				return fmt.Errorf("location %d reconstructs to %s", l.Number, l.Reconstruct())
			}
		}
		return nil
	})
}

func TestCourseTranslationIsClosed(t *testing.T) {
	forEachCourseThread(t, func(_ *lang.Thread, m *automaton.StmtAutomaton) error {
		if !automaton.Regular(m) || !automaton.SyntStepImageClosed(m) {
			return fmt.Errorf("nodes closed: %t, edges closed: %t", automaton.NodesClosed(m), automaton.EdgesClosed(m))
		}
		return nil
	})
}

func TestCourseRunsArePathsWithTheSameStates(t *testing.T) {
	forEachCourseProgram(t, func(p *lang.Program, seed uint64) error {
		var automata []*automaton.StmtAutomaton
		for _, thread := range p.Threads {
			automata = append(automata, automaton.StmtToTA(thread.Body))
		}
		m := zipper.NewMachine(p)
		for step := range zipper.Run(t.Context(), m, zipper.RunOptions{Seed: seed, MaxSteps: 300}).Trace() {
			ta, from := automata[step.Thread], slices.Clone(m.State())
			found := stepsWithoutError(m, step.Thread, step.Choice) && step.Rule == zipper.STick
			for node, state := range automaton.Step(ta, ta.Nodes[step.From.Node()], from, automaton.ActionEffect(p.Threads[step.Thread])) {
				found = found || node.Node() == step.To.Node() && slices.Equal(state, m.State())
			}
			if !found {
				return fmt.Errorf("no edge for %s from %s", step.Rule, step.From)
			}
		}
		return nil
	})
}

func TestCourseClosureSimulatesAndIsTheFixpoint(t *testing.T) {
	forEachCourseThread(t, func(thread *lang.Thread, m *automaton.StmtAutomaton) error {
		all := automaton.ClosureOptions{AllNodes: true}
		closed, err := automaton.TauCloseTA(m, all)
		if err != nil || !automaton.TauSim(m, closed) {
			return fmt.Errorf("no simulation: %w", err)
		}
		view, err := automaton.NewGraph(thread, automaton.ClosedView, all)
		if err != nil {
			return err
		}
		for _, n := range view.Nodes {
			near, _ := automaton.ClosureOf(m.Nodes[n.ID], len(m.Nodes))
			if want := numbersOf(automaton.TauClose(m, m.Nodes[n.ID])); !slices.Equal(n.Members(), want) || !slices.Equal(numbersOf(near), want) {
				return fmt.Errorf("the closure of node %d is %v, want %v", n.ID, n.Members(), want)
			}
		}
		want, got := map[[3]int]bool{}, map[[3]int]bool{}
		for _, e := range closed.Edges {
			want[[3]int{e.Source.Of.Node(), e.Dest.Of.Node(), int(e.Action.Kind)}] = true
		}
		for _, e := range view.Edges {
			got[[3]int{e.From, e.To, int(e.Stmt.Kind)}] = true
		}
		if diff := cmp.Diff(want, got); diff != "" {
			return fmt.Errorf("the edges of the closed view (-want +got):\n%s", diff)
		}
		return nil
	})
}

func numbersOf(nodes []zipper.SyntConfig) (numbers []int) {
	for _, node := range nodes {
		numbers = append(numbers, node.Node())
	}
	slices.Sort(numbers)
	return numbers
}

func TestCourseEdgeLabels(t *testing.T) {
	const declarations = "semaphore s := 1; lock m; condition c; channel wire[2] holds 2; channel hand; exclusive r; procedure f(n) do return n end\n"
	for source, want := range map[string]string{
		"for k in 1..n + 1 do end":        "[1 <= n + 1] k := 1; [1 > n + 1] skip the loop; [k < n + 1] k := k + 1; [k = n + 1] leave the loop",
		"for k in 1..2 do break end":      "[1 <= 2] k := 1; [1 > 2] skip the loop; break",
		"while any do break end":          "τ; τ; τ",
		"x := f(1)":                       "x := f(1); return n",
		"l: skip; l: idle; print(1)":      "τ; τ; τ",
		"wait(s); signal(s)":              "[s > 0] wait(s); [s = 0] wait(s); [released] resume wait(s); signal(s)",
		"acquire(m); wait(c, m)":          "[m is free] acquire(m); wait(c, m); [notified and m is free] resume wait(c, m)",
		"send(wire[1], 1); send(hand, 1)": "[len(wire[1]) < 2] send(wire[1], 1); [len(hand) < 1] send(hand, 1); [received] resume send(hand, 1)",
		"delay 2..5":                      "delay 2..5 {elapsed := 0}; (elapsed <= 5) [elapsed >= 2] resume delay 2..5",
		"use r for elapsed":               "use r for elapsed {elapsed′ := 0}; (elapsed′ <= elapsed) [elapsed′ >= elapsed] resume use r for elapsed",

		"select case await b case receive(hand, x) else skip end": "[b] τ; [len(hand) > 0] receive(hand, x); [no case is open] τ",
	} {
		g := mainGraph(t, parse(t, declarations+source), automaton.FlowView, false)
		var got []string
		for _, n := range g.Nodes {
			for _, e := range g.Out(n.ID) {
				text := fmt.Sprintf("(%s) [%s] %s {%s}", n.Invariant(), e.Guard(), e.Action(), e.Reset())
				text = strings.NewReplacer("() [", "[", "  {}", " τ", " {}", "").Replace(text)
				got = append(got, strings.TrimPrefix(text, "[] "))
			}
		}
		if got := strings.Join(got, "; "); got != want {
			t.Errorf("%s:\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestEqualExitsAreOneEdgeOfTheClosure(t *testing.T) {
	p := parse(t, "procedure f() do if a then return 1 elif b then return 1 end; return 2 end; x := f()")
	g := mainGraph(t, p, automaton.ClosedView, false)
	var got []string
	for _, e := range g.Out(g.Edges[0].To) {
		got = append(got, e.Action())
	}
	if !slices.Equal(got, []string{"return 1", "return 2"}) {
		t.Errorf("the edges are %q", got)
	}
}
