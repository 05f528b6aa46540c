package report

import (
	"fmt"
	"strconv"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
)

// claims ticks or crosses each invariant, property and freedom from starvation.
func (p *Printer) claims(claims []check.Claim) {
	marks := map[check.Verdict]string{check.Safe: "✓", check.Unsafe: "✗", check.Unknown: "?"}
	lineWidth := len(strconv.Itoa(p.lines().Count()))
	for _, claim := range claims {
		text, isDeclaration := p.declaration(claim.Stmt)
		if !isDeclaration {
			text = "free of starvation"
		}
		line := "line " + padLeft(strconv.Itoa(p.lines().Line(claim.Stmt.Span.Start)), lineWidth)
		margin := gap + p.styled(verdictStyles[claim.Verdict], marks[claim.Verdict]) + " " + p.styled(faint, line) + gap
		fmt.Fprintln(p.out, margin+clip(text, p.screen.Width-width(margin)))
	}
}

// outcomes lists the ways in which the program can end, if they were asked for.
func (p *Printer) outcomes(result *check.Result) {
	if result.Outcomes == nil {
		return
	}
	count := prose.Count(len(result.Outcomes), "outcome")
	switch {
	case result.OutcomesCut:
		p.headline(p.file, count+", and more that are left out; the list is cut")
	case len(result.Outcomes) == 0 && !result.Complete:
		p.headline(p.file, "the outcomes are not known, since the search is not complete")
	case len(result.Outcomes) == 0:
		p.headline(p.file, "no outcome; the program never finishes")
	default:
		p.headline(p.file, count)
	}
	for _, outcome := range result.Outcomes {
		var items []string
		for i := 0; i < len(outcome.Slots); {
			symbol := p.program.SlotSymbol(outcome.Slots[i])
			cells := make([]string, max(1, symbol.Size))
			for cell := range cells {
				cells[cell] = outcome.Values[i+cell].String()
			}
			if i += len(cells); symbol.Size > 0 {
				items = append(items, arrayItems(symbol.Name, cells)...)
			} else {
				items = append(items, symbol.Name+" = "+cells[0])
			}
		}
		if len(items) == 0 {
			items = []string{"no shared variable has a value"}
		}
		p.hanging(gap, items, ", ")
	}
}
