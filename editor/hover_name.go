package editor

import (
	"strings"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// describeName says what a name is, its value while stepping, and the values that a complete search saw.
func (b *Buffer) describeName(s *lang.Symbol) []Section {
	section := Section{Title: prose.Abridge(s.Name, wording.LongestLabel) + ": " + kindOf(s), Lines: []string{}}
	p := b.doc.program()
	switch s.Kind {
	case lang.Constant:
		section.Lines = []string{prose.Abridge(s.Name, wording.LongestLabel) + " = " + s.Value.String()}
	case lang.ThreadIndex:
		section.Lines, section.Source = []string{prose.Abridge(declarationText(s.Owner), 2*wording.LongestLabel)}, true
	}
	slots := b.doc.slotsOf(s)
	const most = 8
	perSlot := func(describe func(slot int) string) []string {
		return strings.Split(wording.List(len(slots), most, "\n", func(i int) string {
			return prose.Abridge(p.SlotName(slots[i]), wording.LongestLabel) + describe(slots[i])
		}), "\n")
	}
	sections := []Section{section}
	sections = append(sections, b.valuesNow(slots)...)
	if b.report != nil && b.report.values != nil && len(slots) > 0 {
		sections = append(sections, Section{Title: "Values in all runs", Lines: perSlot(func(slot int) string {
			return valueSetText(b.report.values[slot])
		})})
	}
	return sections
}

func kindOf(s *lang.Symbol) string {
	kind := [...]string{
		lang.Shared: "variable", lang.Local: "local variable", lang.Array: "array of " + prose.Count(s.Size, "cell"),
		lang.Constant: "constant", lang.ThreadIndex: "thread index", lang.ThreadName: "thread",
	}[s.Kind]
	if s.Exclusive {
		return "exclusive " + kind
	}
	return kind
}

// slotsOf returns the slot of a variable, the cells of an array, or each thread's copy of a local.
func (d *Document) slotsOf(s *lang.Symbol) []int {
	var slots []int
	threads := d.program().Threads
	switch s.Kind {
	case lang.Shared:
		slots = []int{threads[0].Slot(s)}
	case lang.Array:
		for cell := range s.Size {
			slots = append(slots, threads[0].Slot(s)+cell)
		}
	case lang.Local:
		for _, t := range threads {
			if t.Decl == s.Owner {
				slots = append(slots, t.Slot(s))
			}
		}
	}
	return slots
}

// valueSetText writes " ∈ {false, 0..3, 7}".
func valueSetText(set check.ValueSet) string {
	if len(set.Values) == 0 {
		return " is never assigned"
	}
	values, last := set.Values, set.Values[len(set.Values)-1]
	if set.Abridged {
		values = values[:len(values)-1]
	}
	var parts []string
	for len(values) > 0 {
		run := consecutive(values)
		if run < 3 {
			parts, values = append(parts, values[0].String()), values[1:]
		} else {
			parts, values = append(parts, values[0].String()+".."+values[run-1].String()), values[run:]
		}
	}
	const most = 12
	if set.Abridged || len(parts) > most {
		parts = append(parts[:min(len(parts), most-2)], "…", last.String())
	}
	return " ∈ {" + strings.Join(parts, ", ") + "}"
}

// consecutive counts the integers in a row with which values begins.
func consecutive(values []lang.Value) int {
	first, _ := values[0].Int()
	for i, value := range values {
		if n, isInt := value.Int(); !isInt || int64(n) != int64(first)+int64(i) {
			return i
		}
	}
	return len(values)
}
