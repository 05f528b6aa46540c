package lang

// A boundValue gives a quantifier's variable its value, and leads to those of the quantifiers around it.
type boundValue struct {
	symbol *Symbol
	value  Value
	outer  *boundValue
}

func (b *boundValue) valueOf(symbol *Symbol) Value {
	for ; b != nil; b = b.outer {
		if b.symbol == symbol {
			return b.value
		}
	}
	return Null()
}

// Bind returns a view of t in which bound, a quantifier's variable, has the value v.
func (t *Thread) Bind(bound *Symbol, v Value) *Thread {
	view := *t
	view.bound = &boundValue{bound, v, t.bound}
	return &view
}

// bounds evaluates a Range.
func (t *Thread) bounds(r *Expr, s State) (low, high int64, ok bool) {
	x, y := t.Eval(r.X, s), t.Eval(r.Y, s)
	return int64(x.n), int64(y.n), x.kind == intKind && y.kind == intKind
}

// quantify evaluates a quantifier. It also returns the view in which it evaluated
// its last term, or nil if the bounds are not integers.
func (t *Thread) quantify(e *Expr, s State, visit func(slot int)) (total Value, last *Thread) {
	low, high, ok := t.bounds(e.X, s)
	if !ok {
		return Null(), nil
	}
	if total = Int(0); e.Op == Forall || e.Op == Exists {
		total = Bool(e.Op == Forall)
	}
	last = t.Bind(e.Symbol, Value{})
	for k := low; k <= high; k++ {
		last.bound.value = Int(int32(k))
		term := last.watch(e.Y, s, visit)
		switch {
		case e.Op == Sum:
			total = Add.Apply(total, term)
		case term.kind != boolKind:
			total = Null()
		case e.Op == Count:
			total.n += term.n
		case term != total:
			return term, last
		}
		if total.IsNull() {
			break
		}
	}
	return total, last
}
