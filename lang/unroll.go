package lang

import (
	"zipperlang/internal/hoststack"
	"zipperlang/internal/prose"
)

// An unrollable is what an engine may write out for each thread: a "for" inside
// "atomic", or an expression with a quantifier or a clock's bound. Each is judged
// once the threads' indices are known, by going through it as that engine would.
type unrollable struct {
	stmt *Stmt
	expr *Expr
}

// unroll judges what has been noted since its last call, and reports whether all is within the limit.
func (r *resolver) unroll(threads ...*Thread) (fits bool) {
	for _, item := range r.toUnroll {
		for _, t := range threads {
			r.unrollExpr(t, item.expr)
			r.unrollStmt(t, item.stmt)
		}
		if r.unrolled > maxUnrolled {
			var span Span
			if item.stmt != nil {
				span = item.stmt.Second.Span
			} else {
				span = item.expr.Span
			}
			r.limit(span, "quantifiers, and `for` loops inside `atomic`, are too large when written out: the limit is 1,000,000 statements, operators and operands over all threads")
			break
		}
	}
	fits = len(r.toUnroll) == 0 || r.unrolled <= maxUnrolled
	r.toUnroll = nil
	return fits
}

func (r *resolver) spendUnrolled() (fits bool) {
	r.unrolled++
	return r.unrolled <= maxUnrolled
}

func (r *resolver) unrollStmt(t *Thread, s *Stmt) {
	for ; s != nil && r.spendUnrolled(); s = s.Second {
		if r.unrolled%tallHeight == 0 {
			hoststack.Unwind()
		}
		for e := range s.Exprs() {
			r.unrollExpr(t, e)
		}
		rounds := int64(1)
		if s.Kind == For && s.Expr.IsFixed() && r.unrolled <= maxUnrolled {
			if low, high, ok := t.bounds(s.Expr, nil); ok {
				rounds = high - low + 1
			}
		}
		for ; rounds > 0 && r.unrolled <= maxUnrolled; rounds-- {
			r.unrollStmt(t, s.First)
		}
	}
}

func (r *resolver) unrollExpr(t *Thread, e *Expr) {
	e.enter()
	for ; e != nil && r.spendUnrolled(); e = e.X {
		if e.Op.isQuantifier() {
			r.unrollQuantifier(t, e)
			return
		}
		r.unrollExpr(t, e.Y)
		if _, bound := e.ClockBound(); bound == e {
			r.wantInteger(t, e.Y, "the bound of a clock")
		}
	}
}

func (r *resolver) unrollQuantifier(t *Thread, e *Expr) {
	r.unrollExpr(t, e.X)
	low, lowIsKnown := r.wantInteger(t, e.X.X, "a bound of a quantifier")
	high, highIsKnown := r.wantInteger(t, e.X.Y, "a bound of a quantifier")
	view := t.Bind(e.Symbol, Value{})
	for k := low; lowIsKnown && highIsKnown && k <= high && r.unrolled <= maxUnrolled; k++ {
		view.bound.value = Int(int32(k))
		r.unrollExpr(view, e.Y)
	}
}

// wantInteger evaluates e, unless it is not constant, which has been refused already.
func (r *resolver) wantInteger(t *Thread, e *Expr, role string) (n int64, known bool) {
	if r.unrolled > maxUnrolled || !e.IsFixed() {
		return 0, false
	}
	switch v := t.Eval(e, nil); {
	case v.kind == intKind:
		return int64(v.n), true
	case e.restsOnFailedConstant():
	case v.IsNull():
		r.errorf(e.Span, "%s must be an integer, but %s", role, t.WhyNull(e, nil))
	default:
		r.errorf(e.Span, "%s must be an integer, not %s", role, prose.Abridge(v.String(), 80))
	}
	return 0, false
}

func (e *Expr) restsOnFailedConstant() bool {
	for part := range e.All() {
		if part.Op == Name && part.Symbol.Kind == Constant && !part.Value.IsAssigned() {
			return true
		}
	}
	return false
}
