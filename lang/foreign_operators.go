package lang

import (
	"fmt"

	"zipperlang/internal/prose"
	"zipperlang/lang/internal/advice"
)

// This file recognises what other notations put after an operand.

// failIfDotted explains a "." after a place: a method, a field, or another thread's variable.
func (p *parser) failIfDotted(place *Expr) bool {
	if !p.at(tDot) || !p.nextOnLine(tName) && !p.peek().kind.isKeyword() || p.peek().Start > p.tok.End {
		return false
	}
	s := scanner{text: p.text, offset: p.peek().End}
	name := p.textOf(Span{place.Span.Start, place.Span.Start + wordLength(p.textOf(place.Span))})
	switch next := s.next(); {
	case next.kind == tLParen && !next.startsLine:
		p.fail(p.tok.Span, advice.ForMethod(p.plainText(place.Span), p.plainText(p.peek().Span)))
	case p.threadNames[name]:
		p.fail(p.tok.Span, "only an `invariant` or `property` can read another thread's `local` variable: here, copy it to a shared one")
	default:
		p.fail(p.tok.Span, advice.Record+"; a thread's `local` is read as `p.t` only in an `invariant` or `property`")
	}
	return true
}

// failAfterOperand explains a token that other languages put after an operand,
// and reports whether it was one.
func (p *parser) failAfterOperand() bool {
	switch {
	case p.tok.startsLine:
		return false
	case p.failIfForeignOperator(p.tok.Start):
	case p.at(tDot) && p.peek().kind == tNumber:
		p.fail(p.tok.Span, advice.Fraction)
	case binaryOps[p.tok.word].isTemporal():
		p.fail(p.tok.Span, advice.Temporal)
	case p.followsTemporalWord() && p.observing != tProperty && beginsOperand(p.tok):
		p.fail(Span{p.lastStart, p.lastEnd}, advice.Temporal)
	default:
		return false
	}
	return true
}

func (p *parser) followsTemporalWord() bool {
	last := p.text[p.lastStart:p.lastEnd]
	return isWord(last, spellings[tAlways]) || isWord(last, spellings[tEventually])
}

// failIfForeignOperator explains the operator at start, if it is another language's.
func (p *parser) failIfForeignOperator(start int) bool {
	lengths := []int{wordLength(p.text[start:])}
	if lengths[0] == 0 {
		lengths = []int{3, 2, 1}
	}
	for _, length := range lengths {
		span := Span{start, min(start+length, len(p.text))}
		if hint := advice.ForOperator(p.textOf(span)); hint != "" {
			p.fail(span, fmt.Sprintf("there is no %s: %s", prose.Code(p.textOf(span)), hint))
			return true
		}
	}
	return false
}

// failIfParallel recognises the "||" in "x := 1 || y := 2".
func (p *parser) failIfParallel() bool {
	if !p.atText("||") {
		return false
	}
	s := p.ahead()
	next := s.next()
	for next.kind == tLParen {
		next = s.next()
	}
	s.offset = next.Start
	switch next.kind {
	case tSkip, tIf, tWhile, tAtomic, tAssert, tAwait:
	default:
		if s.afterTarget() != tAssign {
			return false
		}
	}
	p.fail(p.tok.Span, advice.Parallel)
	return true
}
