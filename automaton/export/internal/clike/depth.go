package clike

import (
	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// DeepestExpression is the limit on the operators above one operand, and on the
// values of a quantifier. SPIN crashes on an expression a few times as deep.
const DeepestExpression = 2000

// CheckDepth refuses an expression that is too deep. It comes before anything recurses over one.
func CheckDepth(net *lowered.Network, tool string) (refusal *Refusal) {
	check := func(root *lang.Expr) {
		if refusal == nil && depthOf(root) > DeepestExpression {
			span := root.Span
			if span == (lang.Span{}) { // nobody wrote it, but one of its operands
				span = root.X.Span
			}
			refusal = &Refusal{span, "cannot export this expression: it is more than " + prose.Number(DeepestExpression) +
				" operators deep, too much for " + tool + "; split it over several assignments"}
		}
	}
	for _, family := range net.Families {
		for i := range family[0].Edges {
			family[0].Edges[i].Roots(check, check)
		}
	}
	for _, d := range net.Program.Decls {
		if d.Kind == lang.InvariantDecl || d.Kind == lang.PropertyDecl {
			check(d.Value)
		}
	}
	return refusal
}

func depthOf(root *lang.Expr) (depth int) {
	for level := []*lang.Expr{root}; ; depth++ {
		var below []*lang.Expr
		for _, e := range level {
			if e != nil && e.X != nil {
				below = append(below, e.X, e.Y)
			}
		}
		if level = below; level == nil {
			return depth
		}
	}
}
