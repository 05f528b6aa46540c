package editor

import (
	"strings"

	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
)

var errNotAProgram = wording.Refuse("The program has errors. Mend them first.")

// constructor returns the paper's name for the kind of s.
func constructor(s *lang.Stmt) string {
	return [...]string{
		lang.Empty: "Empty", lang.Assign: "Assign", lang.Seq: "Seq", lang.Cond: "Cond", lang.While: "While",
		lang.Choose: "Choose", lang.Assert: "Assert", lang.Await: "Await", lang.Atomic: "Atomic",
	}[s.Kind]
}

// headSpan returns the part of s worth marking, which leaves out the blocks of
// a branch or loop, and all but the first statement of a sequence.
func headSpan(s *lang.Stmt) Span {
	if s = s.Leading(); s.Kind == lang.Cond || s.Kind == lang.While {
		return Span{s.Span.Start, max(s.Span.Start, s.Expr.Span.End)}
	}
	return Span(s.Span)
}

// declarationText returns a declaration in the standard spelling, without a thread's body.
func declarationText(d *lang.Decl) string {
	show := func(e *lang.Expr) string {
		if e == nil {
			return "?"
		}
		return e.String()
	}
	var names []string
	for _, name := range d.Names {
		names = append(names, name.String())
	}
	name := strings.Join(names, ", ")
	switch {
	case d.Kind == lang.ConstDecl:
		return "const " + name + " := " + show(d.Value)
	case d.Kind == lang.ArrayDecl:
		return "array " + name + "[" + show(d.Size) + "] := " + show(d.Value)
	case d.Kind == lang.ExclusiveDecl:
		return "exclusive " + name
	case d.Index != nil:
		return "thread " + name + "[" + show(d.Index) + " in " + show(d.From) + ".." + show(d.To) + "]"
	default:
		return "thread " + name
	}
}
