package promela

import (
	"math"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/internal/hoststack"
	"zipperlang/lang"
)

// A term is the translation of an expression. It is null if neither condition
// holds, and then its value must not be evaluated.
type term struct{ value, isInt, isBool code }

var nullTerm = term{zero, no, no}

// The checks for null can make an expression far longer and deeper than its source.
const longestCode = 50_000

func (m *model) term(e *lang.Expr) term {
	hoststack.Unwind()
	values := m.facts.Values[e]
	if !values.HasInt() && !values.HasBool() {
		return nullTerm
	}
	t := m.compute(e)
	t.isInt = settle(t.isInt, values.HasInt(), values.HasNonInt())
	t.isBool = settle(t.isBool, values.HasBool(), values.HasNonBool())
	if len(t.value.text)+len(t.isInt.text)+len(t.isBool.text) > longestCode {
		m.refuse(e.Span, "cannot export this expression: with its checks for null it is too long for SPIN; split it over several assignments")
		return nullTerm
	}
	return t
}

// settle replaces a condition whose answer is known.
func settle(condition code, canHold, canFail bool) code {
	switch {
	case !canHold:
		return no
	case !canFail:
		return yes
	default:
		return condition
	}
}

// compute translates an expression that is not always null.
func (m *model) compute(e *lang.Expr) term {
	switch e.Op {
	case lang.Literal:
		return term{value: literal(e.Value)}
	case lang.Name:
		return m.variables[e.Symbol].read("")
	case lang.Index:
		index, inBounds := m.index(e)
		cell, values := m.variables[e.X.Symbol].read("["+index.text+"]"), m.facts.Values[e.X]
		cell.isInt = and(inBounds, settle(cell.isInt, values.HasInt(), values.HasNonInt()))
		cell.isBool = and(inBounds, settle(cell.isBool, values.HasBool(), values.HasNonBool()))
		return cell
	case lang.Not:
		x := m.term(e.X)
		return term{value: prefix("!", x.value), isBool: x.isBool}
	case lang.And, lang.Or:
		return m.junction(e)
	case lang.Neg:
		x := m.term(e.X)
		return term{value: prefix("-", x.value), isInt: and(x.isInt, m.isNot(e.X, x, math.MinInt32))}
	}
	x, y := m.term(e.X), m.term(e.Y)
	t := term{value: binary(x.value, e.Op, y.value)}
	switch e.Op {
	case lang.Eq, lang.Ne:
		t.isBool = or(and(x.isInt, y.isInt), and(x.isBool, y.isBool))
	case lang.Lt, lang.Le, lang.Gt, lang.Ge:
		t.isBool = and(x.isInt, y.isInt)
	default:
		t.isInt = and(x.isInt, y.isInt, m.hasResult(e, x, y))
	}
	if e.Op == lang.Rem && m.ints(e.X).Contains(math.MinInt32) && m.ints(e.Y).Contains(-1) {
		// The remainder is 0, but in C the quotient's overflow traps.
		t.value = conditional(binary(y.value, lang.Eq, number(-1)), zero, t.value)
	}
	return t
}

// junction translates "a or b or c" as "a or (b or c)", and likewise for and.
// That means the same, and the check for null then repeats each operand once,
// not once for each that follows it.
func (m *model) junction(e *lang.Expr) term {
	const deepestRegrouping = 200 // SPIN's parser has a stack of its own
	t, rest := m.term(e.Y), e.X
	for count := 0; rest != nil; count++ {
		operand := rest
		if rest = nil; operand.Op == e.Op && count < deepestRegrouping {
			operand, rest = operand.Y, operand.X
		}
		x := m.term(operand)
		decides := x.value
		if e.Op == lang.And {
			decides = not(decides)
		}
		t = term{value: binary(x.value, e.Op, t.value), isBool: and(x.isBool, or(decides, t.isBool))}
	}
	return t
}

func (m *model) ints(e *lang.Expr) ranges.Interval { return m.facts.Values[e].Ints }

// isNot returns the condition that e, whose term is t, differs from n.
func (m *model) isNot(e *lang.Expr, t term, n int64) code {
	ints := m.ints(e)
	return settle(binary(t.value, lang.Ne, number(n)), !ints.Within(n, n), ints.Contains(n))
}

// hasResult returns the condition that arithmetic on two integers neither overflows nor divides by zero.
func (m *model) hasResult(e *lang.Expr, x, y term) code {
	switch {
	case e.Op == lang.Rem:
		return m.isNot(e.Y, y, 0)
	case e.Op == lang.Div:
		return and(m.isNot(e.Y, y, 0), or(m.isNot(e.X, x, math.MinInt32), m.isNot(e.Y, y, -1)))
	case ranges.Apply(e.Op, m.ints(e.X), m.ints(e.Y)).Within(math.MinInt32, math.MaxInt32):
		return yes
	}
	macro := map[lang.Op]string{lang.Add: sumFits, lang.Sub: differenceFits, lang.Mul: productFits}[e.Op]
	return atom(macro + "(" + x.value.text + ", " + y.value.text + ")")
}

// index returns the index of a[i], and the condition that it names a cell.
func (m *model) index(e *lang.Expr) (index, inBounds code) {
	i, ints, size := m.term(e.Y), m.ints(e.Y), int64(e.X.Symbol.Size)
	notBelow := settle(binary(i.value, lang.Ge, zero), ints.Hi >= 0, ints.Lo < 0)
	notAbove := settle(binary(i.value, lang.Lt, number(size)), ints.Lo < size, ints.Hi >= size)
	return i.value, and(i.isInt, notBelow, notAbove)
}
