package editor

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"zipperlang/internal/prose"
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
// and name errors or, if it has none, the names that it reads but never assigns.
func (d *Document) Diagnostics() []Diagnostic {
	_, errors := d.parse()
	if len(errors) == 0 {
		return d.unassignedNames()
	}
	diagnostics := make([]Diagnostic, len(errors))
	for i, e := range errors {
		diagnostics[i] = Diagnostic{Span: Span(e.Span), Severity: Error, Code: string(e.Code), Message: e.Message}
		if e.Fix != nil {
			diagnostics[i].Fixes = []Fix{{e.Fix.Title, Edit{Span(e.Fix.Span), e.Fix.Text}, true}}
		}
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

func (d *Document) unassignedNames() []Diagnostic {
	// Each suggestion costs a comparison with every name, so a huge program gets only the first few.
	const most, mostComparisons = 100, 20_000
	diagnostics := []Diagnostic{}
	suggestions := map[*lang.Symbol]string{}
	for o := range d.occurrences() {
		if !o.reads || o.symbol.Kind != lang.Shared || o.symbol.Assigned {
			continue
		}
		suggestion, known := suggestions[o.symbol]
		if literal := foreignLiterals[o.symbol.Name]; literal != "" {
			suggestion = literal
		} else if !known && len(suggestions)*len(d.program().Symbols) < mostComparisons {
			suggestion = d.suggest(o.symbol.Name, o.span.Start)
			suggestions[o.symbol] = suggestion
		}
		if diagnostics = append(diagnostics, d.unassigned(o, suggestion)); len(diagnostics) == most {
			break
		}
	}
	return diagnostics
}

func (d *Document) unassigned(o occurrence, suggestion string) Diagnostic {
	name := o.symbol.Name
	diagnostic := Diagnostic{
		Span: o.span, Severity: Warning, Code: "unassigned",
		Message: prose.Code(name) + " is never assigned, so it reads as null",
	}
	for _, s := range d.program().Symbols {
		if s.Name == name && s.Owner != nil {
			diagnostic.Message += ": the other " + prose.Code(name) + " is private to " + prose.Code(declarationText(s.Owner))
			diagnostic.Related = []Related{{Span(s.Definition), "the private " + prose.Code(name)}}
			return diagnostic
		}
	}
	if suggestion == "" {
		diagnostic.Message += ": give it a value first, as in " + prose.Code(name+" := any")
		return diagnostic
	}
	diagnostic.Message += ": did you mean " + prose.Code(suggestion) + "?"
	diagnostic.Fixes = []Fix{{Title: "Change " + name + " to " + suggestion, Edit: Edit{o.span, suggestion}}}
	return diagnostic
}

// foreignLiterals holds what papers and other languages write for our literals.
var foreignLiterals = map[string]string{
	"T": "true", "tt": "true", "F": "false", "ff": "false",
	"nil": "null", "None": "null", "none": "null", "undefined": "null",
}

// suggest returns the literal or the name in scope that name is most likely a slip for, or "".
func (d *Document) suggest(name string, offset int) string {
	const longestCompared = 64 // the distance costs the product of the lengths
	if len(name) > longestCompared {
		return ""
	}
	var candidates []string
	for s := range d.inScope(offset) {
		if s.Kind != lang.Array && (s.Kind != lang.Shared || s.Assigned) {
			candidates = append(candidates, s.Name)
		}
	}
	// One letter in three may be wrong, so a short name matches only in another case.
	best, allowed := "", min(2, (len([]rune(name))+1)/3)
	if len([]rune(name)) < 3 {
		allowed = 0
	}
	for _, candidate := range append(candidates, "true", "false", "null") {
		if max(len(candidate)-len(name), len(name)-len(candidate)) > 2*allowed {
			continue
		}
		if distance := slipDistance(strings.ToLower(name), strings.ToLower(candidate)); distance <= allowed {
			best, allowed = candidate, distance-1
		}
	}
	return best
}

// slipDistance is the edit distance, but counts two swapped neighbours as one slip.
func slipDistance(a, b string) int {
	distance := levenshtein.ComputeDistance(a, b)
	for i, letters := 1, []rune(a); distance == 2 && i < len(letters); i++ {
		letters[i-1], letters[i] = letters[i], letters[i-1]
		if string(letters) == b {
			return 1
		}
		letters[i-1], letters[i] = letters[i], letters[i-1]
	}
	return distance
}
