package editor

import (
	"slices"
	"strings"

	"zipperlang/lang"
)

// A TokenKind says how to colour a [Token]. Later releases may add kinds.
type TokenKind string

// The kinds of token.
const (
	KeywordToken  TokenKind = "keyword"
	CommentToken  TokenKind = "comment"
	NumberToken   TokenKind = "number"
	OperatorToken TokenKind = "operator"
	VariableToken TokenKind = "variable" // a shared variable or an array
	LocalToken    TokenKind = "local"
	ConstantToken TokenKind = "constant" // also a thread's index, and a quantifier's variable
	ThreadToken   TokenKind = "thread"

	ProcedureToken TokenKind = "procedure"
	ParameterToken TokenKind = "parameter"
	EnumToken      TokenKind = "enum"
	LabelToken     TokenKind = "label"
	ObjectToken    TokenKind = "object" // a semaphore, lock, condition, channel or clock
	StringToken    TokenKind = "string"
)

// A Token is a piece of text to colour. A comment may span lines.
type Token struct {
	Span Span      `json:"span"`
	Kind TokenKind `json:"kind"`
	// Writes marks the target of an assignment, and Defines the occurrence that [Document.Definition] gives.
	Writes  bool `json:"writes,omitempty"`
	Defines bool `json:"defines,omitempty"`
}

// Tokens returns the tokens in order, without brackets and separators.
func (d *Document) Tokens() []Token {
	names := map[int]Token{}
	for o := range d.occurrences() {
		names[o.Span.Start] = Token{Span(o.Span), kindOfSymbol(o.Symbol).token, o.Writes, o.Span == o.Symbol.Definition}
	}
	tokens := []Token{}
	for t := range lang.Tokens(d.text) {
		token, isName := names[t.Span.Start]
		if !isName {
			token = Token{Span: Span(t.Span), Kind: d.kindOfToken(t)}
		}
		if token.Kind != "" {
			tokens = append(tokens, token)
		}
	}
	return tokens
}

// kindOfToken classifies a token that the tree does not hold as a name.
func (d *Document) kindOfToken(t lang.Token) TokenKind {
	switch t.Class {
	case lang.KeywordToken:
		return KeywordToken
	case lang.CommentToken:
		return CommentToken
	case lang.NumberToken:
		return NumberToken
	case lang.TextToken:
		return StringToken
	case lang.NameToken:
		if slices.Contains([]string{"fi", "od", "done"}, d.tokenText(t)) {
			return KeywordToken
		}
		return VariableToken
	case lang.SignToken:
		if !strings.Contains("()[]{};,:.", d.tokenText(t)) {
			return OperatorToken
		}
	case lang.IllegalToken:
	}
	return ""
}
