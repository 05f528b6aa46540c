package uppaal

import (
	"fmt"
	"slices"
	"strings"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/lang"
)

func rangeType(low, high int64) string {
	return "int[" + clike.Number(low).Text + "," + clike.Number(high).Text + "]"
}

// typeOf gives each integer its range, since a plain int has 16 bits and leaving it aborts the search. Null is stored as 0.
func (m *model) typeOf(v *clike.Variable) string {
	values, low, high := v.Values, int64(0), int64(0)
	switch {
	case v.Symbol.Kind == lang.Clock || isTimer(v):
		return "clock"
	case !values.Has(ranges.Int) && !values.Has(ranges.Enum):
		return "bool"
	case values.Has(ranges.Int):
		low, high = min(0, values.Ints.Lo), max(0, values.Ints.Hi)
	}
	if values.Has(ranges.Enum) {
		high = max(high, int64(len(m.Enums)))
	}
	return rangeType(low, max(high, 1))
}

// A declarations is the text of some, one to a line.
type declarations struct{ strings.Builder }

func (d *declarations) add(text, comment string) {
	if d.WriteString(text); comment != "" {
		d.WriteString(" // " + comment)
	}
	d.WriteByte('\n')
}

// declare writes a variable and its flags. Those of a family start as its members' do.
func (m *model) declare(d *declarations, v *clike.Variable, s *clike.Scope) {
	size, typeName := "", m.typeOf(v)
	if v.Cells > 0 {
		size = fmt.Sprintf("[%d]", v.Cells)
	}
	initial := func(part func(clike.Term) clike.Code) string {
		count := max(v.Cells, len(v.Family), 1)
		texts, value, isZero := make([]string, count), clike.Zero, true
		for n := count - 1; n >= 0; n-- {
			own := part(m.Literal(m.Initial(v, n)))
			texts[n], isZero = own.Text, isZero && (own == clike.Zero || own == clike.False)
			if n == count-1 {
				value = own
			} else if v.Cells == 0 {
				value = m.Conditional(clike.Binary(s.Member(), lang.Eq, clike.Number(int64(n))), own, value)
			}
		}
		switch {
		case isZero || typeName == "clock":
			return ";"
		case v.Cells > 0:
			return " = {" + strings.Join(texts, ", ") + "};"
		default:
			return " = " + value.Text + ";"
		}
	}
	d.add(typeName+" "+v.Name+size+initial(func(t clike.Term) clike.Code { return t.Value }), meaning(v))
	for kind, flag := range v.Flags {
		if flag != "" && typeName != "clock" {
			d.add("bool "+flag+size+initial(func(t clike.Term) clike.Code { return t.Is[kind] }), "")
		}
	}
}

func meaning(v *clike.Variable) string {
	switch {
	case isTimer(v):
		return "since the current delay began"
	case v.Symbol.Hidden:
		return ""
	case v.Field > 0:
		return "oldest message first"
	case v.Symbol.Kind == lang.Channel:
		return "channel " + v.Symbol.Name
	case v.Symbol.Kind == lang.Semaphore:
		return "semaphore"
	case v.Symbol.Kind == lang.Lock:
		return "lock: 0 if free, or a number for its holder"
	case v.Name != v.Symbol.Name:
		return v.Symbol.Name + " in the program"
	default:
		return ""
	}
}

func (m *model) globalDeclarations(rest string) string {
	var d declarations
	for ordinal, c := range m.Enums {
		d.add(fmt.Sprintf("const int %s = %d;", c.Name, ordinal+1), "enum")
	}
	for _, c := range m.Constants {
		typeName := "const int "
		if _, isBool := c.Value.Bool(); isBool {
			typeName = "const bool "
		}
		d.add(typeName+c.Name+" = "+m.Literal(c.Value).Value.Text+";", "")
	}
	for _, v := range m.Variables {
		if isGlobal(v) && v.Symbol.Kind != lang.Condition {
			m.declare(&d, v, nil)
		}
	}
	d.add("", "")
	m.declareOwn(&d, rest)
	return d.String()
}

// declareOwn writes what the export itself needs. Only the rest of the model tells whether it calls a function.
func (m *model) declareOwn(d *declarations, rest string) {
	const most, least = "2147483647", "(-2147483647 - 1)"
	index := rangeType(0, 1<<16)
	for _, own := range [][3]string{
		{assertionFailed, "bool %s;", ""},
		{gotStuck, "bool %s;", ""},
		{midStep, "bool %s;", "a step is half done, or has failed"},
		{now, "urgent broadcast chan %s;", "time does not pass while an edge with now! is open"},
		{start, "broadcast chan %s;", "the set-up has finished"},
		{threadsLeft, rangeType(0, int64(m.workers)) + " %s = " + fmt.Sprint(m.workers) + ";", "unfinished threads that are not daemons"},
		{askDaemons, "urgent broadcast chan %s;", "each daemon that will never move answers"},
		{mustAsk, "bool %s;", "only daemons are left, and they have not been asked since the last step"},
		{daemonsAtRest, rangeType(0, int64(m.daemons)) + " %s;", ""},
		{threadsOver, "bool %s;", ""},
		{storedType, "meta int[0,3] %s;", "of the value being assigned: null, integer, Boolean or enum"},
		{firstPin, index + " %s;", ""},
		{secondPin, index + " %s;", ""},
	} {
		if m.uses[own[0]] {
			d.add(fmt.Sprintf(own[1], own[0]), own[2])
		}
	}
	functions := slices.DeleteFunc([][2]string{
		{clike.SumFits, "y > 0 ? x <= " + most + " - y : x >= " + least + " - y"},
		{clike.DifferenceFits, "y > 0 ? x >= " + least + " + y : x <= " + most + " + y"},
		{clike.ProductFits, "y == 0 || (y > 0 ? x <= " + most + " / y && x >= " + least + " / y : x >= " + most + " / y && (y == -1 || x <= " + least + " / y))"},
	}, func(f [2]string) bool { return !strings.Contains(rest, f[0]+"(") })
	if len(functions) > 0 {
		d.add("typedef int["+least+","+most+"] "+wholeType+";", "a result that does not fit is null")
	}
	for _, f := range functions {
		d.add(fmt.Sprintf("bool %s(%s x, %[2]s y) { return %s; }", f[0], wholeType, f[1]), "")
	}
}

func (t *template) localDeclarations() string {
	var d declarations
	for _, v := range t.locals() {
		if v.Symbol.Kind != lang.ThreadIndex {
			t.model.declare(&d, v, t.Scope)
		}
	}
	return d.String()
}

func (m *model) system() string {
	var d declarations
	var processes []string
	for _, t := range m.templates {
		for n := 0; n < len(t.Family) && t.hasIndex(); n++ {
			d.add(t.processes[n]+" = "+t.name+"("+m.Literal(t.Family[n].Index()).Value.Text+");", "")
		}
		processes = append(processes, t.processes...)
	}
	return d.String() + "system " + strings.Join(processes, ", ") + ";"
}
