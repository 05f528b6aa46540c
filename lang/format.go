package lang

import "strings"

const byteOrderMark = "\uFEFF"

// Format returns text in the standard spelling and indentation. The result has
// the same tree and the same comments, whose lines move together, and formatting
// it changes nothing.
//
// The author decides where lines break, up to one blank line in a row, and which
// parentheses stand. The style of line ends and a byte-order mark stay.
// Beside diagnostics, the text comes back as it is.
func Format(text string) (string, []Diagnostic) {
	roles := make([]role, min(len(text), MaxSourceBytes))
	if _, diagnostics := parse(text, nil, roles); len(diagnostics) > 0 {
		return text, diagnostics
	}
	f := formatter{text: text, roles: roles, tall: tallBlocks(text, roles), lineEnd: lineEnd(text, roles)}
	f.out.Grow(len(text) + len(text)/8)
	if strings.HasPrefix(text, byteOrderMark) {
		f.out.WriteString(byteOrderMark)
	}
	for p := range pieces(text, roles) {
		if f.piece(p); f.out.Len() > MaxSourceBytes {
			break
		}
	}
	if f.started {
		f.out.WriteString(f.lineEnd)
	}
	if f.out.Len() > MaxSourceBytes {
		return text, []Diagnostic{{Code: LimitError, Message: errTooLargeFormatted.Error()}}
	}
	return f.out.String(), nil
}

// A formatter rewrites the stream of tokens and comments, not the tree, so that
// no comment can move past a token.
type formatter struct {
	text    string
	roles   []role
	tall    []bool
	lineEnd string

	out     strings.Builder
	started bool
	open    []bool // for each open block, whether it is tall

	last         piece // the last token written
	lastIsPrefix bool  // it is a unary minus
	// What has come since that token.
	afterComment, afterLineComment, afterBreak bool
	// breaks counts the author's line breaks before the next piece to be written.
	breaks int
	// sawSeparator is set within a run of semicolons, of which only the first can stay.
	sawSeparator bool
}

func (f *formatter) piece(p piece) {
	f.breaks = max(f.breaks, countLineBreaks(p.gap))
	switch p.role {
	case comment:
		f.comment(p)
	case surplus:
	case separates:
		if !f.sawSeparator && f.separatesOnOneLine(p) {
			f.token(p)
		}
		f.sawSeparator = true
	default:
		f.token(p)
		f.sawSeparator = false
	}
}

func (f *formatter) separatesOnOneLine(semicolon piece) bool {
	if f.last.kind == tEOF || f.last.role.opensBlock() || semicolon.startsLine {
		return false
	}
	s := scanner{text: f.text, offset: semicolon.End}
	t := s.next()
	for t.kind == tSemicolon && !t.startsLine {
		t = s.next()
	}
	return t.kind != tEOF && !t.startsLine && f.roles[t.Start].plain().beginsItem()
}

func (f *formatter) token(p piece) {
	startsLine := f.startsLine(p)
	if p.role.closesBlock() {
		f.open = f.open[:len(f.open)-1]
	}
	switch {
	case !f.started:
	case startsLine:
		f.newLine(f.depthOf(p.role))
	case f.needsSpace(p):
		f.out.WriteByte(' ')
	}
	f.out.WriteString(f.spelling(p))
	if p.role.opensBlock() {
		f.open = append(f.open, f.tall[p.Start])
	}
	f.lastIsPrefix = p.kind == tMinus && !endsOperand(f.last.kind)
	f.last, f.started, f.breaks = p, true, 0
	f.afterComment, f.afterLineComment, f.afterBreak = false, false, false
}

func (f *formatter) startsLine(p piece) bool {
	inTallBlock := len(f.open) > 0 && f.open[len(f.open)-1]
	switch {
	case p.role == opensThen || p.role == opensDo:
		return f.afterLineComment
	case f.breaks > 0:
		return true
	case p.role.closesBlock():
		return inTallBlock || f.afterBreak
	case !p.role.beginsItem() || f.afterBreak || f.last.role == endsLabel || f.last.role == opensCase:
		return false
	case f.last.role.opensBlock():
		return inTallBlock
	default:
		return f.last.kind != tSemicolon && f.last.kind != tEOF
	}
}

// depthOf returns the indentation of a token with the given role, or of a comment before it.
func (f *formatter) depthOf(r role) int {
	if r == continues || r == opensList || r == endsLabel {
		return len(f.open) + 2 // deeper than the body that may follow
	}
	return len(f.open)
}

func (f *formatter) newLine(depth int) {
	f.out.WriteString(f.lineEnd)
	if f.breaks > 1 {
		f.out.WriteString(f.lineEnd)
	}
	for range depth {
		f.out.WriteString("  ")
	}
	f.afterBreak = true
}

func (f *formatter) needsSpace(p piece) bool {
	switch p.kind {
	case tSemicolon, tComma, tRParen, tRBracket, tLBracket, tDotDot, tDot, tColon:
		return false
	default:
	}
	if f.afterComment {
		return true
	}
	switch f.last.kind {
	case tLParen, tLBracket, tDotDot, tDot:
		return false
	default:
		return p.role != opensList && (!f.lastIsPrefix || p.kind == tMinus)
	}
}

func (f *formatter) spelling(p piece) string {
	switch {
	case p.role == opensThen:
		return "then"
	case p.role == opensDo:
		return "do"
	case p.role == closesForElif:
		return "elif"
	case p.role == closes && p.kind != tRParen:
		return "end"
	case p.kind == tName || p.kind == tNumber || p.kind == tText:
		return f.text[p.Start:p.End]
	default:
		return spellings[p.kind]
	}
}

func endsOperand(kind tokenKind) bool {
	switch kind {
	case tName, tNumber, tTrue, tFalse, tNull, tRParen, tRBracket:
		return true
	default:
		return false
	}
}
