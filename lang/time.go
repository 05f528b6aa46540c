package lang

import "zipperlang/internal/prose"

// This file resolves delays and the uses of clocks.

func (r *resolver) timedStmt(s *Stmt) {
	d := s.Detail
	if s.Kind == Use {
		if name := r.single(s.Target, Shared); name != nil {
			r.uses = append(r.uses, name)
		}
		d.Held = r.keepPlace(d, s.Target)
	}
	if r.expr(s.Expr); s.Expr.Op == Range {
		d.Low, d.High = r.keep(d, s.Expr.X), r.keep(d, s.Expr.Y)
	} else {
		d.Low = r.keep(d, s.Expr)
		d.High = d.Low
	}
	r.release(d.Scope)
	r.waitsHalfway(s, TimeLeft)
	r.program.Timed = true
}

// clockComparison returns the part of an Assert or Await that may compare a clock, or nil.
func (r *resolver) clockComparison(s *Stmt, c context) *Expr {
	switch {
	case c.inAtomic && r.trustsBlocks:
		return nil
	case s.Kind == Assert:
		return conclusion(s.Expr)
	case s.Expr.Op != Ge || s == c.opener && c.choice.Second != nil && r.trustsBlocks:
		return nil
	default:
		return s.Expr
	}
}

// conclusion returns e, or the right side of e, if that has the form of a clock's bound.
func conclusion(e *Expr) *Expr {
	if e.Op == Implies {
		e = e.Y
	}
	if e.Op != Le && e.Op != Ge {
		return nil
	}
	return e
}

// condition resolves e, of which one comparison, unless nil, may have a clock on its left.
func (r *resolver) condition(e, comparison *Expr) {
	outer := len(r.toUnroll)
	if comparison != nil {
		r.mayBeClock = comparison.X
	}
	r.expr(e)
	if _, bound := comparison.ClockBound(); bound != nil {
		r.wantConstant(bound.Y, "the bound of a clock", "compare with a `const`, or wait with `delay`")
		r.toUnroll = append(r.toUnroll[:outer], unrollable{expr: e})
	}
}

// judgeTime needs to know what is exclusive, and whether the program is timed.
func (r *resolver) judgeTime() {
	for _, name := range r.uses {
		switch s := name.Symbol; {
		case s.Exclusive, r.blameParameter(name, "an `exclusive` variable"):
		case s.Kind == Shared || s.Kind == Array:
			r.misdeclared(name, "%s is not `exclusive`, so no use of it could conflict: declare %s", prose.Code("exclusive "+s.Name))
		default:
			r.misused(name, "%s is not shared and `exclusive`, as what a thread uses must be: declare `exclusive bus`, and write `use bus for 2`")
		}
	}
	if !r.program.Timed {
		return
	}
	const refusal = "a program with a `delay`, a `use` or a `clock` cannot have %s: state a deadline with a clock, as in `invariant p at waiting implies timer <= 5`"
	for _, s := range r.progresses {
		r.errorf(s.Span, refusal, "`progress`")
	}
	r.eachDecl(func(d *Decl) { r.errorf(r.wordAt(d.Span), refusal, "a `property`") }, PropertyDecl)
}
