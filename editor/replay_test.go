package editor_test

import (
	"slices"
	"strings"
	"testing"

	"zipperlang/automaton"
	"zipperlang/automaton/check"
	"zipperlang/editor"
	"zipperlang/zipper"
)

func TestEveryFindingReplaysIntoItsFault(t *testing.T) {
	// Another thread or an invariant may be at fault as well.
	faults := []zipper.Outcome{zipper.OutcomeAssertion, zipper.OutcomeStuck, zipper.OutcomeInvariant}
	outcomes := map[string][]zipper.Outcome{
		"deadlock": {zipper.OutcomeDeadlock, zipper.OutcomeInvariant}, "assertion": faults, "stuck": faults, "invariant": faults,
	}
	replayed := map[string]int{}
	for _, source := range withCourse(300) {
		doc := editor.NewDocument(source)
		for _, f := range must(doc.NewCheck()).Run(t.Context(), check.Limits{States: 5000}).Findings {
			s := must(doc.NewSession())
			if err := s.Replay(t.Context(), &f); (err == nil) != f.HasTrace {
				t.Fatalf("%s\n%s: %v", source, f.Message, err)
			} else if err != nil {
				continue
			}
			replayed[f.Code]++
			p := s.Position()
			if want := outcomes[f.Code]; want != nil && !slices.Contains(want, p.Outcome) || !standsAt(p, f) || p.Ending == "" ||
				p.VisibleSteps != int64(f.TraceSteps) || asJSON(p.Time) != asJSON(f.Time) || asJSON(s.Trace(1).CycleStart) != asJSON(f.CycleStart) {
				t.Fatalf("%s\n%s\nthe replay ends at %s", source, asJSON(f), asJSON(p))
			}
			if f.Code == "conflict" && strings.Contains(f.Message, " uses it ") && len(s.Chart().Overlaps) == 0 {
				t.Fatalf("%s\nthe chart does not show the %s", source, f.Message)
			}
			if p.Cycle != nil && !p.Cycle.Rests {
				expectAnotherRound(t, doc, s)
			}
		}
	}
	if len(replayed) != 11 {
		t.Errorf("replayed only %v", replayed)
	}
}

// standsAt reports whether a finding's thread is at its statement, if the finding is of a kind that has both.
func standsAt(p *editor.Position, f editor.Finding) bool {
	if slices.Contains([]string{"invariant", "starvation", "property", "time-stops"}, f.Code) || len(p.Broken) > 0 {
		return true
	}
	at := p.Threads[slices.IndexFunc(p.Threads, func(at editor.ThreadPosition) bool { return at.Name == f.Thread })]
	// A case lies outside the head of its select, and a procedure outside the atomic that calls it.
	return at.Span.Start <= f.Span.Start && f.Span.End <= at.Span.End || at.Text == "select" || strings.HasPrefix(at.Text, "atomic")
}

// expectAnotherRound goes once round a cycle by Next, along the edges that it marks, and back by Previous.
func expectAnotherRound(t *testing.T, doc *editor.Document, s *editor.Session) {
	t.Helper()
	end, restored := s.Position(), must(doc.NewSession())
	if err := restored.Restore(t.Context(), s.Bookmark()); err != nil || asJSON(restored.Position().Cycle) != asJSON(end.Cycle) {
		t.Fatalf("%s\nthe bookmark %s loses the cycle: %v", doc.Text(), asJSON(s.Bookmark()), err)
	}
	for step := end.Cycle.Start + 1; step <= end.VisibleLength; step++ {
		err, p := s.Next(s.RandomPick(1)), s.Position()
		if err != nil || p.VisibleSteps != step || p.Length != end.Length || p.Cycle.Round != 2 {
			t.Fatalf("%s\nstep %d of the second round gives %v at %s", doc.Text(), step, err, asJSON(p))
		}
		mover := p.Threads[slices.Index(doc.Threads(), p.LastVisible.Thread)]
		if edge := mover.Markers[automaton.FlowView].Edge; !slices.Contains(p.Cycle.Edges[mover.Name], edge) {
			t.Fatalf("%s\nthe cycle %v lacks the edge %s of %s", doc.Text(), p.Cycle.Edges, edge, mover.Name)
		}
	}
	for range end.VisibleLength - end.Cycle.Start {
		_ = s.Previous()
	}
	if asJSON(s.Position()) != asJSON(end) {
		t.Fatalf("%s\nPrevious leads to %s", doc.Text(), asJSON(s.Position()))
	}
}

func TestALassoGoesRoundInBoundedMemory(t *testing.T) {
	doc := editor.NewDocument("on := false\nthread a do while true do on := not on end end\nthread b do await on; progress end")
	s, report := must(doc.NewSession()), must(doc.NewCheck()).Run(t.Context(), check.Limits{})
	if err := s.Replay(t.Context(), &report.Findings[0]); err != nil {
		t.Fatal(err)
	}
	before := liveBytes()
	for range 200_000 {
		if err := s.Next(editor.Pick{}); err != nil {
			t.Fatal(err)
		}
	}
	if grown, round := liveBytes()-before, s.Position().Cycle.Round; grown > 1<<20 || round < 50_000 {
		t.Errorf("%d rounds took %d bytes", round, grown)
	}
	for s.SwitchThread("b") != nil {
		_ = s.Next(editor.Pick{})
	}
	if err := s.Next(editor.Pick{}); err != nil || s.Position().Cycle != nil {
		t.Errorf("leaving the cycle gives %v at %s", err, asJSON(s.Position()))
	}
}

func TestEveryOutcomeReplaysIntoItsValues(t *testing.T) {
	replayed := 0
	for _, source := range withCourse(100) {
		doc := editor.NewDocument(source)
		for _, o := range must(doc.NewCheck()).Run(t.Context(), check.Limits{States: 5000}).Outcomes {
			s := must(doc.NewSession())
			err, p := s.ReplayOutcome(t.Context(), &o), s.Position()
			for _, want := range o.Values {
				has := slices.ContainsFunc(p.Variables, func(v editor.Variable) bool { return v.Name == want.Name && v.Value == want.Value })
				if err != nil || !has || len(p.Choices) > 0 {
					t.Fatalf("%s\nthe run to %s gives %v at %s", source, o.Text, err, asJSON(p))
				}
			}
			replayed++
		}
	}
	if replayed < 100 {
		t.Errorf("replayed only %d", replayed)
	}
}
