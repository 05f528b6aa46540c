package lsp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	glsp "github.com/tliron/glsp/protocol_3_16"
)

// The fixtures of package editor test what is answered. These test how it is put.

const sample = "/* 𐐀\n */ const N := 2\nthread p do\n  local t := N\n  t:=t+1\nend\n"

func TestNames(t *testing.T) {
	f := start(t, everything).open(sample)
	declared, written, read := span(3, 8, 3, 9), span(4, 2, 4, 3), span(4, 5, 4, 6)
	f.expect(call[[]glsp.Location](f.client, glsp.MethodTextDocumentDefinition, f.at(4, 5)), []glsp.Location{{URI: f.uri, Range: declared}})
	for include, count := range map[bool]int{true: 3, false: 2} {
		params := glsp.ReferenceParams{TextDocumentPositionParams: f.at(4, 5), Context: glsp.ReferenceContext{IncludeDeclaration: include}}
		f.expect(len(call[[]glsp.Location](f.client, glsp.MethodTextDocumentReferences, params)), count)
	}
	writes, reads := glsp.DocumentHighlightKindWrite, glsp.DocumentHighlightKindRead
	f.expect(call[[]glsp.DocumentHighlight](f.client, glsp.MethodTextDocumentDocumentHighlight, f.at(4, 5)),
		[]glsp.DocumentHighlight{{Range: declared, Kind: &writes}, {Range: written, Kind: &writes}, {Range: read, Kind: &reads}})

	f.expect(call[*glsp.Range](f.client, glsp.MethodTextDocumentPrepareRename, f.at(4, 5)), read)
	f.expect(call[*glsp.Range](f.client, glsp.MethodTextDocumentPrepareRename, f.at(2, 1)), nil)
	rename := glsp.RenameParams{TextDocumentPositionParams: f.at(4, 5), NewName: "u"}
	f.expect(call[glsp.WorkspaceEdit](f.client, glsp.MethodTextDocumentRename, rename).Changes[f.uri],
		[]glsp.TextEdit{{Range: declared, NewText: "u"}, {Range: written, NewText: "u"}, {Range: read, NewText: "u"}})
	rename.NewName = "end"
	f.expectWords(f.expectError(f.send(glsp.MethodTextDocumentRename, rename), requestFailed), "keyword")
}

func TestOutline(t *testing.T) {
	f := start(t, everything).open(sample)
	thread := call[[]glsp.DocumentSymbol](f.client, glsp.MethodTextDocumentDocumentSymbol, f.at(0, 0))[1]
	f.expect([]any{thread.Name, thread.Range, thread.SelectionRange, thread.Children[0].Name}, []any{"p", span(2, 0, 5, 3), span(2, 7, 2, 8), "t"})
	f.expect(call[[]glsp.FoldingRange](f.client, glsp.MethodTextDocumentFoldingRange, f.at(0, 0)),
		[]glsp.FoldingRange{{StartLine: 0, EndLine: 1, Kind: new("comment")}, {StartLine: 2, EndLine: 4}})

	f = start(t, `{"textDocument":{"foldingRange":{"rangeLimit":1}}}`).open(sample)
	local := call[[]glsp.SymbolInformation](f.client, glsp.MethodTextDocumentDocumentSymbol, f.at(0, 0))[2]
	f.expect([]any{local.Name, local.ContainerName, local.Location.URI}, []any{"t", "p", f.uri})
	f.expect(len(call[[]glsp.FoldingRange](f.client, glsp.MethodTextDocumentFoldingRange, f.at(0, 0))), 1)
}

func TestFormatting(t *testing.T) {
	c := start(t, bare)
	format := func(text string) []glsp.TextEdit {
		return call[[]glsp.TextEdit](c, glsp.MethodTextDocumentFormatting, glsp.DocumentFormattingParams{TextDocument: c.open(text).id()})
	}
	c.expect(format("𐐀 := 1\r\n𐐀:=2\r\n"), []glsp.TextEdit{{Range: span(1, 2, 1, 4), NewText: " := "}})
	c.expect(format("x  := 1\n\n\ny := 2\n z := 3\n"), []glsp.TextEdit{{Range: span(0, 2, 0, 3)}, {Range: span(2, 0, 3, 0)}, {Range: span(4, 0, 4, 1)}})
	c.expect(format("x := 1\n"), []any{})
	c.expect(format("x:=@\n"), []any{})
}

