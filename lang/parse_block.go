package lang

import (
	"fmt"
	"strings"

	"zipperlang/internal/prose"
)

// An openBlock is a block whose closer is still to come.
type openBlock struct {
	keyword token     // "if", "while", "atomic", "thread" or "("
	closer  tokenKind // tEnd, tRBrace or tRParen
	// takesElse is set while an "else" may still follow.
	takesElse bool
}

// An item is a statement of a block with its extent, parentheses included.
type item struct {
	stmt *Stmt
	Span
}

// block := { stmt }
func (p *parser) block(b openBlock) *Stmt {
	p.descend()
	p.blocks = append(p.blocks, b)
	first := len(p.pending)
	for p.skipSeparators(); !p.atBlockEnd(); p.skipSeparators() {
		p.blockItem()
	}
	p.blocks = p.blocks[:len(p.blocks)-1]
	p.depth--
	return p.sequence(first, p.tok.Start)
}

func (p *parser) skipSeparators() {
	p.recovering = false
	for p.at(tSemicolon) {
		p.mark(separates)
		p.advance()
	}
}

// sequence nests the pending statements from first on to the right. If there
// are none, it gives an Empty at offset.
func (p *parser) sequence(first, offset int) *Stmt {
	items := p.pending[first:]
	p.pending = p.pending[:first]
	if len(items) == 0 {
		return p.implicitEmpty(offset)
	}
	last := items[len(items)-1]
	var root *Stmt
	hole := &root
	for _, it := range items[:len(items)-1] {
		seq := p.newStmt(Seq, it.Start)
		seq.Span.End, seq.First = last.End, it.stmt
		*hole, hole = seq, &seq.Second
	}
	*hole = last.stmt
	return root
}

// blockItem reads a statement or declaration, and always makes progress.
func (p *parser) blockItem() {
	start := p.tok.Start
	p.mark(begins)
	switch {
	case p.closer() != tEOF:
		p.strayCloser()
		return
	case p.atDecl():
		p.decl()
	default:
		s := p.stmt()
		p.pending = append(p.pending, item{s, p.since(start)})
	}
	if !p.atStatementEnd() {
		p.failAfterStatement()
	}
	if p.recovering {
		p.skipStatement()
	}
}

func (p *parser) atStatementEnd() bool {
	if p.tok.startsLine || p.at(tSemicolon) || p.at(tEOF) || p.at(tThread) {
		return true
	}
	closer := p.closer()
	return closer != tEOF && (closer != tRParen || p.awaited(closer))
}

// closer returns the kind of the current token if it can end a block, and tEOF otherwise.
func (p *parser) closer() tokenKind {
	switch p.tok.kind {
	case tEnd, tElse, tElif, tRBrace, tRParen:
		if p.at(tEnd) && p.peek().kind == tAssign {
			return tEOF
		}
		return p.tok.kind
	case tName:
		if word := p.textOf(p.tok.Span); isWord(word, "fi") || isWord(word, "od") || isWord(word, "done") {
			if next := p.peek().kind; next != tAssign && next != tLBracket && next != tEq {
				return tEnd
			}
		}
	}
	return tEOF
}

// awaited reports whether some open block ends at this kind of closer.
func (p *parser) awaited(closer tokenKind) bool {
	for i := len(p.blocks) - 1; i >= 0; i-- {
		if b := p.blocks[i]; b.closer == closer || b.takesElse && (closer == tElse || closer == tElif) {
			return true
		}
	}
	return false
}

func (p *parser) atBlockEnd() bool {
	closer := p.closer()
	if closer == tEOF {
		return p.at(tEOF) || p.at(tThread) && p.peek().kind != tAssign
	}
	return p.awaited(closer) || p.isWrongCloser(p.blocks[len(p.blocks)-1])
}

// isWrongCloser reports whether the current token is "}" where b needs "end",
// or the reverse, and no outer block has a use for it.
func (p *parser) isWrongCloser(b openBlock) bool {
	closer := p.closer()
	return (closer == tEnd || closer == tRBrace) && b.closer != tRParen && !p.awaited(closer)
}

// body reads "do" block "end", or "{" block "}".
func (p *parser) body(keyword token) *Stmt {
	b := p.open(keyword, tDo)
	s := p.block(b)
	p.close(b)
	return s
}

