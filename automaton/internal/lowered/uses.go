package lowered

import (
	"fmt"

	"zipperlang/lang"
)

// Roots visits what an edge evaluates, and the places that it writes. A place's
// index is read, though only the place is visited. Changing the waiters of an
// object counts as writing it.
func (e *Edge) Roots(read, write func(*lang.Expr)) {
	if e.Guard != nil {
		read(e.Guard)
	}
	if e.Value != nil {
		read(e.Value)
	}
	if b := e.Bound; b != nil {
		for _, part := range [...]*lang.Expr{b.Clock, b.Least, b.Most} {
			if part != nil {
				read(part)
			}
		}
	}
	switch e.Op {
	case Skip, Idle, Progress, Assert, Require:
	case Proceed:
		read(e.Target)
	case Locate:
		read(e.Target.Y)
	case Read:
		each(e.Operands, read)
	case Clear:
		each(e.Operands, write)
	case Assign, Choose, Lock, Unlock, Join, Signal, Notify, NotifyAll, Reset, Hold:
		write(e.Target)
	case Push:
		write(e.Target)
		each(e.Operands, read)
	case Pop:
		write(e.Target)
		each(e.Operands, write)
	default:
		panic(fmt.Sprintf("lowered: unknown effect %d", e.Op))
	}
}

func each(list []*lang.Expr, visit func(*lang.Expr)) {
	for _, e := range list {
		visit(e)
	}
}

// A Use is a read or write that an edge may make, in some state.
type Use struct {
	// Symbol has slots. It may be a parameter's alias, so compare slots and not symbols.
	Symbol *lang.Symbol
	// Index is nil unless Symbol has cells.
	Index  *lang.Expr
	Writes bool
}

// Uses visits each use of an edge.
func (e *Edge) Uses(visit func(Use)) {
	e.Roots(func(x *lang.Expr) { Reads(x, visit) }, func(place *lang.Expr) {
		Reads(place.Y, visit)
		visit(Use{SymbolOf(place), place.Y, true})
	})
}

// Reads visits each use of an expression, which may be nil.
func Reads(root *lang.Expr, visit func(Use)) {
	if root == nil || root.Value.IsAssigned() {
		return
	}
	if root.Op == lang.Name { // the common case, without the cost of a walk
		if HasSlots(root.Symbol) {
			visit(Use{Symbol: root.Symbol})
		}
		return
	}
	for e := range root.All() {
		switch {
		case e.Op == lang.Index && HasSlots(e.X.Symbol):
			visit(Use{Symbol: e.X.Symbol, Index: e.Y})
		case e.Op == lang.Name && HasSlots(e.Symbol) && e.Symbol.Size == 0:
			visit(Use{Symbol: e.Symbol})
		}
	}
}

// HasSlots reports whether s is part of the state.
func HasSlots(s *lang.Symbol) bool {
	switch s.Kind {
	case lang.Shared, lang.Local, lang.Array, lang.Semaphore, lang.Lock, lang.Condition, lang.Channel, lang.Clock:
		return true
	case lang.Constant, lang.ThreadIndex, lang.ThreadName, lang.EnumName, lang.Procedure, lang.LabelName, lang.Bound:
		return false
	}
	panic(fmt.Sprintf("lowered: unknown kind of symbol %d", s.Kind))
}

// Slots is the slots from First up to, not including, End.
type Slots struct{ First, End int }

// Whole returns all slots of s, as t sees it.
func Whole(t *lang.Thread, s *lang.Symbol) Slots {
	return Slots{t.Slot(s), t.Slot(s) + max(1, s.Size)*s.Stride()}
}

// Slots returns those that a use by t may touch: one cell if its index is known, and none if that is outside.
func (u Use) Slots(t *lang.Thread) Slots {
	whole := Whole(t, u.Symbol)
	if u.Index == nil {
		return whole
	}
	index, isKnown := Constant(t, u.Index)
	if !isKnown {
		return whole
	}
	i, isInt := index.Int()
	if !isInt || i < 0 || int(i) >= u.Symbol.Size {
		return Slots{whole.First, whole.First}
	}
	first := whole.First + int(i)*u.Symbol.Stride()
	return Slots{first, first + u.Symbol.Stride()}
}

// Constant returns the value that e has for t whenever it is evaluated, if it
// can tell. It sees through the parameters that a call fixes.
func Constant(t *lang.Thread, e *lang.Expr) (v lang.Value, isKnown bool) {
	return constant(t, e, deepest)
}

// deepest is how far into an expression the search for constants goes.
const deepest = 16

func constant(t *lang.Thread, e *lang.Expr, depth int) (lang.Value, bool) {
	switch {
	case e.Value.IsAssigned():
		return e.Value, true
	case depth == 0:
		return lang.Value{}, false
	case e.Op == lang.Name && e.Symbol.Kind == lang.ThreadIndex:
		return t.Index(), true
	case e.Op == lang.Name && e.Symbol.Fixed != nil:
		return constant(t, e.Symbol.Fixed, depth-1)
	case e.Op < lang.Not || e.Op > lang.Implies:
		return lang.Value{}, false
	}
	x, isKnown := constant(t, e.X, depth-1)
	if !isKnown || e.Y == nil {
		return e.Op.Apply(x, lang.Value{}), isKnown
	}
	if e.Op == lang.And && x == lang.Bool(false) || e.Op == lang.Or && x == lang.Bool(true) {
		return x, true
	}
	y, isKnown := constant(t, e.Y, depth-1)
	return e.Op.Apply(x, y), isKnown
}

// WithoutParameters returns e with its arguments in place of the parameters that
// a call fixes, so that it can be evaluated before that call.
func WithoutParameters(e *lang.Expr) *lang.Expr { return withoutParameters(e, deepest) }

func withoutParameters(e *lang.Expr, depth int) *lang.Expr {
	switch {
	case e == nil || depth == 0:
		return e
	case e.Op == lang.Name && e.Symbol.Fixed != nil:
		return withoutParameters(e.Symbol.Fixed, depth-1)
	}
	x, y := withoutParameters(e.X, depth-1), withoutParameters(e.Y, depth-1)
	if x == e.X && y == e.Y {
		return e
	}
	return &lang.Expr{Op: e.Op, Span: e.Span, Symbol: e.Symbol, X: x, Y: y}
}
