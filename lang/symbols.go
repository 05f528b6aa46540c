package lang

import (
	"slices"

	"golang.org/x/text/unicode/norm"
)

// This file finds the symbol of a name.

// normalName makes names that look alike the same.
func normalName(written string) string { return norm.NFC.String(written) }

func (r *resolver) nameOf(e *Expr) string {
	return normalName(r.program.Text[e.Span.Start:e.Span.End])
}

func (r *resolver) newSymbol(e *Expr, kind SymbolKind) *Symbol {
	r.standIn(e, kind)
	r.program.Symbols = push(r.program.Symbols, e.Symbol)
	return e.Symbol
}

// standIn gives a name a symbol that the program does not list, as after an error.
func (r *resolver) standIn(e *Expr, kind SymbolKind) {
	e.Symbol = &Symbol{Name: r.nameOf(e), Kind: kind, Definition: e.Span}
}

// allocate gives a Shared, an Array or an object its slots. The first of each cell holds fill.
func (r *resolver) allocate(s *Symbol, fill Value) {
	p := r.program
	s.slot = len(p.initial)
	for range max(1, s.Size) {
		p.initial = append(push(p.initial, fill), make(State, s.Stride()-1)...)
	}
}

// listVariables comes once all have their slots, so that a long list leaves no garbage.
func (p *Program) listVariables() {
	count := len(p.Symbols)
	for _, t := range p.Threads {
		count += len(t.locals)
	}
	p.variables = make([]variable, 0, min(count, len(p.initial)))
	for _, s := range p.Symbols {
		if s.Kind == Shared || s.Size > 0 || s.Kind.isObject() {
			p.variables = append(p.variables, variable{slot: s.slot, symbol: s})
		}
	}
	for _, t := range p.Threads {
		for _, s := range t.locals {
			p.variables = append(p.variables, variable{t.Slot(s), s, t})
		}
	}
	slices.SortFunc(p.variables, func(a, b variable) int { return a.slot - b.slot })
}

// find returns the symbol that a Name stands for, or nil if it has none yet.
func (r *resolver) find(e *Expr) *Symbol {
	if r.call != nil {
		return r.copyOf(e.Symbol)
	}
	if s := r.lookup(r.program.Text[e.Span.Start:e.Span.End]); s != nil {
		return s
	}
	return r.lookup(r.nameOf(e))
}

func (r *resolver) lookup(name string) *Symbol {
	if len(r.locals) > 0 {
		if s := r.locals[name]; s != nil {
			return s
		}
	}
	return r.globals[name]
}

// bind gives a Name its symbol. An unknown name becomes a shared variable.
func (r *resolver) bind(e *Expr) *Symbol {
	s := r.find(e)
	if s == nil {
		s = r.newSymbol(e, Shared)
		r.globals[s.Name] = s
		r.allocate(s, Value{})
	}
	e.refer(s)
	if s.Kind == Constant && e.Span.Start < s.Definition.Start && !r.watching {
		r.misdeclared(e, "%s is used before its `const`: move the declaration up")
	}
	return s
}

func (e *Expr) refer(s *Symbol) {
	e.Symbol, e.slot, e.home = s, int32(s.slot), inExpr
	switch s.Kind {
	case Shared:
		e.home = inShared
	case Local:
		e.home = inLocal
	case Constant, EnumName:
		e.Value = s.Value
	case Array, ThreadIndex, ThreadName, Procedure, LabelName, Bound, Semaphore, Lock, Condition, Channel, Clock:
	}
}

// newName makes an occurrence of s that nobody wrote.
func newName(s *Symbol, span Span) *Expr {
	e := &Expr{Op: Name, Span: span}
	e.refer(s)
	return e
}

// enterScope makes a loop's or quantifier's variable visible, until the caller
// calls leave. Within a copy, it returns the copy's own symbol for written.
func (r *resolver) enterScope(written *Symbol) (s *Symbol, leave func()) {
	if r.call != nil {
		return r.newCopy(written), func() {}
	}
	written.Owner = r.decl
	r.program.Symbols = append(r.program.Symbols, written)
	hidden := r.locals[written.Name]
	r.locals[written.Name] = written
	return written, func() { r.locals[written.Name] = hidden }
}

func (r *resolver) label(name *Expr) {
	if s := r.labels[r.nameOf(name)]; s != nil {
		name.Symbol = s
	} else {
		r.labels[r.nameOf(name)] = r.newSymbol(name, LabelName)
	}
	r.hasLabel[name.Symbol] = true
}
