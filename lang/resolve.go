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

	arrayCells, threadCount, localSlots int
}

func resolve(program *Program, parts topLevel, settings []Setting, list *diagnostics) {
	r := resolver{
		program: program, diagnostics: list, settings: settings,
		globals: map[string]*Symbol{}, threadNames: map[string]bool{},
	}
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
	r.diagnostics.add(Diagnostic{Code: NameError, Span: span, Message: fmt.Sprintf(format, args...)})
}

// nameOf normalises, so that names that look alike are alike.
func (r *resolver) nameOf(e *Expr) string {
	return norm.NFC.String(r.program.Text[e.Span.Start:e.Span.End])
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
	e.Symbol = s
	if s.Kind == Constant && e.Span.Start < s.Definition.Start {
		r.errorf(e.Span, "%s is used before its `const`: move the declaration up", prose.Code(s.Name))
	}
	return s
}

func (r *resolver) lookup(name string) *Symbol {
	if s := r.locals[name]; s != nil {
		return s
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
		r.errorf(e.Span, "%s is a constant, so it cannot be assigned", prose.Code(s.Name))
	case ThreadIndex:
		r.errorf(e.Span, "%s is the thread's index, a constant, so it cannot be assigned", prose.Code(s.Name))
	case Shared:
		if !s.Assigned {
			s.Assigned, s.Definition = true, e.Span
		}
	}
}

func (r *resolver) expr(e *Expr) {
	switch {
	case e == nil:
	case e.Op == Name:
		if s := r.bind(e); s.Kind == Array {
			r.errorf(e.Span, "%s is an array: name one cell, as in %s", prose.Code(s.Name), prose.Code(s.Name+"[0]"))
		}
	case e.Op == Index:
		r.array(e.X)
		r.expr(e.Y)
	default:
		r.expr(e.X)
		r.expr(e.Y)
	}
}

func (r *resolver) array(name *Expr) {
	if r.lookup(r.nameOf(name)) == nil {
		// Declaring it here keeps one missing declaration to one message.
		s := r.newSymbol(name, Array)
		r.globals[s.Name] = s
		r.errorf(name.Span, "the array %s is not declared: write %s", prose.Code(s.Name), prose.Code("array "+s.Name+"[3] := 0"))
	} else if s := r.bind(name); s.Kind != Array {
		r.errorf(name.Span, "%s is not an array: an array is declared as in %s", prose.Code(s.Name), prose.Code("array "+s.Name+"[3] := 0"))
	}
}

func (r *resolver) exclusive(d *Decl) {
	for _, name := range d.Names {
		if s := r.bind(name); s.Kind == Constant {
			r.errorf(name.Span, "%s is a constant; only a variable or an array can be `exclusive`", prose.Code(s.Name))
		} else {
			s.Exclusive = true
		}
	}
}
