package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/lang"
)

// mostTraces bounds the tables of one file. Each takes a replay to print, and a screen to read.
const mostTraces = 10

// Check prints the findings of a search that had the given limits, then its verdict.
func (p *Printer) Check(result *check.Result, limits check.Limits) error {
	traced, someLeftOut := chooseTraces(result.Findings)
	for i, f := range result.Findings {
		p.finding(f)
		if traced[i] {
			fmt.Fprintln(p.out)
			p.trace(f)
		}
		fmt.Fprintln(p.out)
	}
	p.verdict(result, limits)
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
		message = "deadlock: no thread can move" // the labels say the rest
	}
	if f.Kind.Severity() == check.Warning {
		message, carets = p.styled(yellow, fmt.Sprintf("warning (%s):", f.Kind))+" "+message, yellow
	}
	p.locate(f.Stmt.Span, message)
	labels := map[*lang.Stmt][]string{f.Stmt: nil}
	for _, related := range f.Related {
		labels[related.Stmt] = append(labels[related.Stmt], Printable(related.Message))
	}
	inSourceOrder := func(a, b *lang.Stmt) int { return cmp.Compare(a.Span.Start, b.Span.Start) }
	for _, stmt := range slices.SortedFunc(maps.Keys(labels), inSourceOrder) {
		p.excerpt(headSpan(stmt), carets, labels[stmt]...)
	}
}
