package ranges

import (
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// evalClaims evaluates invariants and properties over every value that the variables have after the set-up.
func (a *analysis) evalClaims(start env) {
	for _, v := range a.tracked {
		start[v.place] = start[v.place].Join(v.storedLater)
	}
	for _, d := range a.net.Program.Decls {
		if d.Kind == lang.InvariantDecl || d.Kind == lang.PropertyDecl {
			for _, e := range slices.Backward(slices.Collect(d.Value.All())) {
				if lang.Always <= e.Op && e.Op <= lang.LeadsTo || a.facts.Temporal[e.X] || a.facts.Temporal[e.Y] {
					a.facts.Temporal[e] = true
				}
			}
			a.evalAtoms(start, d.Value)
		}
	}
}

// evalAtoms evaluates the largest parts of a formula that speak of a single state.
func (a *analysis) evalAtoms(env env, e *lang.Expr) {
	a.enter()
	switch {
	case e == nil:
	case !a.facts.Temporal[e]:
		a.eval(env, e)
	case e.X.Op == lang.Range:
		if a.bound[e.Symbol] = between(a.eval(env, e.X.X).Ints.Lo, a.eval(env, e.X.Y).Ints.Hi); a.bound[e.Symbol].nonEmpty {
			a.evalAtoms(env, e.Y)
		}
	default:
		a.evalAtoms(env, e.X)
		a.evalAtoms(env, e.Y)
	}
}

// observe evaluates "thread at label" or "thread.variable".
func (a *analysis) observe(env env, e *lang.Expr) Set {
	family := a.facts.Named(e.X)
	if family == nil {
		return Set{Null: true}
	}
	result := booleans
	if e.Op == lang.Member {
		observer := a.thread
		a.thread = family[0]
		result, a.thread = a.eval(env, e.Y), observer
		a.facts.Variable(family[0], e.Y.Symbol).Observed = e.Y.Symbol.Kind == lang.Local
	}
	if e.X.Op == lang.Index {
		return selected(result, a.eval(env, e.X.Y), Indices(family))
	}
	return result
}

// Named returns the family that the left side of an At or Member speaks of, or nil if it has no threads.
func (f *Facts) Named(ref *lang.Expr) []lowered.Thread { return f.families[lowered.SymbolOf(ref)] }

// Indices returns those of a family's threads, or just 0 if it is a single thread without one.
func Indices(family []lowered.Thread) Interval {
	low, _ := family[0].Index().Int()
	return between(int64(low), int64(low)+int64(len(family))-1)
}
