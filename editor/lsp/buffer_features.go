package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"zipperlang/editor"
)

// hover takes the format that the client lists first.
func hover(q *query, b *editor.Buffer) any {
	h := b.Hover(q.offset())
	if h == nil {
		return nil
	}
	contents := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: h.PlainText()}
	if formats := q.client.TextDocument.Hover.ContentFormat; len(formats) > 0 && formats[0] == string(protocol.MarkupKindMarkdown) {
		contents = &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: h.Markdown()}
	}
	return &protocol.Hover{Contents: contents, Range: new(q.text.rangeOf(h.Span))}
}

func codeLenses(q *query, b *editor.Buffer) any {
	return convert(q.withDebugging(b.Lenses()), func(l editor.Lens) protocol.CodeLens {
		l.Span.End = min(l.Span.End, q.text.lineEnd(q.text.line(l.Span.Start))) // the protocol wants one line
		return protocol.CodeLens{Range: q.text.rangeOf(l.Span), Command: q.encodeCommand(l.Title, l.Command)}
	})
}

// debugRunCommand is the client's to carry out, so the server does not list it.
const debugRunCommand = "zipper.debugRun"

// withDebugging puts "Debug this run" after each Replay of a finding, for a client that has a debugger.
func (q *query) withDebugging(lenses []editor.Lens) (all []editor.Lens) {
	for _, l := range lenses {
		all = append(all, l)
		if q.client.Experimental.ZipperDebug && l.Command.Name == editor.ReplayCommand && strings.HasPrefix(l.Title, "Replay") {
			l.Title, l.Command.Name = "Debug this run", debugRunCommand
			all = append(all, l)
		}
	}
	return all
}

func inlayHints(q *query, b *editor.Buffer) any {
	return convert(b.Hints(q.within()), func(h editor.Hint) protocol.InlayHint {
		// Editors cut a long hint short, so the tooltip has it again.
		label := protocol.String(h.Label)
		return protocol.InlayHint{Position: q.text.position(h.Span.Start), Label: label, Tooltip: label, PaddingLeft: new(true), PaddingRight: new(true)}
	})
}

const steppingKind protocol.CodeActionKind = "source.zipper"

// codeActions gives a client that knows no literals the commands alone, since a command cannot carry an edit.
func codeActions(q *query, b *editor.Buffer) any {
	supported := q.client.TextDocument.CodeAction
	var commands []protocol.Command
	if q.wants(steppingKind) {
		commands = convert(q.withDebugging(b.Actions(q.within().Start)), func(l editor.Lens) protocol.Command { return q.encodeCommand(l.Title, l.Command) })
	}
	if supported.CodeActionLiteralSupport == nil {
		return append([]protocol.Command{}, commands...)
	}
	actions := []protocol.CodeAction{}
	for _, d := range q.doc.Fixable(q.within()) {
		for _, fix := range d.Fixes {
			action := protocol.CodeAction{
				Title: fix.Title, Kind: new(protocol.CodeActionKindQuickFix),
				Diagnostics: []protocol.Diagnostic{q.diagnostic(d)}, Edit: q.workspaceEdit(fix.Edit),
			}
			if fix.Certain && supported.IsPreferredSupport {
				action.IsPreferred = new(true)
			}
			if q.wants(protocol.CodeActionKindQuickFix) {
				actions = append(actions, action)
			}
		}
	}
	for _, c := range commands {
		actions = append(actions, protocol.CodeAction{Title: c.Title, Kind: new(steppingKind), Command: c})
	}
	return actions
}

// wants reports whether the client asks for a kind of action, or for one above it.
func (q *query) wants(kind protocol.CodeActionKind) bool {
	return len(q.Context.Only) == 0 || slices.ContainsFunc(q.Context.Only, func(only string) bool {
		return only == "" || strings.HasPrefix(string(kind)+".", only+".")
	})
}
