package symmetry

import (
	"fmt"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/hoststack"
	"zipperlang/lang"
)

// A class is a set of places between which values are copied or compared. Classes are merged as in union-find.
type class struct {
	parent *class
	// computed marks a class whose values come from, or go into, anything but copying and equality.
	computed bool
	// constants holds the integers that are written for it.
	constants map[int32]bool
}

func (c *class) root() *class {
	for c.parent != nil {
		if c.parent.parent != nil {
			c.parent = c.parent.parent
		}
		c = c.parent
	}
	return c
}

func unite(a, b *class) {
	if a, b = a.root(), b.root(); a == b {
		return
	}
	if len(a.constants) < len(b.constants) {
		a, b = b, a
	}
	for n := range b.constants {
		a.constants[n] = true
	}
	a.computed, b.parent, b.constants = a.computed || b.computed, a, nil
}

func constantClass(v lang.Value) *class {
	if n, isInt := v.Int(); isInt {
		return &class{constants: map[int32]bool{n: true}}
	}
	return &class{}
}

// A place is what has a class. Variables go by their first slot, those of a family by its first member's.
type place struct {
	role  role
	slot  int
	field int
}

type role uint8

const (
	contents     role = iota // of a variable, or of all cells of an array
	subscript                // of an array
	messageField             // of a channel
	threadIndex              // of the family whose first thread has the number in slot
)

// A typing gives each place of a program its class.
type typing struct {
	net     *lowered.Network
	classes map[place]*class
	bound   map[*lang.Symbol]*class
	// quantifiers holds those of all threads and invariants.
	quantifiers []*lang.Expr
	// thread is the first of the family being read.
	thread *lowered.Thread
	depth  int
}

func newTyping(net *lowered.Network, invariants []*lang.Expr, spend func(work int)) *typing {
	y := &typing{net: net, classes: map[place]*class{}, bound: map[*lang.Symbol]*class{}}
	for _, family := range net.Families {
		y.thread = &family[0]
		for i := range y.thread.Edges {
			spend(32)
			y.edge(&y.thread.Edges[i])
		}
	}
	for _, invariant := range invariants {
		y.computes(invariant)
	}
	return y
}

func (y *typing) of(p place) *class {
	if y.classes[p] == nil {
		y.classes[p] = &class{}
	}
	return y.classes[p]
}

// computes reads expressions whose values matter as numbers or as truth.
func (y *typing) computes(list ...*lang.Expr) {
	for _, e := range list {
		if e != nil {
			y.expr(e).root().computed = true
		}
	}
}

func (y *typing) edge(e *lowered.Edge) {
	y.computes(e.Guard)
	if e.Bound != nil {
		y.computes(e.Bound.Clock, e.Bound.Least, e.Bound.Most)
	}
	switch e.Op {
	case lowered.Skip, lowered.Idle, lowered.Progress, lowered.Clear, lowered.Proceed:
	case lowered.Assign:
		unite(y.expr(e.Target), y.expr(e.Value))
	case lowered.Choose:
		y.computes(e.Target, e.Value.X, e.Value.Y)
	case lowered.Assert, lowered.Require:
		y.computes(e.Value)
	case lowered.Read:
		for _, operand := range e.Operands {
			y.expr(operand)
		}
	case lowered.Locate, lowered.Hold:
		y.expr(e.Target)
	case lowered.Lock, lowered.Unlock, lowered.Join, lowered.Signal, lowered.Notify, lowered.NotifyAll, lowered.Reset:
		y.computes(e.Target)
	case lowered.Push, lowered.Pop:
		y.computes(e.Target)
		for field, operand := range e.Operands {
			unite(y.of(place{messageField, y.thread.Slot(lowered.SymbolOf(e.Target)), field}), y.expr(operand))
		}
	default:
		panic(fmt.Sprintf("symmetry: unknown effect %d", e.Op))
	}
}

func (y *typing) expr(e *lang.Expr) *class {
	if y.depth++; y.depth%32 == 0 {
		hoststack.Unwind()
	}
	defer func() { y.depth-- }()
	if e.Value.IsAssigned() {
		return constantClass(e.Value)
	}
	switch e.Op {
	case lang.Name:
		return y.name(e.Symbol)
	case lang.Index:
		slot := y.thread.Slot(e.X.Symbol)
		unite(y.of(place{role: subscript, slot: slot}), y.expr(e.Y))
		return y.of(place{slot: slot})
	case lang.Eq, lang.Ne:
		unite(y.expr(e.X), y.expr(e.Y))
	case lang.Forall, lang.Exists, lang.Count, lang.Sum:
		y.quantifiers = append(y.quantifiers, e)
		y.computes(e.X.X, e.X.Y, e.Y)
	case lang.At:
		y.named(e.X)
	case lang.Member:
		if t := y.named(e.X); t != nil {
			outer := y.thread
			defer func() { y.thread = outer }()
			y.thread = t
			return y.expr(e.Y)
		}
	case lang.Not, lang.Neg, lang.Len, lang.Implies, lang.Or, lang.And, lang.Lt, lang.Le, lang.Gt, lang.Ge,
		lang.Add, lang.Sub, lang.Mul, lang.Div, lang.Rem:
		for ; isChained(e.X); e = e.X {
			y.computes(e.Y)
		}
		y.computes(e.X, e.Y)
	case lang.Invalid, lang.Literal, lang.Any, lang.Range, lang.Text, lang.Always, lang.Eventually, lang.Until, lang.LeadsTo:
		fallthrough
	default:
		panic(fmt.Sprintf("symmetry: no step evaluates operator %d", e.Op))
	}
	return &class{computed: true}
}

// isChained reports whether e may begin a chain of any length.
func isChained(e *lang.Expr) bool {
	return e.Op == lang.Or || e.Op == lang.And || e.Op >= lang.Add && e.Op <= lang.Rem
}

func (y *typing) name(s *lang.Symbol) *class {
	switch {
	case s.Kind == lang.ThreadIndex:
		return y.of(place{role: threadIndex, slot: y.thread.Number})
	case s.Kind == lang.Bound:
		if y.bound[s] == nil {
			y.bound[s] = &class{}
		}
		return y.bound[s]
	case lowered.HasSlots(s):
		return y.of(place{slot: y.thread.Slot(s)})
	default:
		return constantClass(s.Value)
	}
}

// named reads the p[e] of "p[e] at l" or "p[e].t", and returns the first thread of p, or nil if it has none.
func (y *typing) named(ref *lang.Expr) *lowered.Thread {
	for _, family := range y.net.Families {
		if t := &family[0]; t.Decl != nil && t.Decl.Names[0].Symbol == lowered.SymbolOf(ref) {
			if ref.Op == lang.Index {
				unite(y.of(place{role: threadIndex, slot: t.Number}), y.expr(ref.Y))
			}
			return t
		}
	}
	y.computes(ref.Y)
	return nil
}
