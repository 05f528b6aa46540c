package lang

import (
	"fmt"
	"slices"

	"zipperlang/internal/prose"
)

// declareAll enters constants and arrays. All names go in before any value is
// computed, so that a use that comes too early is recognised as one.
func (r *resolver) declareAll() {
	kinds := map[DeclKind]SymbolKind{ConstDecl: Constant, ArrayDecl: Array}
	var declared []*Decl
	for _, d := range r.program.Decls {
		kind, declares := kinds[d.Kind]
		if !declares || len(d.Names) == 0 {
			continue
		}
		if s := r.newSymbol(d.Names[0], kind); r.globals[s.Name] != nil {
			r.misdeclared(d.Names[0], "%s is declared twice")
		} else {
			r.globals[s.Name] = s
		}
		declared = append(declared, d)
	}
	for _, d := range declared {
		if s := d.Names[0].Symbol; d.Kind == ConstDecl {
			r.declareConstant(s, d)
		} else {
			r.declareArray(s, d)
		}
	}
}

func (r *resolver) declareConstant(s *Symbol, d *Decl) {
	for e := range d.Value.All() {
		if e.Op == Name && r.nameOf(e) == s.Name {
			r.errorf(e.Span, "%s is defined by itself", prose.Code(s.Name))
			break
		}
	}
	value := r.constant(d.Value)
	for _, setting := range r.settings {
		if setting.name() == s.Name {
			value = setting.value()
		}
	}
	s.Value = value
}

func (r *resolver) declareArray(s *Symbol, d *Decl) {
	size, known := r.integer(d.Size, "the size of an array")
	fill := r.constant(d.Value)
	s.Assigned = true
	switch {
	case !known:
	case size < 1:
		r.errorf(d.Size.Span, "an array needs at least one cell, but this size is %d", size)
	case int64(r.arrayCells)+size > maxArrayCells:
		r.limit(d.Size.Span, fmt.Sprintf("too many array cells (%s): the limit is 65,536 in all", prose.Number(int64(r.arrayCells)+size)))
	default:
		s.Size = int(size)
		r.arrayCells += s.Size
		r.allocate(s, s.Size, fill)
	}
}

// constant computes a constant expression. It gives the zero Value after an error.
func (r *resolver) constant(root *Expr) Value {
	r.expr(root)
	known := root != nil
	for e := range root.All() {
		switch {
		case e.Op == Invalid:
			known = false
		case e.Op == Index:
			r.misdeclared(e.X, "%s is an array, and its cells are not constants, so they cannot stand here")
			known = false
		case e.Op == Name && e.Symbol.Kind == Shared:
			r.misdeclared(e, "%s must be a constant to stand here: declare it first, as in %s", prose.Code("const "+e.Symbol.Name+" := 3"))
			known = false
		case e.Op == Name && !e.Symbol.Value.IsAssigned():
			known = false
		}
	}
	if !known {
		return Value{}
	}
	var noThread Thread
	value := noThread.Eval(root, nil)
	if value.IsNull() && root.X != nil {
		r.errorf(root.Span, "this constant has no value: %s", noThread.WhyNull(root, nil))
		return Value{}
	}
	return value
}

func (r *resolver) integer(e *Expr, role string) (n int64, known bool) {
	value := r.constant(e)
	small, isInt := value.Int()
	if value.IsAssigned() && !isInt {
		r.errorf(e.Span, "%s must be an integer, not %s", role, value)
	}
	return int64(small), isInt
}

// limit speaks once: whatever follows the first excess is in excess too.
func (r *resolver) limit(span Span, message string) {
	if !slices.ContainsFunc(*r.diagnostics, isLimit) {
		r.diagnostics.add(Diagnostic{Code: LimitError, Span: span, Message: message})
	}
}

// thread resolves a thread's body once, then makes each member of its family.
func (r *resolver) thread(d *Decl) {
	name := r.threadName(d)
	first, last := r.threadRange(d)
	r.locals = map[string]*Symbol{}
	outer := len(r.program.Symbols)
	if d.Index != nil {
		index := r.newSymbol(d.Index, ThreadIndex)
		index.Owner = d
		r.locals[index.Name] = index
	}
	locals := r.declareLocals(d)
	r.statements(d.Body)
	r.locals = nil
	if r.localSlots += len(locals) * int(last-first+1); r.localSlots > maxLocalSlots {
		r.limit(Span{d.Span.Start, d.Span.Start + len("thread")}, "too many local variables: the limit is 1,048,576 over all threads")
		last = first
	}
	p := r.program
	if last < first {
		p.Symbols = p.Symbols[:outer+len(slices.DeleteFunc(p.Symbols[outer:], func(s *Symbol) bool { return s.Owner == d }))]
	}
	for i := first; i <= last; i++ {
		t := &Thread{Name: name, Phase: Concurrent, Body: d.Body, Decl: d, localBase: len(p.initial)}
		if d.Index != nil {
			t.Name, t.index = subscripted(name, int(i)), Int(int32(i))
		}
		for _, s := range locals {
			p.variables = append(p.variables, variable{t.Slot(s), s, t})
		}
		p.initial = append(p.initial, make(State, len(locals))...)
		p.Threads = append(p.Threads, t)
	}
}

func (r *resolver) threadName(d *Decl) string {
	if len(d.Names) == 0 {
		return "?"
	}
	s := r.newSymbol(d.Names[0], ThreadName)
	switch {
	case d.Index == nil && (s.Name == "main" || s.Name == "final"):
		r.errorf(s.Definition, "`main` and `final` name the parts before and after the threads: call this thread something else")
	case d.Index != nil && len(s.Name) > maxFamilyName:
		r.limit(s.Definition, "this name is too long for a family of threads: the limit is 64 KiB")
		return "?"
	case r.threadNames[s.Name]:
		r.errorf(s.Definition, "there is already a thread called %s", prose.Code(s.Name))
	}
	r.threadNames[s.Name] = true
	return s.Name
}

// threadRange gives a range of one after an error, so that the body still has a thread.
func (r *resolver) threadRange(d *Decl) (first, last int64) {
	span := Span{d.Span.Start, d.Span.Start + len("thread")}
	if d.From != nil {
		span = Span{d.From.Span.Start, max(d.From.Span.End, d.To.Span.End)}
		from, knowsFrom := r.integer(d.From, "the start of a range of threads")
		to, knowsTo := r.integer(d.To, "the end of a range of threads")
		switch {
		case !knowsFrom || !knowsTo:
		case from <= to:
			first, last = from, to
		case d.From.Op == Literal && d.To.Op == Literal:
			r.errorf(span, "the range %d..%d is empty, so it makes no thread: write the lower end first", from, to)
		default:
			return 1, 0 // as in 1..N when N is 0
		}
	}
	if total := int64(r.threadCount) + last - first + 1; total > maxThreads {
		r.limit(span, fmt.Sprintf("too many threads (%s): the limit is 256", prose.Number(total)))
		return first, first
	}
	r.threadCount += int(last - first + 1)
	return first, last
}

func (r *resolver) declareLocals(d *Decl) []*Symbol {
	var locals []*Symbol
	for s := range d.Body.All() {
		if !s.Local {
			continue
		}
		// Any other kind of symbol keeps its name, and assigning to it is the error.
		if other := r.lookup(r.nameOf(s.Target)); other == nil || other.Kind == Shared {
			local := r.newSymbol(s.Target, Local)
			local.Owner, local.Assigned, local.slot = d, true, len(locals)
			r.locals[local.Name] = local
			locals = append(locals, local)
		}
	}
	return locals
}
