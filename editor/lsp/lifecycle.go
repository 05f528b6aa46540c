package lsp

import (
	"encoding/json"
	"slices"

	"go.lsp.dev/protocol"

	"zipperlang/internal/version"
)

// capabilities holds what the client has advertised, as far as the server cares.
type capabilities struct {
	General   struct{ PositionEncodings []string }
	Workspace struct {
		Configuration          bool
		DidChangeConfiguration struct{ DynamicRegistration bool }
		CodeLens, InlayHint    struct{ RefreshSupport bool }
	}
	TextDocument struct {
		PublishDiagnostics struct {
			RelatedInformation, VersionSupport bool
			TagSupport                         struct{ ValueSet []protocol.DiagnosticTag }
		}
		Hover      struct{ ContentFormat []string }
		Completion struct {
			CompletionItem     struct{ SnippetSupport bool }
			CompletionItemKind struct{ ValueSet []protocol.CompletionItemKind }
		}
		CodeAction struct {
			CodeActionLiteralSupport *struct{}
			IsPreferredSupport       bool
		}
		Rename         struct{ PrepareSupport bool }
		DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
		FoldingRange   struct{ RangeLimit int }
		SemanticTokens struct{ TokenTypes, TokenModifiers []string }
	}
	Experimental struct{ ZipperStatus, ZipperDebug bool }
}

func (c *capabilities) countsBytes() bool {
	return slices.Contains(c.General.PositionEncodings, "utf-8")
}

func (s *server) initialize(r *request) error {
	var p struct{ Capabilities, InitializationOptions, ProcessID json.RawMessage }
	if err := decode(r.Params(), &p); err != nil {
		return err
	}
	// A capability of the wrong type counts as absent, and the others are still read: Lua writes {} as [].
	_ = json.Unmarshal(p.Capabilities, &s.client)
	s.phase = serving
	if pid := int32(0); json.Unmarshal(p.ProcessID, &pid) == nil && pid > 0 {
		go s.watchClient(int(pid))
	}
	s.respond(r, encode(&protocol.InitializeResult{
		Capabilities: s.client.offer(),
		ServerInfo:   protocol.ServerInfo{Name: "zipper", Version: protocol.NewOptional(version.String())},
	}), nil)
	s.initialBudget = s.readSettings(p.InitializationOptions, defaultBudget)
	s.budget = s.initialBudget
	return nil
}

func (c *capabilities) offer() protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	offer := protocol.ServerCapabilities{
		TextDocumentSync:           &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental)},
		CompletionProvider:         &protocol.CompletionOptions{},
		CodeLensProvider:           &protocol.CodeLensOptions{ResolveProvider: new(false)},
		ExecuteCommandProvider:     protocol.ExecuteCommandOptions{Commands: commandNames()},
		SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: c.legend(), Full: yes},
		HoverProvider:              yes,
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		DocumentHighlightProvider:  yes,
		DocumentSymbolProvider:     yes,
		DocumentFormattingProvider: yes,
		FoldingRangeProvider:       yes,
		InlayHintProvider:          yes,
		CodeActionProvider:         yes,
		RenameProvider:             yes,
	}
	if c.countsBytes() {
		offer.PositionEncoding = protocol.PositionEncodingKindUTF8
	}
	// The protocol allows these options only to a client that has asked for them.
	if c.TextDocument.CodeAction.CodeActionLiteralSupport != nil {
		offer.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, steppingKind}}
	}
	if c.TextDocument.Rename.PrepareSupport {
		offer.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	return offer
}

func (s *server) initialized([]byte) error {
	const method = "workspace/didChangeConfiguration"
	if s.client.Workspace.Configuration && s.client.Workspace.DidChangeConfiguration.DynamicRegistration {
		s.ask("client/registerCapability", encode(&protocol.RegistrationParams{
			Registrations: []protocol.Registration{{ID: method, Method: method}},
		}), nil)
	}
	return nil
}

// shutdown answers last, so that a client which then sends "exit" has had every answer.
func (s *server) shutdown(r *request) error {
	s.phase = shutDown
	delete(s.running, r.ID())
	s.finishWork()
	s.respond(r, nil, nil)
	return nil
}
