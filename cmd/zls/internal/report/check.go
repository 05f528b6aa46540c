package report

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// mostTraces bounds the tables of one file. Each takes a replay to print, and a screen to read.
const mostTraces = 10

// mostLateFindings bounds those without a table that are printed once time is up.
const mostLateFindings = 500

// circleClause ends the message of a deadlock in which the threads wait for each other.
const circleClause = "; the circle is "

// Check prints the findings of a search that had the given limits, then its verdict.
// Once ctx has ended, long traces are cut short.
func (p *Printer) Check(ctx context.Context, result *check.Result, limits check.Limits) error {
	traced, someLeftOut := chooseTraces(result.Findings)
	late := 0
	for i, f := range result.Findings {
		if ctx.Err() != nil && !traced[i] {
			if late++; late > mostLateFindings {
				continue
			}
		}
		p.finding(f)
		if traced[i] {
			fmt.Fprintln(p.out)
			p.trace(ctx, f)
		}
		fmt.Fprintln(p.out)
	}
	p.outcomes(result)
	p.verdict(result, limits)
	if late > mostLateFindings {
		p.paragraph("There was no time to show " + prose.Count(late-mostLateFindings, "more finding") + "; --timeout raises the limit.")
	}
	if someLeftOut {
		p.paragraph(fmt.Sprintf("Only %d findings are shown with their trace; --json has them all.", mostTraces))
	}
	return p.out.Flush()
}

// chooseTraces picks the findings that get a table, errors before warnings.
func chooseTraces(findings []check.Finding) (traced map[int]bool, someLeftOut bool) {
	traced = map[int]bool{}
	for _, severity := range []check.Severity{check.Error, check.Warning} {
		for i, f := range findings {
			if f.Kind.Severity() != severity || f.Trace.Len() == 0 {
				continue
			}
			if len(traced) == mostTraces {
				return traced, true
			}
			traced[i] = true
		}
	}
	return traced, false
}

// finding prints the message, then each statement involved with what its threads do there.
func (p *Printer) finding(f check.Finding) {
	message, carets := Printable(f.Message), red
	if f.Kind == check.Deadlock {
		message = "deadlock: no thread can move" // the labels say the rest, but for the circle
		if _, circle, hasOne := strings.Cut(f.Message, circleClause); hasOne {
			message += circleClause + Printable(circle)
		}
	}
	if f.Kind.Severity() == check.Warning {
		message, carets = p.styled(yellow, fmt.Sprintf("warning (%s):", f.Kind))+" "+message, yellow
	}
	p.locate(f.Stmt.Span, message)
	// The copies of a procedure's statement are one place in the text.
	labels := map[lang.Span][]string{headSpan(f.Stmt): nil}
	for _, related := range f.Related {
		span := headSpan(related.Stmt)
		labels[span] = append(labels[span], Printable(related.Message))
	}
	if f.Fix != nil {
		labels[headSpan(f.Stmt)] = append(labels[headSpan(f.Stmt)], "fix: "+Printable(f.Fix.Title))
	}
	inSourceOrder := func(a, b lang.Span) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) }
	for _, span := range slices.SortedFunc(maps.Keys(labels), inSourceOrder) {
		p.excerpt(span, carets, labels[span]...)
	}
}
