package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"zipperlang/automaton/check"
	"zipperlang/editor"
)

const publishDiagnosticsMethod = "textDocument/publishDiagnostics"

// publish brings every buffer up to its text, and the client up to every buffer.
func (s *server) publish() {
	var all change
	for _, d := range s.documents {
		if owed := d.owed; owed != 0 {
			d.owed, all = 0, all|owed
			s.guard(func() { s.publishDocument(d, owed) })
		}
	}
	// After an edit, a client asks for these by itself.
	if all&(searched|moved) != 0 && s.client.Workspace.CodeLens.RefreshSupport {
		s.ask("workspace/codeLens/refresh", nil, nil)
	}
	if all&moved != 0 && s.client.Workspace.InlayHint.RefreshSupport {
		s.ask("workspace/inlayHint/refresh", nil, nil)
	}
}

func (s *server) publishDocument(d *document, owed change) {
	if owed&edited != 0 {
		d.buffer.Update(d.doc)
	}
	takesStatus := s.client.Experimental.ZipperStatus
	if owed != moved || !takesStatus {
		diagnostics := d.buffer.Diagnostics()
		if !takesStatus {
			diagnostics = append(diagnostics, d.buffer.Markers()...)
		}
		s.notify(publishDiagnosticsMethod, d.diagnosticsParams(diagnostics))
	}
	if takesStatus {
		s.notify("zipper/status", d.status(d.buffer))
	}
	switch {
	case owed&edited != 0:
		s.startSearch(d, typingPause)
	case owed&opened != 0 && d.unconfigured:
		s.startSearch(d, settingsPatience)
	case owed&opened != 0:
		s.startSearch(d, 0)
	}
}

func (v snapshot) diagnosticsParams(diagnostics []editor.Diagnostic) *protocol.PublishDiagnosticsParams {
	params := &protocol.PublishDiagnosticsParams{URI: v.uri, Diagnostics: convert(diagnostics, v.diagnostic)}
	if v.client.TextDocument.PublishDiagnostics.VersionSupport {
		params.Version.Set(v.version)
	}
	return params
}

var severities = map[editor.Severity]protocol.DiagnosticSeverity{
	editor.Error:       protocol.DiagnosticSeverityError,
	editor.Warning:     protocol.DiagnosticSeverityWarning,
	editor.Information: protocol.DiagnosticSeverityInformation,
}

func (v snapshot) diagnostic(d editor.Diagnostic) protocol.Diagnostic {
	supported := v.client.TextDocument.PublishDiagnostics
	diagnostic := protocol.Diagnostic{
		Range: v.text.rangeOf(d.Span), Severity: severities[d.Severity], Code: protocol.String(d.Code),
		Source: protocol.NewOptional("zipper"), Message: protocol.String(d.Message),
	}
	if supported.RelatedInformation && len(d.Related) > 0 {
		diagnostic.RelatedInformation = convert(d.Related, func(r editor.Related) protocol.DiagnosticRelatedInformation {
			return protocol.DiagnosticRelatedInformation{Location: v.location(r.Span), Message: r.Message}
		})
	}
	if d.Code == string(check.Unreachable) && slices.Contains(supported.TagSupport.ValueSet, protocol.DiagnosticTagUnnecessary) {
		diagnostic.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	return diagnostic
}

func (v snapshot) location(s editor.Span) protocol.Location {
	return protocol.Location{URI: v.uri, Range: v.text.rangeOf(s)}
}

// convert never returns nil, which JSON would write as null.
func convert[From, To any](items []From, each func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = each(item)
	}
	return converted
}
