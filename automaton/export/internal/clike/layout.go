// Package clike writes the expressions and effects of the lowered form in what
// Promela and UPPAAL's language have in common: integer variables and arrays,
// with the operators of C. It has no null, and must never overflow, divide by
// zero or leave an array.
//
// So an expression becomes a [Term]: its value, and for each type whether it is
// of that type. The value is only ever evaluated behind one of those conditions.
// A variable has a flag beside it for each type that package ranges cannot
// settle where it is read.
//
// An export makes a [Layout], changes its names to ones that its tool takes,
// declares what it lists, and translates each family through a [Scope].
package clike

import (
	"fmt"
	"strconv"
	"strings"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A Dialect is what the tools differ in.
type Dialect struct {
	Tool string
	// Then and Else stand between the three parts of a conditional expression.
	Then, Else string
}

// The export defines these, each on two integers, if a code has them. They tell whether the result fits 32 bits.
const (
	SumFits        = "SUM_FITS"
	DifferenceFits = "DIFFERENCE_FITS"
	ProductFits    = "PRODUCT_FITS"
)

// A Refusal names a part of a program that the tool cannot take.
type Refusal struct {
	Span    lang.Span
	Message string
}

// A Layout says how a program's state lies in a model.
type Layout struct {
	Dialect
	Net   *lowered.Network
	Facts *ranges.Facts
	// Enums is by ordinal. The export gives each a value of its own.
	Enums []*Constant
	// Constants holds the program's, but for those that are null, then the numbers of queues.
	Constants []*Constant
	Variables []*Variable
	// Refusal is the first, if any. The codes mean nothing once there is one.
	Refusal *Refusal

	initial   lang.State
	constants map[*lang.Symbol]*Constant
	variables map[*ranges.Variable]*Variable
}

// A Constant is a name for a value.
type Constant struct {
	Name string
	// Symbol is nil for the number of a queue.
	Symbol *lang.Symbol
	Value  lang.Value
}

// A Variable is a variable or array of the model, or a thread's index. A channel
// is its length, with an array for each field of its messages.
type Variable struct {
	Name string
	// Flags names, by type, the Boolean that tells whether it is of that type, or is "".
	Flags [ranges.Types]string
	// Cells is 0 unless it is an array.
	Cells int
	// Values holds all that it can have. Null is stored as 0.
	Values ranges.Set
	Symbol *lang.Symbol
	// Family is nil if the variable is shared.
	Family []lowered.Thread
	// Public marks a local that others read. It is global, with a cell for each thread if they have an index.
	Public bool
	// Field counts from 1, and is 0 for anything but a field of a channel.
	Field int

	fields []*Variable
	// queue is what a thread that waits on cell 0 has as its WaitsOn.
	queue *Constant
	// waiters holds the families that may wait on it.
	waiters [][]lowered.Thread
}

// NewLayout gives everything the name that the program has for it, or one made from that. They need not differ.
func NewLayout(net *lowered.Network, facts *ranges.Facts, dialect Dialect) *Layout {
	l := &Layout{
		Dialect: dialect, Net: net, Facts: facts, Enums: make([]*Constant, len(net.Program.Enums)), initial: net.Program.InitialState(),
		constants: map[*lang.Symbol]*Constant{}, variables: map[*ranges.Variable]*Variable{},
	}
	for _, s := range net.Program.Symbols {
		c := &Constant{s.Name, s, s.Value}
		if ordinal, _ := s.Value.Enum(); s.Kind == lang.EnumName {
			l.Enums[ordinal], l.constants[s] = c, c
		} else if s.Kind == lang.Constant && !s.Value.IsNull() {
			l.Constants, l.constants[s] = append(l.Constants, c), c
		}
	}
	for _, source := range facts.Variables {
		v := l.add(source, source.Symbol.Name)
		if v.Symbol.Hidden {
			v.Name = "operand_" + strings.Trim(strings.ReplaceAll(v.Name, "-", "_"), "#")
		} else if source.Observed {
			v.publish(v.Name)
		}
		if v.Symbol.Kind == lang.Channel {
			v.Name += "_len"
		}
		for i, source := range source.Fields {
			field := l.add(source, v.Symbol.Name+"_field"+strconv.Itoa(i+1))
			field.Field, field.Cells = i+1, max(1, v.Cells)*v.room()
			v.fields = append(v.fields, field)
		}
	}
	l.addQueues()
	for source, v := range l.variables {
		for t, suffix := range [ranges.Types]string{"_is_int", "_is_bool", "_is_enum"} {
			if source.Uncertain[t] {
				v.Flags[t] = v.Name + suffix
			}
		}
	}
	return l
}

func (l *Layout) add(source *ranges.Variable, name string) *Variable {
	v := &Variable{Name: name, Cells: source.Symbol.Size, Values: source.Stored, Symbol: source.Symbol, Family: source.Family}
	l.variables[source], l.Variables = v, append(l.Variables, v)
	return v
}

// NewMark returns a Boolean for each thread of a family, which the export keeps up itself.
func NewMark(family []lowered.Thread, name string) *Variable {
	v := &Variable{Family: family, Values: ranges.Set{False: true, True: true}}
	v.publish(name)
	return v
}

func (v *Variable) publish(name string) {
	t := v.Family[0]
	if v.Name, v.Public = t.Name+"_"+name, true; t.Index().IsAssigned() {
		v.Name, v.Cells = t.Decl.Names[0].Symbol.Name+"_"+name, len(v.Family)
	}
}

// room is the number of messages that one cell of a channel has room for.
func (v *Variable) room() int { return max(1, v.Symbol.Holds) }

// Variable returns what a symbol stands for in a family.
func (l *Layout) Variable(family []lowered.Thread, s *lang.Symbol) *Variable {
	return l.variables[l.Facts.Variable(family[0], s)]
}

// Initial returns the value with which a cell starts or, for a local, the copy of the nth thread of its family.
func (l *Layout) Initial(v *Variable, n int) lang.Value {
	switch {
	case v.Field > 0 || v.Symbol == nil:
		return lang.Value{}
	case v.Family != nil:
		return l.initial[v.Family[n].Slot(v.Symbol)]
	default:
		return l.initial[l.Net.Threads[0].Slot(v.Symbol)+n*v.Symbol.Stride()]
	}
}

// Literal returns a value as a variable holds it.
func (l *Layout) Literal(v lang.Value) Term {
	t, values := Term{Value: plain(v), Total: true}, ranges.Of(v)
	if ordinal, isEnum := v.Enum(); isEnum {
		t.Value = l.Enums[ordinal].code()
	}
	for kind := range ranges.Types {
		t.Is[kind] = Truth(values.Has(kind))
	}
	return t
}

func (c *Constant) code() Code { return Code{c.Name, atomLevel, c.Value} }

// Conditional evaluates one of two codes.
func (l *Layout) Conditional(test, then, otherwise Code) Code {
	switch test = test.Decided(); {
	case test == True || then == otherwise:
		return then
	case test == False:
		return otherwise
	default:
		return Atom("(" + test.Text + l.Then + then.Text + l.Else + otherwise.Text + ")")
	}
}

// Refuse keeps the first refusal.
func (l *Layout) Refuse(span lang.Span, message string) {
	if l.Refusal == nil {
		l.Refusal = &Refusal{span, message}
	}
}

func unknown[Kind ~uint8](kind Kind) string {
	return fmt.Sprintf("clike: unexpected %T %d", kind, uint8(kind))
}
