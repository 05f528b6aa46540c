package lang

// Eval is the paper's eval: the value of e for thread t in state s. It gives
// null for an Any, which has no single value.
func (t *Thread) Eval(e *Expr, s State) Value {
	switch e.Op {
	case Literal:
		return e.Value
	case Name:
		return t.read(e.Symbol, s)
	case Index:
		if slot, ok := t.Locate(e, s); ok && s[slot].IsAssigned() {
			return s[slot]
		}
		return Null()
	case Not, Neg:
		return e.Op.Apply(t.Eval(e.X, s), Value{})
	case Any, Invalid:
		return Null()
	}
	x := t.Eval(e.X, s)
	if e.Op.skipsRight(x) {
		return e.Op.Apply(x, x)
	}
	return e.Op.Apply(x, t.Eval(e.Y, s))
}

func (t *Thread) read(symbol *Symbol, s State) Value {
	var v Value
	switch symbol.Kind {
	case Shared, Local:
		v = s[t.Slot(symbol)]
	case ThreadIndex:
		v = t.index
	default:
		v = symbol.Value
	}
	if !v.IsAssigned() {
		return Null()
	}
	return v
}

// Locate returns the slot that e, a Name or an Index, stands for. It reports
// false for a constant, and for an index that is outside its array.
func (t *Thread) Locate(e *Expr, s State) (slot int, ok bool) {
	if e.Op == Name {
		return t.Slot(e.Symbol), e.Symbol.Kind == Shared || e.Symbol.Kind == Local
	}
	return e.X.Symbol.cell(t.Eval(e.Y, s))
}

func (s *Symbol) cell(index Value) (slot int, ok bool) {
	i, isInt := index.Int()
	return s.slot + int(i), isInt && i >= 0 && int(i) < s.Size
}

// Reads calls visit with each slot that evaluating e in s reads. The side that
// an "and" or "or" skips is not read.
func (t *Thread) Reads(e *Expr, s State, visit func(slot int)) {
	if e != nil {
		t.watch(e, s, visit)
	}
}

// watch is Eval that tells what it reads.
func (t *Thread) watch(e *Expr, s State, visit func(slot int)) Value {
	switch {
	case e.Op == Name:
		if slot, isVariable := t.Locate(e, s); isVariable {
			visit(slot)
		}
		return t.read(e.Symbol, s)
	case e.Op == Index:
		slot, ok := e.X.Symbol.cell(t.watch(e.Y, s, visit))
		if !ok {
			return Null()
		}
		visit(slot)
		return s[slot]
	case e.X == nil:
		return t.Eval(e, s)
	}
	x, y := t.watch(e.X, s, visit), Value{}
	if e.Y != nil && !e.Op.skipsRight(x) {
		y = t.watch(e.Y, s, visit)
	}
	return e.Op.Apply(x, y)
}

// skipsRight reports whether the left operand x settles the result.
func (op Op) skipsRight(x Value) bool {
	return op == And && x != Bool(true) || op == Or && x != Bool(false)
}

// Apply computes an operator, Not or later, on values. The unary ones ignore y.
func (op Op) Apply(x, y Value) Value {
	switch {
	case x.kind == intKind && (y.kind == intKind || op == Neg):
		return op.applyToIntegers(int64(x.n), int64(y.n))
	case x.kind != boolKind:
		return Null()
	case op == Not:
		return Bool(x.n == 0)
	case op.skipsRight(x):
		return x
	case y.kind != boolKind:
		return Null()
	}
	switch op {
	case And, Or:
		return y
	case Eq:
		return Bool(x == y)
	case Ne:
		return Bool(x != y)
	default:
		return Null()
	}
}

func (op Op) applyToIntegers(x, y int64) Value {
	var n int64
	switch op {
	case Eq:
		return Bool(x == y)
	case Ne:
		return Bool(x != y)
	case Lt:
		return Bool(x < y)
	case Le:
		return Bool(x <= y)
	case Gt:
		return Bool(x > y)
	case Ge:
		return Bool(x >= y)
	case Neg:
		n = -x
	case Add:
		n = x + y
	case Sub:
		n = x - y
	case Mul:
		n = x * y
	case Div, Rem:
		if y == 0 {
			return Null()
		}
		if n = x / y; op == Rem {
			n = x % y
		}
	default:
		return Null()
	}
	if n != int64(int32(n)) {
		return Null()
	}
	return Int(int32(n))
}
