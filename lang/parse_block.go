package lang

import (
	"fmt"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang/internal/advice"
)

// An openBlock is a block whose closer is still to come.
type openBlock struct {
	keyword token     // the first of its statement, such as "if" or "("
	closer  tokenKind // tEnd, tRBrace or tRParen
	// takesElse is set while an "else" may still follow.
	takesElse bool
	// takesCase is set in a "select".
	takesCase bool
	// elseIf is the "else if" that this block starts with, which may have been meant as "elif".
	elseIf Span
	// awaited has a bit for each kind of token that ends this block or one around it.
	awaited uint64
}

// block := { stmt }
func (p *parser) block(b openBlock) *Stmt {
	p.descend(b.keyword)
	b.awaited = 1 << b.closer
	if b.takesElse {
		b.awaited |= 1<<tElse | 1<<tElif
	}
	if b.takesCase {
		b.awaited |= 1<<tElse | 1<<tCase
	}
	if len(p.blocks) > 0 {
		b.awaited |= p.blocks[len(p.blocks)-1].awaited
	}
	p.blocks = append(p.blocks, b)
	outer := p.pending
	p.pending = sequence{}
	for p.skipSeparators(true); !p.atBlockEnd(); p.skipSeparators(false) {
		p.blockItem()
	}
	p.blocks = p.blocks[:len(p.blocks)-1]
	p.depth--
	s := p.takeSequence(p.tok.Start)
	p.pending = outer
	return s
}

func (p *parser) skipSeparators(afterOpener bool) {
	separated := afterOpener || p.at(tSemicolon)
	for p.at(tSemicolon) {
		p.resume(false)
		p.mark(separates)
		p.advance()
	}
	p.resume(separated)
}

// blockItem reads a statement or declaration, and always makes progress.
func (p *parser) blockItem() {
	start := p.tok.Start
	p.mark(begins)
	switch {
	case p.closer() != tEOF:
		p.strayCloser()
		return
	case p.atWord(tCase) && !p.atNameInStatement():
		p.strayCase()
		return
	case p.atThreadHeader():
		p.report(p.tok.Span, "a thread cannot start inside a block: move it to the top level", nil)
		p.threadDecl()
	case p.atDecl():
		p.decl()
	default:
		p.add(p.stmt(), start)
	}
	if !p.atStatementEnd() {
		p.failAfterStatement()
	}
	if p.recovering {
		p.skipStatement()
	}
}

func (p *parser) atStatementEnd() bool {
	if p.tok.startsLine || p.at(tSemicolon) || p.at(tEOF) || p.atTopLevelHeader() {
		return true
	}
	closer := p.closer()
	return closer != tEOF && (closer != tRParen || p.awaited(closer))
}

// closer returns the kind of the current token if it can end a block, and tEOF otherwise.
func (p *parser) closer() tokenKind {
	switch p.tok.kind {
	case tEnd, tElse, tElif:
		if !p.atKeywordAsTarget() {
			return p.tok.kind
		}
	case tRBrace, tRParen:
		return p.tok.kind
	case tName:
		if p.atWord(tCase) && p.awaited(tCase) && !p.atNameInStatement() {
			return tCase
		}
		if p.tok.word >= tFi && p.peek().kind != tLBracket && p.peek().kind != tEq && !p.atNameInStatement() {
			return tEnd
		}
	default:
	}
	return tEOF
}

// awaited reports whether some open block ends at this kind of closer.
func (p *parser) awaited(closer tokenKind) bool {
	return len(p.blocks) > 0 && p.blocks[len(p.blocks)-1].awaited&(1<<closer) != 0
}

func (p *parser) atBlockEnd() bool {
	closer := p.closer()
	if closer == tEOF {
		return p.at(tEOF) || p.atTopLevelHeader() && !p.isIndentedInside(p.blocks[0])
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
		p.doubtsBlocks = true
		for !p.atOpener() && !p.atStatementEnd() && !p.atStatementKeyword() {
			p.advance()
		}
		if !p.atOpener() {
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
			&Fix{"Keep the braces", word.Span, ""})
	}
	p.advance()
	b.closer = tRBrace
	return b
}

func (p *parser) atOpener() bool { return p.at(tThen) || p.at(tDo) || p.at(tLBrace) }

func (p *parser) atStatementKeyword() bool {
	return p.at(tIf) || p.at(tWhile) || p.at(tAtomic) || p.atWord(tSelect) && p.peek().word == tCase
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
		p.skipRepeatedKeyword(b)
	case p.isWrongCloser(b):
		want := spellings[b.closer]
		p.reportMismatch(p.tok.Span, fmt.Sprintf("this block must close with `%s`, to match how it opens", want))
		p.advance()
	case !p.doubtsBlocks:
		if p.suspect != nil {
			b, p.suspect = *p.suspect, nil
		}
		p.reportMissingCloser(b)
	}
	if len(p.blocks) == 0 {
		p.suspect = nil
	}
}

// skipRepeatedKeyword reads the "if" of "end if".
func (p *parser) skipRepeatedKeyword(b openBlock) {
	if b.closer != tEnd || !p.at(b.keyword.kind) && !p.atWord(b.keyword.kind) || p.tok.startsLine {
		return
	}
	if next := p.peek(); next.startsLine || next.kind == tSemicolon || next.kind == tEOF {
		p.report(p.tok.Span, "`end` alone closes every kind of block", &Fix{"Remove " + spellings[b.keyword.kind], p.tok.Span, ""})
		p.advance()
	}
}

func (p *parser) isIndentedInside(b openBlock) bool {
	return p.tok.startsLine && p.indentAt(p.tok.Start) > p.indentAt(b.keyword.Start)
}

// indentAt returns the number of blanks that begin the line of offset.
func (p *parser) indentAt(offset int) int {
	const longestLine = 200 // keeps a program on one line from costing quadratic time
	from := max(0, offset-longestLine)
	line := p.text[from+strings.LastIndexAny(p.text[from:offset], "\r\n")+1 : offset]
	return len(line) - len(strings.TrimLeft(line, " \t"))
}

func (p *parser) strayCloser() {
	message := " has nothing to close"
	if p.at(tElse) || p.at(tElif) {
		message = " belongs before the `end` of an `if`: write `if c then … elif d then … else … end`"
	}
	p.reportMismatch(p.tok.Span, prose.Code(p.textOf(p.tok.Span))+message)
	wasElif := p.at(tElif)
	p.advance()
	for wasElif && !p.atStatementEnd() && !p.accept(tThen) {
		p.advance()
	}
}

func (p *parser) strayCase() {
	p.reportMismatch(p.tok.Span, advice.ForKeyword(spellings[tCase]))
	p.advance()
}
