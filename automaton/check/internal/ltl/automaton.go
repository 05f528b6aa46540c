package ltl

import (
	"fmt"
	"math/bits"
	"slices"

	"zipperlang/automaton/internal/task"
)

// This file is the tableau construction of a generalised Büchi automaton. A state
// is a set of obligations: the untils and releases that must be true from the
// next position on. Reading a letter unfolds each by one position:
//
//	a until b    =  b or (a and, from the next position on, a until b)
//	a release b  =  b and (a or, from the next position on, a release b)
//
// A run is accepting if no until stays in its states for ever. For
// "eventually (a and always not b)" that gives two states: {the eventually}, which
// must be left, and {always not b}, which is entered on an a and has no way on at a b.
//
// States and transitions are made when a search first asks for them, for the
// letter that it has met. So no Boolean formula is ever put in normal form, and
// "always eventually" of each of n atoms has one transition a letter, not 2ⁿ.
//
// Of two successors, one that has all the obligations of the other is dropped:
// whatever is accepted from it is accepted from the other.

// The limits on one formula.
const (
	MaxAtoms     = 64
	MaxOperators = 64
	MaxStates    = 1 << 16
	MaxBranches  = 1 << 11
)

// A TooLargeError names the limit that a formula is beyond.
type TooLargeError struct {
	Limit int
	// Of is what the limit counts, in the plural.
	Of string
}

func (e *TooLargeError) Error() string { return fmt.Sprintf("more than %d %s", e.Limit, e.Of) }

// A Letter has bit i set where the atom Automaton.Atoms[i] is true.
type Letter uint64

// A State numbers a set of obligations.
type State uint32

// Start is the state before the first letter. No transition leads to it.
const Start State = 0

// obligations has a bit for each temporal operator.
type obligations = uint64

// A term is a formula with its bit: in a Letter for a literal, in obligations for a temporal operator.
type term struct {
	op       op
	negated  bool
	bit      uint64
	operands []*term
}

type transition struct {
	from   State
	letter Letter
}

// An Automaton accepts the words on which its formula is true.
type Automaton struct {
	// Atoms lists those that the formula has.
	Atoms []int

	meter     *task.Meter
	root      *term
	operators []*term
	untils    obligations
	// oneOff holds the untils that no release encloses. Nothing renews such a one for ever.
	oneOff  obligations
	states  []obligations
	numbers map[obligations]State
	known   map[transition][]State
	// recent spares most look-ups in known.
	recent [64]struct {
		transition
		to []State
	}
	err error
}

// NewAutomaton reserves on m the bytes of all that the automaton comes to hold.
func NewAutomaton(m *task.Meter, f *Formula) (*Automaton, error) {
	a := &Automaton{meter: m, states: task.Make[obligations](m, 1), numbers: map[obligations]State{}, known: map[transition][]State{}}
	a.root = a.number(f, false)
	return a, a.err
}

func (a *Automaton) number(f *Formula, inRelease bool) *term {
	t := &term{op: f.op, negated: f.negated}
	a.meter.Spend(1)
	if f.op == literal {
		if !slices.Contains(a.Atoms, f.atom) {
			a.Atoms = append(a.Atoms, f.atom)
		}
		t.bit = 1 << slices.Index(a.Atoms, f.atom)
	}
	if f.op == until || f.op == release {
		t.bit = 1 << len(a.operators)
		a.operators = append(a.operators, t)
	}
	if f.op == until {
		a.untils |= t.bit
		if !inRelease {
			a.oneOff |= t.bit
		}
	}
	a.limit(len(a.operators), MaxOperators, "temporal operators")
	a.limit(len(a.Atoms), MaxAtoms, "conditions between its temporal operators")
	for _, operand := range f.operands {
		if a.err == nil {
			t.operands = append(t.operands, a.number(operand, inRelease || f.op == release))
		}
	}
	return t
}

func (a *Automaton) limit(count, most int, of string) (exceeded bool) {
	if count > most && a.err == nil {
		a.err = &TooLargeError{most, of}
	}
	return a.err != nil
}

// Err reports whether the automaton has outgrown a limit. If so, what Next has returned is not whole.
func (a *Automaton) Err() error { return a.err }

