package slips

import (
	"slices"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// dashes finds "--" meant as a comment. Arithmetic has it only tight against an
// operand that has a value, as in a--1, and never at the start of a line.
func (f *finder) dashes() {
	text := f.program.Text
	if !strings.Contains(text, "--") {
		return
	}
	var previous, run lang.Span
	startsLine, judged := false, 0
	for t := range lang.Tokens(text) {
		isDash := f.text(t.Span) == "-"
		switch {
		case isDash && t.Span.Start == run.End && run.End > 0:
			run.End = t.Span.End
			continue
		case run.End-run.Start > 1 && run.Start >= judged && (startsLine || t.Span.Start > run.End || f.isProse(t)):
			judged = f.dashComment(run, startsLine)
		}
		if run = (lang.Span{}); isDash {
			run, startsLine = t.Span, strings.ContainsAny(text[previous.End:t.Span.Start], "\r\n")
		}
		if previous = t.Span; f.isFull() {
			return
		}
	}
}

// isProse reports whether t is a word that never has a value.
func (f *finder) isProse(t lang.Token) bool {
	symbols := f.named(f.text(t.Span))
	return len(symbols) > 0 && !slices.ContainsFunc(symbols, isDefined)
}

func isDefined(s *lang.Symbol) bool { return hasValue(s) && (s.Kind != lang.Shared || s.Assigned) }

// dashComment reports the line from a run of dashes on, and returns its end.
func (f *finder) dashComment(run lang.Span, startsLine bool) int {
	rest := f.program.Text[run.Start:]
	if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
		rest = rest[:end]
	}
	rest = strings.TrimRight(rest, " \t")
	joined := "what stands before it"
	if startsLine {
		joined = "the line above"
	}
	f.add(Slip{
		Span:    lang.Span{Start: run.Start, End: run.Start + len(rest)},
		Message: "`--` is two minus signs, so " + prose.Code(rest) + " joins " + joined + ": a comment starts with `//`",
		Fix:     change(lang.Span{Start: run.Start, End: run.Start + len("--")}, "--", "//"),
	})
	return run.Start + len(rest)
}
