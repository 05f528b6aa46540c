package editor

import (
	"cmp"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
)

// An Outcome is one way in which the shared variables and arrays can end.
type Outcome struct {
	// Text is the values on one line, "n = 2". Of many it keeps those in which the outcomes differ.
	Text string `json:"text"`
	// Values leaves out the variables that were never assigned. It has at most a hundred, chosen likewise.
	Values []NamedValue `json:"values"`
	// TraceSteps counts the visible steps of a run that ends so.
	TraceSteps int `json:"traceSteps"`

	doc   *Document
	trace check.Trace
}

// A NamedValue is the value of a variable or a cell.
type NamedValue struct {
	Name  string     `json:"name"`
	Value lang.Value `json:"value"`
}

func (d *Document) outcomes(found []check.Outcome) (outcomes []Outcome) {
	const mostInText, mostValues = 6, 100
	differs := differingSlots(found)
	for _, o := range found {
		shown := func(most int) []NamedValue {
			values := []NamedValue{}
			for i, slot := range o.Slots {
				if len(values) < mostValues && (len(o.Slots) <= most || len(found) == 1 || differs[slot]) {
					values = append(values, NamedValue{d.program().SlotName(slot), o.Values[i]})
				}
			}
			return values
		}
		inText := shown(mostInText)
		text := wording.List(len(inText), mostInText, ", ", func(i int) string { return inText[i].Name + " = " + inText[i].Value.String() })
		outcomes = append(outcomes, Outcome{cmp.Or(text, "nothing assigned"), shown(mostValues), o.Trace.Len(), d, o.Trace})
	}
	return outcomes
}

func differingSlots(outcomes []check.Outcome) map[int]bool {
	type cell struct {
		slot  int
		value lang.Value
	}
	counts := map[cell]int{}
	for _, o := range outcomes {
		for i, slot := range o.Slots {
			counts[cell{slot, o.Values[i]}]++
		}
	}
	differs := map[int]bool{}
	for c, count := range counts {
		differs[c.slot] = count < len(outcomes)
	}
	return differs
}
