package lang

import (
	"cmp"
	"fmt"
	"slices"

	"zipperlang/internal/prose"
)

// An alias says what a var parameter stands for in one call.
type alias struct {
	root *Symbol // the variable, array or object, which is no parameter
	cell *Expr   // the Index of root with a kept index, or nil for all of it
	// argument names root in the outermost call, and param is its parameter there. A misuse is reported at it.
	argument *Expr
	param    *Symbol
	assigns  bool
}

// isWildcard reports whether s is a var parameter in the written body, where it may be anything.
func (s *Symbol) isWildcard() bool { return s.ByReference && s.alias == nil }

func (s *Symbol) root() *Symbol {
	if s.alias != nil {
		return s.alias.root
	}
	return s
}

// reference resolves the argument of a var parameter, and reports whether it is one.
func (r *resolver) reference(arg *Expr, param *Symbol) bool {
	var s *Symbol
	if arg.isPlace() {
		s = r.place(arg, Shared).Symbol
		r.changed[s] = true
	} else {
		r.expr(arg)
	}
	if s != nil && !s.Kind.isConstant() && !s.counts {
		return true
	}
	r.errorf(arg.Span, "the `var` parameter %s stands for a variable that can be assigned, and %s is none: store it in one first, or leave out `var`",
		prose.Code(param.Name), r.quote(arg.Span))
	return false
}

// copiedArgument resolves the argument of a parameter without "var".
func (r *resolver) copiedArgument(arg *Expr, param *Symbol) {
	if !arg.isPlace() {
		r.expr(arg)
		return
	}
	name := r.place(arg, Shared)
	s := name.Symbol
	hasValue := !s.Kind.isObject() || s.Kind == Semaphore
	if hasValue && (arg.Op == Index || !s.isArray()) || r.inDoubt[s.Name] || r.blameArgument(name, "a value") {
		return
	}
	r.askForVar(param, fmt.Sprintf("%s is given %s, which cannot be copied", prose.Code(param.Name), r.quote(arg.Span)))
}

// askForVar complains at the declaration, which is what must change.
func (r *resolver) askForVar(param *Symbol, why string) {
	at := param.Definition
	r.errorWithFix(at, &Fix{"Make it a var parameter", Span{at.Start, at.Start}, "var "}, "%s: write %s", why, prose.Code("var "+param.Name))
}

func (r *resolver) newAlias(param *Symbol, arg, kept *Expr) *Symbol {
	given := cmp.Or(arg.Symbol, arg.named())
	a := &alias{root: given.root(), argument: arg, param: param}
	if given.alias != nil {
		a.argument, a.param = given.alias.argument, given.alias.param
	}
	if kept.Op == Index {
		a.cell = kept
	}
	s := *a.root
	s.Name, s.Definition, s.Origin, s.ByReference, s.Fixed, s.alias = param.Name, param.Definition, param, true, nil, a
	r.aliases = append(r.aliases, &s)
	return &s
}

// noteChange notes that a statement assigns s.
func (r *resolver) noteChange(s *Symbol) {
	if s.alias != nil {
		s.alias.assigns = true
	} else if s.Kind == Local && r.call == nil && r.inProcedure() {
		r.changed[s] = true
	}
}

// completeAliases hands on what was not yet known of their roots.
func (r *resolver) completeAliases() {
	for _, s := range r.aliases {
		s.alias.root.Assigned = s.alias.root.Assigned || s.alias.assigns
	}
	for _, s := range r.aliases {
		root := s.alias.root
		s.slot, s.Size, s.Fields, s.Exclusive, s.Assigned = root.slot, root.Size, root.Fields, root.Exclusive, root.Assigned
	}
}

// blameParameter explains a name that is not what its use needs, if it is a parameter, and reports whether so.
func (r *resolver) blameParameter(name *Expr, needed string) bool {
	s := cmp.Or(name.Symbol.Origin, name.Symbol)
	isCopy := func(param *Expr) bool { return param.Symbol == s && !s.ByReference }
	if s.Owner == nil || !slices.ContainsFunc(s.Owner.Params, isCopy) {
		return r.blameArgument(name, needed)
	}
	r.askForVar(s, fmt.Sprintf("%s is used as %s, but is only a copy of its argument's value", prose.Code(s.Name), needed))
	return true
}

// blameArgument is blameParameter for var parameters alone.
func (r *resolver) blameArgument(name *Expr, needed string) bool {
	s := name.Symbol
	if s.alias == nil {
		return false
	}
	a := s.alias
	given := *a.root
	if a.argument.Op == Index {
		given.alias = &alias{cell: a.argument}
	}
	advice := ""
	if given.Kind == Clock {
		advice = ": " + a.root.uses()
	}
	if !r.inDoubt[a.root.Name] && !overlaps(r.brokenLines, name.Span.Start) {
		r.errorf(a.argument.Span, "%s is %s, but %s needs %s for its parameter %s%s",
			r.quote(a.argument.Span), given.description(), prose.Code(a.param.Owner.Names[0].Symbol.Name), needed, prose.Code(a.param.Name), advice)
	}
	return true
}
