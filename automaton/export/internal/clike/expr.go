package clike

import (
	"math"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/hoststack"
	"zipperlang/lang"
)

// Term translates an expression.
func (s *Scope) Term(e *lang.Expr) Term {
	hoststack.Unwind()
	values := s.Facts.Values[e]
	if values == (ranges.Set{Null: values.Null}) {
		return Null
	}
	t := s.compute(e).settled(values)
	if t.length() > LongestCode {
		return s.tooLong(e)
	}
	if !e.Value.IsNull() {
		t.Value.value = e.Value
	}
	return t
}

// compute translates an expression that is not always null.
func (s *Scope) compute(e *lang.Expr) Term {
	switch e.Op {
	case lang.Literal:
		return s.Literal(e.Value)
	case lang.Name:
		return s.name(e)
	case lang.Index:
		cell, exists := s.Place(e)
		return s.load(cell).settled(s.Facts.Values[e.X]).provided(exists)
	case lang.Len:
		return s.Term(e.X)
	case lang.Not:
		return negation(s.Term(e.X))
	case lang.And, lang.Or:
		return s.chain(e)
	case lang.Implies:
		return junction(negation(s.Term(e.X)), lang.Or, s.Term(e.Y))
	case lang.Neg:
		x := s.Term(e.X)
		return typed(ranges.Int, prefix("-", lang.Neg, x.Value), And(x.Is[ranges.Int], s.IsNot(e.X, x.Value, math.MinInt32)))
	case lang.Eq, lang.Ne, lang.Lt, lang.Le, lang.Gt, lang.Ge:
		return s.comparison(e)
	case lang.Add, lang.Sub, lang.Mul, lang.Div, lang.Rem:
		return s.arithmetic(e)
	case lang.Forall, lang.Exists, lang.Count, lang.Sum:
		return s.quantifier(e)
	case lang.At, lang.Member:
		return s.observe(e)
	case lang.Invalid, lang.Any, lang.Range, lang.Text, lang.Always, lang.Eventually, lang.Until, lang.LeadsTo: // no state gives these a value
	}
	panic(unknown(e.Op))
}

func (s *Scope) name(e *lang.Expr) Term {
	if s.Only != nil && e.Symbol.Fixed != nil {
		if v, isKnown := lowered.Constant(s.Only.Thread, e); isKnown {
			return s.Literal(v)
		}
	}
	switch kind := e.Symbol.Kind; {
	case lowered.HasSlots(e.Symbol):
		return s.load(s.own(e.Symbol))
	case kind == lang.ThreadIndex:
		return Of(ranges.Int, s.Index())
	case kind == lang.Bound:
		return Of(ranges.Int, s.bound[e.Symbol])
	default:
		t := s.Literal(e.Symbol.Value)
		t.Value = s.constants[e.Symbol].code()
		return t
	}
}

func negation(x Term) Term { return typed(ranges.Bool, Not(x.Value), x.Is[ranges.Bool]) }

func junction(x Term, op lang.Op, y Term) Term {
	value, decides := Or(x.Value, y.Value), x.Value
	if op == lang.And {
		value, decides = And(x.Value, y.Value), Not(x.Value)
	}
	return typed(ranges.Bool, value, And(x.Is[ranges.Bool], Or(decides, y.Is[ranges.Bool])))
}

// chain translates "a or b or c" as "a or (b or c)", and likewise for and.
// That means the same, and the check for null then repeats each operand once,
// not once for each that follows it.
func (s *Scope) chain(e *lang.Expr) Term {
	const deepestRegrouping = 200 // a parser has a stack of its own
	t, rest := s.Term(e.Y), e.X
	for count := 0; rest != nil; count++ {
		operand := rest
		if rest = nil; operand.Op == e.Op && count < deepestRegrouping {
			operand, rest = operand.Y, operand.X
		}
		t = junction(s.Term(operand), e.Op, t)
	}
	return t
}

func (s *Scope) comparison(e *lang.Expr) Term {
	x, y := s.Term(e.X), s.Term(e.Y)
	both := func(kind ranges.Type) Code { return And(x.Is[kind], y.Is[kind]) }
	value, compares := Binary(x.Value, e.Op, y.Value), both(ranges.Int)
	if e.Op == lang.Eq || e.Op == lang.Ne {
		compares = Or(compares, both(ranges.Bool), both(ranges.Enum))
	}
	if n, _ := y.Value.value.Int(); e.Op == lang.Lt && s.At != nil && (n < 0 || y.Value.level == unaryLevel) {
		value = Binary(y.Value, lang.Gt, x.Value) // in a formula, SPIN takes "< -" for the start of "<->"
	}
	return typed(ranges.Bool, value, compares)
}

func (s *Scope) arithmetic(e *lang.Expr) Term {
	left, right := s.Term(e.X), s.Term(e.Y)
	x, y := left.Value, right.Value
	var hasResult Code
	if e.Op == lang.Div {
		hasResult = And(s.IsNot(e.Y, y, 0), Or(s.IsNot(e.X, x, math.MinInt32), s.IsNot(e.Y, y, -1)))
	} else if e.Op != lang.Rem {
		hasResult = fits(x, e.Op, y, ranges.Apply(e.Op, s.Ints(e.X), s.Ints(e.Y)))
	} else if hasResult = s.IsNot(e.Y, y, 0); s.Ints(e.X).Contains(math.MinInt32) && s.Ints(e.Y).Contains(-1) {
		// In C the quotient's overflow traps. Dividing by 1 leaves the same remainder.
		y = Plus(y, Binary(Number(2), lang.Mul, Binary(y, lang.Eq, Number(-1))))
	}
	return typed(ranges.Int, Binary(x, e.Op, y), And(left.Is[ranges.Int], right.Is[ranges.Int], hasResult))
}

// fits is the condition that a sum, difference or product, which lies in result, does not overflow.
func fits(x Code, op lang.Op, y Code, result ranges.Interval) Code {
	if result.Within(math.MinInt32, math.MaxInt32) || !op.Apply(x.value, y.value).IsNull() {
		return True
	}
	name := map[lang.Op]string{lang.Add: SumFits, lang.Sub: DifferenceFits, lang.Mul: ProductFits}[op]
	return Atom(name + "(" + x.Text + ", " + y.Text + ")")
}

// Ints returns the integers that e can be.
func (s *Scope) Ints(e *lang.Expr) ranges.Interval { return s.Facts.Values[e].Ints }

// IsNot returns the condition that e, an integer with the given code, differs from n.
func (s *Scope) IsNot(e *lang.Expr, value Code, n int64) Code {
	ints := s.Ints(e)
	return Settle(Binary(value, lang.Ne, Number(n)), !ints.Within(n, n), ints.Contains(n))
}
