package lang

// A home says where an expression's value lies ready. It spares Eval most of
// its calls, which are dear in WebAssembly.
type home uint8

const (
	inExpr home = iota // its Value, which is set for whatever is made of constants
	inShared
	inLocal
)

// ready returns the value of e if that takes no computing, or else the zero Value.
func (t *Thread) ready(e *Expr, s State) Value {
	switch e.home {
	case inShared:
		return s[e.slot]
	case inLocal:
		return s[t.localBase+int(e.slot)]
	default:
		return e.Value
	}
}

// Eval is the paper's eval: the value of e for thread t in state s. It gives
// null for what has no single value in a state: an Any, a Range, a Text and a
// temporal operator.
func (t *Thread) Eval(e *Expr, s State) Value {
	var x, y Value
	switch {
	case e.Op == Literal:
		return e.Value
	case e.Op == Name:
		return t.read(e.Symbol, s)
	case e.Op == Any, e.Op == Invalid:
		return Null()
	case e.height == tallHeight, e.Op > Implies:
		return t.watch(e, s, ignoreSlot)
	}
	if e.Op != Index {
		if x = t.ready(e.X, s); !x.IsAssigned() {
			x = t.Eval(e.X, s)
		}
		if x.kind != intKind && e.Op.skipsRight(x) || e.Y == nil {
			return e.Op.Apply(x, y)
		}
	}
	if y = t.ready(e.Y, s); !y.IsAssigned() {
		y = t.Eval(e.Y, s)
	}
	switch {
	case x.kind == intKind && y.kind == intKind:
		return e.Op.applyToIntegers(int64(x.n), int64(y.n))
	case e.Op != Index:
		return e.Op.Apply(x, y)
	}
	if slot, ok := e.X.Symbol.cell(y); ok && s[slot].IsAssigned() {
		return s[slot]
	}
	return Null()
}

func (t *Thread) read(symbol *Symbol, s State) Value {
	var v Value
	switch symbol.Kind {
	case Shared, Local, Semaphore, Lock, Condition, Channel, Clock:
		v = s[t.Slot(symbol)]
	case ThreadIndex:
		v = t.index
	case Bound:
		v = t.bound.valueOf(symbol)
	case Constant, EnumName, Array, ThreadName, Procedure, LabelName:
		v = symbol.Value
	}
	if !v.IsAssigned() {
		return Null()
	}
	return v
}

// Locate returns the slot that e, a Name, Index or Member, stands for; of a
// channel, the first. It reports false for a constant, and for an index that is
// outside its array.
func (t *Thread) Locate(e *Expr, s State) (slot int, ok bool) {
	if e.Op == Name {
		return t.Slot(e.Symbol), e.Symbol.Kind.isVariable() || e.Symbol.Kind.isObject()
	}
	if e.Op == Member {
		if owner := t.familyOf(e.X).member(t.memberIndex(e.X, s, ignoreSlot)); owner != nil {
			return owner.Locate(e.Y, s)
		}
		return 0, false
	}
	index := t.ready(e.Y, s)
	if !index.IsAssigned() {
		index = t.Eval(e.Y, s)
	}
	return e.X.Symbol.cell(index)
}

func (s *Symbol) cell(index Value) (slot int, ok bool) {
	i, isInt := index.Int()
	return s.slot + int(i)*s.Stride(), isInt && i >= 0 && int(i) < s.Size
}

// Reads calls visit with each slot that evaluating e in s reads. The side that
// an "and", "or" or "implies" skips is not read, nor are the terms after the one
// that decides a quantifier.
func (t *Thread) Reads(e *Expr, s State, visit func(slot int)) {
	if e != nil {
		t.watch(e, s, visit)
	}
}

func ignoreSlot(int) {}

// watch is Eval that tells what it reads, and that loops over chains.
func (t *Thread) watch(e *Expr, s State, visit func(slot int)) Value {
	e.enter()
	first, operators := e.chain(make([]*Expr, 0, 4))
	var v Value
	switch {
	case first.Op == Name:
		if slot, isVariable := t.Locate(first, s); isVariable {
			visit(slot)
		}
		v = t.read(first.Symbol, s)
	case first.Op == Index:
		v = Null()
		if slot, ok := first.X.Symbol.cell(t.watch(first.Y, s, visit)); ok {
			visit(slot)
			v = s[slot]
		}
	case first.Op == Literal:
		v = first.Value
	case first.X == nil:
		v = Null()
	case first.Op == Len:
		v = t.watch(first.X, s, visit)
	case first.Op.isQuantifier():
		v, _ = t.quantify(first, s, visit)
	case first.Op == At || first.Op == Member:
		v = t.observe(first, s, visit)
	case first.Op == Any || first.Op == Range:
		t.watch(first.X, s, visit)
		t.watch(first.Y, s, visit)
		v = Null()
	default:
		v = first.Op.Apply(t.watch(first.X, s, visit), Value{})
	}
	for i := len(operators) - 1; i >= 0; i-- {
		var right Value
		if !operators[i].Op.skipsRight(v) {
			right = t.watch(operators[i].Y, s, visit)
		}
		v = operators[i].Op.Apply(v, right)
	}
	return v
}

// skipsRight reports whether the left operand x settles the result.
func (op Op) skipsRight(x Value) bool {
	return (op == And || op == Implies) && x != Bool(true) || op == Or && x != Bool(false)
}

// Apply computes an operator from Not to Implies on values. The unary ones ignore y.
func (op Op) Apply(x, y Value) Value {
	switch {
	case x.kind == intKind && (y.kind == intKind || op == Neg):
		return op.applyToIntegers(int64(x.n), int64(y.n))
	case x.isEnum() && y.isEnum() && (op == Eq || op == Ne):
		return Bool((x == y) == (op == Eq))
	case x.kind != boolKind:
		return Null()
	case op == Not:
		return Bool(x.n == 0)
	case op.skipsRight(x):
		return Bool(op != And)
	case y.kind != boolKind:
		return Null()
	case op.isConnective():
		return y
	case op == Eq:
		return Bool(x == y)
	case op == Ne:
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
	case Invalid, Literal, Name, Index, Any, Not, Or, And, Implies, Range, Forall, Exists, Count, Sum,
		Len, Text, At, Member, Always, Eventually, Until, LeadsTo:
		return Null()
	}
	if n != int64(int32(n)) {
		return Null()
	}
	return Int(int32(n))
}
