package editor

import "zipperlang/lang"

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
	ConstantToken TokenKind = "constant" // also a thread's index
	ThreadToken   TokenKind = "thread"
)

// A Token is a piece of text to colour. A comment may span lines.
type Token struct {
	Span Span      `json:"span"`
	Kind TokenKind `json:"kind"`
	// Writes marks the target of an assignment, and Defines the occurrence that [Document.Definition] gives.
	Writes  bool `json:"writes,omitempty"`
	Defines bool `json:"defines,omitempty"`
}

var kindsOfName = map[lang.SymbolKind]TokenKind{
	lang.Shared: VariableToken, lang.Array: VariableToken, lang.Local: LocalToken,
	lang.Constant: ConstantToken, lang.ThreadIndex: ConstantToken, lang.ThreadName: ThreadToken,
}

// Tokens returns the tokens in order, without brackets and separators.
func (d *Document) Tokens() []Token {
	names := map[int]occurrence{}
	for o := range d.occurrences() {
		names[o.span.Start] = o
	}
	tokens := []Token{}
	for t := range lang.Tokens(d.text) {
		token := Token{Span: Span(t.Span), Kind: d.kindOfToken(t)}
		if o, isName := names[t.Span.Start]; isName {
			token.Kind, token.Writes, token.Defines = kindsOfName[o.symbol.Kind], o.writes, o.span == Span(o.symbol.Definition)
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
	case lang.IllegalToken:
		return ""
	}
	switch d.tokenText(t) {
	case "fi", "od", "done":
		return KeywordToken
	case "(", ")", "[", "]", "{", "}", ";", ",":
		return ""
	}
	if t.Class == lang.NameToken {
		return VariableToken
	}
	return OperatorToken
}
