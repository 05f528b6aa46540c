package lsp_test

import (
	"testing"

	glsp "github.com/tliron/glsp/protocol_3_16"
)

func (f *file) ask(method string, params object) int {
	params["textDocument"] = f.id()
	return f.send(method, params)
}

func TestOneSpotKeepsStepping(t *testing.T) {
	f := start(t, bare).open(lostUpdate)
	for _, thread := range []string{"main", "p[0]", "p[0]", "p[1]"} {
		lenses := f.lenses()
		f.expect([]any{lenses[1].Command.Title, lenses[1].Range}, []any{"Next", span(0, 0, 0, 0)})
		f.expect(f.run(lenses[1].Command).Thread, thread)
	}
	f.expect(f.click("Previous").State, object{"count": 1, "p[0].seen": 0})
	f.do("goToVisible", object{"steps": 2})
	f.click("Thread p[0]")
	f.expect(f.do("next").State, object{"count": 0, "p[0].seen": 0, "p[1].seen": 0})
}

func TestTraceAndBookmark(t *testing.T) {
	type trace struct {
		Version, Total int
		Subject        struct{ Code string }
		Rows           []struct {
			Text   string
			Span   glsp.Range
			Shared bool
		}
	}
	c := start(t, bare)
	f, other := c.open(lostUpdate), c.open(lostUpdate)
	c.expect(result[object](c, f.ask("zipper/bookmark", object{})), nil)
	c.expect(result[position](c, f.ask("zipper/position", object{})).Stepping, false)
	end := f.do("replay")
	got := result[trace](c, f.ask("zipper/trace", object{"maxRows": 2}))
	c.expect([]any{got.Version, got.Total, got.Subject.Code, len(got.Rows)}, []any{1, 5, "assertion", 2})
	c.expect([]any{got.Rows[0].Shared, got.Rows[1].Text, got.Rows[1].Span}, []any{true, "count := seen + 1", span(3, 2, 3, 19)})
	c.expect(other.do("restore", object{"bookmark": result[object](c, f.ask("zipper/bookmark", object{}))}), end)

	c.expectWords(other.do("restore").Message, "bookmark")
	c.expectError(f.ask("zipper/trace", object{"maxRows": -1}), invalidParams)
	c.expectWords(c.expectError(c.open("x = 1").ask("zipper/trace", object{}), requestFailed), "has errors")
}

func TestAClickOnAState(t *testing.T) {
	type states struct {
		Current int
		Nodes   []struct {
			ID    int
			Fault string
		}
	}
	f := start(t, bare).open(lostUpdate)
	faults := 0
	for _, node := range result[states](f.client, f.ask("zipper/states", object{})).Nodes {
		if node.Fault != "" {
			faults++
			f.expect(f.do("goToState", object{"id": node.ID}).Outcome, "assertion")
			f.expect(result[states](f.client, f.ask("zipper/states", object{})).Current, node.ID)
		}
	}
	f.expect(faults > 0, true)
}

func TestExport(t *testing.T) {
	f := start(t, bare).open(lostUpdate)
	f.expectWords(result[struct{ Text string }](f.client, f.ask("zipper/export", object{"to": "promela"})).Text, "proctype")
	f.expectWords(f.expectError(f.ask("zipper/export", object{"to": "pdf"}), requestFailed), "no format")
	timed := f.open("delay 1")
	f.expectWords(result[struct{ Text string }](f.client, timed.ask("zipper/export", object{"to": "uppaal"})).Text, "<nta>")
	f.expectWords(f.expectError(timed.ask("zipper/export", object{"to": "promela"}), requestFailed), "time")
}

func TestOnlyAClientWithADebuggerIsOfferedIt(t *testing.T) {
	for capabilities, want := range map[string]int{bare: 0, `{"experimental":{"zipperDebug":true}}`: 1} {
		f, offered := start(t, capabilities).open(lostUpdate), 0
		f.diagnostics("assertion")
		for _, lens := range f.lenses() {
			if lens.Command.Command == "zipper.debugRun" {
				offered++
				f.expect([]any{lens.Command.Title, lens.Command.Arguments}, []any{"Debug this run", f.lens("Replay").Command.Arguments})
			}
		}
		f.expect(offered, want)
	}
}

func TestClaimsAndOutcomes(t *testing.T) {
	type report struct {
		Established string
		Claims      []struct {
			Verdict string
			Span    glsp.Range
		}
		Outcomes []struct{ Text string }
	}
	f := start(t, withStatus).open("n := 0\ninvariant n <= 2\nthread p[i in 0..1] do local t := n; n := t + 1 end")
	f.expect(f.do("replayOutcome", object{"index": 1}).State["n"], 2)
	r := call[report](f.client, "zipper/status", f.at(0, 0))
	f.expect([]any{r.Established, r.Claims[0].Verdict, r.Outcomes[0].Text}, []any{"1 invariant", "safe", "n = 1"})
	f.expect(f.lens("✓ holds").Range, r.Claims[0].Span)
	f.edit(span(1, 15, 1, 16), "1")
	f.verdict("unsafe")
	f.expect(f.click("✗ fails").Outcome, "invariant")
}

func TestTimePassesAndIsCharted(t *testing.T) {
	type trace struct {
		Chart struct {
			End   int
			Lanes []struct{ Bars []struct{ Span glsp.Range } }
		}
	}
	f := start(t, bare).open("idle\ndelay 2..4")
	f.do("passTime", object{"units": 5})
	f.click("Wait 10")
	f.click("Next")
	f.click("Choose 3")
	chart := result[trace](f.client, f.ask("zipper/trace", object{})).Chart
	f.expect([]any{chart.End, chart.Lanes[0].Bars[0].Span}, []any{18, span(1, 0, 1, 10)})
}

func TestASlipHasItsQuickFix(t *testing.T) {
	f := start(t, everything).open("x := T")
	slip := f.diagnostics("suspicious")[0]
	actions := call[[]glsp.CodeAction](f.client, glsp.MethodTextDocumentCodeAction, glsp.CodeActionParams{
		TextDocument: f.id(), Range: slip.Range, Context: glsp.CodeActionContext{Only: []glsp.CodeActionKind{"quickfix"}},
	})
	f.expect(actions[0].Edit.Changes[f.uri], []glsp.TextEdit{{Range: span(0, 5, 0, 6), NewText: "true"}})
}
