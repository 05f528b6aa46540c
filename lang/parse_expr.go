package lang

import (
	"math"

	"zipperlang/internal/prose"
	"zipperlang/lang/internal/advice"
)

func (p *parser) expr() *Expr { return p.binary(untilLevel) }

// binary reads operators of the given level and tighter. No statement begins
// with an operator, so one may stand on either side of a line break.
func (p *parser) binary(level int) *Expr {
	start := p.tok.Start
	x := p.operand(level)
	middle := -1 // where the right side of a comparison starts
	for previous := Invalid; !p.recovering; {
		op := p.binaryOp()
		if op == Invalid || op.level() < level {
			break
		}
		if op == Or && p.failIfParallel() || p.atSignRun() && p.failIfForeignOperator(p.tok.Start) {
			break
		}
		if middle >= 0 && op.level() == comparisonLevel {
			p.failChain(start, middle)
			break
		}
		if p.observing == tProperty {
			p.refuseAmbiguity(op, previous)
		}
		sign := p.keyword()
		if middle = -1; op.level() == comparisonLevel {
			middle = p.tok.Start
		}
		x, previous = p.node(op, start, x, p.rightSide(op, sign)), op
	}
	return x
}

// rightSide counts a chain of "implies" as nesting, since that groups to the right.
func (p *parser) rightSide(op Op, sign token) *Expr {
	if op != Implies {
		return p.binary(op.level() + 1)
	}
	p.descend(sign)
	y := p.binary(op.level())
	p.depth--
	return y
}

// atSignRun reports whether another sign touches the current one, as in "=>".
func (p *parser) atSignRun() bool {
	if p.tok.End == len(p.text) {
		return false
	}
	c := p.text[p.tok.End]
	return c == '=' || c == '<' || c == '>' || c == '*' || c == '\\'
}

// operand := "not" operand | "-" operand | literal | place | "(" expr ")"
//
//	| quantifier | len | observation | ( "always" | "eventually" ) operand
func (p *parser) operand(level int) *Expr {
	switch p.tok.kind {
	case tName:
		if !p.tok.startsLine || !p.atAssignment() {
			return p.namedOperand(level)
		}
	case tNumber:
		return p.number(p.tok.Start, 1)
	case tTrue:
		return p.literal(Bool(true))
	case tFalse:
		return p.literal(Bool(false))
	case tNull:
		return p.literal(Null())
	case tLParen:
		return p.enclosed(tRParen)
	case tMinus:
		return p.unary(Neg)
	case tNot:
		p.refuseLoosePrefix(Not, level)
		return p.unary(Not)
	case tAny:
		p.fail(p.tok.Span, misplacedAnyMessage)
	default:
	}
	p.failBeforeOperand()
	return p.invalid()
}

func (p *parser) namedOperand(level int) *Expr {
	switch {
	case p.tok.word == tEOF:
	case p.atQuantifier():
		return p.quantifier()
	case p.atTemporalPrefix():
		return p.temporalPrefix(level)
	case p.atWord(tLen) && p.atBuiltIn():
		return p.length()
	}
	e := p.place()
	if e.Op == Name && p.at(tLParen) && p.tok.Start == p.lastEnd && !p.followsTemporalWord() {
		p.failCallAsOperand(e.Span)
	}
	return p.observation(e)
}

func (p *parser) unary(op Op) *Expr {
	sign := p.keyword()
	start := sign.Start
	if op == Neg && p.at(tNumber) && p.magnitude() == -math.MinInt32 {
		return p.number(start, -1) // the one integer whose magnitude is not an integer
	}
	p.descend(sign)
	x := p.binary(op.level())
	p.depth--
	return p.node(op, start, x, nil)
}

// magnitude returns the value of the current number, or 2³² if it is larger.
func (p *parser) magnitude() (n int64) {
	for _, digit := range []byte(p.textOf(p.tok.Span)) {
		n = min(10*n+int64(digit-'0'), 1<<32)
	}
	return n
}

func (p *parser) number(start int, sign int64) *Expr {
	n := sign * p.magnitude()
	if n > math.MaxInt32 {
		p.report(p.tok.Span, prose.Code(p.textOf(p.tok.Span))+" does not fit in 32 bits: integers go from -2147483648 to 2147483647", nil)
		return p.leaf(Invalid)
	}
	e := p.literal(Int(int32(n)))
	e.Span.Start = start
	return e
}

// enclosed reads an expression between the current token and closer.
func (p *parser) enclosed(closer tokenKind) *Expr {
	p.descend(p.tok)
	p.advance()
	e := p.expr()
	p.depth--
	if closer == tRBracket && p.at(tComma) {
		p.fail(p.tok.Span, advice.OneDimension)
	} else if !p.accept(closer) && !p.failAfterOperand() {
		p.expect(closer)
	}
	return e
}

func (p *parser) index(array *Expr) *Expr {
	return p.node(Index, array.Span.Start, array, p.enclosed(tRBracket))
}

// bounds := expr ".." expr
func (p *parser) bounds() (from, to *Expr) {
	from = p.expr()
	if p.recovering || !p.accept(tDotDot) {
		p.failExpected("`..` and the end of the range, as in `0..3`")
		return from, p.invalid()
	}
	return from, p.expr()
}

// name returns nil after an error.
func (p *parser) name() *Expr {
	if p.at(tName) {
		return p.leaf(Name)
	}
	if p.tok.kind.isKeyword() && !p.tok.startsLine && !p.atOpener() {
		p.failKeywordAsName()
		p.advance()
	}
	p.failExpected("a name")
	return nil
}

func (p *parser) leaf(op Op) *Expr {
	e := p.newExpr(op, p.tok.Span)
	p.advance()
	return e
}

func (p *parser) literal(v Value) *Expr {
	e := p.leaf(Literal)
	e.Value = v
	return e
}

func (p *parser) invalid() *Expr { return p.newExpr(Invalid, Span{p.lastEnd, p.lastEnd}) }

// node joins operands.
func (p *parser) node(op Op, start int, x, y *Expr) *Expr {
	e := p.newExpr(op, p.since(start))
	e.X, e.Y = x, y
	if e.measure(); p.surveying && !p.inHeader {
		e.X, e.Y = nil, nil
	}
	return e
}
