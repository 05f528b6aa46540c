package editor_test

import (
	"slices"
	"testing"

	"zipperlang/automaton"
	"zipperlang/editor"
	"zipperlang/internal/tools/randprog"
)

func TestEachMarkedEdgeIsOneEdgeOfItsGraph(t *testing.T) {
	for seed := range uint64(150) {
		doc := editor.NewDocument(randprog.Mixed(seed))
		s := must(doc.NewSession())
		for range 12 {
			_ = s.Next(s.RandomPick(seed))
		}
		for _, thread := range s.Position().Threads {
			for _, view := range []automaton.View{automaton.ZipperView, automaton.ClosedView, automaton.FlowView} {
				g, marker := must(doc.Graph(editor.GraphRequest{Thread: thread.Name, View: view})), thread.Markers[view]
				edges := map[string]editor.Edge{}
				for _, e := range g.Edges {
					edges[e.ID] = e
				}
				if len(edges) != len(g.Edges) || !slices.Contains(g.Threads, thread.Name) || marker.Edge != "" && edges[marker.Edge].ID == "" {
					t.Fatalf("%s view of %s: %d ids for %d edges, and the marker is %+v:\n%s", view, thread.Name, len(edges), len(g.Edges), marker, doc.Text())
				}
				_ = must(s.Tree(thread.Name, 20))
			}
		}
	}
}
