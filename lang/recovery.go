package lang

import (
	"sort"
	"strings"

	"zipperlang/lang/internal/advice"
)

// This file keeps one mistake to one message. An error puts three things in
// doubt, and complaints that rest on them are held back:
//
//   - the rest of its line, up to something that clearly starts a statement;
//   - if the line may open or close a block, which closer belongs to which
//     block, up to the next thread;
//   - the names on its line, since one may have been declared there.
type recovery struct {
	// recovering is set while the parser abandons a statement.
	recovering bool
	// quiet is set from an error to the next statement that can be trusted.
	quiet     bool
	lastError int

	doubtsBlocks bool
	// doubtedBlocks is set if they were in doubt anywhere.
	doubtedBlocks bool
	// misplaced holds complaints that stand only if the blocks turn out to match.
	misplaced diagnostics
	// brokenLines holds the lines with an error, in order.
	brokenLines []Span
	judgedLines int // how many of them have been looked at for block words
	// lostName is set if a declaration's name could not be read, so that it may be any.
	lostName bool

	gaveUp bool
}

// report notes an error after which the parser still knows where it is.
func (p *parser) report(span Span, message string, fix *Fix) {
	p.note(Diagnostic{SyntaxError, span, message, fix})
}

// fail notes an error and abandons the statement.
func (p *parser) fail(span Span, message string) { p.failWithFix(span, message, nil) }

func (p *parser) failWithFix(span Span, message string, fix *Fix) {
	p.report(span, message, fix)
	p.abandon()
}

func (p *parser) abandon() {
	p.recovering = true
	if count := len(p.brokenLines); count > p.judgedLines {
		p.judgedLines = count
		p.doubtsBlocks = p.doubtsBlocks || mayAffectBlocks(p.textOf(p.brokenLines[count-1]))
	}
}

func (p *parser) note(d Diagnostic) {
	if !p.quiet && !p.gaveUp {
		p.diagnostics.add(d)
	}
	p.quiet, p.lastError = true, d.Span.Start
	p.breakLine(d.Span.Start)
}

// breakLine adds the line of offset to the broken ones.
func (p *parser) breakLine(offset int) {
	count := len(p.brokenLines)
	if count > 0 && offset <= p.brokenLines[count-1].End || p.diagnostics.isFull() {
		return
	}
	line := Span{strings.LastIndexAny(p.text[:offset], "\r\n") + 1, len(p.text)}
	if length := strings.IndexAny(p.text[offset:], "\r\n"); length >= 0 {
		line.End = offset + length
	}
	p.brokenLines = append(p.brokenLines, line)
}

// mayAffectBlocks is false only for a line that is plainly a simple statement.
func mayAffectBlocks(line string) bool {
	s := scanner{text: line}
	isSimple, parentheses, count := false, 0, 0
	for t := s.next(); t.kind != tEOF; t = s.next() {
		count++
		switch t.kind {
		case tIf, tThen, tElif, tElse, tEnd, tWhile, tDo, tAtomic, tThread, tLBrace, tRBrace:
			return true
		case tLParen:
			parentheses++
		case tRParen:
			parentheses--
		case tAssign, tEq, tAssert, tAwait, tConst, tArray, tExclusive, tSemicolon:
			isSimple = true
		case tName:
			if t.word >= tFi || t.word == tSelect || t.word == tCase || t.word == tProcedure || t.word == tFor && count == 1 {
				return true
			}
			isSimple = isSimple || t.word != tEOF
		}
	}
	return !isSimple || count == 1 || parentheses != 0
}

// resume ends the recovery before a statement or a closer.
func (p *parser) resume(afterSeparator bool) {
	p.recovering = false
	if p.quiet && p.tok.Start > p.lastError && (p.tok.startsLine || afterSeparator && p.atClearStatement()) {
		p.quiet = false
	}
}