// open reads the "then", "do" or "{" after a header.
func (p *parser) open(keyword token, opener tokenKind) openBlock {
	b := openBlock{keyword: keyword, closer: tEnd}
	if !p.at(opener) && !p.at(tLBrace) {
		p.failBeforeOpener(keyword, opener)
		for !p.atOpener() && !p.atStatementEnd() && !p.atStatementKeyword() {
			p.advance()
		}
		if !p.atOpener() {
			p.unbalanced++
			return b
		}
	}
	if p.mark(opensDo); opener == tThen {
		p.mark(opensThen)
	}
	if p.at(tThen) || p.at(tDo) {
		word := p.tok
		if p.advance(); !p.at(tLBrace) {
			return b
		}
		p.report(word.Span, fmt.Sprintf("write either `%s … end` or `{ … }`, not both", spellings[opener]),
			&Fix{"Keep the braces", Span{word.Start, p.tok.Start}, ""})
	}
	p.advance()
	b.closer = tRBrace
	return b
}

func (p *parser) atOpener() bool { return p.at(tThen) || p.at(tDo) || p.at(tLBrace) }

func (p *parser) atStatementKeyword() bool {
	return p.at(tIf) || p.at(tWhile) || p.at(tAtomic)
}

// close reads the closer of b.
func (p *parser) close(b openBlock) {
	switch {
	case p.closer() == b.closer:
		if p.suspect == nil && p.tok.startsLine && p.indentAt(p.tok.Start) < p.indentAt(b.keyword.Start) {
			suspect := b
			p.suspect = &suspect
		}
		p.mark(closes)
		p.advance()
	case p.isWrongCloser(b):
		want := spellings[b.closer]
		p.report(p.tok.Span, fmt.Sprintf("this block must close with `%s`, to match how it opens", want),
			&Fix{"Close with " + want, p.tok.Span, want})
		p.advance()
	case p.unbalanced > 0:
		p.unbalanced--
	default:
		if p.suspect != nil {
			b, p.suspect = *p.suspect, nil
		}
		p.report(b.keyword.Span, missingCloserMessage(b, p.followsElse(b.keyword)), nil)
	}
	if len(p.blocks) == 0 {
		p.suspect = nil
	}
}

// indentAt returns the number of blanks that begin the line of offset.
func (p *parser) indentAt(offset int) int {
	const longestLine = 1000 // keeps a program on one line from costing quadratic time
	from := max(0, offset-longestLine)
	line := p.text[from+strings.LastIndexAny(p.text[from:offset], "\r\n")+1 : offset]
	return len(line) - len(strings.TrimLeft(line, " \t"))
}

func (p *parser) followsElse(keyword token) bool {
	before := strings.TrimRight(p.text[:keyword.Start], " \t")
	return keyword.kind == tIf && isWord(before[max(0, len(before)-len("else")):], "else")
}

func (p *parser) strayCloser() {
	switch text := prose.Code(p.textOf(p.tok.Span)); {
	case p.unbalanced > 0:
		if p.closer() != tElse && p.closer() != tElif {
			p.unbalanced--
		}
	case p.at(tElse) || p.at(tElif):
		p.report(p.tok.Span, text+" belongs before the `end` of an `if`: `if c then … elif d then … else … end`", nil)
		p.unbalanced++
	default:
		p.report(p.tok.Span, text+" has nothing to close", nil)
	}
	wasElif := p.at(tElif)
	p.advance()
	for wasElif && !p.atStatementEnd() && !p.accept(tThen) {
		p.advance()
	}
}

// skipStatement moves to the end of a broken statement. A block that opens on
// the way is read, so that its closer is no second error.
func (p *parser) skipStatement() {
	brackets := 0
	for {
		switch {
		case p.at(tEOF), p.tok.startsLine:
			return
		case p.at(tLParen):
			brackets++
		case p.at(tRParen) && brackets > 0:
			brackets--
		case p.at(tSemicolon) && brackets > 0:
		case p.atStatementEnd(), p.atStatementKeyword():
			return
		case p.atOpener():
			p.skipBlock()
			continue
		}
		p.advance()
	}
}

func (p *parser) skipBlock() {
	start := p.tok.Start
	p.unbalanced = max(0, p.unbalanced-1)
	var s *Stmt
	if p.at(tThen) {
		s = p.branches(p.tok, p.invalid())
	} else {
		s = p.body(p.tok)
	}
	p.pending = append(p.pending, item{s, p.since(start)})
	p.recovering = true
}
