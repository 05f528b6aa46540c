package lang

import "iter"

// A TokenClass says how to highlight a [Token].
type TokenClass uint8

// The classes of token.
const (
	IllegalToken TokenClass = iota
	NameToken
	NumberToken
	KeywordToken
	SignToken // operators and punctuation
	CommentToken
	TextToken // "text", with its quotes
)

// A Token is a word, number, sign or comment.
type Token struct {
	Class TokenClass
	Span  Span
}

// Tokens yields the tokens of any text in order. It reports fi, od and done as
// names, since only the parser can tell when they end a block.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		s := scanner{text: text, keepsComments: true}
		for {
			t := s.next()
			for _, comment := range s.comments {
				if !yield(Token{CommentToken, comment}) {
					return
				}
			}
			s.comments = s.comments[:0]
			if t.kind == tEOF || !yield(Token{classOf(t, text), t.Span}) {
				return
			}
		}
	}
}

func classOf(t token, text string) TokenClass {
	switch {
	case t.kind == tIllegal:
		return IllegalToken
	case t.kind == tName:
		return NameToken
	case t.kind == tNumber:
		return NumberToken
	case t.kind == tText:
		return TextToken
	case t.kind.isKeyword() && isASCIIWordByte[text[t.Start]]:
		return KeywordToken
	default:
		return SignToken
	}
}

// IsName reports whether text, all of it, can name a variable.
func IsName(text string) bool {
	s := scanner{text: text}
	t := s.next()
	return t.kind == tName && t.Span == Span{0, len(text)}
}
