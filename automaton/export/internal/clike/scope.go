package clike

import (
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A Scope translates for all threads of a family at once.
type Scope struct {
	*Layout
	Family []lowered.Thread
	// Only, if set, is the one thread to translate for. Its index and fixed parameters are then known.
	Only *lowered.Thread
	// Read, if set, says what a place holds instead of the model's state.
	// A term that gets too long is then [Overlong], and is not refused.
	Read func(Place) Term
	// At says whether a thread, counted from 0 in its family, is at a label. Only invariants and properties ask.
	At func(family []lowered.Thread, member Code, label *lang.Symbol) Code

	bound map[*lang.Symbol]Code
}

// Scope returns that of a family. Invariants and properties have main's.
func (l *Layout) Scope(family []lowered.Thread) *Scope {
	return &Scope{Layout: l, Family: family, bound: map[*lang.Symbol]Code{}}
}

// Bind gives a quantifier's variable a value.
func (s *Scope) Bind(variable *lang.Symbol, k int64) { s.bound[variable] = Number(k) }

// Index returns the thread's index, or 0 if it has none.
func (s *Scope) Index() Code {
	switch t := s.Family[0]; {
	case !t.Index().IsAssigned():
		return Zero
	case s.Only != nil:
		return plain(s.Only.Index())
	default:
		return Atom(s.Variable(s.Family, t.Decl.Index.Symbol).Name)
	}
}

// Member counts the thread from 0 in its family.
func (s *Scope) Member() Code { return memberOf(s.Family, s.Index(), 0) }

// memberOf counts from first.
func memberOf(family []lowered.Thread, index Code, first int) Code {
	low := ranges.Indices(family).Lo
	if offset := int64(first) - low; offset == int64(int32(offset)) {
		return Plus(index, Number(offset))
	}
	return Plus(Binary(index, lang.Sub, Number(low)), Number(int64(first)))
}

// A Place is a variable, or one cell of an array.
type Place struct {
	*Variable
	// Index means nothing unless Variable has Cells.
	Index Code
}

// Subscript returns the index in brackets, or "".
func (p Place) Subscript() string {
	if p.Cells == 0 {
		return ""
	}
	return "[" + p.Index.Text + "]"
}

// Term reads p in the model's state. The condition of a type without a flag means nothing.
func (p Place) Term() Term {
	t := Term{Value: Atom(p.Name + p.Subscript()), Total: true}
	for kind, flag := range p.Flags {
		t.Is[kind] = Atom(flag + p.Subscript())
	}
	return t
}

func (s *Scope) load(p Place) Term {
	if s.Read != nil {
		return s.Read(p)
	}
	return p.Term()
}

// Place returns what a Name or Index stands for, and the condition that it names a cell.
func (s *Scope) Place(e *lang.Expr) (p Place, exists Code) {
	if p = s.own(lowered.SymbolOf(e)); e.Op != lang.Index {
		return p, True
	}
	p.Index, exists = s.within(e.Y, 0, int64(p.Cells)-1)
	return p, exists
}

func (s *Scope) own(variable *lang.Symbol) Place {
	return Place{s.Variable(s.Family, variable), s.Member()}
}

// within returns the value of e, and the condition that it is an integer from low to high.
func (s *Scope) within(e *lang.Expr, low, high int64) (value, isWithin Code) {
	i, ints := s.Term(e), s.Ints(e)
	notAbove := Binary(i.Value, lang.Le, Number(high))
	if low == 0 {
		notAbove = Binary(i.Value, lang.Lt, Number(high+1))
	}
	notBelow := Settle(Binary(i.Value, lang.Ge, Number(low)), ints.Hi >= low, ints.Lo < low)
	return i.Value, And(i.Is[ranges.Int], notBelow, Settle(notAbove, ints.Lo <= high, ints.Hi > high))
}

// observe translates "thread at label" and "thread.variable".
func (s *Scope) observe(e *lang.Expr) Term {
	family, index, exists := s.Facts.Named(e.X), Zero, True
	if indices := ranges.Indices(family); e.X.Op == lang.Index {
		index, exists = s.within(e.X.Y, indices.Lo, indices.Hi)
	}
	member := memberOf(family, index, 0)
	if e.Op == lang.At {
		return typed(ranges.Bool, s.At(family, member, e.Y.Symbol), exists)
	}
	if e.Y.Symbol.Kind == lang.ThreadIndex {
		return typed(ranges.Int, index, exists)
	}
	return Place{s.Variable(family, e.Y.Symbol), member}.Term().settled(s.Facts.Values[e.Y]).provided(exists)
}
