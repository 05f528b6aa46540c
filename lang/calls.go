package lang

import (
	"slices"
	"strings"

	"zipperlang/internal/prose"
)

// A call is a Call whose copy of the body is being resolved.
type call struct {
	stmt     *Stmt
	included map[int]bool // the slots of its loops that are in its Scope already
}

// include adds a loop's variables to those that a return clears. A nil c is no call.
func (c *call) include(scope []*Expr) {
	if c == nil {
		return
	}
	if c.included == nil {
		c.included = map[int]bool{}
	}
	for _, name := range scope {
		if !c.included[name.Symbol.slot] {
			c.included[name.Symbol.slot] = true
			c.stmt.Detail.Scope = append(c.stmt.Detail.Scope, name)
		}
	}
}

func (r *resolver) callStmt(s *Stmt, c context) {
	if s.Target != nil {
		r.target(s.Target)
	}
	f := r.callee(s.Detail.Name)
	isWritten := r.call == nil && r.inProcedure()
	if f != nil && !isWritten {
		r.resolveWritten(f)
	}
	switch isSound := r.arguments(s, f); {
	case isWritten:
	case isSound && !r.recursive[s.Detail.Name.Span] && r.spendCopy(s, f):
		r.expand(s, f, c)
	default:
		r.lostCall = true
	}
}

func (r *resolver) callee(name *Expr) *procedure {
	f := r.procedures[r.nameOf(name)]
	if f != nil {
		name.Symbol = f.decl.Names[0].Symbol
		return f
	}
	r.standIn(name, Procedure)
	if s := r.lookup(name.Symbol.Name); s != nil && s.isArray() {
		r.misused(name, "%s is an array, not a procedure: a cell is written %s", prose.Code(s.Name+"[i]"))
	} else {
		r.misdeclared(name, "there is no procedure called %s: %s",
			r.guessOr("declare it, as in "+prose.Code("procedure "+name.Symbol.Name+"(…) do … end"), name, Procedure))
	}
	return nil
}

// arguments resolves those of a call, and reports whether they suit f, which may be nil.
func (r *resolver) arguments(s *Stmt, f *procedure) (isSound bool) {
	args := s.Detail.Args
	isKnown := f != nil && !f.decl.lostParams
	if isSound = isKnown && len(args) == len(f.decl.Params); isKnown && !isSound {
		r.errorf(s.Detail.Name.Span, "%s takes %s, but this call has %d: write %s",
			prose.Code(f.name()), prose.Count(len(f.decl.Params), "argument"), len(args), f.signature())
	}
	suits := isSound
	for i, arg := range args {
		switch {
		case !suits && arg.isPlace():
			r.place(arg, Shared)
		case !suits:
			r.expr(arg)
		case f.decl.Params[i].Symbol.ByReference:
			isSound = r.reference(arg, f.decl.Params[i].Symbol) && isSound
		default:
			r.copiedArgument(arg, f.decl.Params[i].Symbol)
		}
	}
	return isSound
}

func (f *procedure) signature() string {
	var params []string
	for _, param := range f.decl.Params {
		params = append(params, param.Symbol.Name)
	}
	return prose.Code(f.name() + "(" + strings.Join(params, ", ") + ")")
}

// spendCopy charges an outermost call for all the copies in it.
func (r *resolver) spendCopy(s *Stmt, f *procedure) (fits bool) {
	if r.call != nil {
		return true
	}
	if s.Detail.depth+f.depth > maxNesting {
		r.limit(s.Detail.Name.Span, "nested too deeply, with the procedures that this call leads to: the limit is 1,000 levels")
		return false
	}
	if r.copied = min(r.copied+f.size, maxCopied+1); r.copied > maxCopied {
		r.limit(s.Detail.Name.Span, "the calls are too large when written out: the limit is 1,000,000 statements, operators and operands in all")
	}
	return r.copied <= maxCopied
}

// expand gives a call its copy of the body.
func (r *resolver) expand(s *Stmt, f *procedure, c context) {
	d := s.Detail
	declare := func(written *Symbol) *Expr {
		name := r.borrow(r.newCopy(written), r.freeName(written.Name, f.name()))
		d.Scope, d.names = append(d.Scope, name), append(d.names, name.Symbol)
		return name
	}
	for i, param := range f.decl.Params {
		written, arg := param.Symbol, d.Args[i]
		if written.ByReference {
			r.copies[written] = r.newAlias(written, arg, r.keepPlace(d, arg))
			d.names = append(d.names, r.copies[written])
			continue
		}
		name := declare(written)
		if d.Bindings = append(d.Bindings, Binding{Target: name, Value: arg}); !r.changed[written] {
			name.Symbol.Fixed = arg.fixedForm()
		}
	}
	for _, written := range f.locals {
		declare(written)
	}
	own, outer := slices.Clip(d.Scope), r.call
	inner := context{inAtomic: c.inAtomic, atomicCall: c.atomicCall}
	if c.inAtomic && c.atomicCall == nil {
		inner.atomicCall = s
	}
	s.First, s.Second = f.decl.Body.clone(0), s.implicit(Return, f.decl.end)
	r.call = &call{stmt: s}
	r.statements(s.First, inner)
	r.call = outer
	r.release(own)
}

func (b *body) newCopy(written *Symbol) *Symbol {
	s := *written
	s.Origin, s.Owner = written, b.decl
	b.copies[written] = &s
	return &s
}

func (b *body) copyOf(written *Symbol) *Symbol {
	if s := b.copies[written]; s != nil {
		return s
	}
	return written
}
