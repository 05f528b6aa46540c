package editor

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// describeName says what a name is, its value while stepping, and the values that a complete search saw.
func (b *Buffer) describeName(s *lang.Symbol) []Section {
	section := Section{Title: prose.Abridge(s.Name, wording.LongestLabel) + ": " + kindOfSymbol(s).words, Lines: []string{}}
	switch {
	case s.Kind == lang.Constant:
		section.Lines = []string{prose.Abridge(s.Name, wording.LongestLabel) + " = " + s.Value.String()}
	case s.Kind == lang.ThreadIndex || isParameter(s):
		section.Lines, section.Source = []string{abridgedDeclaration(s.Owner)}, true
	case s.Kind == lang.EnumName || s.Kind == lang.Procedure || isObject(s):
		if decl := b.doc.declarations()[s]; decl != nil {
			section.Lines, section.Source = []string{abridgedDeclaration(decl)}, true
		}
	}
	slots := b.doc.slotsOf(s)
	sections := slices.Concat([]Section{section}, b.doc.describeUses(s), b.valuesNow(slots))
	if b.report != nil && b.report.values != nil && len(slots) > 0 && (!isObject(s) || s.Kind == lang.Semaphore) {
		sections = append(sections, listSection("Values in all runs", len(slots), func(i int) string {
			return prose.Abridge(b.doc.program().SlotName(slots[i]), wording.LongestLabel) + valueSetText(b.report.values[slots[i]])
		}))
	}
	return sections
}

func abridgedDeclaration(d *lang.Decl) string {
	return prose.Abridge(declarationText(d), 2*wording.LongestLabel)
}

// describeUses lists the statements that a label marks, or the calls of a procedure, also for its parameters.
func (d *Document) describeUses(s *lang.Symbol) []Section {
	title := "Calls"
	switch {
	case s.Kind == lang.LabelName:
		title = "Marks"
	case isParameter(s) && len(s.Owner.Names) > 0:
		s = s.Owner.Names[0].Symbol
	case s.Kind != lang.Procedure:
		return nil
	}
	var uses []*lang.Stmt
	for use := range d.statements() {
		if use.Detail != nil && use.Detail.Name != nil && use.Detail.Name.Symbol == s {
			uses = append(uses, use)
		}
	}
	if len(uses) == 0 {
		return nil
	}
	slices.SortFunc(uses, func(a, b *lang.Stmt) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return []Section{listSection(title, len(uses), func(i int) string { return d.withLine(uses[i]) })}
}

func (d *Document) withLine(s *lang.Stmt) string {
	return wording.Label(s) + " on line " + strconv.Itoa(d.lines().Line(s.Span.Start))
}

// listSection has the first few of count lines.
func listSection(title string, count int, line func(int) string) Section {
	const most = 8
	return Section{Title: title, Lines: strings.Split(wording.List(count, most, "\n", line), "\n")}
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
