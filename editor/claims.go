package editor

import (
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A Claim is something that a program asks to have established.
type Claim struct {
	// Kind is "invariant", "property" or "starvation".
	Kind check.Kind `json:"kind"`
	// Span is the declaration, or a thread's first "progress".
	Span Span   `json:"span"`
	Text string `json:"text"`
	// Verdict is safe if the claim holds, unsafe if it fails, and unknown if it was not judged.
	Verdict check.Verdict `json:"verdict"`
	// Finding, unless nil, is the place in [Report.Findings] of the error against it.
	Finding *int `json:"finding,omitempty"`
}

func (d *Document) claims(judged []check.Claim, findings []Finding) []Claim {
	against := map[Span][]int{}
	for i, f := range findings {
		if f.Severity == Error && len(judged) > 0 {
			against[f.Span] = append(against[f.Span], i)
		}
	}
	claims := make([]Claim, len(judged))
	for i, c := range judged {
		claims[i] = Claim{Kind: c.Kind, Span: headSpan(c.Stmt), Text: d.claimText(c), Verdict: c.Verdict}
		if places := against[claims[i].Span]; c.Verdict == check.Unsafe && len(places) > 0 {
			claims[i].Finding = &places[0]
		}
	}
	return claims
}

func (d *Document) claimText(c check.Claim) string {
	if c.Kind != check.Starvation {
		return prose.Abridge(string(c.Kind)+enclosed(" ", c.Stmt.Expr, ""), 2*wording.LongestLabel)
	}
	var names []string
	for _, place := range d.copiesOf(c.Stmt) {
		if name := d.familyName(place.thread); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return "no starvation" + wordIf(len(names) > 0, " of ") + wording.List(len(names), 3, ", ", func(i int) string { return names[i] })
}

// describeClaim says what the search has made of the claim at a span, if there is one.
func (b *Buffer) describeClaim(span Span) []Section {
	if b.report == nil {
		return nil
	}
	i := slices.IndexFunc(b.report.Claims, func(c Claim) bool { return c.Span == span })
	if i < 0 {
		return nil
	}
	claim := b.report.Claims[i]
	title := map[check.Verdict]string{check.Safe: "✓ Holds", check.Unsafe: "✗ Fails", check.Unknown: "Not judged"}[claim.Verdict]
	if fairness := b.doc.program().Fairness; claim.Kind != check.Invariant && fairness == lang.NoFairness {
		title += " without fairness"
	} else if claim.Kind != check.Invariant {
		title += " under " + string(fairness) + " fairness"
	}
	return []Section{{Title: title, Lines: []string{claim.Text}, Source: claim.Kind != check.Starvation}}
}
