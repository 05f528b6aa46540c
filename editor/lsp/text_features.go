package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"zipperlang/editor"
)

var completionKinds = map[string]protocol.CompletionItemKind{
	"variable":  protocol.CompletionItemKindVariable,
	"array":     protocol.CompletionItemKindVariable,
	"constant":  protocol.CompletionItemKindConstant,
	"procedure": protocol.CompletionItemKindFunction,
	"enum":      protocol.CompletionItemKindEnumMember,
	"label":     protocol.CompletionItemKindReference,
	"object":    protocol.CompletionItemKindVariable,
	"thread":    protocol.CompletionItemKindModule,
	"keyword":   protocol.CompletionItemKindKeyword,
	"snippet":   protocol.CompletionItemKindSnippet,
}

func completion(q *query) (any, error) {
	supported := q.client.TextDocument.Completion
	completions := q.doc.Complete(q.offset())
	list := &protocol.CompletionList{IsIncomplete: completions.Incomplete, Items: []protocol.CompletionItem{}}
	for _, c := range completions.Items {
		edit := &protocol.TextEdit{Range: q.text.rangeOf(completions.Span), NewText: c.Label}
		item := protocol.CompletionItem{Label: c.Label, Kind: completionKinds[c.Kind], TextEdit: edit}
		switch {
		case c.Snippet != "" && supported.CompletionItem.SnippetSupport:
			edit.NewText, item.InsertTextFormat = c.Snippet, protocol.InsertTextFormatSnippet
		case strings.Contains(c.Label, " "):
			continue
		case c.Kind == "snippet":
			item.Kind = protocol.CompletionItemKindKeyword
		case item.Kind > protocol.CompletionItemKindReference && !slices.Contains(supported.CompletionItemKind.ValueSet, item.Kind):
			item.Kind = protocol.CompletionItemKindValue // the first version of the protocol ends at Reference
		}
		if c.Detail != "" {
			item.Detail.Set(c.Detail)
		}
		list.Items = append(list.Items, item)
	}
	return list, nil
}

func definition(q *query) (any, error) {
	if name, found := q.doc.Definition(q.offset()); found {
		return []protocol.Location{q.location(name)}, nil
	}
	return nil, nil
}

func references(q *query) (any, error) {
	found := slices.DeleteFunc(q.doc.References(q.offset()), func(r editor.Reference) bool { return r.Defines && !q.Context.IncludeDeclaration })
	return convert(found, func(r editor.Reference) protocol.Location { return q.location(r.Span) }), nil
}

func highlights(q *query) (any, error) {
	return convert(q.doc.References(q.offset()), func(r editor.Reference) protocol.DocumentHighlight {
		highlight := protocol.DocumentHighlight{Range: q.text.rangeOf(r.Span), Kind: protocol.DocumentHighlightKindRead}
		if r.Writes {
			highlight.Kind = protocol.DocumentHighlightKindWrite
		}
		return highlight
	}), nil
}

func prepareRename(q *query) (any, error) {
	if name, found := q.doc.NameAt(q.offset()); found {
		return new(q.text.rangeOf(name)), nil
	}
	return nil, nil
}

func rename(q *query) (any, error) {
	edits, err := q.doc.Rename(q.offset(), q.NewName)
	return q.workspaceEdit(edits...), err
}

func (v snapshot) workspaceEdit(edits ...editor.Edit) *protocol.WorkspaceEdit {
	return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{v.uri: convert(edits, v.textEdit)}}
}

func (v snapshot) textEdit(e editor.Edit) protocol.TextEdit {
	return protocol.TextEdit{Range: v.text.rangeOf(e.Span), NewText: e.Text}
}

// formatting has no edits for a text with errors. Those are on show already,
// and a failure would interrupt everyone who formats on saving.
func formatting(q *query) (any, error) {
	edits, _ := q.doc.Format()
	return convert(edits, q.textEdit), nil
}

var symbolKinds = map[string]protocol.SymbolKind{
	"variable": protocol.SymbolKindVariable,
	"array":    protocol.SymbolKindArray,
	"constant": protocol.SymbolKindConstant,
	"thread":   protocol.SymbolKindFunction,
	// These too are kinds of the protocol's first version, which every client knows.
	"procedure": protocol.SymbolKindMethod,
	"enum":      protocol.SymbolKindConstant,
	"label":     protocol.SymbolKindField,
	"object":    protocol.SymbolKindVariable,
	"claim":     protocol.SymbolKindBoolean,
}

func symbols(q *query) (any, error) {
	if q.client.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return convert(q.doc.Symbols(), q.documentSymbol), nil
	}
	flat := []protocol.SymbolInformation{}
	add := func(s editor.Symbol, container *string) {
		flat = append(flat, protocol.SymbolInformation{
			BaseSymbolInformation: protocol.BaseSymbolInformation{Name: s.Name, Kind: symbolKinds[s.Kind], ContainerName: container},
			Location:              q.location(s.Span),
		})
	}
	for _, s := range q.doc.Symbols() {
		add(s, nil)
		for _, child := range s.Children {
			add(child, &s.Name)
		}
	}
	return flat, nil
}

func (v snapshot) documentSymbol(s editor.Symbol) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{
		Name: s.Name, Detail: &s.Detail, Kind: symbolKinds[s.Kind], Range: v.text.rangeOf(s.Span),
		SelectionRange: v.text.rangeOf(s.Definition.Span), Children: convert(s.Children, v.documentSymbol),
	}
}

func foldingRanges(q *query) (any, error) {
	folds := q.doc.Folds()
	if limit := q.client.TextDocument.FoldingRange.RangeLimit; limit > 0 {
		folds = folds[:min(limit, len(folds))]
	}
	return convert(folds, func(f editor.Fold) protocol.FoldingRange {
		fold := protocol.FoldingRange{StartLine: uint32(q.text.line(f.Span.Start)), EndLine: uint32(q.text.line(f.Span.End))}
		if f.Comment {
			fold.Kind = protocol.FoldingRangeKindComment
		}
		return fold
	}), nil
}
