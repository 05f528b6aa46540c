package clike

import (
	"slices"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/lang"
)

// quantifier writes out a term for each value. If the bounds differ among the
// threads of a family, each term says whether it is one of this thread's.
func (s *Scope) quantifier(e *lang.Expr) Term {
	low, high := s.Term(e.X.X), s.Term(e.X.Y)
	first, last := s.Ints(e.X.X).Lo, s.Ints(e.X.Y).Hi
	if n, isKnown := low.Value.value.Int(); isKnown {
		first = int64(n)
	}
	if n, isKnown := high.Value.value.Int(); isKnown {
		last = int64(n)
	}
	if last-first >= DeepestExpression {
		return s.tooLong(e)
	}
	var terms []Term
	length := 0
	for k := first; k <= last; k++ {
		s.Bind(e.Symbol, k)
		notBelow := Settle(Binary(low.Value, lang.Le, Number(k)), true, k < s.Ints(e.X.X).Hi).Decided()
		notAbove := Settle(Binary(Number(k), lang.Le, high.Value), true, k > s.Ints(e.X.Y).Lo).Decided()
		t := s.counted(e.Op, And(notBelow, notAbove), s.Term(e.Y))
		if terms, length = append(terms, t), length+t.length(); length > LongestCode || s.Refusal != nil {
			return s.tooLong(e)
		}
	}
	return s.combined(e, terms).provided(And(low.Is[ranges.Int], high.Is[ranges.Int]))
}

// counted returns a term that makes no difference unless isInRange holds. That of a count is an integer.
func (s *Scope) counted(op lang.Op, isInRange Code, t Term) Term {
	if op == lang.Sum {
		return typed(ranges.Int, s.Conditional(isInRange, t.Value, Zero), Or(Not(isInRange), t.Is[ranges.Int]))
	}
	if op == lang.Forall {
		return junction(Of(ranges.Bool, Not(isInRange)), lang.Or, t)
	}
	if t = junction(Of(ranges.Bool, isInRange), lang.And, t); op == lang.Exists {
		return t
	}
	switch t.Value {
	case True:
		t.Value = Number(1)
	case False:
		t.Value = Zero
	}
	return typed(ranges.Int, t.Value, t.Is[ranges.Bool])
}

func (s *Scope) combined(e *lang.Expr, terms []Term) Term {
	if e.Op == lang.Forall || e.Op == lang.Exists {
		whole, op := Of(ranges.Bool, False), lang.Or
		if e.Op == lang.Forall {
			whole.Value, op = True, lang.And
		}
		for _, t := range slices.Backward(terms) {
			whole = junction(t, op, whole)
		}
		return whole
	}
	zero := ranges.Of(lang.Int(0))
	total, isInt, partial, each := Zero, True, zero.Ints, zero.Join(s.Facts.Values[e.Y]).Ints
	for _, t := range terms {
		if isInt = And(isInt, t.Is[ranges.Int]); e.Op == lang.Sum {
			partial = ranges.Apply(lang.Add, partial, each)
			isInt = And(isInt, fits(total, lang.Add, t.Value, partial))
		}
		if total = Plus(total, t.Value); len(isInt.Text) > LongestCode {
			return s.tooLong(e)
		}
	}
	return typed(ranges.Int, total, isInt)
}
