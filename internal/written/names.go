package written

import (
	"iter"

	"zipperlang/lang"
)

// An Occurrence is a name in the text.
type Occurrence struct {
	Span   lang.Span
	Symbol *lang.Symbol
	// Writes marks a place that is assigned, and the name that a declaration introduces.
	// Reads marks a name that is used. A var argument does both, and the names of "exclusive" neither.
	Writes, Reads bool
	// Stmt is the statement that has the name, in Block, one of [Blocks]. Otherwise Decl has it.
	Stmt, Block *lang.Stmt
	Decl        *lang.Decl

	// scope is the loop or quantifier whose variable is introduced here.
	scope lang.Span
}

// Names yields the names of the declarations, then those of the statements.
func Names(p *lang.Program) iter.Seq[Occurrence] {
	return func(yield func(Occurrence) bool) {
		w := nameWalker{yield: yield}
		for _, w.decl = range p.Decls {
			w.declaration(w.decl)
		}
		w.decl = nil
		for _, w.block = range Blocks(p) {
			for w.stmt = range Within(w.block) {
				if w.statement(w.stmt); w.stopped {
					return
				}
			}
		}
	}
}

type nameWalker struct {
	yield       func(Occurrence) bool
	stopped     bool
	stmt, block *lang.Stmt
	decl        *lang.Decl
}

func (w *nameWalker) declaration(d *lang.Decl) {
	for _, name := range d.Names {
		w.name(name, Occurrence{Writes: d.Kind != lang.ExclusiveDecl})
	}
	for _, name := range d.Params {
		w.name(name, Occurrence{Writes: true})
	}
	w.name(d.Index, Occurrence{Writes: true})
	if d.Sizes == nil {
		w.read(d.Size)
	}
	w.read(d.Sizes...)
	w.read(d.Value, d.From, d.To)
}

func (w *nameWalker) statement(s *lang.Stmt) {
	if s.Kind == lang.For {
		w.name(s.Target, Occurrence{Writes: true, scope: s.Span})
	} else {
		assigns := s.Kind == lang.Assign || s.Kind == lang.Choose || s.Kind == lang.Call || s.Kind == lang.Use
		w.place(s.Target, Occurrence{Writes: assigns, Reads: !assigns})
	}
	w.read(s.Expr)
	if s.Detail == nil {
		return
	}
	w.name(s.Detail.Name, Occurrence{Writes: s.Kind == lang.Label, Reads: s.Kind != lang.Label})
	params := parametersOf(s)
	for i, arg := range s.Detail.Args {
		isVar := i < len(params) && params[i].Symbol != nil && params[i].Symbol.ByReference
		w.place(arg, Occurrence{Writes: isVar || s.Kind == lang.Receive, Reads: s.Kind != lang.Receive})
	}
}

// parametersOf returns those of the procedure that s calls, if it calls one.
func parametersOf(s *lang.Stmt) []*lang.Expr {
	if name := s.Detail.Name; s.Kind == lang.Call && name != nil && name.Symbol != nil && name.Symbol.Owner != nil {
		return name.Symbol.Owner.Params
	}
	return nil
}

func (w *nameWalker) place(e *lang.Expr, o Occurrence) {
	switch {
	case e == nil:
	case e.Op == lang.Name:
		w.name(e, o)
	case e.Op == lang.Index:
		w.name(e.X, o)
		w.read(e.Y)
	default:
		w.read(e)
	}
}

func (w *nameWalker) read(roots ...*lang.Expr) {
	for _, root := range roots {
		for e := range root.All() {
			if e.Symbol != nil && e.Symbol.Kind == lang.Bound && e.Op != lang.Name {
				w.emit(Occurrence{Span: e.Symbol.Definition, Symbol: e.Symbol, Writes: true, scope: e.Span})
			}
			w.name(e, Occurrence{Reads: true})
		}
	}
}

func (w *nameWalker) name(e *lang.Expr, o Occurrence) {
	if e != nil && e.Op == lang.Name && e.Symbol != nil {
		o.Span, o.Symbol = e.Span, e.Symbol
		w.emit(o)
	}
}

func (w *nameWalker) emit(o Occurrence) {
	if !w.stopped {
		o.Stmt, o.Block, o.Decl = w.stmt, w.block, w.decl
		w.stopped = !w.yield(o)
	}
}
