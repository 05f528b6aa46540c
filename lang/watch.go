package lang

import (
	"errors"
	"slices"

	"zipperlang/internal/prose"
)

// This file lets a debugger ask about a program that has no diagnostics.

// NamesAt returns the private names that are in scope just before a statement of
// t, which may lie in a call's copy: the thread's index and locals, or else the
// innermost call's parameters and locals, and then the variables of the loops
// around it. A nil statement is outside all calls and loops. Each prints as it
// is written, and t evaluates and locates it.
func (p *Program) NamesAt(t *Thread, at *Stmt) []*Expr {
	var names []*Expr
	for _, s := range t.symbolsAt(at) {
		names = append(names, newName(s, s.Definition))
		names[len(names)-1].becomeCell()
	}
	return names
}

func (t *Thread) symbolsAt(at *Stmt) (symbols []*Symbol) {
	if t.Decl != nil && t.Decl.Index != nil {
		symbols = append(symbols, t.Decl.Index.Symbol)
	}
	for _, s := range t.locals {
		if !s.isScoped() {
			symbols = append(symbols, s)
		}
	}
	scopes, _ := t.Body.scopesAround(at)
	for _, s := range slices.Backward(scopes) {
		if s.Kind == Call {
			symbols = slices.Clone(s.Detail.names)
			continue
		}
		variable := s.Target.Symbol
		symbols = append(slices.DeleteFunc(symbols, func(outer *Symbol) bool { return outer.Name == variable.Name }), variable)
	}
	return symbols
}

// scopesAround returns the calls and "for" loops in s that hold inner, the innermost first.
func (s *Stmt) scopesAround(inner *Stmt) (scopes []*Stmt, found bool) {
	for ; s != nil && s != inner; s = s.Second {
		scopes, found = s.First.scopesAround(inner)
		if (s.Kind == Call || s.Kind == For) && (found || s.Second == inner) {
			return append(scopes, s), true
		}
		if found {
			return scopes, true
		}
	}
	return nil, s != nil
}

// ParseExpr reads an expression for t to evaluate, with the names of [Program.NamesAt]
// and the shared ones. Beyond what a statement could hold, it may read a clock or
// p[0].t, or be just the name of an array or object. Its spans lie in text.
func (p *Program) ParseExpr(text string, t *Thread, at *Stmt) (*Expr, error) {
	reader := parser{scanner: scanner{text: text}, observing: tInvariant}
	reader.advance()
	e := reader.expr()
	if !reader.at(tEOF) && !reader.failAfterOperand() {
		reader.failExpected("the end of the expression")
	}
	if reader.adviseOnPhrases(); len(reader.diagnostics) == 0 {
		p.resolveWatch(&reader, e, t, at)
	}
	if len(reader.diagnostics) > 0 {
		return nil, errors.New(reader.diagnostics[0].Message)
	}
	return e, nil
}

func (p *Program) resolveWatch(reader *parser, e *Expr, t *Thread, at *Stmt) {
	scratch := &Program{Text: reader.text}
	r := resolver{
		program: scratch, diagnostics: &reader.diagnostics, doubts: doubts{inDoubt: map[string]bool{}, sawAllText: true, trustsBlocks: true},
		globals: map[string]*Symbol{}, threads: p.threadBodies(), body: newBody(nil), watching: true,
	}
	for _, s := range p.Symbols {
		if s.Kind == Shared || s.Kind == Array || s.Kind == Constant || s.Kind == EnumName || s.Kind.isObject() {
			r.globals[s.Name] = s
		}
	}
	for _, s := range t.symbolsAt(at) {
		r.locals[s.Name] = s
	}
	for part := range e.All() {
		if part.Op == At {
			r.errorf(part.Span, "`at` belongs in an `invariant` or `property`")
		}
	}
	if e.isPlace() {
		r.place(e, Shared)
	} else {
		r.expr(e)
	}
	r.unroll(t)
	if i := slices.IndexFunc(scratch.Symbols, func(s *Symbol) bool { return s.Kind != Bound }); i >= 0 {
		reader.diagnostics = diagnostics{{Message: "there is no " + prose.Code(scratch.Symbols[i].Name) + " here"}}
	}
}

// threadBodies restores what the resolver needs for p[0].t.
func (p *Program) threadBodies() map[string]*body {
	bodies := map[string]*body{}
	for _, t := range p.Threads {
		if t.Decl == nil || bodies[t.Decl.Names[0].Symbol.Name] != nil {
			continue
		}
		b := newBody(t.Decl)
		for _, s := range slices.Concat(t.locals, t.symbolsAt(nil)) {
			if s.Kind == ThreadIndex || t.qualified[s.slot] == "" {
				b.locals[s.Name] = s
			}
		}
		bodies[t.Decl.Names[0].Symbol.Name] = b
	}
	return bodies
}
