package lsp_test

import (
	"testing"

	glsp "github.com/tliron/glsp/protocol_3_16"
)

func (f *file) expectAt(p position, thread string, node, steps int, state object) {
	f.Helper()
	f.expect([]any{p.Thread, p.Node, p.Steps, p.State}, []any{thread, node, steps, state})
}

func TestURISufficesForTheFirstFiveCommands(t *testing.T) {
	f := start(t, bare).open("e := true; while e do x := true; e := false end")
	f.expectAt(f.do("step"), "main", 2, 1, object{})
	f.expectAt(f.do("next"), "main", 4, 3, object{"e": true})
	f.expectAt(f.do("stepBack"), "main", 3, 2, object{"e": true})
	f.expectAt(f.do("continue"), "main", 1, 12, object{"e": false, "x": true})
	f.expectWords(f.do("step").Message, "finished")
	f.expectWords(f.awaitMethod(glsp.ServerWindowShowMessage).raw, "finished")
	p := f.do("reset")
	f.expectAt(p, "main", 0, 0, object{})
	f.expect(p.Stepping, false)
}

func TestFindReplayAndMend(t *testing.T) {
	f := start(t, everything).open(lostUpdate)
	finding := f.diagnostics("assertion")[0]
	f.expect([]any{finding.Range, finding.Severity}, []any{span(5, 0, 5, 16), glsp.DiagnosticSeverityError})
	f.awaitMethod(glsp.ServerWorkspaceCodeLensRefresh)
	f.expect(f.lens("unsafe, ").Range, span(0, 0, 0, 0))
	f.expect(f.lens("Replay").Range, finding.Range)

	f.forget()
	end := f.click("Replay")
	f.expect([]any{end.Outcome, end.State["count"], end.Threads[3].Span}, []any{"assertion", 1, finding.Range})
	for _, method := range []string{"zipper/status", glsp.ServerWorkspaceCodeLensRefresh, "workspace/inlayHint/refresh"} {
		if m, _ := f.take(func(m *message) bool { return m.Method == method }); m == nil {
			t.Errorf("no %s came before the response", method)
		}
	}
	f.expect(f.click("Back").Steps, end.Steps-1)
	f.expect(f.click("Rewind").Steps, 0)
	f.expect(f.click("Continue"), end)

	stale := f.lens("Back")
	f.edit(span(3, 11, 3, 15), "count")
	f.expect(f.verdict("safe, ").Position, nil)
	f.diagnostics()
	f.expectWords(f.run(stale.Command).Message, "has changed")
}

func TestPositionShowsInAClientWithNothing(t *testing.T) {
	f := start(t, bare).open("x := 1\ny := 2")
	f.do("next")
	marker := f.diagnostics("position")[0]
	f.expect([]any{marker.Range, marker.Severity}, []any{span(1, 0, 1, 6), glsp.DiagnosticSeverityInformation})
	f.expect(marker.Message, "▶ ↓2 · step 1: Ran `x := 1`: x becomes 1 · x = 1")
	actions := call[[]glsp.Command](f.client, glsp.MethodTextDocumentCodeAction, glsp.CodeActionParams{TextDocument: f.id()})
	f.expectAt(f.run(&actions[0]), "main", 5, 4, object{"x": 1, "y": 2})
}

func TestChoicesPassThroughLenses(t *testing.T) {
	f := start(t, bare).open("thread p do a := any end\nthread q do b := any in -20..20 end")
	f.click("Run")
	f.expectAt(f.click("Choose false"), "p", 1, 2, object{"a": false})
	f.click("-10..-1")
	f.expectAt(f.click("-7"), "q", 1, 3, object{"a": false, "b": -7})
	f.do("goTo", object{"steps": 1})
	f.expectAt(f.do("step", object{"thread": "q", "value": 0}), "q", 1, 2, object{"b": 0})
}

func TestCommandsKeepTheirOrder(t *testing.T) {
	f := start(t, bare).open("n := any in 0..9\nif n = 7 then\n  while true do assert n = 0 end\nend")
	replay, reset := f.begin("replay"), f.begin("reset")
	runTo, back := f.begin("runTo", object{"line": 2}), f.begin("stepBack")
	f.expect(result[position](f.client, replay).Outcome, "assertion")
	f.expect(result[position](f.client, reset).Stepping, false)
	f.expectAt(result[position](f.client, runTo), "main", 6, 4, object{"n": 7})
	f.expectAt(result[position](f.client, back), "main", 4, 3, object{"n": 7})
	f.expectAt(f.click("Run to here"), "main", 4, 3, object{"n": 0})
}

func TestRunToCanBeInterrupted(t *testing.T) {
	c := launch(t)
	c.initialize(bare, unbounded)
	f, never := c.open(endless), span(4, 17, 0, 0).Start

	id, waiting := f.begin("runTo", never), f.begin("step")
	c.expectWords(f.hover(3, 4), "n := n + 1")
	c.notify(glsp.MethodCancelRequest, object{"id": waiting})
	c.expectError(waiting, requestCancelled)
	c.notify(glsp.MethodCancelRequest, object{"id": id})
	c.expectError(id, requestCancelled)

	id = f.begin("runTo", never)
	f.do("reset")
	c.expectWords(result[position](c, id).Message, "interrupted")

	id, waiting = f.begin("runTo", never), f.begin("step")
	f.edit(span(1, 5, 1, 6), "1")
	c.expect(result[position](c, id).Stepping, false)
	c.expectWords(result[position](c, waiting).Message, "has changed")
}

func TestContinuePausesAndBackWorks(t *testing.T) {
	f := start(t, bare).open("while true do skip end")
	paused := f.do("continue")
	f.expectWords(paused.Message, "paused")
	f.expect(f.do("stepBack").Steps, paused.Steps-1)
}
