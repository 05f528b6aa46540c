package lsp_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	glsp "github.com/tliron/glsp/protocol_3_16"
)

const (
	lostUpdate = "count := 0\nthread p[i in 0..1] do\n  local seen := count\n  count := seen + 1\nend\nassert count = 2\n"
	// endless is slow to search as well, so that it takes little memory meanwhile.
	endless = "array a[2000] := 0\nn := 0\nwhile true do\n  n := n + 1\n  if n < 0 then n := 0 end\nend\n"
)

// A file is a document that the client has open.
type file struct {
	*client
	uri     string
	version int32
}

func (c *client) open(text string) *file {
	return c.openAs(fmt.Sprintf("file:///%d.zl", c.lastID), text)
}

func (c *client) openAs(uri, text string) *file {
	c.lastID++
	c.notify(glsp.MethodTextDocumentDidOpen, glsp.DidOpenTextDocumentParams{
		TextDocument: glsp.TextDocumentItem{URI: uri, LanguageID: "zipper", Version: 1, Text: text},
	})
	return &file{c, uri, 1}
}

func (f *file) id() glsp.TextDocumentIdentifier { return glsp.TextDocumentIdentifier{URI: f.uri} }

func (f *file) close() {
	f.notify(glsp.MethodTextDocumentDidClose, glsp.DidCloseTextDocumentParams{TextDocument: f.id()})
}

func span(line, from, toLine, to int) glsp.Range {
	return glsp.Range{
		Start: glsp.Position{Line: uint32(line), Character: uint32(from)},
		End:   glsp.Position{Line: uint32(toLine), Character: uint32(to)},
	}
}

func (f *file) at(line, character int) glsp.TextDocumentPositionParams {
	return glsp.TextDocumentPositionParams{TextDocument: f.id(), Position: span(line, character, 0, 0).Start}
}

// change returns the message for the next version.
func (f *file) change(changes ...any) string {
	f.version++
	return notification(glsp.MethodTextDocumentDidChange, glsp.DidChangeTextDocumentParams{
		TextDocument:   glsp.VersionedTextDocumentIdentifier{TextDocumentIdentifier: f.id(), Version: f.version},
		ContentChanges: changes,
	})
}

func replacement(r glsp.Range, text string) any {
	return glsp.TextDocumentContentChangeEvent{Range: &r, Text: text}
}

func (f *file) edit(r glsp.Range, text string) { f.write(f.change(replacement(r, text))) }

// positionIn counts as a client does, with no help from the server's code.
func positionIn(text string, offset int) glsp.Position {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text[:offset]), "\n")
	return glsp.Position{Line: uint32(len(lines) - 1), Character: uint32(len(utf16.Encode([]rune(lines[len(lines)-1]))))}
}

// A diagnostic has a Code of its own, because glsp drops the one that it decodes.
type diagnostic struct {
	glsp.Diagnostic
	Code string `json:"code"`
}

type published struct {
	glsp.PublishDiagnosticsParams
	Diagnostics []diagnostic `json:"diagnostics"`
}

// diagnostics waits until the file has diagnostics with exactly these codes.
func (f *file) diagnostics(codes ...string) []diagnostic {
	f.Helper()
	var p published
	f.await(fmt.Sprint("the diagnostics ", codes), func(m *message) bool {
		if m.Method != glsp.ServerTextDocumentPublishDiagnostics {
			return false
		}
		p = decoded[published](f, m.Params)
		return p.URI == f.uri && p.Diagnostics != nil && (p.Version == nil || int32(*p.Version) == f.version) &&
			slices.EqualFunc(p.Diagnostics, codes, func(d diagnostic, code string) bool { return d.Code == code })
	})
	return p.Diagnostics
}

type status struct {
	URI, Verdict, Summary string
	Version               int32
	Position              *position
}

// verdict waits for a status of the present version whose summary has some words.
func (f *file) verdict(words string) (s status) {
	f.Helper()
	f.await("the verdict "+words, func(m *message) bool {
		if m.Method != "zipper/status" {
			return false
		}
		s = decoded[status](f, m.Params)
		return s.URI == f.uri && s.Version == f.version && strings.Contains(s.Summary, words)
	})
	return s
}

func (f *file) status() status { return call[status](f.client, "zipper/status", f.at(0, 0)) }

type position struct {
	Thread, Outcome, Message string
	Node, Steps              int
	State                    map[string]any
	Stepping                 bool
	Threads                  []struct{ Span glsp.Range }
}

func (f *file) begin(command string, options ...any) (id int) {
	params := glsp.ExecuteCommandParams{Command: "zipper." + command, Arguments: append([]any{f.uri}, options...)}
	return f.send(glsp.MethodWorkspaceExecuteCommand, params)
}

func (f *file) do(command string, options ...any) position {
	f.Helper()
	return result[position](f.client, f.begin(command, options...))
}

func (f *file) lenses() []glsp.CodeLens {
	f.Helper()
	return call[[]glsp.CodeLens](f.client, glsp.MethodTextDocumentCodeLens, glsp.CodeLensParams{TextDocument: f.id()})
}

func (f *file) lens(title string) glsp.CodeLens {
	f.Helper()
	lenses := f.lenses()
	i := slices.IndexFunc(lenses, func(l glsp.CodeLens) bool { return strings.HasPrefix(l.Command.Title, title) })
	if i < 0 {
		f.Fatalf("there is no lens %q among %s", title, asJSON(lenses))
	}
	return lenses[i]
}

func (f *file) run(command *glsp.Command) position {
	f.Helper()
	return call[position](f.client, glsp.MethodWorkspaceExecuteCommand, glsp.ExecuteCommandParams{Command: command.Command, Arguments: command.Arguments})
}

func (f *file) click(title string) position {
	f.Helper()
	return f.run(f.lens(title).Command)
}

// revision is a hash of the server's text.
func (f *file) revision() any { return f.lenses()[0].Command.Arguments[1].(object)["revision"] }

func (f *file) hover(line, character int) string {
	f.Helper()
	hover := call[*glsp.Hover](f.client, glsp.MethodTextDocumentHover, glsp.HoverParams{TextDocumentPositionParams: f.at(line, character)})
	if hover == nil {
		return ""
	}
	return hover.Contents.(glsp.MarkupContent).Value
}

// askEverything makes each request at one position, and fails on any error.
func (f *file) askEverything(at any) {
	f.Helper()
	params := object{"textDocument": f.id(), "position": at, "range": object{"start": at, "end": at}, "context": object{"diagnostics": []any{}}}
	for _, method := range strings.Fields(`hover codeLens codeAction inlayHint completion definition references documentHighlight
		prepareRename formatting documentSymbol foldingRange semanticTokens/full`) {
		call[json.RawMessage](f.client, "textDocument/"+method, params)
	}
}

func (c *client) expect(got, want any) {
	c.Helper()
	if asJSON(got) != asJSON(want) {
		c.Errorf("got  %s\nwant %s", asJSON(got), asJSON(want))
	}
}

func (c *client) expectWords(text, words string) {
	c.Helper()
	if !strings.Contains(text, words) {
		c.Errorf("%q lacks %q", text, words)
	}
}
