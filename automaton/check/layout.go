package check

import "zipperlang/lang"

// A state is a row of cells: the program's slots, then each thread's node. A
// cell's code is a number of at most codeBits bits.
const codeBits = 34

const (
	unassignedCode = iota
	nullCode
	boolCode
	intCode
	kindBits = 2
)

// encode puts the sign lowest, so that small integers of either sign have few bits.
func encode(v lang.Value) uint64 {
	if n, isInt := v.Int(); isInt {
		return uint64(uint32(n<<1^n>>31))<<kindBits | intCode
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

func decode(code uint64) lang.Value {
	switch payload := uint32(code >> kindBits); code & (1<<kindBits - 1) {
	case intCode:
		return lang.Int(int32(payload>>1) ^ -int32(payload&1))
	case boolCode:
		return lang.Bool(payload != 0)
	case nullCode:
		return lang.Null()
	default:
		return lang.Value{}
	}
}

// A cellBit is one bit of one cell's code.
type cellBit struct{ cell, bit int32 }

// A layout packs a state into a vector of bits that says where it differs from
// the initial state. A cell's bit gets its place in the vector when it first
// differs, so a bit that never does costs nothing, and no range has to be known
// beforehand. New places come at the end and are zero in all earlier states, so
// those stay valid as they are.
type layout struct {
	places []*[codeBits]int32 // by cell: 1 + the place of each bit, or 0
	owners []cellBit          // by place
}

// words returns the length of a vector.
func (l *layout) words() int { return max(1, (len(l.owners)+63)/64) }

func (l *layout) place(b cellBit) {
	if l.places[b.cell] == nil {
		l.places[b.cell] = new([codeBits]int32)
	}
	if l.places[b.cell][b.bit] == 0 {
		l.owners = append(l.owners, b)
		l.places[b.cell][b.bit] = int32(len(l.owners))
	}
}
