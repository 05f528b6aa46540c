package promela

import (
	"fmt"
	"math"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

func isGlobal(v *clike.Variable) bool { return v.Family == nil || v.Public }

// globals leaves out conditions, which are nothing but their queues.
func (m *model) globals() (globals []*clike.Variable) {
	for _, v := range m.Variables {
		if isGlobal(v) && (v.Symbol == nil || v.Symbol.Kind != lang.Condition) {
			globals = append(globals, v)
		}
	}
	return globals
}

// typeOf returns the smallest Promela type for the values of v, and its size in bytes.
func typeOf(v *clike.Variable) (name string, size int) {
	switch values := v.Values; {
	case !values.Has(ranges.Int) && !values.Has(ranges.Enum):
		return "bool", 1
	case !values.Has(ranges.Int) && !values.Has(ranges.Bool):
		return "mtype", 1
	case values.Ints.Within(0, math.MaxUint8):
		return "byte", 1
	case values.Ints.Within(math.MinInt16, math.MaxInt16):
		return "short", 2
	default:
		return "int", 4
	}
}

// declaration declares a variable and its flags, as its first cell or thread starts.
func (m *model) declaration(v *clike.Variable) []step {
	first, size := m.Initial(v, 0), ""
	if v.Cells > 0 {
		size = fmt.Sprintf("[%d]", v.Cells)
	}
	typeName, _ := typeOf(v)
	steps := []step{{text: typeName + " " + v.Name + size, comment: meaning(v)}}
	if !first.IsNull() {
		steps[0].text += " = " + m.Literal(first).Value.Text
	}
	for kind, flag := range v.Flags {
		if flag != "" {
			steps = append(steps, step{text: "bool " + flag + size + " = " + m.Literal(first).Is[kind].Text})
		}
	}
	return steps
}

// meaning is the comment on a declaration.
func meaning(v *clike.Variable) string {
	switch {
	case v.Symbol == nil || v.Symbol.Hidden:
		return ""
	case v.Field > 0:
		return "oldest message first"
	case v.Symbol.Kind == lang.Channel:
		return "channel " + v.Symbol.Name
	case v.Symbol.Kind == lang.Semaphore:
		return "semaphore " + v.Symbol.Name
	case v.Symbol.Kind == lang.Lock:
		return "lock " + v.Symbol.Name + ": 0 if free, or a number for its holder"
	default:
		return origin(v.Name, v.Symbol)
	}
}

// origin is the comment on a name that had to change.
func origin(name string, symbol *lang.Symbol) string {
	if symbol == nil || name == symbol.Name {
		return ""
	}
	return symbol.Name + " in the program"
}

// setting stores the value with which the nth cell or thread starts, unless the declaration has given it.
func (m *model) setting(v *clike.Variable, n int) []step {
	if value := m.Initial(v, n); ranges.Of(value) != ranges.Of(m.Initial(v, 0)) {
		return store(clike.Place{Variable: v, Index: clike.Number(int64(n))}, m.Literal(value))
	}
	return nil
}

func (m *model) cellSettings() (steps []step) {
	for _, v := range m.globals() {
		for n := range v.Cells {
			steps = append(steps, m.setting(v, n)...)
		}
	}
	return steps
}

func (m *model) localSettings(p *process, family []lowered.Thread) (steps []step) {
	for n := 1; n < len(family); n++ {
		var stores []step
		for _, v := range p.locals {
			stores = append(stores, m.setting(v, n)...)
		}
		if stores != nil {
			isThisThread := guard(clike.Binary(clike.Atom(p.index.Name), lang.Eq, m.Literal(family[n].Index()).Value))
			steps = append(steps, oneOf(option(isThisThread, stores), option(otherwise, nil)))
		}
	}
	return steps
}