// Next returns the states that reading a letter can lead to.
func (a *Automaton) Next(from State, letter Letter) []State {
	key := transition{from, letter}
	recent := &a.recent[(uint64(letter)+uint64(from)<<32)*0x9E3779B97F4A7C15>>58]
	if recent.transition != key || recent.to == nil {
		to, isKnown := a.known[key]
		if !isKnown {
			to = a.successors(from, letter)
			a.known[key] = to
		}
		recent.transition, recent.to = key, to
	}
	return recent.to
}

// Owed returns a bit for each until that a state has put off. A cycle is
// accepting if no bit is set in all of its states.
func (a *Automaton) Owed(s State) uint64 { return a.states[s] & a.untils }

// IsTransient reports that no accepting cycle passes through a state.
func (a *Automaton) IsTransient(s State) bool { return a.states[s]&a.oneOff != 0 }

// AcceptsForEver reports whether a letter, repeated for ever, is accepted from a state other than Start.
func (a *Automaton) AcceptsForEver(s State, letter Letter) bool {
	for rest := a.states[s]; rest != 0; rest &= rest - 1 {
		if !a.operators[bits.TrailingZeros64(rest)].holdsForEver(letter) {
			return false
		}
	}
	return true
}

func (t *term) holdsForEver(letter Letter) bool {
	switch t.op {
	case literal:
		return (uint64(letter)&t.bit != 0) != t.negated
	case and:
		return !slices.ContainsFunc(t.operands, func(o *term) bool { return !o.holdsForEver(letter) })
	case or:
		return slices.ContainsFunc(t.operands, func(o *term) bool { return o.holdsForEver(letter) })
	case until, release:
		return t.operands[1].holdsForEver(letter)
	default:
		panic("ltl: unknown operator")
	}
}

func (a *Automaton) successors(from State, letter Letter) []State {
	const bytesPerMapEntry = 96
	ways := []obligations{0}
	if from == Start {
		ways = a.unfold(a.root, letter)
	}
	for rest := a.states[from]; rest != 0; rest &= rest - 1 {
		ways = a.both(ways, a.unfold(a.operators[bits.TrailingZeros64(rest)], letter))
	}
	a.meter.Reserve(bytesPerMapEntry)
	to := task.Make[State](a.meter, len(ways))
	for i, way := range ways {
		if to[i] = a.numbers[way]; to[i] == Start {
			a.meter.Reserve(bytesPerMapEntry)
			to[i] = State(len(a.states))
			a.numbers[way], a.states = to[i], task.Append(a.meter, a.states, way)
		}
	}
	a.limit(len(a.states), MaxStates, "states in its automaton")
	return to
}

// unfold returns the ways in which t can be true at a letter, each as what it leaves for later.
func (a *Automaton) unfold(t *term, letter Letter) (ways []obligations) {
	a.meter.Spend(8)
	switch t.op {
	case literal:
		if t.holdsForEver(letter) {
			return []obligations{0}
		}
	case and:
		ways = []obligations{0}
		for _, operand := range t.operands {
			ways = a.both(ways, a.unfold(operand, letter))
		}
	case or:
		for _, operand := range t.operands {
			ways = a.either(ways, a.unfold(operand, letter)...)
		}
	case until:
		putOff := a.both(a.unfold(t.operands[0], letter), []obligations{t.bit})
		return a.either(a.unfold(t.operands[1], letter), putOff...)
	case release:
		return a.both(a.unfold(t.operands[1], letter), a.either(a.unfold(t.operands[0], letter), t.bit))
	default:
		panic("ltl: unknown operator")
	}
	return ways
}

func (a *Automaton) both(these, those []obligations) (ways []obligations) {
	for _, this := range these {
		for _, that := range those {
			if ways = a.either(ways, this|that); a.err != nil {
				return nil
			}
		}
	}
	return ways
}

// either adds to ways, and keeps only those that do not include another.
func (a *Automaton) either(ways []obligations, more ...obligations) []obligations {
	for _, way := range more {
		a.meter.Spend(1 + len(ways))
		if !slices.ContainsFunc(ways, func(other obligations) bool { return way&other == other }) {
			ways = append(slices.DeleteFunc(ways, func(other obligations) bool { return way&other == way }), way)
		}
		if a.limit(len(ways), MaxBranches, "transitions from one state of its automaton") {
			return nil
		}
	}
	return ways
}