func (p *parser) atClearStatement() bool {
	switch p.tok.kind {
	case tIf, tWhile, tAssert, tAwait, tAtomic, tLocal:
		return true
	case tName:
		s := p.here()
		after := s.afterTarget()
		return after == tAssign || after == tEq || advice.ForWord(p.textOf(p.tok.Span)) != ""
	default:
		return false
	}
}

// reportMismatch notes a closer that is missing, wrong or stray.
func (p *parser) reportMismatch(span Span, message string) {
	if !p.doubtsBlocks && !p.gaveUp {
		p.diagnostics.add(Diagnostic{Code: SyntaxError, Span: span, Message: message})
	}
	p.doubtsBlocks = true
	if !p.at(tThread) && !p.atTopLevelHeader() {
		p.quiet, p.lastError = true, p.tok.Start
		p.breakLine(p.tok.Start)
	}
}

// reportMisplaced notes something that is well formed, but not allowed in its block.
func (p *parser) reportMisplaced(span Span, message string) {
	if !p.quiet {
		p.misplaced.add(Diagnostic{Code: SyntaxError, Span: span, Message: message})
	}
}

// settleBlocks starts afresh at a thread, or ends the file.
func (p *parser) settleBlocks() {
	for _, d := range p.misplaced {
		if !p.doubtsBlocks && !p.gaveUp && !overlaps(p.brokenLines, d.Span.Start) {
			p.diagnostics.add(d)
		}
	}
	p.doubtedBlocks = p.doubtedBlocks || p.doubtsBlocks
	p.misplaced, p.doubtsBlocks = nil, false
}

// overlaps reports whether offset is on one of the lines, which are in order.
func overlaps(lines []Span, offset int) bool {
	i := sort.Search(len(lines), func(i int) bool { return offset <= lines[i].End })
	return i < len(lines) && lines[i].Start <= offset
}

// namesInDoubt returns the names on broken lines.
func (p *parser) namesInDoubt() map[string]bool {
	names := map[string]bool{}
	for _, line := range p.brokenLines {
		s := scanner{text: p.text[:line.End], offset: line.Start}
		for t := s.next(); t.kind != tEOF; t = s.next() {
			if t.kind == tName {
				names[normalName(p.textOf(t.Span))] = true
			}
		}
	}
	return names
}

// giveUp ends the parse at a limit, so that the refusal is quick.
func (p *parser) giveUp(span Span, message string) {
	if !p.gaveUp {
		p.diagnostics.add(Diagnostic{Code: LimitError, Span: span, Message: message})
	}
	p.gaveUp = true
	p.offset = len(p.text)
	p.advance()
}

// skipStatement moves to the end of a broken statement. A block that opens on
// the way is read, so that what it holds stays in the tree.
func (p *parser) skipStatement() {
	parentheses := 0
	for {
		switch {
		case p.at(tEOF), p.tok.startsLine:
			return
		case p.at(tLParen):
			parentheses++
		case p.at(tRParen) && parentheses > 0:
			parentheses--
		case p.at(tSemicolon) && parentheses > 0:
		case p.atStatementEnd(), p.atStatementKeyword():
			return
		case p.atOpener():
			p.skipBlock()
			continue
		}
		p.advance()
	}
}

// skipToParenthesis moves past the ")" of a broken list, if its line has one.
func (p *parser) skipToParenthesis() {
	s, depth := p.here(), 1
	for count := 0; count < longestLookahead && !p.tok.startsLine; count++ {
		switch t := s.next(); {
		case t.startsLine, t.kind == tEOF:
			return
		case t.kind == tLParen:
			depth++
		case t.kind == tRParen && depth > 1:
			depth--
		case t.kind == tRParen:
			for !p.at(tEOF) && p.tok.Start <= t.Start {
				p.advance()
			}
			return
		}
	}
}

func (p *parser) skipBlock() {
	start := p.tok.Start
	var s *Stmt
	if p.at(tDo) {
		s = p.body(p.tok)
	} else {
		s = p.branches(p.tok, p.invalid())
	}
	p.add(s, start)
	p.recovering = true
}
