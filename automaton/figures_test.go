package automaton_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton"
	"zipperlang/internal/tools/cases"
	"zipperlang/lang"
	"zipperlang/zipper"
)

func TestFigureWhileLoop(t *testing.T) {
	e, first, second := expr{variable: "e"}, assign{"x", "true"}, assign{"y", "false"}
	inLoop := pWhile{e, pTop{}}
	figure := []syntConfig{
		down(while{e, seq{first, second}}, pTop{}),
		down(seq{first, second}, inLoop),
		down(first, pSeqLeft{inLoop, second}),
		up(first, pSeqLeft{inLoop, second}),
		down(second, pSeqRight{first, inLoop}),
	}
	program, _ := lang.Parse("while e do x := true; y := false end", lang.Setting{Name: "e", Value: lang.Bool(true)})
	m := zipper.NewMachine(program)
	for i, want := range figure {
		if got := asConfig(m.At(0)); got != want {
			t.Fatalf("configuration %d is %v, want %v", i+1, got, want)
		}
		if _, err := m.Step(0, 0); err != nil {
			t.Fatal(err)
		}
	}
}

// In the usual semantics both branches reduce to the same Empty. Here they end at two nodes.
func TestFigureTwoEmpties(t *testing.T) {
	m := automaton.StmtToTA(parse(t, "if b then a := 5 else skip end").Threads[0].Body)
	var ends []string
	for _, branch := range automaton.SyntStepImage(m.Init) {
		end := automaton.SyntStepImage(branch)[0]
		ends = append(ends, fmt.Sprint(end, " ", end.Loc.Path.Kind))
	}
	if diff := cmp.Diff([]string{"↑1 PCondLeft", "↑2 PCondRight"}, ends); diff != "" {
		t.Error(diff)
	}

	twins := automaton.SyntStepImage(automaton.StmtToTA(parse(t, "if b then skip else skip end").Threads[0].Body).Init)
	if twins[0] == twins[1] || asConfig(twins[0]) == asConfig(twins[1]) {
		t.Error("equal statements in different places share a node")
	}
}

func TestFigureTauClosure(t *testing.T) {
	m := &lettered{Nodes: []int{1, 2, 3, 4, 5}, Init: 1, Edges: []letteredEdge{
		arrow(1, "", 2), arrow(1, "", 3), arrow(2, "α", 4), arrow(3, "β", 5), arrow(4, "β", 5), arrow(5, "γ", 3),
	}}
	closed, err := automaton.TauCloseTA(m, automaton.ClosureOptions{AllNodes: true})
	if err != nil {
		t.Fatal(err)
	}
	var edges []string
	for _, e := range closed.Edges {
		edges = append(edges, fmt.Sprintf("%v %s %v", e.Source.Members, e.Action, e.Dest.Members))
	}
	want := []string{"[1 2 3] α [4]", "[1 2 3] β [5]", "[2] α [4]", "[3] β [5]", "[4] β [5]", "[5] γ [3]"}
	if diff := cmp.Diff(want, edges); diff != "" {
		t.Error(diff)
	}
	if len(closed.Nodes) != 5 || closed.Init.Of != 1 || !automaton.TauSim(m, closed) {
		t.Errorf("%d nodes, starting at %v; want five that simulate the original", len(closed.Nodes), closed.Init.Members)
	}
}

func TestCasesTranslate(t *testing.T) {
	for _, c := range cases.All(t) {
		if c.ZipperEdges == nil {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			program := parse(t, c.Source)
			var zipperEdges [][3]any
			for _, e := range mainGraph(t, program, automaton.ZipperView, false).Edges {
				zipperEdges = append(zipperEdges, [3]any{float64(e.From), float64(e.To), e.Rule.String()})
			}
			closed := mainGraph(t, program, automaton.ClosedView, true)
			closedNodes, closedEdges := map[int][]int{}, [][2]int{}
			for _, n := range closed.Nodes {
				closedNodes[n.ID] = n.Members()
			}
			for _, e := range closed.Edges {
				closedEdges = append(closedEdges, [2]int{e.From, e.To})
			}
			want := []any{c.ZipperEdges, c.ClosedAllNodes, c.ClosedAllEdges}
			if diff := cmp.Diff(want, []any{zipperEdges, closedNodes, closedEdges}); diff != "" {
				t.Errorf("-want +got:\n%s", diff)
			}
		})
	}
}
