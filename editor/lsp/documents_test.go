package lsp_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	glsp "github.com/tliron/glsp/protocol_3_16"
)

func TestColumnsCountAsNegotiated(t *testing.T) {
	for offered, column := range map[string]int{`null`: 14, `["utf-16"]`: 14, `["utf-32","utf-16"]`: 14, `["utf-16","utf-8"]`: 16} {
		c := launch(t)
		type offer struct {
			Capabilities struct{ PositionEncoding string }
		}
		o := call[offer](c, glsp.MethodInitialize, json.RawMessage(`{"capabilities":{"general":{"positionEncodings":`+offered+`}}}`))
		c.expect(o.Capabilities.PositionEncoding == "utf-8", column == 16)
		f := c.open("/* 𐐀 */ x := @")
		c.expect(f.diagnostics("syntax")[0].Range, span(0, column, 0, column+1))
		f.edit(span(0, column, 0, column+1), "q")
		c.expect(f.diagnostics("unassigned")[0].Range, span(0, column, 0, column+1))
		c.expectWords(f.hover(0, column), "q: variable")
	}
}

func TestLineEndsAndByteOrderMarkShiftNothing(t *testing.T) {
	c := start(t, bare)
	for _, mark := range []string{"", "\uFEFF"} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			for _, text := range []string{mark + "x := @" + end, mark + "a := 1 // é" + end + end + "x := @" + end + "skip"} {
				f, at := c.open(text), strings.Index(text, "@")
				want := glsp.Range{Start: positionIn(text, at), End: positionIn(text, at+1)}
				c.expect(f.diagnostics("syntax")[0].Range, want)
				f.edit(want, "1")
				c.expect(f.revision(), c.open(strings.Replace(text, "@", "1", 1)).revision())
				c.expectWords(f.hover(int(want.Start.Line), int(want.Start.Character)), "x := 1")
			}
		}
	}
}

func TestURIsComeBackByteForByte(t *testing.T) {
	c := start(t, everything)
	for _, uri := range []string{
		"untitled:Untitled-1", "file:///c%3A/a%20b/p.zl", "file:///C:/a b/p.zl", "file:///c%3a/a%20b/p.zl",
		"file:///é/%C3%A9/../p.zl?a=1&b=<2>#x", "vscode-vfs://github/%ZZ", "no scheme",
	} {
		f := c.openAs(uri, "x := 1\nthread p do await x = 2 end")
		c.expect(f.diagnostics("deadlock")[0].RelatedInformation[0].Location.URI, uri)
		c.expect(call[[]glsp.Location](c, glsp.MethodTextDocumentDefinition, f.at(1, 18))[0].URI, uri)
		renamed := call[glsp.WorkspaceEdit](c, glsp.MethodTextDocumentRename, glsp.RenameParams{TextDocumentPositionParams: f.at(0, 0), NewName: "y"})
		c.expect(len(renamed.Changes[uri]), 2)
		c.expect(f.lens("Step").Command.Arguments[0], uri)
		c.expect(f.click("Step").Steps, 1)
	}
}

func TestNothingIsSentThatWasNotAdvertised(t *testing.T) {
	transcript := func(capabilities string) (all string) {
		c := start(t, capabilities)
		f := c.open("const N := 1\nthread p do local t := N; await t = 2; t := 3 end")
		f.diagnostics("deadlock", "unreachable")
		f.do("replay")
		f.askEverything(f.at(1, 12).Position)
		f.askEverything(f.at(1, 23).Position)
		c.notify(glsp.MethodWorkspaceDidChangeConfiguration, object{"settings": nil})
		c.open("x = 1").askEverything(f.at(0, 2).Position)
		for _, m := range c.received()[1:] {
			all += m.raw
		}
		return all + strings.ReplaceAll(c.received()[0].raw, `"version"`, "")
	}
	rich, poor, lua := transcript(everything), transcript(bare), transcript(`{"workspace":[],"textDocument":{"hover":[],"rename":[]}}`)
	for _, optional := range []string{
		`"workspace/codeLens/refresh"`, `"workspace/inlayHint/refresh"`, `"zipper/status"`, `"version"`, `"relatedInformation"`, `"tags"`,
		`"markdown"`, "```", `${1:`, `"insertTextFormat"`, `"kind":21`, `"isPreferred"`, `"quickfix"`, `"prepareProvider"`, `"children"`,
	} {
		if !strings.Contains(rich, optional) || strings.Contains(poor+lua, optional) {
			t.Errorf("%s should go to the client that asked for it, and to no other", optional)
		}
	}
	for _, unasked := range []string{`"method":"workspace/`, `"method":"client/`, `"positionEncoding"`} {
		if strings.Contains(poor+lua, unasked) {
			t.Errorf("a client without capabilities got %s", unasked)
		}
	}
}

