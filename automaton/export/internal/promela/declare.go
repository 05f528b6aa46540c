package promela

import (
	"fmt"
	"math"
	"strings"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/lang"
)

// A variable is what stands for a symbol in the model: also for an array, a
// constant or a thread's index.
type variable struct {
	symbol *lang.Symbol
	name   string
	// intFlag and boolFlag name the flags that tell its type, or are "".
	intFlag, boolFlag string
}

func (v *variable) hasFlags() bool { return v.intFlag != "" || v.boolFlag != "" }

func (v *variable) read(subscript string) term {
	return term{atom(v.name + subscript), atom(v.intFlag + subscript), atom(v.boolFlag + subscript)}
}

// declare names everything, and makes a process for each thread declaration.
func (m *model) declare(unread map[*lang.Symbol]bool) {
	m.names = newNamer(m.program.Symbols, unread)
	processOf := map[*lang.Decl]*process{}
	for _, t := range m.program.Threads {
		if t.Decl == nil {
			continue
		}
		if processOf[t.Decl] == nil {
			processOf[t.Decl] = &process{name: m.names.of[t.Decl.Names[0].Symbol]}
			m.processes = append(m.processes, processOf[t.Decl])
		}
		processOf[t.Decl].threads = append(processOf[t.Decl].threads, t)
	}
	for _, symbol := range m.program.Symbols {
		v := &variable{symbol: symbol, name: m.names.of[symbol]}
		m.variables[symbol] = v
		switch symbol.Kind {
		case lang.Constant:
			m.constants = append(m.constants, v)
		case lang.Shared, lang.Array:
			m.globals = append(m.globals, v)
		case lang.Local:
			processOf[symbol.Owner].locals = append(processOf[symbol.Owner].locals, v)
		case lang.ThreadIndex:
			processOf[symbol.Owner].index = v
		}
	}
	m.addFlags()
}

// addFlags gives a flag to each variable that is read where its type is not certain.
func (m *model) addFlags() {
	needsInt, needsBool := map[*lang.Symbol]bool{}, map[*lang.Symbol]bool{}
	for e, values := range m.facts.Values {
		if e.Op == lang.Name {
			needsInt[e.Symbol] = needsInt[e.Symbol] || values.HasInt() && values.HasNonInt()
			needsBool[e.Symbol] = needsBool[e.Symbol] || values.HasBool() && values.HasNonBool()
		}
	}
	for _, symbol := range m.program.Symbols {
		v := m.variables[symbol]
		stem := strings.TrimRight(v.name, "_")
		if needsInt[symbol] {
			v.intFlag = m.names.unique(stem + "_is_int")
		}
		if needsBool[symbol] {
			v.boolFlag = m.names.unique(stem + "_is_bool")
		}
	}
}

// typeOf returns the smallest Promela type for the values of v, and its size in bytes.
func (m *model) typeOf(v *variable) (name string, size int) {
	switch stored := m.facts.Stored[v.symbol]; {
	case !stored.HasInt():
		return "bool", 1
	case stored.Ints.Within(0, math.MaxUint8):
		return "byte", 1
	case stored.Ints.Within(math.MinInt16, math.MaxInt16):
		return "short", 2
	default:
		return "int", 4
	}
}

// declaration declares a variable and its flags, as thread t first finds it.
func (m *model) declaration(v *variable, t *lang.Thread) []step {
	first, size := m.initial[t.Slot(v.symbol)], ""
	if v.symbol.Kind == lang.Array {
		size = fmt.Sprintf("[%d]", v.symbol.Size)
	}
	typeName, _ := m.typeOf(v)
	steps := []step{{text: typeName + " " + v.name + size, comment: v.origin()}}
	if !first.IsNull() {
		steps[0].text += " = " + literal(first).text
	}
	if v.intFlag != "" {
		steps = append(steps, step{text: "bool " + v.intFlag + size + " = " + termOf(first).isInt.text})
	}
	if v.boolFlag != "" {
		steps = append(steps, step{text: "bool " + v.boolFlag + size + " = " + termOf(first).isBool.text})
	}
	return steps
}

// origin is the comment on a declaration whose name had to change.
func (v *variable) origin() string {
	if v.name == v.symbol.Name {
		return ""
	}
	return v.symbol.Name + " in the program"
}

// cellSettings sets the array cells that do not start as cell 0 does.
func (m *model) cellSettings() (steps []step) {
	for _, v := range m.globals {
		cells := m.initial[m.program.Threads[0].Slot(v.symbol):][:v.symbol.Size]
		for i, value := range cells {
			if value != cells[0] {
				steps = append(steps, place{v, fmt.Sprintf("[%d]", i)}.store(termOf(value))...)
			}
		}
	}
	return steps
}

// localSettings sets the locals that do not start as those of the first thread do.
func (m *model) localSettings(p *process) (steps []step) {
	for _, t := range p.threads[1:] {
		var stores []step
		for _, v := range p.locals {
			if value := m.initial[t.Slot(v.symbol)]; ranges.Of(value) != ranges.Of(m.initial[p.threads[0].Slot(v.symbol)]) {
				stores = append(stores, place{variable: v}.store(termOf(value))...)
			}
		}
		if stores != nil {
			isThisThread := m.guard(binary(atom(p.index.name), lang.Eq, atom(indexOf(t))))
			steps = append(steps, step{text: "if", options: [][]step{option(isThisThread, stores), option(otherwise, nil)}})
		}
	}
	return steps
}
