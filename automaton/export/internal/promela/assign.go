package promela

import (
	"slices"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/lang"
)

// A place is a variable or one cell of an array.
type place struct {
	*variable
	subscript string
}

func set(name, subscript string, value code) step {
	return step{text: name + subscript + " = " + value.text, writes: name}
}

// store writes a term whose type is known. The value comes last, because the
// subscript and the value may read the old one; neither ever reads a flag.
func (p place) store(t term) (steps []step) {
	if p.intFlag != "" {
		steps = append(steps, set(p.intFlag, p.subscript, t.isInt))
	}
	if p.boolFlag != "" {
		steps = append(steps, set(p.boolFlag, p.subscript, t.isBool))
	}
	return append(steps, set(p.name, p.subscript, t.value))
}

func termOf(v lang.Value) term {
	values := ranges.Of(v)
	return term{literal(v), settle(yes, values.HasInt(), false), settle(yes, values.HasBool(), false)}
}

// write returns the one step of an assignment or a choice: the checks that s is
// not stuck, then what fill does to its target.
func (m *model) write(s *lang.Stmt, canStep code, fill func(place) []step) []step {
	target := place{variable: m.variables[ranges.TargetOf(s)]}
	var before, after []step
	if s.Target.Op == lang.Index {
		index, inBounds := m.index(s.Target)
		canStep = and(canStep, inBounds)
		if mentions(s.Target.Y, target.symbol) { // SPIN cannot take back a write to a[a[0]]
			before, after = []step{set(cellScratch, "", index)}, []step{set(cellScratch, "", zero)}
			index = atom(cellScratch)
		}
		target.subscript = "[" + index.text + "]"
	}
	if canStep == no {
		return m.notStuck(s, no)
	}
	steps := slices.Concat(m.notStuck(s, canStep), before, fill(target), after)
	if isPlainChoice := s.Kind == lang.Choose && len(steps) == 1 && !target.hasFlags(); isPlainChoice {
		return steps
	}
	return m.indivisible(steps)
}

func mentions(root *lang.Expr, symbol *lang.Symbol) bool {
	for e := range root.All() {
		if e.Symbol == symbol {
			return true
		}
	}
	return false
}

func (m *model) assign(s *lang.Stmt) []step {
	t := m.term(s.Expr)
	return m.write(s, yes, func(target place) []step {
		if t.isInt == yes || t.isBool == yes || t == nullTerm {
			return target.store(t)
		}
		var options [][]step
		if t.isInt != no {
			options = append(options, option(m.guard(t.isInt), target.store(term{t.value, yes, no})))
		}
		if t.isBool != no {
			options = append(options, option(m.guard(t.isBool), target.store(term{t.value, no, yes})))
		}
		if m.facts.Values[s.Expr].Null || len(options) == 0 {
			null := target.store(nullTerm)
			null[len(null)-1].comment = "null"
			options = append(options, option(otherwise, null))
		}
		return []step{{text: "if", options: options}}
	})
}

func (m *model) choose(s *lang.Stmt) []step {
	const mostListed = 8
	oneOf := func(values ...lang.Value) []step {
		return m.write(s, yes, func(target place) []step {
			choice := step{text: "if"}
			for _, value := range values {
				choice.options = append(choice.options, target.store(termOf(value)))
			}
			return []step{choice}
		})
	}
	if s.Expr.X == nil {
		return oneOf(lang.Bool(true), lang.Bool(false))
	}
	from, to := m.term(s.Expr.X), m.term(s.Expr.Y)
	low, high := m.ints(s.Expr.X), m.ints(s.Expr.Y)
	canStep := and(from.isInt, to.isInt, settle(binary(from.value, lang.Le, to.value), low.Lo <= high.Hi, low.Hi > high.Lo))
	if canStep == yes && low.Lo == low.Hi && high.Lo == high.Hi && high.Hi-low.Lo < mostListed {
		var values []lang.Value
		for n := low.Lo; n <= high.Hi; n++ {
			values = append(values, lang.Int(int32(n)))
		}
		return oneOf(values...)
	}
	return m.write(s, canStep, func(target place) []step {
		return slices.Concat(
			[]step{set(lowScratch, "", from.value), set(highScratch, "", to.value), {text: pick + "()"}},
			target.store(term{atom(lowScratch), yes, no}),
			[]step{set(lowScratch, "", zero), set(highScratch, "", zero)},
		)
	})
}
