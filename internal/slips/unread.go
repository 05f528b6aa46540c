package slips

import (
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/internal/written"
	"zipperlang/lang"
)

// onlyWritten looks for the variable that an assignment was meant for. A name
// that nothing reads is often a result, so that alone is no slip.
func (f *finder) onlyWritten(o written.Occurrence) {
	s := o.Symbol
	if s.Kind != lang.Shared && s.Kind != lang.Local || s.ByReference || o.Stmt.Kind == lang.For || o.Stmt.Kind == lang.Use || !f.canCompare(s) {
		return
	}
	slip := Slip{Span: o.Span, Message: prose.Code(s.Name) + " is assigned but never read: "}
	if s.Kind == lang.Shared && o.Block != f.finalPart() {
		if private := f.privateNamesake(s); private != nil && f.isThreadLocal(private) && f.uses[private].reads > 0 && !copies(o) {
			f.add(f.pointAtPrivate(slip, private, o))
			return
		}
	}
	var meant *lang.Symbol
	best := unlike
	for _, other := range f.lookalikesOf(s) {
		if f.comparisons++; other.likeness > best && f.isLikelyMeant(o, other.symbol, other.likeness) {
			meant, best = other.symbol, other.likeness
		}
	}
	if meant != nil {
		slip.Message += "did you mean " + prose.Code(meant.Name) + "?"
		slip.Fix, slip.Related = change(o.Span, s.Name, meant.Name), &Related{meant.Definition, prose.Code(meant.Name) + " is in use"}
		f.add(slip)
	}
}

// A lookalike is a variable whose name could be typed for another's.
type lookalike struct {
	symbol   *lang.Symbol
	likeness likeness
}

// lookalikesOf remembers its answer, since a result may be assigned on every line.
func (f *finder) lookalikesOf(s *lang.Symbol) []lookalike {
	found, isKnown := f.lookalikes[s]
	if isKnown {
		return found
	}
	typed := spell(s.Name)
	for other := range f.others(s) {
		candidate := other.symbol
		if candidate.Kind != lang.Shared && candidate.Kind != lang.Local || candidate.Name == s.Name {
			continue
		}
		if l := compare(typed, other); l != unlike {
			found = append(found, lookalike{candidate, l})
		}
	}
	f.lookalikes[s] = found
	return found
}

// isLikelyMeant asks for the more evidence, the less alike the names are.
func (f *finder) isLikelyMeant(o written.Occurrence, candidate *lang.Symbol, l likeness) bool {
	typed, other := f.uses[o.Symbol], f.uses[candidate]
	neverChanges := other.writes <= 1
	switch {
	case other.reads == 0 && other.writes < 2 || other.isLoopVariable || !f.inScope(candidate, o.Span.Start):
		return false
	case l == alike:
		servesAsConstant := neverChanges && len(candidate.Name) == 1 && candidate.Name == strings.ToUpper(candidate.Name)
		return !servesAsConstant && typed.writes <= other.reads+other.writes
	case typed.writes > 1 || other.reads == 0 || !typed.sort.fits(other.sort):
		return false
	case l == similar:
		return true
	default:
		return neverChanges && typed.inSetUp == 0 && candidate.Kind == lang.Shared && other.inSetUp > 0 && !copies(o)
	}
}

// copies reports whether the statement at o stores something other than a constant.
func copies(o written.Occurrence) bool {
	return o.Stmt.Expr == nil || !o.Stmt.Expr.Value.IsAssigned()
}

func (f *finder) finalPart() *lang.Stmt {
	if last := f.program.Threads[len(f.program.Threads)-1]; last.Phase == lang.Final {
		return last.Body
	}
	return nil
}
