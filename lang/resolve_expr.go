package lang

import "zipperlang/internal/prose"

// expr resolves an expression that is to give a value.
func (r *resolver) expr(e *Expr) {
	if e == nil {
		return
	}
	e.enter()
	switch e.Op {
	case Invalid, Literal, Text:
	case Name, Index:
		r.read(e)
	case Len:
		r.object(e.X, Channel, "len")
	case Forall, Exists, Count, Sum:
		r.quantifier(e)
	case At, Member:
		r.observation(e)
	case Any, Range, Not, Neg, Always, Eventually:
		r.expr(e.X)
		r.expr(e.Y)
		e.fold()
	case Or, And, Eq, Ne, Lt, Le, Gt, Ge, Add, Sub, Mul, Div, Rem, Implies, Until, LeadsTo:
		r.chain(e)
	default:
		panic(unknown(e.Op))
	}
}

// chain resolves a + b - c from the left. A chain may fill the whole text, so it
// needs no stack: it turns the links round on its way down, and back on its way up.
func (r *resolver) chain(e *Expr) {
	var above *Expr
	for e.Op.isBinary() {
		e.X, above, e = above, e, e.X
	}
	for r.expr(e); above != nil; e.fold() {
		above.X, e, above = e, above, above.X
		r.expr(e.Y)
	}
}

// fold computes an operator once and for all if its operands are constant.
func (e *Expr) fold() {
	switch {
	case e.Op < Not || e.Op > Implies || !e.X.Value.IsAssigned():
	case e.Y == nil:
		e.Value = e.Op.Apply(e.X.Value, Value{})
	case e.Y.Value.IsAssigned():
		e.Value = e.Op.Apply(e.X.Value, e.Y.Value)
	}
}

// place resolves a Name or an Index, and returns the name in it. If that is an
// array that nothing declares, the advice is to declare one of the wanted kind.
func (r *resolver) place(e *Expr, wanted SymbolKind) (name *Expr) {
	if e.Op == Index {
		r.array(e.X, wanted)
		r.expr(e.Y)
		return e.X
	}
	if s := r.bind(e); e.becomeCell() {
		return newName(s, e.Span)
	}
	return e
}

// becomeCell turns the Name of a var parameter into the Index that it stands for, if there is one.
func (e *Expr) becomeCell() bool {
	a := e.Symbol.alias
	if a == nil || a.cell == nil {
		return false
	}
	*e = Expr{Op: Index, Span: e.Span, Symbol: e.Symbol, X: a.cell.X, Y: a.cell.Y}
	e.measure()
	return true
}

func (r *resolver) array(name *Expr, wanted SymbolKind) {
	if r.find(name) == nil {
		kind := wanted
		if wanted == Shared {
			kind = Array
		}
		mend := r.guessOr("write "+declaration(wanted, r.nameOf(name)+"[3]"), name, kind)
		r.globals[r.nameOf(name)] = r.newSymbol(name, Array)
		r.misdeclared(name, "the array %s is not declared: %s", mend)
		return
	}
	switch s := r.bind(name); {
	case s.isWildcard(), s.isArray(), r.blameParameter(name, "an array"):
	case s.Kind.isObject():
		r.misdeclared(name, "%s is a single %s: several are declared as in %s", s.Kind.noun(), declaration(s.Kind, s.Name+"[3]"))
	default:
		r.misdeclared(name, "%s is not an array: an array is declared as in %s", declaration(wanted, s.Name+"[3]"))
	}
}

// single is place for one variable, cell or object. It returns nil if there is nothing more to ask of it.
func (r *resolver) single(e *Expr, wanted SymbolKind) (name *Expr) {
	name = r.place(e, wanted)
	switch s := name.Symbol; {
	case s.isWildcard():
	case e.Op == Index || !s.isArray():
		return name
	case !r.blameParameter(name, "a single "+wanted.noun()):
		r.misused(name, "%s is an array: name one cell, as in %s", prose.Code(s.Name+"[0]"))
	}
	return nil
}

func (r *resolver) read(e *Expr) {
	name := r.single(e, Shared)
	switch {
	case name == nil, !name.Symbol.Kind.isObject(), name.Symbol.Kind == Semaphore:
	case name.Symbol.Kind == Clock && (e == r.mayBeClock || r.watching):
	default:
		r.refuseObjectAsValue(name)
	}
}

// target resolves a place that is assigned.
func (r *resolver) target(e *Expr) {
	if name := r.single(e, Shared); name != nil {
		r.assign(name)
	}
}

func (r *resolver) assign(name *Expr) {
	s := name.Symbol
	switch r.noteChange(s); {
	case s.Kind.isObject():
		r.refuseObjectAsTarget(name)
	case s.Kind == ThreadIndex:
		r.misused(name, "%s is the thread's index, a constant, so it cannot be assigned")
	case s.Kind.isConstant():
		r.misused(name, "%s is %s, so it cannot be assigned", s.description())
	case s.counts:
		r.misused(name, "%s is the variable of a `for`, so it cannot be assigned: leave the loop with `break`, or count with `while`")
	case s.Kind == Shared && s.alias == nil && (!s.Assigned || name.Span.Start < s.Definition.Start):
		s.Assigned, s.Definition = true, name.Span
	}
}

func (r *resolver) quantifier(e *Expr) {
	outer := len(r.toUnroll)
	r.expr(e.X)
	r.wantConstant(e.X, "a bound of `"+e.Op.String()+"`", "put the condition into its term, or use a `for` loop")
	var leave func()
	e.Symbol, leave = r.enterScope(e.Symbol)
	r.expr(e.Y)
	leave()
	r.toUnroll = append(r.toUnroll[:outer], unrollable{expr: e})
}

// wantConstant refuses the part of e that depends on the state.
func (r *resolver) wantConstant(e *Expr, role, advice string) {
	if part := e.firstUnfixed(); part != nil && part.Op != Invalid && !r.lostName && (part.Op != Name || !r.inDoubt[part.Symbol.Name]) {
		r.misplaced(part.Span, "%s must be constant, and %s is not: %s", role, r.quote(part.Span), advice)
	}
}
