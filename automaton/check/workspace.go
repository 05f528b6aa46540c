package check

import (
	"slices"

	"zipperlang/lang"
)

// A workspace holds one state unpacked, and the writes of a move on top of it.
type workspace struct {
	layout *layout
	enums  []lang.Value
	values lang.State // with the writes
	codes  []uint64   // by cell; between pack and restore, with the writes
	nodes  []uint64   // by thread: the end of codes
	vector []uint64   // without the writes
	writes []write

	packed  []uint64 // what pack made
	changes []change
	// unplaced collects the bits that pack needed and the layout lacks.
	unplaced []cellBits
	// placesBits extends the layout at once, which is safe only while no worker runs.
	placesBits bool
}

type write struct {
	slot int
	old  lang.Value
}

type change struct {
	cell int
	old  uint64
}

func newWorkspace(net *network, l *layout) workspace {
	w := workspace{layout: l, enums: net.Program.Enums, values: slices.Clone(net.initial)}
	w.codes = make([]uint64, len(w.values)+len(net.threads))
	w.nodes = w.codes[len(w.values):]
	for slot, value := range w.values {
		w.codes[slot] = encode(value)
	}
	for i := range net.threads {
		w.nodes[i] = uint64(net.threads[i].initial)
	}
	return w
}

// load unpacks a state, and returns the work that it took. It touches only the
// bits that differ from the last one, and neighbours in breadth-first order differ in few.
func (w *workspace) load(vector []uint64) (work int) {
	w.fitLayout()
	for i, current := range w.vector {
		var word uint64
		if i < len(vector) {
			word = vector[i]
		}
		w.vector[i] = word
		for difference := word ^ current; difference != 0; difference &= difference - 1 {
			owner := w.layout.owners[i*64+lowestBit(difference)]
			w.codes[owner.cell] ^= 1 << (owner.bit & 63)
			if work++; int(owner.cell) < len(w.values) {
				w.values[owner.cell] = decode(w.codes[owner.cell], w.enums)
			}
		}
	}
	return work + len(w.vector)
}

func (w *workspace) fitLayout() {
	for len(w.vector) < w.layout.words() {
		w.vector, w.packed = append(w.vector, 0), append(w.packed, 0)
	}
}

func (w *workspace) set(slot int, value lang.Value) {
	w.writes = append(w.writes, write{slot, w.values[slot]})
	w.values[slot] = value
}

// undo takes back all writes but the first keep.
func (w *workspace) undo(keep int) {
	for i := len(w.writes) - 1; i >= keep; i-- {
		w.values[w.writes[i].slot] = w.writes[i].old
	}
	w.writes = w.writes[:keep]
}

// compactWrites keeps a long stretch's writes in proportion to the state: undoing all needs only each slot's first.
func (w *workspace) compactWrites() {
	const few = 1 << 10
	if len(w.writes) <= 2*len(w.values)+few {
		return
	}
	isWritten := make([]bool, len(w.values))
	w.writes = slices.DeleteFunc(w.writes, func(later write) bool {
		isRepeated := isWritten[later.slot]
		isWritten[later.slot] = true
		return isRepeated
	})
}

// pack makes the vector of the state that has the writes, and a thread at another node.
func (w *workspace) pack(thread int, at nodeID) {
	copy(w.packed, w.vector)
	w.packCell(len(w.values)+thread, uint64(at))
	for _, write := range w.writes {
		w.packCell(write.slot, encode(w.values[write.slot]))
	}
}

func (w *workspace) packCell(cell int, code uint64) {
	difference := code ^ w.codes[cell]
	if difference == 0 {
		return
	}
	w.changes, w.codes[cell] = append(w.changes, change{cell, w.codes[cell]}), code
	places := w.layout.places[cell]
	for ; difference != 0; difference &= difference - 1 {
		bit := lowestBit(difference)
		if bit >= len(places) || places[bit] == 0 {
			if !w.placesBits {
				w.unplaced = append(w.unplaced, cellBits{int32(cell), difference})
				return // the vector is made again once they have places
			}
			w.layout.place(cellBit{int32(cell), int32(bit)})
			places = w.layout.places[cell]
		}
		place := uint(places[bit] - 1)
		if int(place/64) >= len(w.packed) {
			w.fitLayout()
		}
		w.packed[place/64] ^= 1 << (place % 64)
	}
}

// restore goes back to the loaded state, and leaves w.packed as it is.
func (w *workspace) restore() {
	for i := len(w.changes) - 1; i >= 0; i-- {
		w.codes[w.changes[i].cell] = w.changes[i].old
	}
	w.changes = w.changes[:0]
	w.undo(0)
}
