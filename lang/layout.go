package lang

import (
	"iter"
	"strings"
)

// A role is what a token does in the layout of its program. The parser notes
// roles for the formatter, since "done", "{" and "(" each have several.
type role uint8

const (
	continues     role = iota // inside a statement or a header
	begins                    // a statement or declaration
	opensGroup                // "(" around statements
	opensThen                 // "then", or "{" in its place
	opensDo                   // "do", or "{" in its place
	opensSelect               // "select", whose block is empty up to its first case
	opensCase                 // "case", which also closes the block before it
	opensElse                 // "else", which also closes the branch before it
	closesForElif             // "elif", or the "else" of "else if"
	closes                    // "end" in any spelling, or ")" after statements
	surplus                   // a "{", "}" or "if" for which the standard form has no word
	separates                 // ";"
	opensList                 // "(" around arguments or parameters
	endsLabel                 // the ":" of a label
	comment

	// keywordFlag is added to the role of a word that is not reserved, where it is a keyword.
	keywordFlag role = 0x80
)

func (r role) opensBlock() bool  { return opensGroup <= r && r <= opensElse }
func (r role) closesBlock() bool { return opensCase <= r && r <= closes }
func (r role) beginsItem() bool  { return r == begins || r == opensGroup || r == opensSelect }
func (r role) opensBranch() bool { return r == opensThen || r == opensCase || r == opensElse }
func (r role) plain() role       { return r &^ keywordFlag }

// mark gives the current token its role.
func (p *parser) mark(r role) { p.markAt(p.tok.Start, r) }

func (p *parser) markAt(offset int, r role) {
	if offset < len(p.roles) {
		p.roles[offset] = r
	}
}

// markKeyword follows mark.
func (p *parser) markKeyword() {
	if p.tok.Start < len(p.roles) {
		p.roles[p.tok.Start] |= keywordFlag
	}
}

// A piece is a token or a comment, with the blanks before it.
type piece struct {
	token
	role role
	// next is the role of the token that follows a comment.
	next role
	gap  string
	// headsBranch marks a comment that belongs to the "else", "elif" or "case" below it,
	// and not to the block above, since its author has indented it no further.
	headsBranch bool
}

// pieces yields the tokens and comments of a valid text.
func pieces(text string, roles []role) iter.Seq[piece] {
	return func(yield func(piece) bool) {
		s := scanner{text: text, keepsComments: true}
		for end := 0; ; s.comments = s.comments[:0] {
			t := s.next()
			r := begins
			if t.kind != tEOF {
				r = roles[t.Start]
			}
			if r != r.plain() {
				t.kind, r = t.word, r.plain()
			}
			next := r
			if r == surplus && t.kind == tIf {
				next = continues // the condition of an elif
			}
			branchColumn := -1
			if count := len(s.comments); count > 0 && (r.closesBlock() && r != closes || r == surplus && t.kind == tRBrace) {
				branchColumn = min(indentation(text[s.comments[count-1].End:t.Start]), len(text))
			}
			for _, span := range s.comments {
				gap := text[end:span.Start]
				if !yield(piece{token{Span: span}, comment, next, gap, branchColumn >= 0 && indentation(gap) <= branchColumn}) {
					return
				}
				end = span.End
			}
			if t.kind == tEOF || !yield(piece{token: t, role: r, gap: text[end:t.Start]}) {
				return
			}
			end = t.End
		}
	}
}

// tallBlocks marks, at the offset of its opener, each block that is to have
// lines of its own: one that the author did not write on a single line. A
// branch may stay on the line of its condition while the next starts a new one.
func tallBlocks(text string, roles []role) []bool {
	tall := make([]bool, len(text))
	var open []int
	lastLineStart, pendingBreak := -1, false
	for p := range pieces(text, roles) {
		// A token that is dropped leaves its line break to the next.
		if p.startsLine = p.startsLine || pendingBreak; p.role == surplus || p.role == comment {
			pendingBreak = p.startsLine
			continue
		}
		pendingBreak = false
		if p.role.closesBlock() {
			opener := open[len(open)-1]
			open = open[:len(open)-1]
			tall[opener] = lastLineStart > opener || p.startsLine && !roles[opener].plain().opensBranch()
		}
		if p.startsLine {
			lastLineStart = p.Start
		}
		if p.role.opensBlock() {
			open = append(open, p.Start)
		}
	}
	return tall
}

// lineEnd returns the first line break outside comments, or LF if there is none.
func lineEnd(text string, roles []role) string {
	end := 0
	for p := range pieces(text, roles) {
		if strings.ContainsAny(p.gap, "\r\n") {
			break
		}
		end = p.End
	}
	at := strings.IndexAny(text[end:], "\r\n")
	switch rest := text[end+max(at, 0):]; {
	case strings.HasPrefix(rest, "\r\n"):
		return "\r\n"
	case strings.HasPrefix(rest, "\r"):
		return "\r"
	default:
		return "\n"
	}
}

func countLineBreaks(blanks string) int {
	return strings.Count(blanks, "\n") + strings.Count(blanks, "\r") - strings.Count(blanks, "\r\n")
}
