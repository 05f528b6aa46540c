package lowered_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
)

func lower(t *testing.T, text string) *lowered.Network {
	t.Helper()
	program, diagnostics := lang.Parse(text)
	if len(diagnostics) > 0 {
		t.Fatalf("%v\n%s", diagnostics, text)
	}
	return lowered.New(program)
}

func TestLowering(t *testing.T) {
	for text, want := range map[string]string{
		"skip": "",
		"while x do skip end; atomic do await x; x := 0 end": `
1 [x] skip → 1
1 [not x] skip → 2
2 skip → 3
  3 [x] skip → 4
  4 assign x (0) → 0`,
		"for k in 1..3 do break end": `
1 [1 <= 3] assign k (1) → 2
1 [not 1 <= 3] skip → 0
2 clear (k) → 0
3 [k < 3] assign k (k + 1) → 2
3 [not k < 3] clear (k) → 0`,
		"channel c holds 1; select case receive(c, x); y := 1 else skip end": `
1 skip → 2
1 [otherwise] skip → 0
  2 [len(c) > 0] pop c (x) → 3
3 assign y (1) → 0`,
	} {
		if diff := cmp.Diff(strings.TrimSpace(want), strings.TrimSpace(lower(t, text).Threads[0].String())); diff != "" {
			t.Errorf("%s (-want +got):\n%s", text, diff)
		}
	}
}

func TestAnUnknownKindIsALoudFailure(t *testing.T) {
	program, _ := lang.Parse("await x")
	program.Threads[0].Body.Kind = 200
	defer func() {
		if recover() == nil {
			t.Error("the statement was lowered to something")
		}
	}()
	lowered.New(program)
}

// A step is a pair of statements, with nil for the end.
type step struct{ from, to *lang.Stmt }

func TestStepsAreTheEdgesOfTheFlowView(t *testing.T) {
	for seed := range uint64(300) {
		text := randprog.Mixed(seed)
		for _, thread := range lower(t, text).Threads {
			got := map[step]bool{}
			for at, n := range thread.Nodes {
				if at > 0 && !n.Inner {
					thread.Step(lowered.NodeID(at), func(_ lowered.EdgeID, e *lowered.Edge) {
						if to := thread.Nodes[e.To]; !to.Inner {
							got[step{n.Source, to.Source}] = true
						}
					})
				}
			}
			want, isNode := flowSteps(t, thread.Thread)
			// The view leaves out an implicit end of a round or call that nothing leads to.
			maps.DeleteFunc(got, func(s step, _ bool) bool { return s.from.Implicit && !isNode[s.from] })
			if !maps.Equal(want, got) {
				t.Fatalf("%s has %d steps, and its flow view %d:\n%s\n%s", thread.Name, len(got), len(want), thread.Flow, text)
			}
		}
	}
}

func flowSteps(t *testing.T, thread *lang.Thread) (steps map[step]bool, isNode map[*lang.Stmt]bool) {
	g, err := automaton.NewGraph(thread, automaton.FlowView, automaton.ClosureOptions{})
	if err != nil {
		t.Fatal(err)
	}
	steps, isNode = map[step]bool{}, map[*lang.Stmt]bool{}
	before := map[int]*lang.Stmt{}
	for _, n := range g.Nodes {
		if n.ID%2 == 0 {
			before[n.ID], isNode[n.Stmt] = n.Stmt, true
		}
	}
	for _, e := range g.Edges {
		steps[step{before[e.From], before[e.To]}] = true
	}
	return steps, isNode
}
