package editor

import (
	"cmp"
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
	"zipperlang/internal/slips"
	"zipperlang/internal/written"
	"zipperlang/lang"
)

// A Severity says how much a [Diagnostic] matters.
type Severity string

// The severities.
const (
	Error       Severity = "error"
	Warning     Severity = "warning"
	Information Severity = "information"
)

// A Diagnostic is a message about a part of the text.
type Diagnostic struct {
	Span     Span     `json:"span"`
	Severity Severity `json:"severity"`
	// Code is a [lang.Code], the kind of a finding, "unassigned" or "position".
	Code    string `json:"code"`
	Message string `json:"message"`
	// Related points at the other statements involved.
	Related []Related `json:"related,omitempty"`
	Fixes   []Fix     `json:"fixes,omitempty"`
}

// Related is a statement's part in a [Diagnostic].
type Related struct {
	Span    Span   `json:"span"`
	Message string `json:"message"`
}

// A Fix is an edit that answers a [Diagnostic].
type Fix struct {
	Title string `json:"title"`
	Edit
	// Certain is false for a guess, which should not be applied unseen.
	Certain bool `json:"certain"`
}

// Diagnostics returns what can be told without running the program: its syntax
// and name errors or, if it has none, its likely slips and the names that it reads but never assigns.
func (d *Document) Diagnostics() []Diagnostic {
	_, errors := d.parse()
	if len(errors) == 0 {
		return d.warnings()
	}
	diagnostics := make([]Diagnostic, len(errors))
	for i, e := range errors {
		diagnostics[i] = Diagnostic{Span: Span(e.Span), Severity: Error, Code: string(e.Code), Message: e.Message, Fixes: fixesOf(e.Fix, true)}
	}
	return diagnostics
}

// Fixable returns the diagnostics that have a fix and lie on the lines of a span.
func (d *Document) Fixable(within Span) []Diagnostic {
	lines := d.lines()
	return slices.DeleteFunc(d.Diagnostics(), func(diagnostic Diagnostic) bool {
		return len(diagnostic.Fixes) == 0 ||
			lines.Line(diagnostic.Span.End) < lines.Line(within.Start) || lines.Line(diagnostic.Span.Start) > lines.Line(within.End)
	})
}

// warnings returns the slips, which a search would only repeat, and the other names that are never assigned.
func (d *Document) warnings() []Diagnostic {
	const mostUnassigned = 100
	diagnostics := []Diagnostic{}
	for _, slip := range d.slips() {
		diagnostic := Diagnostic{Span: Span(slip.Span), Severity: Warning, Code: string(check.Suspicious), Message: slip.Message, Fixes: fixesOf(slip.Fix, false)}
		if slip.Related != nil {
			diagnostic.Related = []Related{{Span(slip.Related.Span), slip.Related.Message}}
		}
		diagnostics = append(diagnostics, diagnostic)
	}
	for o := range written.Names(d.program()) {
		if !o.Reads || o.Symbol.Kind != lang.Shared || o.Symbol.Assigned || d.isInSlip(o.Span) {
			continue
		}
		diagnostics = append(diagnostics, Diagnostic{
			Span: Span(o.Span), Severity: Warning, Code: "unassigned",
			Message: prose.Code(o.Symbol.Name) + " is never assigned, so it reads as null: give it a value first, as in " + prose.Code(o.Symbol.Name+" := any"),
		})
		if len(diagnostics) == len(d.slips())+mostUnassigned {
			break
		}
	}
	slices.SortStableFunc(diagnostics, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return diagnostics
}

func (d *Document) isInSlip(span lang.Span) bool {
	return slices.ContainsFunc(d.slips(), func(s slips.Slip) bool { return s.Span.Start <= span.Start && span.End <= s.Span.End })
}

func fixesOf(fix *lang.Fix, isCertain bool) []Fix {
	if fix == nil {
		return nil
	}
	return []Fix{{fix.Title, Edit{Span(fix.Span), fix.Text}, isCertain}}
}
