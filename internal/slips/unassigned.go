package slips

import (
	"slices"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/internal/written"
	"zipperlang/lang"
)

// foreignLiterals holds what papers and other languages write for our literals.
var foreignLiterals = map[string]string{
	"T": "true", "tt": "true", "F": "false", "ff": "false",
	"nil": "null", "None": "null", "none": "null", "undefined": "null",
}

// neverAssigned speaks only if it can tell what was meant, since such a name may be an input.
func (f *finder) neverAssigned(o written.Occurrence) {
	name := o.Symbol.Name
	slip := Slip{Span: o.Span, Message: prose.Code(name) + " is never assigned, so it reads as null: "}
	if private := f.privateNamesake(o.Symbol); private != nil {
		f.add(f.pointAtPrivate(slip, private, o))
	} else if meant := f.meantValue(o); meant != "" {
		slip.Message += "did you mean " + prose.Code(meant) + "?"
		slip.Fix = change(o.Span, name, meant)
		f.add(slip)
	}
}

func isUpdate(s *lang.Stmt) bool {
	if s.Kind != lang.Assign {
		return false
	}
	first := s.Expr
	for first.X != nil {
		first = first.X
	}
	return first.Op == lang.Name && first.Symbol == s.Target.Symbol
}

// onlyUpdated finds the procedure that counts on its caller's local.
func (f *finder) onlyUpdated(o written.Occurrence) {
	if f.uses[o.Symbol].updates == 0 || f.procedureAt(o) == nil {
		return
	}
	if private := f.privateNamesake(o.Symbol); private != nil && f.isThreadLocal(private) {
		f.add(f.pointAtPrivate(Slip{Span: o.Span, Message: "nothing gives this " + prose.Code(o.Symbol.Name) + " a first value: "}, private, o))
	}
}

// meantValue returns the literal or the name in scope that o is most likely a slip for, or "".
func (f *finder) meantValue(o written.Occurrence) string {
	if literal := foreignLiterals[o.Symbol.Name]; literal != "" || !f.canCompare(o.Symbol) {
		return literal
	}
	typed := spell(o.Symbol.Name)
	// One letter in three may be wrong, so a short name matches only in another case.
	best, allowed := "", min(2, (len(typed.letters)+1)/3)
	if len(typed.letters) < 3 {
		allowed = 0
	}
	for other := range f.others(o.Symbol) {
		if s := other.symbol; hasValue(s) && s.Kind != lang.Array && f.inScope(s, o.Span.Start) {
			if d := distance(typed, other); d <= allowed {
				best, allowed = s.Name, d-1
			}
		}
	}
	for _, literal := range []string{"true", "false", "null"} {
		f.comparisons++
		if d := distance(typed, spell(literal)); d <= allowed {
			best, allowed = literal, d-1
		}
	}
	return best
}

// hasValue reports whether an expression can name s.
func hasValue(s *lang.Symbol) bool {
	kinds := []lang.SymbolKind{lang.Shared, lang.Local, lang.Array, lang.Constant, lang.ThreadIndex, lang.EnumName, lang.Bound, lang.Semaphore}
	return slices.Contains(kinds, s.Kind)
}

// privateNamesake returns a symbol of a narrower scope that has the name of a shared variable.
func (f *finder) privateNamesake(shared *lang.Symbol) *lang.Symbol {
	for _, s := range f.named(shared.Name) {
		if s.Kind == lang.Local || s.Kind == lang.ThreadIndex || s.Kind == lang.Bound {
			return s
		}
	}
	return nil
}

// pointAtPrivate ends a slip's message with why o is not the private symbol of that name.
func (f *finder) pointAtPrivate(slip Slip, private *lang.Symbol, o written.Occurrence) Slip {
	name := prose.Code(private.Name)
	slip.Related = &Related{private.Definition, "the private " + name}
	slip.Message += "the other " + name + " is private to " + f.homeOf(private)
	if procedure := f.procedureAt(o); procedure != nil && private.Owner != procedure {
		slip.Message += "; to use it in " + prose.Code(procedure.Names[0].Symbol.Name) + ", pass it as an argument"
		if f.uses[o.Symbol].writes > 0 {
			slip.Message += " for a `var` parameter"
		}
		return slip
	}
	if !f.isThreadLocal(private) {
		return slip
	}
	thread, isFamily := private.Owner.Names[0].Symbol.Name, private.Owner.Index != nil
	switch {
	case o.Decl != nil && o.Decl.Kind != lang.ExclusiveDecl:
		if isFamily {
			thread += "[" + private.Owner.From.String() + "]"
		}
		member := thread + "." + private.Name
		slip.Message, slip.Fix = slip.Message+"; here, write "+prose.Code(member), change(o.Span, private.Name, member)
	case isFamily:
		slip.Message += "; to share it, use an array with a cell for each thread"
	default:
		slip.Message, slip.Fix = slip.Message+"; to share it, leave out `local`", f.share(private)
	}
	return slip
}

func (f *finder) homeOf(private *lang.Symbol) string {
	switch owner := private.Owner; {
	case private.Kind == lang.Bound:
		return "its quantifier"
	case f.uses[private].isLoopVariable || owner == nil:
		return "its `for` loop"
	case owner.Kind == lang.ProcedureDecl:
		return prose.Code("procedure " + owner.Names[0].Symbol.Name)
	default:
		return prose.Code("thread " + owner.Names[0].Symbol.Name)
	}
}

func (f *finder) isThreadLocal(s *lang.Symbol) bool {
	return s.Kind == lang.Local && s.Owner != nil && s.Owner.Kind == lang.ThreadDecl && !f.uses[s].isLoopVariable
}

// share returns the edit that takes every "local" from a variable.
func (f *finder) share(local *lang.Symbol) *lang.Fix {
	start, source := local.Owner.Span.Start, f.text(local.Owner.Span)
	var fix *lang.Fix
	var kept strings.Builder
	var previous lang.Span
	for t := range lang.Tokens(source) {
		span := lang.Span{Start: start + t.Span.Start, End: start + t.Span.End}
		if f.text(span) == local.Name && strings.EqualFold(f.text(previous), "local") {
			if fix == nil {
				fix = &lang.Fix{Title: "Make " + local.Name + " shared", Span: lang.Span{Start: previous.Start, End: previous.Start}}
			}
			kept.WriteString(f.program.Text[fix.Span.End:previous.Start])
			fix.Span.End, fix.Text = span.Start, kept.String()
		}
		previous = span
	}
	return fix
}
