// Package temporal judges what a program claims of its endless runs: that no
// thread with a progress starves, and that each property holds.
//
// It takes the complete state graph. It translates properties to formulas
// (property.go), evaluates their atoms in every state (valuation.go), and asks
// package fair for a run that breaks a claim (judge.go). Each such run is taken
// again by the rules of package zipper, which must agree that it closes, is fair
// and breaks the claim (replay.go), and is then put into words (story.go).
package temporal

import (
	"slices"
	"strings"

	"zipperlang/automaton/check/internal/ltl"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// deepest keeps every walk over a formula well within a browser's stack.
const deepest = 200

// A property is a declaration as formulas over the largest parts of it that have no temporal operator.
type property struct {
	decl  *lang.Decl
	atoms []atom
	// instances has one for each value of the foralls that enclose the whole.
	instances []instance
	premises  []*premise
	// at is what the atoms ask whether a thread is at a label.
	at func(thread int, label *lang.Symbol) bool
}

type atom struct {
	expr *lang.Expr
	// view gives values to the variables of the quantifiers around expr.
	view *lang.Thread
	// A part of another atom may be no Boolean where the whole does not evaluate it.
	isPart bool
}

type instance struct {
	expr    *lang.Expr
	formula *ltl.Formula
	// bindings is "k = 2, j = 0", or "".
	bindings string
}

// A premise is the left side of an implies or leadsto that, by never holding, would help the property to.
type premise struct {
	of *lang.Expr
	// atStart marks one that is asked only of a run's first state.
	atStart bool
	// Under the quantifiers around it, it is each of the atoms, or else each of the formulas.
	atoms    []int
	formulas []*ltl.Formula
}

// A position is where a part stands in a formula.
type position struct {
	view             *lang.Thread
	depth            int
	negated, isLater bool
}

func (at position) inside() position  { at.depth++; return at }
func (at position) later() position   { at.isLater = true; return at }
func (at position) opposed() position { at.negated = !at.negated; return at }

type translator struct {
	*property
	meter         *task.Meter
	wantsPremises bool
	isTemporal    map[*lang.Expr]bool
	premiseOf     map[*lang.Expr]*premise
	err           error
}

// translate returns an [*ltl.TooLargeError] for a property that is nested too deeply.
func translate(m *task.Meter, program *lang.Program, decl *lang.Decl, wantsPremises bool) (*property, error) {
	p := &property{decl: decl}
	t := &translator{property: p, meter: m, wantsPremises: wantsPremises, isTemporal: map[*lang.Expr]bool{}, premiseOf: map[*lang.Expr]*premise{}}
	for _, e := range slices.Backward(slices.Collect(decl.Value.All())) {
		if slices.Contains([]lang.Op{lang.Always, lang.Eventually, lang.Until, lang.LeadsTo}, e.Op) || t.isTemporal[e.X] || t.isTemporal[e.Y] {
			t.isTemporal[e] = true
		}
	}
	observer := program.Observer(func(thread int, label *lang.Symbol) bool { return p.at(thread, label) })
	t.instantiate(decl.Value, position{view: observer}, nil)
	return p, t.err
}

func (t *translator) instantiate(e *lang.Expr, at position, bindings []string) {
	isSplit := e.Op == lang.Forall && t.isTemporal[e] && at.depth < deepest && t.eachValue(e, at, func(inner position, k lang.Value) {
		t.instantiate(e.Y, inner, append(bindings, e.Symbol.Name+" = "+k.String()))
	})
	if !isSplit {
		t.instances = append(t.instances, instance{e, t.formula(e, at), strings.Join(bindings, ", ")})
	}
}

// eachValue visits the terms of a quantifier, and reports false if its bounds are not integers.
func (t *translator) eachValue(e *lang.Expr, at position, visit func(position, lang.Value)) bool {
	low, lowIsInt := at.view.Eval(e.X.X, nil).Int()
	high, highIsInt := at.view.Eval(e.X.Y, nil).Int()
	for k := int64(low); lowIsInt && highIsInt && k <= int64(high) && t.err == nil; k++ {
		inner := at.inside()
		inner.view = at.view.Bind(e.Symbol, lang.Int(int32(k)))
		visit(inner, lang.Int(int32(k)))
	}
	return lowIsInt && highIsInt
}

func (t *translator) count() {
	const bytesPerPart = 512 // with its view, its negation, and its copy in a conjunct
	t.meter.Spend(64)
	t.meter.Reserve(bytesPerPart)
}

func (t *translator) addAtom(e *lang.Expr, at position, isPart bool) int {
	t.atoms = append(t.atoms, atom{e, at.view, isPart})
	return len(t.atoms) - 1
}

func (t *translator) formula(e *lang.Expr, at position) *ltl.Formula {
	t.count()
	if at = at.inside(); at.depth > deepest {
		t.err = &ltl.TooLargeError{Limit: deepest, Of: "levels of nesting"}
		return ltl.And()
	}
	switch {
	case !t.isTemporal[e]:
		t.premisesIn(e, at)
	case e.Op == lang.Not:
		return ltl.Not(t.formula(e.X, at.opposed()))
	case e.Op == lang.Always:
		return ltl.Always(t.formula(e.X, at.later()))
	case e.Op == lang.Eventually:
		return ltl.Eventually(t.formula(e.X, at.later()))
	case e.Op == lang.Until:
		return ltl.Until(t.formula(e.X, at.later()), t.formula(e.Y, at.later()))
	case e.Op == lang.LeadsTo:
		return ltl.Always(ltl.Or(ltl.Not(t.premise(e, at.later())), ltl.Eventually(t.formula(e.Y, at.later()))))
	case e.Op == lang.Implies:
		if left := t.premise(e, at); !t.decides(e.X, at, false) {
			return ltl.Or(ltl.Not(left), t.formula(e.Y, at))
		}
		return ltl.And()
	case e.Op == lang.And || e.Op == lang.Or:
		return t.chain(e, at)
	case e.Op == lang.Forall || e.Op == lang.Exists:
		var terms []*ltl.Formula
		if t.eachValue(e, at, func(inner position, _ lang.Value) { terms = append(terms, t.formula(e.Y, inner)) }) {
			return join(e.Op == lang.Forall, terms)
		}
	}
	return ltl.Atom(t.addAtom(e, at, false))
}

func join(all bool, operands []*ltl.Formula) *ltl.Formula {
	if all {
		return ltl.And(operands...)
	}
	return ltl.Or(operands...)
}

// decides reports that a constant left side makes the right one needless, as in
// "k > 0 implies always a[k - 1]", whose atoms need then have no value.
func (t *translator) decides(left *lang.Expr, at position, value bool) bool {
	return left.IsFixed() && at.view.Eval(left, nil) == lang.Bool(value)
}

// chain translates "a and b and c", which may be of any length.
func (t *translator) chain(e *lang.Expr, at position) *ltl.Formula {
	var sides []*lang.Expr
	first := e
	for ; first.Op == e.Op && t.isTemporal[first]; first = first.X {
		sides = append(sides, first.Y)
	}
	var operands []*ltl.Formula
	for _, side := range slices.Backward(append(sides, first)) {
		if operands = append(operands, t.formula(side, at)); t.decides(side, at, e.Op == lang.Or) {
			break
		}
	}
	return join(e.Op == lang.And, operands)
}

// premise translates the left side of e, and notes it.
func (t *translator) premise(e *lang.Expr, at position) *ltl.Formula {
	left := t.formula(e.X, at.opposed())
	if p := t.note(e, at); p != nil && t.isTemporal[e.X] {
		p.formulas = append(p.formulas, left)
	} else if p != nil {
		p.atoms = append(p.atoms, len(t.atoms)-1)
	}
	return left
}

func (t *translator) note(e *lang.Expr, at position) *premise {
	if !t.wantsPremises || at.negated || t.err != nil {
		return nil
	}
	if t.premiseOf[e] == nil {
		t.premiseOf[e] = &premise{of: e, atStart: !at.isLater}
		t.premises = append(t.premises, t.premiseOf[e])
	}
	return t.premiseOf[e]
}

// premisesIn notes those inside an atom, as that of "always (a implies b)".
func (t *translator) premisesIn(e *lang.Expr, at position) {
	if !t.wantsPremises || at.depth > deepest {
		return
	}
	t.meter.Spend(8)
	for at = at.inside(); e.Op == lang.And || e.Op == lang.Or; e = e.X {
		t.premisesIn(e.Y, at)
	}
	if e.Op == lang.Not {
		t.premisesIn(e.X, at.opposed())
	}
	if e.Op == lang.Forall || e.Op == lang.Exists {
		t.eachValue(e, at, func(inner position, _ lang.Value) { t.premisesIn(e.Y, inner) })
	}
	if e.Op == lang.Implies {
		if p := t.note(e, at); p != nil {
			t.count()
			p.atoms = append(p.atoms, t.addAtom(e.X, at, true))
		}
		t.premisesIn(e.Y, at)
	}
}
