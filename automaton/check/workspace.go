package check

import (
	"slices"

	"zipperlang/lang"
)

// A workspace holds one state unpacked, and the writes of a move on top of it.
type workspace struct {
	layout *layout
	values lang.State // with the writes
	codes  []uint64   // by cell, without the writes
	nodes  []uint64   // by thread: the end of codes
	vector []uint64   // without the writes
	writes []write
	packed []uint64 // what pack made
	// unplaced collects the bits that pack needed and the layout lacks.
	unplaced []cellBit
}

type write struct {
	slot int
	old  lang.Value
}

func newWorkspace(net *network, l *layout) workspace {
	w := workspace{layout: l, values: slices.Clone(net.start.State())}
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

// load unpacks a state. It touches only the bits that differ from the last
// one, and neighbours in breadth-first order differ in few.
func (w *workspace) load(vector []uint64) {
	for len(w.vector) < w.layout.words() {
		w.vector, w.packed = append(w.vector, 0), append(w.packed, 0)
	}
	for i, current := range w.vector {
		var word uint64
		if i < len(vector) {
			word = vector[i]
		}
		w.vector[i] = word
		for difference := word ^ current; difference != 0; difference &= difference - 1 {
			owner := w.layout.owners[i*64+lowestBit(difference)]
			w.codes[owner.cell] ^= 1 << (owner.bit & 63)
			if int(owner.cell) < len(w.values) {
				w.values[owner.cell] = decode(w.codes[owner.cell])
			}
		}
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

// pack makes the vector of the state that has the writes, and a thread at another node.
func (w *workspace) pack(thread int, at nodeIndex) {
	copy(w.packed, w.vector)
	w.packCell(len(w.values)+thread, uint64(at))
	for _, write := range w.writes {
		w.packCell(write.slot, encode(w.values[write.slot]))
	}
}

// packCell may be called twice for a cell: it sets bits, rather than flips them.
func (w *workspace) packCell(cell int, code uint64) {
	places := w.layout.places[cell]
	for difference := code ^ w.codes[cell]; difference != 0; difference &= difference - 1 {
		bit := lowestBit(difference)
		if places == nil || places[bit] == 0 {
			w.unplaced = append(w.unplaced, cellBit{int32(cell), int32(bit)})
			continue
		}
		place := uint(places[bit] - 1)
		mask := uint64(1) << (place % 64)
		w.packed[place/64] = w.packed[place/64]&^mask | ^w.vector[place/64]&mask
	}
}
