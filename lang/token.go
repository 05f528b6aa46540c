package lang

import "iter"

type tokenKind uint8

const (
	tEOF tokenKind = iota
	tIllegal
	tName
	tNumber

	tAssign
	tSemicolon
	tComma
	tDotDot
	tLParen
	tRParen
	tLBracket
	tRBracket
	tLBrace
	tRBrace
	tEq
	tNe
	tLt
	tLe
	tGt
	tGe
	tPlus
	tMinus
	tStar
	tSlash
	tPercent
	// The grammar has no use for these two, but other dialects do.
	tColon
	tDot

	tAnd
	tOr
	tNot
	tSkip
	tIf
	tThen
	tElif
	tElse
	tEnd
	tWhile
	tDo
	tAssert
	tAwait
	tAtomic
	tAny
	tIn
	tTrue
	tFalse
	tNull
	tConst
	tArray
	tExclusive
	tThread
	tLocal
)

type token struct {
	kind tokenKind
	// startsLine is set when a line break stands between this token and the last.
	startsLine bool
	Span
}

func (k tokenKind) isKeyword() bool { return k >= tAnd }

// spellings holds the form of each token that the formatter writes.
var spellings = [...]string{
	tAssign: ":=", tSemicolon: ";", tComma: ",", tDotDot: "..",
	tLParen: "(", tRParen: ")", tLBracket: "[", tRBracket: "]", tLBrace: "{", tRBrace: "}",
	tEq: "=", tNe: "!=", tLt: "<", tLe: "<=", tGt: ">", tGe: ">=",
	tPlus: "+", tMinus: "-", tStar: "*", tSlash: "/", tPercent: "%", tColon: ":", tDot: ".",
	tAnd: "and", tOr: "or", tNot: "not", tSkip: "skip",
	tIf: "if", tThen: "then", tElif: "elif", tElse: "else", tEnd: "end", tWhile: "while", tDo: "do",
	tAssert: "assert", tAwait: "await", tAtomic: "atomic", tAny: "any", tIn: "in",
	tTrue: "true", tFalse: "false", tNull: "null",
	tConst: "const", tArray: "array", tExclusive: "exclusive", tThread: "thread", tLocal: "local",
}

var keywordsByInitial = func() (table [26][]tokenKind) {
	for kind := tAnd; int(kind) < len(spellings); kind++ {
		initial := spellings[kind][0] - 'a'
		table[initial] = append(table[initial], kind)
	}
	return table
}()

// wordKind tells keywords from names.
func wordKind(word string) tokenKind {
	if initial := word[0] | 0x20 - 'a'; initial < 26 && len(word) > 1 {
		for _, kind := range keywordsByInitial[initial] {
			if isWord(word, spellings[kind]) {
				return kind
			}
		}
	}
	return tName
}

// isWord compares in ASCII only: Unicode folding would read "ſkip" as "skip".
func isWord(word, lower string) bool {
	if len(word) != len(lower) {
		return false
	}
	for i := range len(word) {
		if word[i]|0x20 != lower[i] {
			return false
		}
	}
	return true
}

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
