package editor_test

import (
	"slices"
	"strings"
	"testing"

	"zipperlang/editor"
)

func nodeOf(g *editor.States, id int) editor.StateNode {
	return g.Nodes[slices.IndexFunc(g.Nodes, func(n editor.StateNode) bool { return n.ID == id })]
}

func expectConnected(t *testing.T, g *editor.States) {
	t.Helper()
	last := 0
	for _, e := range g.Edges {
		if from, to := nodeOf(g, e.From), nodeOf(g, e.To); e.Lit && (!from.Lit || !to.Lit) || e.Last && e.To != g.Current {
			t.Errorf("the marks of %+v do not fit its ends", e)
		}
		if e.Last {
			last++
		}
	}
	if !nodeOf(g, g.Current).Lit || last > 1 {
		t.Errorf("the current state is not lit, or %d edges were just taken", last)
	}
}

func TestAClickGoesToItsState(t *testing.T) {
	for _, source := range append(subjects(15), courseSubjects(30)...) {
		s := must(editor.NewDocument(source).NewSession())
		for click := range 12 {
			g := must(s.States(editor.StatesRequest{MaxNodes: 24}))
			expectConnected(t, g)
			target := g.Nodes[(len(g.Nodes)-1)*(click%3+1)/3]
			if err := s.GoToState(t.Context(), target.ID); err != nil {
				t.Fatalf("%v\n%s", err, source)
			}
			if now := must(s.States(editor.StatesRequest{MaxNodes: 24})).Current; now != target.ID {
				t.Fatalf("a click on %d leads to %d:\n%s", target.ID, now, source)
			}
		}
	}
}

func TestACounterexampleIsLit(t *testing.T) {
	doc := editor.NewDocument("x := 0\nthread p[i in 0..1] do local t := x; x := t + 1 end\nassert x = 2")
	finding := must(doc.NewCheck()).Run(t.Context(), smallBudget).Findings[0]
	s := must(doc.NewSession())
	before := must(s.States(editor.StatesRequest{}))
	if err := s.Replay(t.Context(), &finding); err != nil {
		t.Fatal(err)
	}
	g := must(s.States(editor.StatesRequest{}))
	lit := slices.DeleteFunc(slices.Clone(g.Edges), func(e editor.StateEdge) bool { return !e.Lit })
	if !g.Complete || len(g.Nodes) != len(before.Nodes) || len(lit) != finding.TraceSteps || !strings.Contains(nodeOf(g, g.Current).Fault, "`x = 2` is false") {
		t.Errorf("the diagram is %s", asJSON(g))
	}
	length := s.Position().Length
	if err := s.GoToState(t.Context(), lit[1].To); err != nil || s.Position().Length != length {
		t.Errorf("a click on the run changes it: %v", err)
	}
	if s.GoToState(t.Context(), 999) == nil {
		t.Error("a state that is not there is accepted")
	}
}

func TestALargeDiagramGrowsOnDemand(t *testing.T) {
	s := must(editor.NewDocument("n := 0\nthread p[i in 0..2] do while true do n := n + 1 end end").NewSession())
	for range 30_000 {
		_ = s.Next(editor.Pick{})
	}
	g := must(s.States(editor.StatesRequest{}))
	expectConnected(t, g)
	rim := g.Nodes[slices.IndexFunc(g.Nodes, func(n editor.StateNode) bool { return n.Cut })]
	grown := must(s.States(editor.StatesRequest{Expand: []int{rim.ID}}))
	if g.Complete || g.Initial != nil || len(g.Nodes) > 40 || nodeOf(g, g.Current).Cut || nodeOf(grown, rim.ID).Cut || len(grown.Nodes) <= len(g.Nodes) {
		t.Errorf("%d nodes grow to %d", len(g.Nodes), len(grown.Nodes))
	}
	for _, n := range g.Nodes {
		if !slices.Equal(n.Lines, nodeOf(grown, n.ID).Lines) {
			t.Errorf("%v has become %v", n.Lines, nodeOf(grown, n.ID).Lines)
		}
	}
}
