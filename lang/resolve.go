package lang

import (
	"fmt"

	"golang.org/x/text/unicode/norm"

	"zipperlang/internal/prose"
)

// A resolver binds each name to its Symbol and gives each variable a slot.
// Declarations come first, since their order among the statements is free.
type resolver struct {
	program     *Program
	diagnostics *diagnostics
	settings    []Setting
	globals     map[string]*Symbol
	locals      map[string]*Symbol // of the thread being resolved
	threadNames map[string]bool

	// What a syntax error may have hidden is not complained of again.
	brokenLines []Span
	inDoubt     map[string]bool
	lostName    bool
	sawAllText  bool

	arrayCells, threadCount, localSlots int
}

func (r *resolver) resolve(parts topLevel) {
	program := r.program
	r.globals, r.threadNames = map[string]*Symbol{}, map[string]bool{}
	r.declareAll()
	program.Threads = append(program.Threads, &Thread{Name: "main", Phase: Setup, Body: parts.setup})
	r.statements(parts.setup)
	for _, d := range program.Decls {
		if d.Kind == ThreadDecl {
			r.thread(d)
		}
	}
	if parts.final != nil {
		program.Threads = append(program.Threads, &Thread{Name: "final", Phase: Final, Body: parts.final})
		r.statements(parts.final)
	}
	for _, d := range program.Decls {
		if d.Kind == ExclusiveDecl {
			r.exclusive(d)
		}
	}
	r.applySettings()
}

func (r *resolver) errorf(span Span, format string, args ...any) {
	if r.sawAllText && !r.diagnostics.isFull() && !overlaps(r.brokenLines, span.Start) {
		r.diagnostics.add(Diagnostic{Code: NameError, Span: span, Message: fmt.Sprintf(format, args...)})
	}
}

// misused complains of a name, which format takes first.
func (r *resolver) misused(name *Expr, format string, args ...any) {
	if !r.inDoubt[name.Symbol.Name] {
		r.errorf(name.Span, format, append([]any{prose.Code(name.Symbol.Name)}, args...)...)
	}
}

// misdeclared is misused for a mistake that one declaration mends for every use.
func (r *resolver) misdeclared(name *Expr, format string, args ...any) {
	if !r.lostName {
		r.misused(name, format, args...)
	}
	r.inDoubt[name.Symbol.Name] = true
}

// normalName makes names that look alike the same.
func normalName(written string) string { return norm.NFC.String(written) }

func (r *resolver) nameOf(e *Expr) string {
	return normalName(r.program.Text[e.Span.Start:e.Span.End])
}

func (r *resolver) newSymbol(e *Expr, kind SymbolKind) *Symbol {
	e.Symbol = &Symbol{Name: r.nameOf(e), Kind: kind, Definition: e.Span}
	r.program.Symbols = append(r.program.Symbols, e.Symbol)
	return e.Symbol
}

// allocate gives a Shared or Array its slots.
func (r *resolver) allocate(s *Symbol, cells int, fill Value) {
	p := r.program
	s.slot = len(p.initial)
	p.variables = append(p.variables, variable{slot: s.slot, symbol: s})
	for range cells {
		p.initial = append(p.initial, fill)
	}
}

// bind finds the symbol of a Name. An unknown name becomes a shared variable.
func (r *resolver) bind(e *Expr) *Symbol {
	written := r.program.Text[e.Span.Start:e.Span.End]
	s := r.lookup(written)
	if s == nil {
		s = r.lookup(r.nameOf(e))
	}
	if s == nil {
		s = r.newSymbol(e, Shared)
		r.globals[s.Name] = s
		r.allocate(s, 1, Value{})
	}
	e.Symbol, e.slot = s, int32(s.slot)
	switch s.Kind {
	case Shared:
		e.home = inShared
	case Local:
		e.home = inLocal
	case Constant:
		if e.Value = s.Value; e.Span.Start < s.Definition.Start {
			r.misdeclared(e, "%s is used before its `const`: move the declaration up")
		}
	}
	return s
}

func (r *resolver) lookup(name string) *Symbol {
	if len(r.locals) > 0 {
		if s := r.locals[name]; s != nil {
			return s
		}
	}
	return r.globals[name]
}

func (r *resolver) statements(root *Stmt) {
	for s := range root.All() {
		if s.Target != nil {
			r.target(s.Target)
		}
		r.expr(s.Expr)
	}
}

func (r *resolver) target(e *Expr) {
	r.expr(e)
	if e.Op != Name {
		return
	}
	switch s := e.Symbol; s.Kind {
	case Constant:
		r.misused(e, "%s is a constant, so it cannot be assigned")
	case ThreadIndex:
		r.misused(e, "%s is the thread's index, a constant, so it cannot be assigned")
	case Shared:
		if !s.Assigned {
			s.Assigned, s.Definition = true, e.Span
		}
	}
}

func (r *resolver) expr(e *Expr) {
	e.enter()
	switch {
	case e == nil:
	case e.Op == Name:
		if s := r.bind(e); s.Kind == Array {
			r.misused(e, "%s is an array: name one cell, as in %s", prose.Code(s.Name+"[0]"))
		}
	case e.Op == Index:
		r.array(e.X)
		r.expr(e.Y)
	case e.Op.isBinary():
		first, operators := e.chain(make([]*Expr, 0, 4))
		r.expr(first)
		for i := len(operators) - 1; i >= 0; i-- {
			r.expr(operators[i].Y)
			operators[i].fold()
		}
	case e.X != nil:
		r.expr(e.X)
		r.expr(e.Y)
		e.fold()
	}
}

// fold computes an operator once and for all if its operands are constant.
func (e *Expr) fold() {
	switch {
	case e.Op == Any || !e.X.Value.IsAssigned():
	case e.Y == nil:
		e.Value = e.Op.Apply(e.X.Value, Value{})
	case e.Y.Value.IsAssigned():
		e.Value = e.Op.Apply(e.X.Value, e.Y.Value)
	}
}

func (r *resolver) array(name *Expr) {
	if r.lookup(r.nameOf(name)) == nil {
		s := r.newSymbol(name, Array)
		r.globals[s.Name] = s
		r.misdeclared(name, "the array %s is not declared: write %s", prose.Code("array "+s.Name+"[3] := 0"))
	} else if s := r.bind(name); s.Kind != Array {
		r.misdeclared(name, "%s is not an array: an array is declared as in %s", prose.Code("array "+s.Name+"[3] := 0"))
	}
}

func (r *resolver) exclusive(d *Decl) {
	for _, name := range d.Names {
		if s := r.bind(name); s.Kind == Constant {
			r.misused(name, "%s is a constant; only a variable or an array can be `exclusive`")
		} else {
			s.Exclusive = true
		}
	}
}
