package editor

import (
	"cmp"
	"slices"
	"strings"

	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A Symbol is an entry of the outline.
type Symbol struct {
	Name string `json:"name"`
	// Kind is "constant", "array", "variable" or "thread".
	Kind   string `json:"kind"`
	Detail string `json:"detail"`
	// Span is the whole declaration, and Definition.Span the name in it.
	Span       Span      `json:"span"`
	Definition Reference `json:"definition"`
	// Children holds a thread's index and local variables.
	Children []Symbol `json:"children,omitempty"`
}

// Symbols returns the outline, in source order.
func (d *Document) Symbols() []Symbol {
	p := d.program()
	declarations := map[*lang.Symbol]*lang.Decl{}
	for _, decl := range p.Decls {
		if decl.Kind != lang.ExclusiveDecl && len(decl.Names) > 0 {
			declarations[decl.Names[0].Symbol] = decl
		}
	}
	symbols := slices.Clone(p.Symbols)
	slices.SortStableFunc(symbols, func(a, b *lang.Symbol) int { return cmp.Compare(a.Definition.Start, b.Definition.Start) })
	outline := []Symbol{}
	places := map[*lang.Decl]int{}
	for _, s := range symbols {
		name := Span(s.Definition)
		entry := Symbol{Name: s.Name, Kind: outlineKind(s), Detail: kindOf(s), Span: name, Definition: Reference{name, true, true}}
		if decl := declarations[s]; decl != nil {
			entry.Span, entry.Detail = Span(decl.Span), prose.Abridge(declarationText(decl), wording.LongestLabel)
			places[decl] = len(outline)
		}
		if owner, isOwned := places[s.Owner]; isOwned {
			outline[owner].Children = append(outline[owner].Children, entry)
		} else {
			outline = append(outline, entry)
		}
	}
	return outline
}

func outlineKind(s *lang.Symbol) string {
	switch s.Kind {
	case lang.Constant, lang.ThreadIndex:
		return "constant"
	case lang.Array:
		return "array"
	case lang.ThreadName:
		return "thread"
	default:
		return "variable"
	}
}

// A Fold is a stretch of lines that can be hidden behind its first. The line
// that closes a block is not in it.
type Fold struct {
	// Span ends where its last line ends.
	Span    Span `json:"span"`
	Comment bool `json:"comment,omitempty"`
}

// Folds returns the threads, loops, branches, atomic statements and runs of comments that have several lines, in source order.
func (d *Document) Folds() []Fold {
	lines := d.lines()
	folds := []Fold{}
	add := func(start, lastLine int, comment bool) {
		if lastLine > lines.Line(start) {
			folds = append(folds, Fold{Span{start, lines.Span(lastLine).End}, comment})
		}
	}
	// A closer that follows the block's last statement on its line is hidden with it.
	block := func(start int, body *lang.Stmt, closer int) {
		last := lines.Line(closer) - 1
		if !body.Implicit {
			last = max(last, lines.Line(body.Span.End))
		}
		add(start, last, false)
	}
	for _, decl := range d.program().Decls {
		if decl.Kind == lang.ThreadDecl {
			block(decl.Span.Start, decl.Body, decl.Span.End)
		}
	}
	for s := range d.statements() {
		switch {
		case s.First == nil || s.Kind == lang.Seq:
		case s.Second == nil || s.Second.Implicit:
			block(s.Span.Start, s.First, s.Span.End)
		default:
			middle := d.elseBetween(s.First.Span.End, s.Second.Span.Start)
			block(s.Span.Start, s.First, middle)
			if isElif := s.Second.Kind == lang.Cond && s.Second.Span.End == s.Span.End; !isElif {
				block(middle, s.Second, s.Span.End)
			}
		}
	}
	for _, run := range d.commentRuns() {
		add(run.Start, lines.Line(run.End), true)
	}
	slices.SortStableFunc(folds, func(a, b Fold) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return folds
}

// elseBetween returns the offset of the "else" between two branches, or end for an "elif".
func (d *Document) elseBetween(start, end int) int {
	gap := d.text[min(start, end):end]
	for t := range lang.Tokens(gap) {
		if strings.EqualFold(gap[t.Span.Start:t.Span.End], "else") {
			return start + t.Span.Start
		}
	}
	return end
}

// commentRuns joins the comments that stand alone on successive lines.
func (d *Document) commentRuns() []Span {
	lines := d.lines()
	var runs []Span
	joinable := false
	for _, comment := range d.program().Comments {
		line := lines.Line(comment.Start)
		alone := strings.TrimLeft(d.text[min(lines.Span(line).Start, comment.Start):comment.Start], " \t") == ""
		if last := len(runs) - 1; joinable && alone && lines.Line(runs[last].End) == line-1 {
			runs[last].End = comment.End
		} else {
			runs = append(runs, Span(comment))
		}
		joinable = alone
	}
	return runs
}
