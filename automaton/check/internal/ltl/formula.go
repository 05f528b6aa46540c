// Package ltl holds linear temporal logic without "next": formulas over numbered
// atoms, their truth on a lasso, and the Büchi automaton that accepts the runs
// on which a formula is true.
package ltl

import "slices"

type op uint8

const (
	literal op = iota
	and
	or
	until   // the right side comes true, and the left is true until then
	release // the right side is true up to and including the first time that the left is, or for ever
)

// A Formula is in negation normal form: only atoms are negated. It never changes.
type Formula struct {
	op       op
	atom     int
	negated  bool
	operands []*Formula
}

// Atom returns the formula that is true where atom n is.
func Atom(n int) *Formula { return &Formula{op: literal, atom: n} }

// And of no operands is true.
func And(operands ...*Formula) *Formula { return &Formula{op: and, operands: operands} }

// Or of no operands is false.
func Or(operands ...*Formula) *Formula { return &Formula{op: or, operands: operands} }

// Until is strong: right must come true.
func Until(left, right *Formula) *Formula {
	return &Formula{op: until, operands: []*Formula{left, right}}
}

// Eventually is true if f is true now or later.
func Eventually(f *Formula) *Formula { return Until(And(), f) }

// Always is true if f is true from now on.
func Always(f *Formula) *Formula { return &Formula{op: release, operands: []*Formula{Or(), f}} }

// Not pushes a negation down to the atoms.
func Not(f *Formula) *Formula {
	duals := [...]op{literal: literal, and: or, or: and, until: release, release: until}
	dual := &Formula{op: duals[f.op], atom: f.atom, negated: f.op == literal && !f.negated}
	for _, operand := range f.operands {
		dual.operands = append(dual.operands, Not(operand))
	}
	return dual
}

// Conjuncts splits f into formulas that are all true exactly if f is. Each has
// a small automaton where that of f may be exponential, as for a property of each of many threads.
func (f *Formula) Conjuncts() []*Formula {
	var parts []*Formula
	switch f.op {
	case literal, until:
		return []*Formula{f}
	case and:
		for _, operand := range f.operands {
			parts = append(parts, operand.Conjuncts()...)
		}
		return parts
	case release:
		return f.distribute(1, f.operands[1].Conjuncts())
	case or:
		// Splitting more than one operand would multiply the parts.
		for i, operand := range slices.Backward(f.operands) {
			if parts = operand.Conjuncts(); len(parts) != 1 {
				return f.distribute(i, parts)
			}
		}
		return []*Formula{f}
	default:
		panic("ltl: unknown operator")
	}
}

// distribute returns a copy of f for each part, which takes the place of an operand.
func (f *Formula) distribute(operand int, parts []*Formula) []*Formula {
	if len(parts) > 1 && len(f.operands) > MaxAtoms {
		return []*Formula{f} // it is too large either way
	}
	for i, part := range parts {
		parts[i] = &Formula{op: f.op, operands: slices.Clone(f.operands)}
		parts[i].operands[operand] = part
	}
	return parts
}
