// Package symmetry finds the families of threads whose members are
// interchangeable, and says how swapping members acts on a state.
//
// Call a value a name if it is the index of a member. Swapping members permutes
// their nodes and locals, the cells of each array that names subscript, and the
// names that are stored anywhere. This maps steps to steps, faults to faults at
// the same statements, and the initial state to itself, provided that
//
//   - names are only copied, compared for equality, and used as subscripts, and
//     whatever they are copied to or compared with is treated so as well;
//   - no constant or initial value in such a place is itself a name;
//   - an array that names subscript has a cell for each, all alike at first, and
//     so are the members' locals;
//   - a quantifier whose variable is used as a name ranges over exactly the family.
//
// The first is found by unification (classes.go). In
//
//	owner := 0
//	thread p[i in 1..3] do await owner = 0; owner := i; want[i] := true end
//
// the class of i takes in owner and the subscripts of want. Its one constant, 0, is no name.
//
// One thing is left to the search. A quantifier goes upwards and may stop early,
// so a term of the wrong type can make its value depend on the order: see [Family.OrderMatters].
package symmetry

import (
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A Family is one whose members are interchangeable.
type Family struct {
	// First is the number of its first thread.
	First, Size int
	// Columns are the slots of which each member has one.
	Columns []Column
	// References are the other slots that may name a member.
	References []Reference
	// ShowsInOutcomes reports that swapping members may change a shared variable or array.
	ShowsInOutcomes bool

	ordered map[*lang.Expr]bool
}

// A Column is a slot of each member.
type Column struct {
	Slots []int
	// Naming is nil unless the slots may name a member.
	Naming Naming
}

// A Reference is a slot that may name a member.
type Reference struct {
	Slot   int
	Naming Naming
}

// A Naming lists the ways in which an integer may stand for a member.
type Naming []Series

// A Series names member m by Base + m*Stride.
type Series struct{ Base, Stride int64 }

// Member returns the member that an integer stands for, and in which series, or -1.
func (f *Family) Member(naming Naming, n int64) (member int, in Series) {
	for _, s := range naming {
		if offset := n - s.Base; offset >= 0 && offset < int64(f.Size)*s.Stride && offset%s.Stride == 0 {
			return int(offset / s.Stride), s
		}
	}
	return -1, Series{}
}

// Find returns the symmetric families of a program with the given invariants and no property.
func Find(net *lowered.Network, invariants []*lang.Expr, spend func(work int)) (found []*Family) {
	if !slices.ContainsFunc(net.Families, func(members []lowered.Thread) bool { return len(members) > 1 }) {
		return nil
	}
	y, initial := newTyping(net, invariants, spend), net.Program.InitialState()
	for _, members := range net.Families {
		if len(members) == 1 {
			continue
		}
		spend(8 * len(initial))
		low, _ := members[0].Index().Int()
		c := candidate{
			Family: &Family{First: members[0].Number, Size: len(members), ordered: map[*lang.Expr]bool{}},
			typing: y, initial: initial, low: int(low), names: y.of(place{role: threadIndex, slot: members[0].Number}).root(),
		}
		if c.namesAreOpaque() && c.quantifiersCoverAll() && c.mapSlots() {
			found = append(found, c.Family)
		}
	}
	return found
}

// A candidate is a family that may be symmetric.
type candidate struct {
	*Family
	*typing
	initial lang.State
	low     int
	names   *class
	// queues holds how a thread's WaitsOn may name a member's object.
	queues Naming
}

func (c *candidate) holdsNames(p place) bool {
	return c.classes[p] != nil && c.classes[p].root() == c.names
}

func (c *candidate) isName(v lang.Value) bool {
	n, isInt := v.Int()
	return isInt && int(n) >= c.low && int(n)-c.low < c.Size
}

func (c *candidate) namesAreOpaque() bool {
	for n := range c.names.constants {
		if c.isName(lang.Int(n)) {
			return false
		}
	}
	return !c.names.computed && !slices.ContainsFunc(c.net.Families, func(other []lowered.Thread) bool {
		return other[0].Number != c.First && c.holdsNames(place{role: threadIndex, slot: other[0].Number})
	})
}

func (c *candidate) quantifiersCoverAll() bool {
	for _, q := range c.quantifiers {
		if class := c.bound[q.Symbol]; class == nil || class.root() != c.names {
			continue
		}
		if q.X.X.Value != lang.Int(int32(c.low)) || q.X.Y.Value != lang.Int(int32(c.low+c.Size-1)) {
			return false
		}
		if q.Op == lang.Count {
			continue
		}
		c.ordered[q] = true
		stopsEarly := false // and so reads some cells and not others, which a conflict would notice
		lowered.Reads(q.Y, func(u lowered.Use) { stopsEarly = stopsEarly || u.Symbol.Exclusive })
		if stopsEarly {
			return false
		}
	}
	return true
}
