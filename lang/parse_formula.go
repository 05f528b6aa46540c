package lang

import (
	"fmt"

	"zipperlang/internal/prose"
)

// An openTotal is a "count" or "sum", with where it starts and the nesting of its term.
type openTotal struct {
	op           Op
	start, depth int
}

// quantifier := ( "forall" | "exists" | "count" | "sum" ) NAME "in" expr ".." expr ":" expr
func (p *parser) quantifier() *Expr {
	keyword := p.keyword()
	p.descend(keyword)
	p.countDetail()
	bound := &Symbol{Name: normalName(p.textOf(p.tok.Span)), Kind: Bound, Definition: p.tok.Span}
	p.advance()
	p.advance()
	bounds := p.rangeExpr()
	var term *Expr
	if !p.recovering && p.accept(tColon) {
		outer := p.total
		if op := quantifiers[keyword.kind]; op == Count || op == Sum {
			p.total = openTotal{op, keyword.Start, p.depth}
		}
		term, p.total = p.expr(), outer
	} else {
		p.failExpected(fmt.Sprintf("`:` and a term, as in `%s k in 0..2: …`", spellings[keyword.kind]))
		term = p.invalid()
	}
	p.depth--
	e := p.node(quantifiers[keyword.kind], keyword.Start, bounds, term)
	e.Symbol = bound
	return e
}

func (p *parser) rangeExpr() *Expr {
	start := p.tok.Start
	from, to := p.bounds()
	return p.node(Range, start, from, to)
}

// len := "len" "(" place ")"
func (p *parser) length() *Expr {
	keyword := p.keyword()
	p.mark(opensList)
	channel := p.enclosed(tRParen)
	if !channel.isPlace() {
		p.fail(channel.Span, "`len` counts the messages of a channel: write `len(c)`")
		return p.invalid()
	}
	return p.node(Len, keyword.Start, channel, nil)
}

// observation := THREAD "at" NAME | THREAD "." NAME
//
// It returns thread as it is if neither follows.
func (p *parser) observation(thread *Expr) *Expr {
	op := Member
	switch {
	case p.tok.startsLine, !p.at(tDot) && !p.atWord(tAt):
		return thread
	case p.observing == tEOF && p.at(tDot):
		p.failIfDotted(thread)
		return thread
	case p.observing == tEOF:
		p.fail(p.tok.Span, "`at` belongs in an `invariant` or `property`: a thread cannot see where another is, so set a shared variable")
		return p.invalid()
	case p.atWord(tAt):
		op = At
	}
	if p.keyword(); !p.at(tName) || p.tok.startsLine {
		p.failExpected("a name, as in `p at inside` or `p.t`")
		return p.invalid()
	}
	return p.node(op, thread.Span.Start, thread, p.leaf(Name))
}

func (p *parser) temporalPrefix(level int) *Expr {
	op := Always
	if p.atWord(tEventually) {
		op = Eventually
	}
	p.refuseLoosePrefix(op, level)
	e := p.unary(op)
	p.lastPrefix = e
	return e
}

// refuseLoosePrefix refuses the "not" of "a = not b".
func (p *parser) refuseLoosePrefix(op Op, level int) {
	if level > op.level() {
		p.report(p.tok.Span, fmt.Sprintf("`%s` binds more loosely than the operator before it: write `(%[1]s …)`", op), nil)
	}
}

// refuseAmbiguity asks for parentheses where a reader could group the current
// operator either way. Nobody misreads "always a and always b", so that may stand.
func (p *parser) refuseAmbiguity(op, previous Op) {
	if op.isTemporal() && previous.isTemporal() {
		p.report(p.tok.Span, fmt.Sprintf("this could be grouped either way: write `(a %s b) %s c` or `a %[1]s (b %[2]s c)`", previous, op), nil)
	}
	prefix := p.lastPrefix
	if prefix == nil || prefix.Span.End != p.lastEnd || op.level() > notLevel {
		return
	}
	if next := p.peek().word; (op == And || op == Or) && (next == tAlways || next == tEventually) {
		return
	}
	operand := p.quote(Span{prefix.Span.Start + len(prefix.Op.String()), prefix.Span.End})
	operand = prose.Abridge(operand[1:len(operand)-1], 30)
	p.report(p.tok.Span, fmt.Sprintf("this could be grouped either way: write `%s (%s %s …)` or `(%[1]s %[2]s) %[3]s …`", prefix.Op, operand, op), nil)
}
