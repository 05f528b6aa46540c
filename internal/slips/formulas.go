package slips

import (
	"fmt"
	"slices"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/internal/written"
	"zipperlang/lang"
)

// timelessProperties finds the property that was meant as an invariant, and holds far too easily.
func (f *finder) timelessProperties() {
	for _, d := range f.program.Decls {
		if d.Kind != lang.PropertyDecl || f.isFull() || isTemporal(d.Value) {
			continue
		}
		keyword := lang.Span{Start: d.Span.Start, End: d.Span.Start + len("property")}
		f.add(Slip{
			Span: keyword,
			Message: "without `always`, `eventually`, `until` or `leadsto`, a property speaks only of the state in which the threads start: " +
				"to ask it of every state, write `invariant`",
			Fix: change(keyword, "property", "invariant"),
		})
	}
}

func isTemporal(formula *lang.Expr) bool {
	for e := range formula.All() {
		if e.Op == lang.Always || e.Op == lang.Eventually || e.Op == lang.Until || e.Op == lang.LeadsTo {
			return true
		}
	}
	return false
}

// overreachingTotals finds "count k in 0..2: a[k] <= 1", whose term takes in the
// comparison that was meant for its result. The evidence is that a Boolean is wanted there.
func (f *finder) overreachingTotals() {
	if !f.hasSymbol(lang.Bound) {
		return
	}
	for _, d := range f.program.Decls {
		if d.Kind == lang.InvariantDecl || d.Kind == lang.PropertyDecl {
			f.totalsIn(d.Value, true)
		}
	}
	for s := range written.Statements(f.program) {
		for root := range s.Exprs() {
			f.totalsIn(root, slices.Contains(conditions, s.Kind))
		}
	}
}

func (f *finder) totalsIn(root *lang.Expr, isCondition bool) {
	f.total(root, isCondition)
	for e := range root.All() {
		if wantsBooleans := slices.Contains(connectives, e.Op); e.X != nil {
			f.total(e.X, wantsBooleans)
			f.total(e.Y, wantsBooleans)
		}
	}
}

func (f *finder) total(e *lang.Expr, isCondition bool) {
	// No term of a sum can be a Boolean, wherever it stands.
	if e == nil || e.Op != lang.Sum && (e.Op != lang.Count || !isCondition) || f.isFull() {
		return
	}
	comparison := e.Y
	for comparison.Op == lang.And || comparison.Op == lang.Or || comparison.Op == lang.Implies {
		comparison = comparison.X
	}
	if comparison.Op == lang.At || !slices.Contains(comparisons, comparison.Op) {
		return
	}
	slip := Slip{Span: e.Span, Message: fmt.Sprintf("`%s` reaches as far right as it can, so %s is its term: ", e.Op, prose.Code(e.Y.String()))}
	total := lang.Span{Start: e.Span.Start, End: comparison.X.Span.End}
	if mended := "(" + f.text(total) + ")"; isBalanced(mended) && (e.Op == lang.Sum || f.sortOf(comparison.X) != integer) {
		slip.Message += "to compare its result, put it in parentheses"
		slip.Fix = &lang.Fix{Title: fmt.Sprintf("Put the %s in parentheses", e.Op), Span: total, Text: mended}
	} else {
		slip.Message += fmt.Sprintf("it gives a number, to be compared as in `(%s …) = 1`", e.Op)
	}
	f.add(slip)
}

func isBalanced(text string) bool { return strings.Count(text, "(") == strings.Count(text, ")") }
