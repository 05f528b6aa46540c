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

// Tokens yields the tokens of any text in order. A contextual word or a built-in
// call is a keyword only where it acts as one. The words fi, od and done are
// always reported as names.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		s := scanner{text: text, keepsComments: true}
		var roles []role
		for {
			t := s.next()
			if t.word != tEOF && t.word < tFi {
				if roles == nil {
					roles = surveyRoles(text)
				}
				if roles[t.Start] != roles[t.Start].plain() {
					t.kind = t.word
				}
			}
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

// surveyRoles parses text for the roles of its tokens alone.
func surveyRoles(text string) []role {
	p := parser{scanner: scanner{text: text}, surveying: true, roles: make([]role, len(text))}
	p.advance()
	p.program()
	return p.roles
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
