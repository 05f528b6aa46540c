package lang

import "zipperlang/internal/prose"

// A procedure is what the resolver knows of a declaration before it copies the body.
type procedure struct {
	decl *Decl
	// calls holds the calls in the written body, but for those that lead back to it.
	calls []*Stmt
	// size and depth are those of a copy, with the copies in it.
	size, depth int
	state       visit

	// These are set once the written body is resolved.
	resolved bool
	locals   []*Symbol
}

type visit uint8

const (
	unvisited visit = iota
	visiting
	visited
)

func (r *resolver) declareProcedures() {
	r.procedures, r.recursive, r.changed = map[string]*procedure{}, map[Span]bool{}, map[*Symbol]bool{}
	var all []*procedure
	for _, d := range r.program.Decls {
		if d.Kind != ProcedureDecl || len(d.Names) == 0 {
			continue
		}
		s := r.newSymbol(d.Names[0], Procedure)
		if s.Owner = d; r.procedures[s.Name] != nil {
			r.misdeclared(d.Names[0], "there is already a procedure called %s")
			continue
		}
		r.procedures[s.Name] = measured(d)
		all = append(all, r.procedures[s.Name])
	}
	for _, f := range all {
		r.followCalls(f)
	}
}

// measured counts the nodes of a written body, and finds its calls.
func measured(d *Decl) *procedure {
	f := &procedure{decl: d, size: 1 + len(d.Params), depth: d.depth}
	for s := range d.Body.All() {
		f.size++
		for root := range s.Exprs() {
			for range root.All() {
				f.size++
			}
		}
		if s.Kind == Call {
			f.calls = append(f.calls, s)
		}
	}
	return f
}

// followCalls refuses recursion, and adds what each procedure calls to its size
// and depth. It searches depth first with a stack of its own, as a chain may be long.
func (r *resolver) followCalls(root *procedure) {
	for stack := []*procedure{root}; len(stack) > 0; {
		f := stack[len(stack)-1]
		if f.state = visiting; len(f.calls) == 0 {
			f.state, stack = visited, stack[:len(stack)-1]
			continue
		}
		d := f.calls[0].Detail
		switch callee := r.procedures[r.nameOf(d.Name)]; {
		case callee == nil:
		case callee.state == unvisited:
			stack = append(stack, callee)
			continue
		case callee.state == visiting:
			r.refuseRecursion(d.Name, f, callee)
		default:
			f.size, f.depth = min(f.size+callee.size, maxCopied+1), max(f.depth, d.depth+callee.depth)
		}
		f.calls = f.calls[1:]
	}
}

func (r *resolver) refuseRecursion(name *Expr, caller, callee *procedure) {
	r.recursive[name.Span] = true
	through := ""
	if caller != callee {
		through = ", through " + prose.Code(caller.name())
	}
	r.misplaced(name.Span, "%s calls itself%s, and there is no recursion: write a loop", prose.Code(callee.name()), through)
}

func (f *procedure) name() string { return f.decl.Names[0].Symbol.Name }

func (r *resolver) resolveUncalled(d *Decl) {
	if len(d.Names) > 0 && r.procedures[d.Names[0].Symbol.Name].decl == d {
		r.resolveWritten(r.procedures[d.Names[0].Symbol.Name])
	} else {
		r.resolveWritten(&procedure{decl: d})
	}
}

// resolveWritten waits for the first call, so that shared variables get their slots in the order of their use.
func (r *resolver) resolveWritten(f *procedure) {
	if f.resolved {
		return
	}
	outer := r.body
	f.resolved, r.body = true, newBody(f.decl)
	for _, param := range f.decl.Params {
		s := param.Symbol
		if r.locals[s.Name] != nil {
			r.misused(param, "there is already a parameter called %s")
		}
		r.locals[s.Name] = s
		r.program.Symbols = append(r.program.Symbols, s)
	}
	f.locals = r.declareLocals(f.decl)
	r.statements(f.decl.Body, context{})
	r.body = outer
}

// refuseProcedureAsValue finds the call without parentheses in "x := f", which reads as a variable.
func (r *resolver) refuseProcedureAsValue(d *Decl) {
	for _, name := range d.Names {
		if s := r.globals[name.Symbol.Name]; s != nil && s.Kind == Shared && !s.Assigned && !s.Exclusive {
			r.misused(newName(s, s.Definition), "%s is a procedure: call it, as in %s, and then use `t`", prose.Code("t := "+s.Name+"(…)"))
		}
	}
}
