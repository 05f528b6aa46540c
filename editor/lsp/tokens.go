package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"zipperlang/editor"
)

var tokenTypes = map[editor.TokenKind]string{
	editor.KeywordToken: "keyword", editor.CommentToken: "comment", editor.NumberToken: "number", editor.OperatorToken: "operator",
	editor.VariableToken: "variable", editor.ConstantToken: "variable", editor.LocalToken: "parameter", editor.ThreadToken: "function",
	editor.ProcedureToken: "function", editor.ParameterToken: "parameter", editor.ObjectToken: "variable",
	editor.EnumToken: "enumMember", editor.LabelToken: "property", editor.StringToken: "string",
}

// legend leaves out what is missing from the client's lists, if it has given any.
func (c *capabilities) legend() protocol.SemanticTokensLegend {
	supported := c.TextDocument.SemanticTokens
	among := func(listed []string, ours ...string) []string {
		return slices.DeleteFunc(ours, func(name string) bool { return listed != nil && !slices.Contains(listed, name) })
	}
	return protocol.SemanticTokensLegend{
		TokenTypes:     among(supported.TokenTypes, "keyword", "comment", "number", "operator", "variable", "parameter", "function", "enumMember", "property", "string"),
		TokenModifiers: among(supported.TokenModifiers, "declaration", "readonly", "modification"),
	}
}

// semanticTokens cuts a comment into its lines, which every client can take.
func semanticTokens(q *query) (any, error) {
	legend := q.client.legend()
	modifier := func(name string, applies bool) uint32 {
		if i := slices.Index(legend.TokenModifiers, name); applies && i >= 0 {
			return 1 << i
		}
		return 0
	}
	data := []uint32{}
	var previous protocol.Position
	for _, t := range q.doc.Tokens() {
		kind := slices.Index(legend.TokenTypes, tokenTypes[t.Kind])
		if kind < 0 {
			continue
		}
		modifiers := modifier("declaration", t.Defines) | modifier("readonly", t.Kind == editor.ConstantToken) | modifier("modification", t.Writes && !t.Defines)
		for line := q.text.line(t.Span.Start); line < len(q.text.starts) && q.text.starts[line] < t.Span.End; line++ {
			start, end := max(t.Span.Start, q.text.starts[line]), min(t.Span.End, q.text.lineEnd(line))
			if start >= end {
				continue
			}
			at := q.text.position(start)
			if at.Line != previous.Line {
				previous.Character = 0
			}
			data = append(data, at.Line-previous.Line, at.Character-previous.Character, uint32(q.text.width(start, end)), uint32(kind), modifiers)
			previous = at
		}
	}
	return &protocol.SemanticTokens{Data: data}, nil
}
