package lang

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A scanner cuts text into tokens.
type scanner struct {
	text          string
	offset        int
	keepsComments bool
	comments      []Span
}

// next reads ASCII blanks and names itself, since they are most of any text.
func (s *scanner) next() token {
	text, start, startsLine := s.text, s.offset, false
	for ; start < len(text) && (text[start] == ' ' || text[start] == '\n'); start++ {
		startsLine = startsLine || text[start] == '\n'
	}
	end := start
	for end < len(text) && isASCIIWordByte[text[end]] {
		end++
	}
	if end > start && !isDigit(text[start]) && (end == len(text) || text[end] < utf8.RuneSelf) {
		s.offset = end
		return newToken(wordKind(text[start:end]), startsLine, Span{start, end})
	}
	s.offset = start
	sawLineBreak, closed := s.skipBlanks()
	start = s.offset
	var kind tokenKind
	switch {
	case !closed:
		kind, s.offset = tIllegal, len(text)
	case start == len(text):
		kind = tEOF
	default:
		kind = s.scanToken()
	}
	return newToken(kind, startsLine || sawLineBreak, Span{start, s.offset})
}

func newToken(kind tokenKind, startsLine bool, span Span) token {
	if kind > tLocal {
		return token{tName, kind, startsLine, span}
	}
	return token{kind, tEOF, startsLine, span}
}

// skipBlanks moves past space and comments. It stops at the start of a comment
// that is never closed.
func (s *scanner) skipBlanks() (sawLineBreak, closed bool) {
	for s.offset < len(s.text) {
		rest := s.text[s.offset:]
		switch c := rest[0]; c {
		case ' ', '\t', '\f', '\v':
			s.offset++
		case '\n', '\r':
			sawLineBreak = true
			s.offset++
		case '#', '/', '(':
			length := commentLength(rest)
			if length <= 0 {
				return sawLineBreak, length == 0
			}
			sawLineBreak = sawLineBreak || strings.ContainsAny(rest[:length], "\r\n")
			if s.keepsComments {
				s.comments = push(s.comments, Span{s.offset, s.offset + length})
			}
			s.offset += length
		default:
			if c < utf8.RuneSelf {
				return sawLineBreak, true
			}
			r, size := utf8.DecodeRuneInString(rest)
			if !isOddSpace(r) {
				return sawLineBreak, true
			}
			s.offset += size
		}
	}
	return sawLineBreak, true
}

// isOddSpace accepts what slides and web pages leave between words.
func isOddSpace(r rune) bool {
	const zeroWidthSpace, wordJoiner, zeroWidthNoBreakSpace = 0x200B, 0x2060, 0xFEFF
	return unicode.Is(unicode.Zs, r) || r == zeroWidthSpace || r == wordJoiner || r == zeroWidthNoBreakSpace
}

// commentLength returns 0 if text starts with no comment, and -1 if with one that is never closed.
func commentLength(text string) int {
	switch {
	case text[0] == '#' || strings.HasPrefix(text, "//"):
		if end := strings.IndexAny(text, "\r\n"); end >= 0 {
			return end
		}
		return len(text)
	case strings.HasPrefix(text, "/*"):
		if end := strings.Index(text[2:], "*/"); end >= 0 {
			return end + len("/**/")
		}
		return -1
	case strings.HasPrefix(text, "(*"):
		return nestedCommentLength(text)
	default:
		return 0
	}
}

func nestedCommentLength(text string) int {
	depth := 0
	for i := 0; i+1 < len(text); i++ {
		switch text[i : i+2] {
		case "(*":
			depth++
			i++
		case "*)":
			depth--
			i++
			if depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

type sign struct {
	text string
	kind tokenKind
}

// signsByFirstByte lists every spelling of every sign, a longer one before its prefix.
var signsByFirstByte = func() (table [256][]sign) {
	for _, s := range []sign{
		{":=", tAssign}, {"::=", tAssign}, {"←", tAssign}, {":", tColon},
		{"==", tEq}, {"=", tEq}, {"!=", tNe}, {"<>", tNe}, {"≠", tNe},
		{"<=", tLe}, {"≤", tLe}, {"<", tLt}, {">=", tGe}, {"≥", tGe}, {">", tGt},
		{"&&", tAnd}, {"∧", tAnd}, {"||", tOr}, {"∨", tOr}, {"!", tNot}, {"~", tNot}, {"¬", tNot},
		{"+", tPlus}, {"-", tMinus}, {"−", tMinus}, {"*", tStar}, {"×", tStar}, {"/", tSlash}, {"%", tPercent},
		{";", tSemicolon}, {",", tComma}, {"..", tDotDot}, {".", tDot},
		{"(", tLParen}, {")", tRParen}, {"[", tLBracket}, {"]", tRBracket}, {"{", tLBrace}, {"}", tRBrace},
	} {
		table[s.text[0]] = append(table[s.text[0]], s)
	}
	return table
}()

func (s *scanner) scanToken() tokenKind {
	rest := s.text[s.offset:]
	for _, sign := range signsByFirstByte[rest[0]] {
		if len(sign.text) == 1 || strings.HasPrefix(rest, sign.text) {
			s.offset += len(sign.text)
			return sign.kind
		}
	}
	if rest[0] == '"' {
		return s.scanText()
	}
	if length := wordLength(rest); length > 0 {
		s.offset += length
		if first, _ := utf8.DecodeRuneInString(rest); !unicode.IsDigit(first) {
			return wordKind(rest[:length])
		}
		for i := range length {
			if !isDigit(rest[i]) {
				return tIllegal
			}
		}
		return tNumber
	}
	_, size := utf8.DecodeRuneInString(rest)
	s.offset += size
	return tIllegal
}

// scanText reads "text", which has no escapes. A quote without a partner on its line is illegal.
func (s *scanner) scanText() tokenKind {
	s.offset++
	length := strings.IndexAny(s.text[s.offset:], "\"\r\n")
	if length < 0 || s.text[s.offset+length] != '"' {
		return tIllegal
	}
	s.offset += length + 1
	return tText
}

// wordLength lets combining marks continue a word: a decomposed accent is one,
// and many scripts cannot be written without them.
func wordLength(text string) int {
	length := 0
	for length < len(text) {
		if c := text[length]; c < utf8.RuneSelf {
			if !isASCIIWordByte[c] {
				break
			}
			length++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[length:])
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && (length == 0 || !unicode.IsMark(r)) {
			break
		}
		length += size
	}
	return length
}

func isDigit(c byte) bool { return c-'0' < 10 }

var isASCIIWordByte = func() (table [256]bool) {
	for c := range byte(utf8.RuneSelf) {
		table[c] = c|0x20-'a' < 26 || isDigit(c) || c == '_'
	}
	return table
}()
