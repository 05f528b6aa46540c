package check

import (
	"slices"

	"zipperlang/automaton/check/internal/symmetry"
)

// A quicker way to sort members that nothing names (orbit.go).
//
// The layout gives the same bit of all members neighbouring places, a plane, in
// one word. A member is then a shift and a mask of the vector, so the sort needs
// no unpacked state and can follow a move that came from the memo.

// Beyond this many members the planes would leave too much of each word empty.
const widestPlane = 32

// A row is one cell of each member of a symmetric family.
type row struct {
	family int
	cells  []int32
}

// usesPlanes is false for a timed program, whose members differ in their clocks too.
func (net *network) usesPlanes() bool {
	return net.symmetric != nil && net.clocks == nil && !slices.ContainsFunc(net.symmetric, func(f *symmetry.Family) bool {
		return f.Size > widestPlane || len(f.References) > 0 ||
			slices.ContainsFunc(f.Columns, func(c symmetry.Column) bool { return c.Naming != nil })
	})
}

// addRows must come before any place.
func (l *layout) addRows(orbits []orbit) {
	l.rows, l.firstMember = map[int32]*row{}, make([][]uint64, len(orbits))
	for family, o := range orbits {
		for column := range o.width {
			r := &row{family: family}
			for member := range o.Size {
				cell := int32(o.cellsOf(member)[column])
				r.cells, l.rows[cell] = append(r.cells, cell), r
			}
		}
	}
}

func (l *layout) placePlane(r *row, bit int32) {
	for len(l.owners)%64+len(r.cells) > 64 {
		l.owners = append(l.owners, cellBit{}) // a place that stays zero
	}
	mask := l.firstMember[r.family]
	for len(mask) <= len(l.owners)/64 {
		mask = append(mask, 0)
	}
	mask[len(l.owners)/64] |= 1 << (len(l.owners) % 64)
	l.firstMember[r.family] = mask
	for _, cell := range r.cells {
		l.placeAlone(cellBit{cell, bit})
	}
}

// compareMembers orders two members by all their bits. Later planes are zero in earlier states, so they change no order.
func compareMembers(vector, mask []uint64, a, b int) int {
	for i, bits := range mask {
		if x, y := vector[i]>>(a&63)&bits, vector[i]>>(b&63)&bits; x < y {
			return -1
		} else if x > y {
			return 1
		}
	}
	return 0
}

// sortPlanes sorts each symmetric family in s.packed.
func (s *stepper) sortPlanes() {
	for family, mask := range s.layout.firstMember {
		origin, moved := s.orbits[family].origin, false
		for member := range origin {
			k := member
			for ; k > 0 && compareMembers(s.packed, mask, origin[k-1], member) > 0; k-- {
				origin[k], moved = origin[k-1], true
			}
			origin[k] = member
		}
		s.work += len(origin) * len(mask) / 4
		for i := 0; moved && i < len(mask); i++ {
			word, bits := s.packed[i], mask[i]
			sorted := word &^ (bits * (1<<len(origin) - 1))
			for k, member := range origin {
				sorted |= word >> (member & 63) & bits << (k & 63)
			}
			s.packed[i] = sorted
		}
	}
}

// addPlaneTwins adds each member of the loaded state that is the same as the one before it.
func (s *stepper) addPlaneTwins(twins *threadSet) {
	for family, mask := range s.layout.firstMember {
		o := &s.orbits[family]
		for member := 1; member < o.Size; member++ {
			if compareMembers(s.vector, mask, member-1, member) == 0 {
				twins.add(o.First + member)
			}
		}
	}
}
