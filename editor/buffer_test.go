package editor_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"zipperlang/automaton/check"
	"zipperlang/editor"
	"zipperlang/lang"
)

const endless = "n := 0\nwhile true do n := n + 1 end\n"

func TestEarlyFindingDoesNotWaitForTheEnd(t *testing.T) {
	b := editor.NewBuffer(editor.NewDocument("n := 0\nwhile true do if any then assert n < 3 end; n := n + 1 end\n"))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	interim := 0
	b.Check(ctx, check.Limits{Time: time.Hour}, func(goesOn bool) {
		if goesOn && len(b.Diagnostics()) > 0 {
			interim++
			cancel()
		}
	})
	if status := b.Status(); interim != 1 || status.Verdict != check.Unsafe {
		t.Errorf("%d reports on the way, and then %+v", interim, status)
	}
}

func TestEachLimitEndsTheSearch(t *testing.T) {
	for _, budget := range []check.Limits{{States: 100}, {Memory: 1 << 20}, {Time: 150 * time.Millisecond}} {
		b := editor.NewBuffer(editor.NewDocument(endless))
		b.Check(t.Context(), budget, func(bool) {})
		if status := b.Status(); status.Verdict != check.Unknown || !strings.HasPrefix(status.Summary, "unknown after ") {
			t.Errorf("%+v gives %+v", budget, status)
		}
	}
}

func TestReportOfAnOldVersionIsDropped(t *testing.T) {
	old := editor.NewDocument("assert false")
	b := editor.NewBuffer(old)
	report := must(old.NewCheck()).Run(t.Context(), check.Limits{})
	b.Update(editor.NewDocument("assert true"))
	if b.SetReport(report) || len(b.Diagnostics()) > 0 || b.Status().Verdict != editor.Checking {
		t.Errorf("the buffer has %v", b.Diagnostics())
	}
	if must(b.Session()).Replay(t.Context(), &report.Findings[0]) == nil {
		t.Error("an old finding was replayed")
	}
}

func TestEditEndsTheSearch(t *testing.T) {
	b, reports := editor.NewBuffer(editor.NewDocument(endless)), 0
	b.Check(t.Context(), check.Limits{}, func(bool) {
		reports++
		b.Update(editor.NewDocument("skip"))
	})
	if reports != 1 || b.Status().Verdict != editor.Checking {
		t.Errorf("%d reports, and then %+v", reports, b.Status())
	}
}

func TestStaleLensChangesNothing(t *testing.T) {
	b := checked(t, "x := 1; assert x = 2; if x = 1 then skip end")
	lenses := b.Lenses()
	b.Update(editor.NewDocument("y := 1"))
	for _, lens := range lenses {
		if r := b.Execute(t.Context(), lens.Command, smallBudget); r.Stepping || !strings.Contains(r.Message, "has changed") {
			t.Errorf("%s gives %+v", lens.Title, r)
		}
	}
}

func TestSessionSurvivesOnlyTheSameProgram(t *testing.T) {
	const source = "x := 1\narray a[2] := 7\ny := 2\n"
	for _, edited := range []*editor.Document{
		editor.NewDocument("array a[2] := 7\nx := 1\ny := 2\n"),
		editor.NewDocument("x := 1\ny := 2\narray a[2] := 7\n"),
		editor.NewDocument(source, lang.Setting{Name: "a", Value: lang.Int(8)}),
	} {
		b, fresh := checked(t, source), editor.NewBuffer(edited)
		b.Execute(t.Context(), editor.Command{Name: editor.NextCommand}, smallBudget)
		b.Update(edited)
		got := b.Execute(t.Context(), editor.Command{Name: editor.ContinueCommand}, smallBudget)
		want := fresh.Execute(t.Context(), editor.Command{Name: editor.ContinueCommand}, smallBudget)
		if asJSON(got) != asJSON(want) {
			t.Errorf("%s\ngot  %s\nwant %s", edited.Text(), asJSON(got), asJSON(want))
		}
	}
}

func TestErrorsComeBeforeAFloodOfWarnings(t *testing.T) {
	b := checked(t, strings.Repeat("x := 1 / 0\n", 1500)+"assert false\n")
	if diagnostics := b.Diagnostics(); len(diagnostics) != 1000 || diagnostics[0].Code != "assertion" {
		t.Errorf("%d diagnostics, of which the first is %v", len(diagnostics), diagnostics[0])
	}
}
