package slips

import (
	"slices"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/internal/written"
	"zipperlang/lang"
)

// An operand is an expression that "!=" could follow.
type operand struct {
	*lang.Expr
	// isTested marks one that has to be a Boolean. Otherwise it is a whole right side, of target if there is one.
	isTested bool
	target   *lang.Expr
}

// hashes finds "#" meant as "not equal". That takes an operand before it, and
// after it an expression of the same sort that is made of the program's own names.
func (f *finder) hashes() {
	var operands map[int]operand
	var tested map[*lang.Symbol]bool
	for _, comment := range f.program.Comments {
		if f.program.Text[comment.Start] != '#' || f.isFull() {
			continue
		}
		before := strings.TrimRight(f.program.Text[:comment.Start], " \t\u00a0")
		if before == "" || strings.ContainsAny(before[len(before)-1:], "\r\n") {
			continue
		}
		if operands == nil {
			operands, tested = f.operands()
		}
		left, found := operands[len(before)]
		if !found {
			left, found = operands[len(strings.TrimRight(before, ") \t"))]
		}
		if !found {
			continue
		}
		if right := f.rightSide(comment); right != nil && f.compares(left, right, tested) {
			f.add(Slip{
				Span: comment,
				Message: "`#` starts a comment, so only " + prose.Code(left.String()) + " counts, and " +
					prose.Code(strings.TrimSpace(f.text(comment))) + " is ignored: “not equal” is `!=`",
				Fix: change(lang.Span{Start: comment.Start, End: comment.Start + 1}, "#", "!="),
			})
		}
	}
}

// operands returns them by where they end, and the variables that are tested as Booleans.
func (f *finder) operands() (byEnd map[int]operand, tested map[*lang.Symbol]bool) {
	byEnd, tested = map[int]operand{}, map[*lang.Symbol]bool{}
	enter := func(o operand) {
		if o.Expr == nil || o.Op == lang.Any || o.Op == lang.Range || slices.Contains(connectives, o.Op) || slices.Contains(comparisons, o.Op) {
			return
		}
		if byEnd[o.Span.End] = o; o.isTested {
			tested[variableOf(o.Expr)] = true
		}
	}
	root := func(o operand) {
		enter(o)
		for e := range o.All() {
			if slices.Contains(connectives, e.Op) {
				enter(operand{Expr: e.X, isTested: true})
				enter(operand{Expr: e.Y, isTested: true})
			}
		}
	}
	for _, d := range f.program.Decls {
		if isClaim := d.Kind == lang.InvariantDecl || d.Kind == lang.PropertyDecl; isClaim {
			root(operand{Expr: d.Value, isTested: true})
		} else if d.Kind == lang.ConstDecl {
			root(operand{Expr: d.Value, target: d.Names[0]})
		}
	}
	for s := range written.Statements(f.program) {
		if isTested := slices.Contains(conditions, s.Kind); isTested || s.Kind == lang.Assign || s.Kind == lang.Return {
			root(operand{s.Expr, isTested, s.Target})
		}
	}
	delete(tested, nil)
	return byEnd, tested
}

// variableOf returns the symbol of a name or a cell, or else nil.
func variableOf(e *lang.Expr) *lang.Symbol {
	if e != nil && e.Op == lang.Index {
		e = e.X
	}
	if e == nil || e.Op != lang.Name {
		return nil
	}
	return e.Symbol
}

// rightSide returns what would follow "!=" in the place of a comment's "#", or nil if that is prose.
func (f *finder) rightSide(comment lang.Span) *lang.Expr {
	const longest = 200
	text := f.text(comment)[1:]
	if len(text) > longest {
		return nil
	}
	for t := range lang.Tokens(text) {
		word := text[t.Span.Start:t.Span.End]
		endsStatement := word == ";" && isCode(text[t.Span.End:])
		if endsStatement || t.Class == lang.CommentToken {
			text = text[:t.Span.Start]
			break
		}
		if t.Class == lang.NameToken && f.valueNamed(word, comment.Start) == nil {
			return nil
		}
	}
	parsed, diagnostics := lang.Parse("assert 0 != " + text)
	s := parsed.Threads[0].Body
	if s.Kind != lang.Assert || slices.ContainsFunc(diagnostics, func(d lang.Diagnostic) bool { return d.Code != lang.NameError }) {
		return nil
	}
	comparison := s.Expr
	for comparison.Op != lang.Ne && comparison.X != nil {
		comparison = comparison.X
	}
	for e := range comparison.Y.All() {
		if e.Op == lang.Name {
			if e.Symbol = f.valueNamed(parsed.Text[e.Span.Start:e.Span.End], comment.Start); e.Symbol == nil {
				return nil
			}
		}
	}
	return comparison.Y
}

// isCode reports whether text is blank or looks like a statement.
func isCode(text string) bool {
	first, _, _ := strings.Cut(strings.TrimSpace(text), " ")
	return strings.Contains(text, ":=") || slices.Contains([]string{"", "assert", "await", "skip"}, first)
}

func (f *finder) valueNamed(name string, offset int) (found *lang.Symbol) {
	for _, s := range f.named(name) {
		if isDefined(s) && f.inScope(s, offset) && (found == nil || s.Kind != lang.Shared) {
			found = s
		}
	}
	return found
}

// compares tells a comparison from a note that happens to be an expression, as in "x := a * b # 42".
func (f *finder) compares(left operand, right *lang.Expr, tested map[*lang.Symbol]bool) bool {
	leftSort, target := f.sortOf(left.Expr), variableOf(left.target)
	isWholeArray := right.Op == lang.Name && right.Symbol.Kind == lang.Array
	switch {
	case isWholeArray || !leftSort.fits(f.sortOf(right)) || left.String() == right.String():
		return false
	case left.Op == lang.Literal && (leftSort == boolean || right.Op == lang.Literal):
		return false
	case left.isTested:
		return true
	case leftSort != boolean && (tested[target] || target != nil && f.uses[target].sort == boolean):
		return true
	default:
		return left.Op != lang.Literal && variableOf(right) != nil && variableOf(right) != target &&
			(leftSort == boolean || f.uses[target].reads == 0)
	}
}
