package check

import "zipperlang/lang"

// A memo remembers moves, so that most need not be computed again.
//
// A thread's move reads and writes only its own node and the slots that its text
// mentions. In two states that agree on those, it takes the same edges and flips
// the same bits. A thread has far fewer such views than the network has states.
//
// It is a cache, not a reduction: a remembered move gives exactly what making
// it would, down to the count of work.
type memo struct {
	entries []memoEntry // direct-mapped; nil while the memo is off
	masks   []wordPair  // by thread: the places in its view
	placed  int         // how much of the layout the masks cover
	misses  int         // since entries last grew
}

// A wordPair is a vector. Longer ones are rare in models small enough to finish, and go without a memo.
type wordPair struct{ low, high uint64 }

func pairOf(vector []uint64) wordPair {
	if len(vector) == 1 {
		return wordPair{vector[0], 0}
	}
	return wordPair{vector[0], vector[1]}
}

// A memo starts small, since touching fresh memory is most of what a short search costs.
const (
	firstMemoBits = 8
	memoBits      = 15
)

type memoEntry struct {
	view, flips wordPair
	to          nodeIndex
	steps, work int32
	thread      int16 // 0 in an empty entry: main never runs beside another thread
	status      status
}

// A footprint holds the uses that a thread may make, all entered as reads.
type footprint map[use]bool

func footprintOf(t *thread) footprint {
	f := footprint{}
	for stmt := range t.Body.All() {
		eachUse(t, stmt, func(u use) { f[use{slot: u.slot, anyCell: u.anyCell}] = true })
	}
	return f
}

func (t *thread) sees(cell int, program *lang.Program, slots int) bool {
	if cell >= slots {
		return cell-slots == t.index
	}
	return t.footprint[use{slot: cell}] || t.footprint[use{slot: t.Slot(program.SlotSymbol(cell)), anyCell: true}]
}

// prepare follows the growth of the layout, and the misses. Old entries stay
// true, since a new place was zero in every state before it.
func (m *memo) prepare(net *network, l *layout) {
	if l.words() > 2 || len(net.phases[lang.Concurrent]) < 2 {
		m.entries = nil
		return
	}
	if size := len(m.entries); size < 1<<memoBits && m.misses >= 4*size {
		m.entries, m.misses = make([]memoEntry, min(max(4*size, 1<<firstMemoBits), 1<<memoBits)), 0
	}
	if m.masks == nil {
		m.masks = make([]wordPair, len(net.threads))
	}
	for ; m.placed < len(l.owners); m.placed++ {
		for i := range net.threads {
			if net.threads[i].sees(int(l.owners[m.placed].cell), net.start.Program(), len(net.start.State())) {
				// A shift by 64 or more gives zero.
				m.masks[i].low |= 1 << uint(m.placed)
				m.masks[i].high |= 1 << uint(m.placed-64)
			}
		}
	}
}

// recallOrMakeMove is makeMove, through the memo.
func (s *stepper) recallOrMakeMove(t *thread, at nodeIndex, choice, choices int64) (nodeIndex, status) {
	if s.memo.entries == nil || t.footprint == nil || choices != 1 {
		return s.makeMove(t, at, choice, choices)
	}
	from, mask := pairOf(s.vector), s.memo.masks[t.index]
	view := wordPair{from.low & mask.low, from.high & mask.high}
	hash := (view.low + view.high*0xD6E8FEB86659FD93 + uint64(t.index)*0x3C6EF372FE94F82A) * 0x9E3779B97F4A7C15
	entry := &s.memo.entries[int(hash>>(64-memoBits))&(len(s.memo.entries)-1)]
	if entry.view == view && int(entry.thread) == t.index {
		if s.packed[0] = from.low ^ entry.flips.low; len(s.packed) > 1 {
			s.packed[1] = from.high ^ entry.flips.high
		}
		s.move = move{thread: t.index, steps: int(entry.steps)}
		s.work += int(entry.work)
		return entry.to, entry.status
	}
	s.memo.misses++
	work := s.work
	to, status := s.makeMove(t, at, choice, choices)
	// A chunk may be expanded again, and must then ask for its places and note its findings again.
	if len(s.unplaced) == 0 && (s.notes == nil || len(s.notes.chunk.sightings) == 0) {
		packed := pairOf(s.packed)
		flips := wordPair{packed.low ^ from.low, packed.high ^ from.high}
		*entry = memoEntry{view, flips, to, int32(s.move.steps), int32(s.work - work), int16(t.index), status}
	}
	return to, status
}