func TestBurstOfEditsLeavesTheExactText(t *testing.T) {
	c, text := start(t, withStatus), lostUpdate
	f, random := c.open(text), rand.New(rand.NewPCG(5, 6))
	pieces := []string{"", "x", " := ", "1", "\n", "\r\n", "\r", "𐐀", "é", "; ", "if ", " end", "/*", "*/"}
	boundary := func(at int) int {
		for at = min(at, len(text)); at < len(text) && (!utf8.RuneStart(text[at]) || at > 0 && text[at-1:at+1] == "\r\n"); {
			at++
		}
		return at
	}
	var burst strings.Builder
	for range 3000 {
		var changes []any
		for range 1 + random.IntN(2) {
			from := boundary(random.IntN(len(text) + 1))
			to, piece := boundary(from+random.IntN(3)), pieces[random.IntN(len(pieces))]
			changes = append(changes, replacement(glsp.Range{Start: positionIn(text, from), End: positionIn(text, to)}, piece))
			text = text[:from] + piece + text[to:]
		}
		burst.WriteString(f.change(changes...))
	}
	c.write(burst.String())
	c.expect(f.revision(), c.open(text).revision())
	c.expect(f.status().Version, 3001)
}

// Each version fails an assertion that names it, and has searches of different lengths.
func TestResultsOfAnOldVersionAreNeverPublished(t *testing.T) {
	c := start(t, withStatus)
	source := func(version int32) string {
		return fmt.Sprintf("n := any in 0..%d; v := %d; assert v < 0", version%4*10_000, version)
	}
	f := c.open(source(1))
	for f.version < 40 {
		f.write(f.change(glsp.TextDocumentContentChangeEventWhole{Text: source(f.version + 1)}))
		switch f.version % 3 {
		case 0:
			f.diagnostics("assertion")
		case 1:
			f.diagnostics()
		}
	}
	f.diagnostics("assertion")
	newest := uint32(0)
	for _, m := range c.received() {
		if m.Method != glsp.ServerTextDocumentPublishDiagnostics {
			continue
		}
		p := decoded[published](t, m.Params)
		if *p.Version < newest {
			t.Errorf("version %d was published after %d", *p.Version, newest)
		}
		newest = *p.Version
		for _, d := range p.Diagnostics {
			c.expectWords(d.Message, fmt.Sprintf("v = %d)", newest))
		}
	}
}

func TestPositionsPastTheEnd(t *testing.T) {
	c := start(t, everything)
	for _, text := range []string{"", "x := 1", "𐐀 := 1\r\n", "while"} {
		f := c.open(text)
		f.do("step")
		for _, at := range [][2]int{{0, 1}, {0, 99}, {99, 0}, {1<<32 - 1, 1<<32 - 1}, {-1, -1}, {0, -1}} {
			f.askEverything(object{"line": at[0], "character": at[1]})
			f.do("runTo", object{"line": at[0], "character": at[1]})
		}
	}
	f := c.open("x := 1\r\ny := 2")
	f.edit(span(0, 99, 0, 999), "0")
	f.edit(span(7, 0, 9, 9), "0")
	c.expect(f.revision(), c.open("x := 10\r\ny := 20").revision())
}

func TestClosingClearsTheDiagnosticsAndTheSession(t *testing.T) {
	c := start(t, bare)
	f := c.open(lostUpdate)
	f.do("replay")
	f.diagnostics("assertion", "position")
	c.forget()
	f.close()
	f.diagnostics()
	c.expect(f.hover(0, 0), "")
	c.expectWords(c.expectError(f.begin("step"), invalidParams), "not open")
	c.expect(c.openAs(f.uri, lostUpdate).do("step").Steps, 1)
}