func TestSemanticTokens(t *testing.T) {
	for capabilities, want := range map[string]string{
		bare: "0:0+5 comment 0, 1:0+3 comment 0, 1:4+5 keyword 0, 1:10+1 variable 3, 1:12+2 operator 0, 1:15+1 number 0",
		`{"textDocument":{"semanticTokens":{"tokenTypes":["variable","number"],"tokenModifiers":["readonly"]}}}`: "1:10+1 variable 1, 1:15+1 number 0",
	} {
		c := launch(t)
		offer := c.initialize(capabilities, "null").Capabilities.SemanticTokensProvider
		legend := decoded[glsp.SemanticTokensOptions](t, []byte(asJSON(offer))).Legend
		f := c.open("/* 𐐀\r\n */ const N := 2")
		var tokens []string
		var line, column uint32
		for token := range slices.Chunk(call[glsp.SemanticTokens](c, glsp.MethodTextDocumentSemanticTokensFull, f.at(0, 0)).Data, 5) {
			if token[0] > 0 {
				column = 0
			}
			line, column = line+token[0], column+token[1]
			tokens = append(tokens, fmt.Sprintf("%d:%d+%d %s %d", line, column, token[2], legend.TokenTypes[token[3]], token[4]))
		}
		c.expect(strings.Join(tokens, ", "), want)
	}
}

func TestCompletion(t *testing.T) {
	for capabilities, want := range map[string]string{bare: "while", everything: "while ${1:condition} do\n\t${2:skip}\nend"} {
		f := start(t, capabilities).open("x := 1\nwhi")
		items := call[glsp.CompletionList](f.client, glsp.MethodTextDocumentCompletion, f.at(1, 3)).Items
		item := items[slices.IndexFunc(items, func(item glsp.CompletionItem) bool { return item.Label == "while" })]
		f.expect(item.TextEdit, glsp.TextEdit{Range: span(1, 0, 1, 3), NewText: want})
	}
}

func TestQuickFix(t *testing.T) {
	f := start(t, everything).open("skip\nx = 1")
	actions := func(only string) []glsp.CodeAction {
		params := glsp.CodeActionParams{TextDocument: f.id(), Range: span(1, 0, 1, 0), Context: glsp.CodeActionContext{Only: []string{only}}}
		return call[[]glsp.CodeAction](f.client, glsp.MethodTextDocumentCodeAction, params)
	}
	f.expect(len(actions("refactor")), 0)
	fix := actions("quickfix")[0]
	f.expect([]any{fix.IsPreferred, fix.Diagnostics[0].Range}, []any{true, f.diagnostics("syntax")[0].Range})
	edit := fix.Edit.Changes[f.uri][0]
	f.edit(edit.Range, edit.NewText)
	f.verdict("safe")
	f.expect(len(actions("quickfix")), 0)
	f.expect(f.run(actions("source")[0].Command).Steps, 1)
}

func TestValuesWhileStepping(t *testing.T) {
	type hint struct {
		Position glsp.Position
		Label    string
	}
	f := start(t, everything).open("x := 1\ny := x + 1\nx := 7")
	hints := func() []hint {
		return call[[]hint](f.client, "textDocument/inlayHint", object{"textDocument": f.id(), "range": span(1, 0, 2, 0)})
	}
	f.verdict("safe")
	f.expect(hints(), []hint{})
	f.do("next")
	f.expect(hints(), []hint{{f.at(1, 10).Position, "▶ ↓3"}, {f.at(1, 10).Position, "// x = 1"}})
	f.expectWords(f.hover(1, 5), "**Value now**\n```text\nx = 1\n```")
	f.expectWords(f.hover(1, 5), "x ∈ {1, 7}")
}

func TestGraph(t *testing.T) {
	type graph struct {
		Version, Total int
		Threads        []string
		Nodes          []struct {
			Name string
			Span glsp.Range
			Cut  *bool
		}
		Edges []struct{ ID, Action string }
	}
	f := start(t, bare).open(lostUpdate)
	g := call[graph](f.client, "zipper/graph", object{"textDocument": f.id(), "thread": "p[1]", "view": "flow"})
	f.expect([]any{g.Version, g.Threads, g.Total}, []any{1, []string{"main", "p[0]", "p[1]", "final"}, 3})
	f.expect([]any{g.Nodes[2].Name, g.Nodes[2].Span, g.Nodes[2].Cut, g.Edges[1].Action}, []any{"↓2", span(3, 2, 3, 19), nil, "count := seen + 1"})
	g = call[graph](f.client, "zipper/graph", object{"textDocument": f.id(), "thread": "p[1]", "maxNodes": 1, "around": 4})
	f.expect([]any{len(g.Nodes), g.Nodes[0].Name, g.Nodes[0].Cut, g.Total}, []any{1, "↓2", true, 6})
	f.expectWords(f.expectError(f.send("zipper/graph", object{"textDocument": f.id(), "thread": "q"}), requestFailed), "no thread")
}

// With a column that cost the length of its line, this would not end.
func TestHundredThousandStatementsOnOneLine(t *testing.T) {
	f := start(t, everything).open(strings.Repeat("é := 1; ", 100_000) + "x := q")
	f.expect(f.diagnostics("unassigned")[0].Range, span(0, 800_005, 0, 800_006))
	f.askEverything(f.at(0, 799_992).Position)
}
