package lang

import (
	"cmp"
	"slices"
	"sort"
	"strconv"
)

// A Program is a parsed text with its names resolved. It does not change after
// [Parse], so goroutines may share it.
type Program struct {
	Text string
	// Decls holds the declarations, threads included, in source order.
	Decls []*Decl
	// Threads is the network: main, each declared thread, then final if
	// statements follow the threads. A family with an empty range has none.
	Threads []*Thread
	// Symbols holds everything that has a name, but for the index and the
	// locals of a family without threads. The symbols of a call's copy, and
	// Hidden ones, are not among them.
	Symbols []*Symbol
	// Comments holds the comments with their delimiters, in source order.
	Comments []Span
	// Enums holds the values of all enum declarations, in source order.
	Enums    []Value
	Fairness Fairness
	// Timed marks a program with a delay, a use or a clock.
	Timed bool

	initial   State
	variables []variable // in slot order
	families  []family
}

// A Phase says when a thread runs: once all threads of earlier phases have finished.
type Phase uint8

// The phases, in order.
const (
	Setup Phase = iota
	Concurrent
	Final
)

// A Thread is one automaton of the network. The threads that one declaration
// makes share their Body and differ in their index and their local slots.
type Thread struct {
	Name  string // "main", "worker", "p[0]", "final"
	Phase Phase
	Body  *Stmt
	Decl  *Decl // nil for main and final

	program   *Program
	index     Value
	localBase int
	locals    []*Symbol // by slot
	hidden    [roles]*Symbol
	qualified map[int]string // see body
	bound     *boundValue
	at        func(thread int, label *Symbol) bool // only an observer has it
}

// A SymbolKind says what a name stands for. Later releases may add kinds.
type SymbolKind uint8

// The kinds of symbol.
const (
	Shared      SymbolKind = iota // a variable that all threads see
	Local                         // a variable of which each thread has its own
	Array                         // always shared
	Constant                      // declared with const
	ThreadIndex                   // the i of "thread p[i in 0..2]"
	ThreadName                    // the p of it
	EnumName                      // declared with enum; a constant
	Procedure                     // Owner is its declaration
	LabelName                     // one symbol for all labels of that name
	Bound                         // the k of "forall k in 1..N"
	Semaphore                     // its slot is the count
	Lock                          // its slot is 0, or 1 + the holder's place in Program.Threads
	Condition                     // its slot stays 0; see WaitsOn
	Channel                       // see Symbol.Stride; a message's slots are unassigned while there is none
	Clock                         // its slot is the time since its reset
)

// A Symbol is what the occurrences of one name in one scope have in common.
// A text may have millions, so the order of the fields leaves no padding.
type Symbol struct {
	Name string // in Unicode normal form C
	Kind SymbolKind
	// Exclusive marks a Shared or Array named by an exclusive declaration.
	Exclusive bool
	// Assigned marks a variable that a statement or a Setting gives a value.
	Assigned bool
	// Hidden marks a Local that no text names, and that users are never shown.
	Hidden bool
	// Fifo marks a Semaphore that releases its waiters in order.
	Fifo bool
	// ByReference marks a var parameter.
	ByReference bool
	counts      bool // it is the variable of a "for"
	// Definition is the name in its declaration or, for a variable, in its
	// first assignment, or else its first occurrence.
	Definition Span
	// Owner is the thread, procedure, invariant or property in which a Local,
	// ThreadIndex or Bound is written, if any. In a call's copy, it is the thread.
	Owner *Decl
	// Value is the value of a Constant or an EnumName.
	Value Value
	// Size is the number of cells of an Array, or of an array of objects.
	Size int
	// Holds is the room of a Channel, 0 for a single offer, and Fields the length of its messages.
	Holds, Fields int
	// Origin is, in a call's copy of a body, the symbol that the procedure itself has for this name.
	Origin *Symbol
	// Fixed is the argument of a call's parameter, if that is constant for a thread and the body never assigns the parameter.
	Fixed *Expr

	slot  int    // for a Local, counted from its thread's localBase; for a ThreadName, its place in Program.families
	alias *alias // of a var parameter in a copy
}

// variable is a Shared, an Array, an object, or one thread's copy of a Local.
type variable struct {
	slot   int
	symbol *Symbol
	thread *Thread
}

// Slot returns where t finds a Shared or Local variable, or cell 0 of an Array.
func (t *Thread) Slot(s *Symbol) int {
	if s.Kind == Local {
		return t.localBase + s.slot
	}
	return s.slot
}

// InitialState returns a fresh copy of the state in which every run starts.
func (p *Program) InitialState() State { return slices.Clone(p.initial) }

// SlotSymbol returns the variable or array that a slot belongs to. Locals of
// one name that never live together may share a slot, and then it is the first.
func (p *Program) SlotSymbol(slot int) *Symbol { return p.variableAt(slot).symbol }

// SlotName returns a slot's name as seen from outside: x, a[0] or p[1].t. No two
// are the same. Field 2 of the oldest message in channel c is c.1.2.
func (p *Program) SlotName(slot int) string { return p.variableAt(slot).name(slot) }

func (p *Program) variableAt(slot int) variable {
	after := sort.Search(len(p.variables), func(i int) bool { return p.variables[i].slot > slot })
	return p.variables[after-1]
}

func (v variable) name(slot int) string {
	s, name := v.symbol, v.symbol.Name
	if s.Kind == Local {
		return v.thread.Name + "." + cmp.Or(v.thread.qualified[s.slot], name)
	}
	cell, field := (slot-v.slot)/s.Stride(), (slot-v.slot)%s.Stride()-1
	if s.Size > 0 {
		name = subscripted(name, cell)
	}
	if field >= 0 {
		name += "." + strconv.Itoa(1+field/s.Fields) + "." + strconv.Itoa(1+field%s.Fields)
	}
	return name
}

func subscripted(name string, index int) string { return name + "[" + strconv.Itoa(index) + "]" }
