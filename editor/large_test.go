package editor_test

import (
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"zipperlang/automaton"
	"zipperlang/automaton/check"
	"zipperlang/editor"
)

func repeat(count int, format string) string {
	var b strings.Builder
	for i := range count {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

// A stack of one megabyte ends the test at once if anything recurses along the
// spine, and anything quadratic would not end at all.
func TestHundredThousandStatements(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for name, source := range map[string]string{
		"sequence": repeat(100_000, "x%d := 1\n") + "last := x5",
		"one line": repeat(100_000, "x := %d; ") + "last := x",
		"elif":     "x := -1\nif x = -2 then skip\n" + repeat(50_000, "elif x = %d then y := 1\n") + "else last := x end",
	} {
		t.Run(name, func(t *testing.T) {
			doc, last := editor.NewDocument(source), strings.Index(source, "last")
			b := editor.NewBuffer(doc)
			if _, err := doc.Format(); err != nil || len(must(doc.Rename(last, "z"))) != 1 || len(doc.Complete(last+8).Items) > 1100 {
				t.Errorf("formatting gives %v", err)
			}
			if len(doc.Tokens()) < 300_000 || len(doc.Symbols()) < 2 || len(doc.Parameters()) < 2 || len(doc.Folds()) > 1 {
				t.Error("the outline is wrong")
			}
			r := b.Execute(t.Context(), editor.Command{Name: editor.ContinueCommand}, check.Limits{})
			for r.Outcome == "" {
				r = b.Execute(t.Context(), editor.Command{Name: editor.ContinueCommand}, check.Limits{})
			}
			b.Update(editor.NewDocument(source + " // the same"))
			r = b.Execute(t.Context(), editor.Command{Name: editor.BackCommand}, check.Limits{})
			if r.Steps != r.Length-1 || !r.State["last"].IsAssigned() {
				t.Errorf("at step %d of %d", r.Steps, r.Length)
			}
			s := must(b.Session())
			if len(b.Hover(last).Markdown()) > 2000 || len(b.Lenses()) > 1100 || len(b.Hints(editor.Span{Start: last, End: len(b.Document().Text())})) == 0 ||
				len(must(s.Tree("main", 50)).Nodes) != 50 || len(s.Trace(50).Rows) != 50 {
				t.Error("an answer is not abridged")
			}
			if g := must(doc.Graph(editor.GraphRequest{})); len(g.Nodes) < 200_000 {
				t.Errorf("the whole graph has %d nodes", len(g.Nodes))
			}
			for _, view := range []automaton.View{automaton.ZipperView, automaton.ClosedView, automaton.FlowView} {
				expectNeighbourhood(t, doc, view, r.Threads[0].Markers[view].Node)
			}
		})
	}
}

func expectNeighbourhood(t *testing.T, doc *editor.Document, view automaton.View, around int) {
	t.Helper()
	g := must(doc.Graph(editor.GraphRequest{View: view, MaxNodes: 40, Around: around}))
	shown, isCut := map[int]bool{}, false
	for _, n := range g.Nodes {
		shown[n.ID], isCut = true, isCut || n.Cut
	}
	for _, e := range g.Edges {
		if !shown[e.From] || !shown[e.To] {
			t.Errorf("%s view: the edge %s leads out of the graph", view, e.ID)
		}
	}
	if len(g.Nodes) > 40 || g.Total <= 40 || !shown[around] || !isCut {
		t.Errorf("%s view: %d nodes of %d, with node %d: %v, cut: %v", view, len(g.Nodes), g.Total, around, shown[around], isCut)
	}
}

func TestQuadraticClosureShowsANeighbourhood(t *testing.T) {
	doc := editor.NewDocument("b := any\n" + repeat(2000, "if b then x := %d end\n"))
	s := must(doc.NewSession())
	for range 1000 {
		_ = s.Next(editor.Pick{})
	}
	expectNeighbourhood(t, doc, automaton.ClosedView, s.Position().Threads[0].Markers[automaton.ClosedView].Node)
}

func TestLongOperatorChain(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	b := checked(t, "x := 1\nif x"+strings.Repeat(" + x", 100_000)+" > 0 then skip end")
	b.Execute(t.Context(), editor.Command{Name: editor.NextCommand}, check.Limits{})
	if len(b.Document().References(0)) != 100_002 || len(b.Hover(7).Markdown()) > 2000 || len(b.Hints(editor.Span{End: 1 << 30})) == 0 {
		t.Error("an answer is wrong or not abridged")
	}
}

func TestThirtyThousandCalls(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	source := "procedure f(n) do x := n end\n" + repeat(30_000, "f(%d)\n")
	doc, inside := editor.NewDocument(source), strings.Index(source, "n end")
	b := editor.NewBuffer(doc)
	if hover := b.Hover(inside).Markdown(); len(hover) > 2000 || !strings.Contains(hover, "29,992 more") || len(doc.StatementAt(inside).Copies) != 1000 {
		t.Errorf("the hover is %.3000s", hover)
	}
	if len(must(doc.Rename(len("procedure "), "g"))) != 30_001 || len(must(must(b.Session()).States(editor.StatesRequest{})).Nodes) > 40 {
		t.Error("an answer is wrong or not abridged")
	}
	expectNeighbourhood(t, doc, automaton.FlowView, 2)
}
