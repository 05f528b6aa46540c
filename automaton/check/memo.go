package check

import (
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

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
	// edge is the first of a move that was made, and otherwise the culprit.
	edge   edgeID
	work   uint16
	status status
	thread uint8 // counted from 0 among the concurrent ones
}

// views holds, by concurrent thread, the slots that its moves may read or write.
type views []map[lowered.Slots]bool

// newViews gives nil where a memo would not pay, or its views would cost too much.
func newViews(net *network) views {
	const mostEdges = 1 << 14
	concurrent := net.phases[lang.Concurrent]
	if len(concurrent) < 2 || net.symmetric != nil && !net.usesPlanes() || net.goal != nil || net.edgesOfThreads() > mostEdges {
		return nil
	}
	v := make(views, len(concurrent))
	for i, t := range concurrent {
		v[i] = map[lowered.Slots]bool{}
		for e := range t.Edges {
			t.Edges[e].Uses(func(u lowered.Use) { v[i][u.Slots(t.Thread)] = true })
		}
		if !t.has(lowered.Join, lowered.Signal, lowered.Notify, lowered.NotifyAll) {
			continue
		}
		for _, other := range concurrent {
			for _, role := range []lang.Role{lang.WaitsOn, lang.QueuePlace} {
				if s := other.Hidden(role); s != nil {
					v[i][lowered.Whole(other.Thread, s)] = true
				}
			}
		}
	}
	return v
}

func (net *network) edgesOfThreads() (count int) {
	for _, t := range net.phases[lang.Concurrent] {
		count += len(t.Edges)
	}
	return count
}

func (v views) sees(i, cell, slots int) bool {
	if cell >= slots {
		return cell-slots == i+1
	}
	for span := range v[i] {
		if span.First <= cell && cell < span.End {
			return true
		}
	}
	return false
}

// prepare follows the growth of the layout, and the misses. Old entries stay
// true, since a new place was zero in every state before it.
func (m *memo) prepare(v views, l *layout, slots int) {
	if l.words() > 2 || v == nil {
		m.entries = nil
		return
	}
	if size := len(m.entries); size < 1<<memoBits && m.misses >= 4*size {
		m.entries, m.misses = make([]memoEntry, min(max(4*size, 1<<firstMemoBits), 1<<memoBits)), 0
	}
	if m.masks == nil {
		m.masks = make([]wordPair, len(v))
	}
	for ; m.placed < len(l.owners); m.placed++ {
		for i := range v {
			if v.sees(i, int(l.owners[m.placed].cell), slots) {
				// A shift by 64 or more gives zero.
				m.masks[i].low |= 1 << uint(m.placed)
				m.masks[i].high |= 1 << uint(m.placed-64)
			}
		}
	}
}

// recallOrMakeMove is makeMove, through the memo. A remembered move gives neither its node nor its count of steps.
func (s *stepper) recallOrMakeMove(t *thread, at nodeID, options int64) (nodeID, status) {
	if s.memo.entries == nil || options != 1 || t.Phase != lang.Concurrent {
		return s.makeMove(t, at, options)
	}
	i := t.index - 1
	from, mask := pairOf(s.vector), s.memo.masks[i]
	view := wordPair{from.low & mask.low, from.high & mask.high}
	hash := (view.low + view.high*0xD6E8FEB86659FD93 + uint64(t.index)*0x3C6EF372FE94F82A) * 0x9E3779B97F4A7C15
	entry := &s.memo.entries[int(hash>>(64-memoBits))&(len(s.memo.entries)-1)]
	if entry.view == view && int(entry.thread) == i && entry.work > 0 {
		if s.packed[0] = from.low ^ entry.flips.low; len(s.packed) > 1 {
			s.packed[1] = from.high ^ entry.flips.high
		}
		s.move.edge, s.culprit = entry.edge, entry.edge
		if s.work += int(entry.work); s.orbits != nil && entry.status == stepped {
			s.sortPlanes()
		}
		return at, entry.status
	}
	s.memo.misses++
	work := s.work
	to, status := s.packMove(t, at, options)
	// A chunk may be expanded again, and must then ask for its places and log its violations again.
	if work = s.work - work; len(s.unplaced) == 0 && len(s.log.violations) == 0 && !s.log.orderMatters && work < 1<<16 {
		packed, edge := pairOf(s.packed), s.move.edge
		if status != stepped {
			edge = s.culprit
		}
		*entry = memoEntry{view, wordPair{packed.low ^ from.low, packed.high ^ from.high}, edge, uint16(work), status, uint8(i)}
	}
	if status == stepped {
		s.sortPlanes()
	}
	return to, status
}
