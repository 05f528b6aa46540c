package slips

import (
	"slices"

	"zipperlang/internal/prose"
	"zipperlang/internal/written"
	"zipperlang/lang"
)

// exclusive finds a name that cannot have a conflict, for want of a statement that uses it.
func (f *finder) exclusive(o written.Occurrence) {
	s, u := o.Symbol, f.uses[o.Symbol]
	if u.inThreads > 0 {
		return
	}
	slip := Slip{Span: o.Span, Message: "nothing uses " + prose.Code(s.Name) + ", so `exclusive` guards nothing: "}
	isUsed := u.reads+u.writes > 0
	if isUsed {
		slip.Message = "no thread uses " + prose.Code(s.Name) + ", so `exclusive` guards nothing: "
	}
	if private := f.privateNamesake(s); private != nil && f.isThreadLocal(private) {
		f.add(f.pointAtPrivate(slip, private, o))
	} else if meant := f.meantResource(s, !isUsed); meant != nil {
		slip.Message += "did you mean " + prose.Code(meant.Name) + "?"
		slip.Fix = change(o.Span, s.Name, meant.Name)
		f.add(slip)
	} else if !isUsed {
		slip.Message += "name the variable that the threads share, or remove it"
		slip.Fix = &lang.Fix{Title: "Remove " + s.Name, Span: withSeparator(o)}
		f.add(slip)
	}
}

// meantResource returns the variable or array that is most like s. If s is sure
// to be a slip, the only one that threads use will do too.
func (f *finder) meantResource(s *lang.Symbol, isSure bool) (meant *lang.Symbol) {
	typed, allowed := spell(s.Name), 2
	var resources []*lang.Symbol
	for other := range f.others(s) {
		candidate, u := other.symbol, f.uses[other.symbol]
		if candidate.Kind != lang.Shared && candidate.Kind != lang.Array || candidate.Exclusive || u.writes == 0 || !isSure && u.inThreads == 0 {
			continue
		}
		if u.inThreads > 0 {
			resources = append(resources, candidate)
		}
		d := distance(typed, other)
		if d > 2 && (abbreviates(typed, other) || abbreviates(other, typed)) {
			d = 2
		}
		if d <= allowed && d < len(typed.letters) && (isSure || compare(typed, other) >= similar || d == 2 && abbreviates(typed, other)) {
			meant, allowed = candidate, d-1
		}
	}
	if meant == nil && isSure && len(resources) == 1 {
		return resources[0]
	}
	return meant
}

// withSeparator returns what goes when a name leaves its declaration.
func withSeparator(o written.Occurrence) lang.Span {
	names := o.Decl.Names
	switch i := slices.IndexFunc(names, func(e *lang.Expr) bool { return e.Span == o.Span }); {
	case len(names) == 1:
		return o.Decl.Span
	case i == 0:
		return lang.Span{Start: o.Span.Start, End: names[1].Span.Start}
	default:
		return lang.Span{Start: names[i-1].Span.End, End: o.Span.End}
	}
}
