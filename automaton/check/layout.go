package check

import "zipperlang/lang"

// A state is a row of cells: the program's slots, then each thread's node. A
// cell's code is a number of at most 34 bits.
const (
	unassignedCode = iota
	intCode        // one bit away from unassigned, as is boolCode
	boolCode
	nullCode // or, with 1 + its ordinal, an enum name
	kindBits = 2
)

// encode puts the sign lowest, so that small integers of either sign have few bits.
func encode(v lang.Value) uint64 {
	if n, isInt := v.Int(); isInt {
		return uint64(uint32(n<<1^n>>31))<<kindBits | intCode
	}
	if ordinal, isEnum := v.Enum(); isEnum {
		return uint64(ordinal+1)<<kindBits | nullCode
	}
	switch b, isBool := v.Bool(); {
	case isBool && b:
		return 1<<kindBits | boolCode
	case isBool:
		return boolCode
	case v.IsAssigned():
		return nullCode
	default:
		return unassignedCode
	}
}

// decode may be given a code that is only half loaded.
func decode(code uint64, enums []lang.Value) lang.Value {
	switch payload := uint32(code >> kindBits); code & (1<<kindBits - 1) {
	case intCode:
		return lang.Int(int32(payload>>1) ^ -int32(payload&1))
	case boolCode:
		return lang.Bool(payload != 0)
	case nullCode:
		if int64(payload)-1 < int64(len(enums)) && payload > 0 {
			return enums[payload-1]
		}
		return lang.Null()
	default:
		return lang.Value{}
	}
}

// A cellBit is one bit of one cell's code.
type cellBit struct{ cell, bit int32 }

// cellBits are some bits of one cell's code.
type cellBits struct {
	cell int32
	mask uint64
}

// A layout packs a state into a vector of bits that says where it differs from
// the initial state. A cell's bit gets its place in the vector when it first
// differs, so a bit that never does costs nothing, and no range has to be known
// beforehand. New places come at the end and are zero in all earlier states, so
// those stay valid as they are.
type layout struct {
	places [][]int32 // by cell, up to its highest bit that has one: 1 + the place of each bit, or 0
	owners []cellBit // by place
	cells  []int32   // those that have a place
	// placeBytes is what the elements of places hold.
	placeBytes int64
	// awaitRoom returns once there is room for more bytes. One step may need millions of places.
	awaitRoom func(bytes int64)

	// These are nil unless the members of symmetric families lie in planes.
	rows        map[int32]*row // by cell
	firstMember [][]uint64     // by family: the places of its first member
}

func (l *layout) memory() int64 {
	return 24*int64(len(l.places)) + l.placeBytes + 8*int64(cap(l.owners)) + 4*int64(cap(l.cells)) + 48*int64(len(l.rows))
}

// words returns the length of a vector.
func (l *layout) words() int { return max(1, (len(l.owners)+63)/64) }

func (l *layout) placeAll(b cellBits) {
	for mask := b.mask; mask != 0; mask &= mask - 1 {
		l.place(cellBit{b.cell, int32(lowestBit(mask))})
	}
}

func (l *layout) place(b cellBit) {
	const placesPerAsking = 1 << 14
	if places := l.places[b.cell]; int(b.bit) < len(places) && places[b.bit] != 0 {
		return
	}
	if count := len(l.owners); count > 0 && count%placesPerAsking == 0 {
		l.awaitRoom(10 * int64(count)) // the copy that growing makes of owners
	}
	if r := l.rows[b.cell]; r != nil {
		l.placePlane(r, b.bit)
	} else {
		l.placeAlone(b)
	}
}

func (l *layout) placeAlone(b cellBit) {
	if l.places[b.cell] == nil {
		l.cells = append(l.cells, b.cell)
	}
	if old := l.places[b.cell]; int(b.bit) >= len(old) {
		grown := make([]int32, (b.bit/4+1)*4)
		copy(grown, old)
		l.places[b.cell], l.placeBytes = grown, l.placeBytes+4*int64(len(grown)-len(old))
	}
	l.owners = append(l.owners, b)
	l.places[b.cell][b.bit] = int32(len(l.owners))
}
