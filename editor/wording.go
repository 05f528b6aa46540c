package editor

import (
	"fmt"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// refuse makes an error whose text is a sentence, to be shown to the user as it is.
func refuse(format string, args ...any) error { return refusal(fmt.Sprintf(format, args...)) }

type refusal string

func (r refusal) Error() string { return string(r) }

var errNotAProgram = refuse("The program has errors. Mend them first.")

// longestLabel is the most characters of source that stand for a statement or an expression.
const longestLabel = 60

// label returns what the step from before s concerns: "x := 1", "while c", "a; …".
func label(s *lang.Stmt) string {
	if s.Implicit {
		return "(skip)"
	}
	return prose.Abridge(s.Head(), longestLabel)
}

func expressionLabel(e *lang.Expr) string { return prose.Abridge(e.String(), longestLabel) }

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

// abridgeList joins the first few of count items, and says how many it left out.
func abridgeList(count, most int, separator string, item func(int) string) string {
	shown := count
	if count > most+1 { // "… 1 more" would be no shorter
		shown = most
	}
	parts := make([]string, shown, shown+1)
	for i := range parts {
		parts[i] = item(i)
	}
	if shown < count {
		parts = append(parts, "… "+prose.Number(count-shown)+" more")
	}
	return strings.Join(parts, separator)
}
