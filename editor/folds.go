package editor

import (
	"cmp"
	"slices"
	"strings"

	"zipperlang/lang"
)

// A Fold is a stretch of lines that can be hidden behind its first. The line
// that closes a block is not in it.
type Fold struct {
	// Span ends where its last line ends.
	Span    Span `json:"span"`
	Comment bool `json:"comment,omitempty"`
}

// Folds returns the threads, procedures, loops, branches, cases, atomic statements
// and runs of comments that have several lines, in source order.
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
		if decl.Body != nil {
			block(decl.Span.Start, decl.Body, decl.Span.End)
		}
	}
	for s := range d.statements() {
		switch {
		case s.Kind == lang.Select:
			add(s.Span.Start, lines.Line(s.Span.End)-1, false)
			last := s.First
			for c := s.First; c != nil; c = c.Second {
				add(c.Span.Start, lines.Line(c.First.Span.End), false)
				last = c
			}
			if s.Second != nil && last != nil {
				block(d.elseBetween(last.First.Span.End, s.Second.Span.Start), s.Second, s.Span.End)
			}
		case s.Kind == lang.While || s.Kind == lang.For || s.Kind == lang.Atomic || s.Kind == lang.Cond && s.Second.Implicit:
			block(s.Span.Start, s.First, s.Span.End)
		case s.Kind == lang.Cond:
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
