package check

import (
	"math/bits"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// A threadSet has a bit for each thread: main, at most 256 others, and final.
type threadSet [5]uint64

func (s *threadSet) has(thread int) bool { return s[thread/64]>>(thread%64)&1 != 0 }

func (s *threadSet) add(thread int) { s[thread/64] |= 1 << (thread % 64) }

func (s threadSet) and(other threadSet) threadSet {
	for i := range s {
		s[i] &= other[i]
	}
	return s
}

func (s threadSet) or(other threadSet) threadSet {
	for i := range s {
		s[i] |= other[i]
	}
	return s
}

func (s threadSet) without(other threadSet) threadSet {
	for i := range s {
		s[i] &^= other[i]
	}
	return s
}

func (s *threadSet) count() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// first returns the least member, or -1.
func (s *threadSet) first() int {
	for i, word := range s {
		if word != 0 {
			return 64*i + lowestBit(word)
		}
	}
	return -1
}

// A soleUser is nobody, 1 + the one thread that makes some use, or several.
type soleUser int32

const (
	nobody  soleUser = 0
	several soleUser = -1
)

func (u *soleUser) add(t *lowered.Thread) {
	if *u == nobody {
		*u = soleUser(t.Number + 1)
	} else if u.hasOtherThan(t) {
		*u = several
	}
}

func (u soleUser) hasOtherThan(t *lowered.Thread) bool {
	return u != nobody && u != soleUser(t.Number+1)
}

type users struct{ readers, writers soleUser }

func (u *users) add(t *lowered.Thread, writes bool) {
	if writes {
		u.writers.add(t)
	} else {
		u.readers.add(t)
	}
}

func (u users) interfereWith(t *lowered.Thread, writes bool) bool {
	return u.writers.hasOtherThan(t) || writes && u.readers.hasOtherThan(t)
}

// sharing knows which concurrent threads may use each slot.
type sharing struct {
	meter  *task.Meter
	ofCell []users
	// By the first slot of a symbol: who uses a cell that depends on the state, and who uses any at all.
	ofUnknownCell, ofSomeCell []users
	lastRead                  []lang.Phase
}

func newSharing(net *network, m *task.Meter) *sharing {
	slots := len(net.initial)
	s := &sharing{m, make([]users, slots), make([]users, slots), make([]users, slots), make([]lang.Phase, slots)}
	for _, f := range net.families {
		add := func(u lowered.Use) { s.add(f, u) }
		for i := range f.Edges {
			m.Spend(16)
			f.Edges[i].Uses(add)
		}
	}
	return s
}

// telling returns the members whose uses can differ. Without an index, two tell as much as all.
func (s *sharing) telling(f *family, u lowered.Use) []lowered.Thread {
	if u.Index == nil || u.Index.Value.IsAssigned() {
		return f.members[:min(2, len(f.members))]
	}
	s.meter.Spend(4 * len(f.members))
	return f.members
}

func (s *sharing) add(f *family, u lowered.Use) {
	if u.Symbol.Kind == lang.Local {
		return
	}
	whole := lowered.Whole(f.members[0].Thread, u.Symbol)
	if !u.Writes {
		s.lastRead[whole.First] = f.members[0].Phase
	}
	if !f.isConcurrent() {
		return
	}
	members := s.telling(f, u)
	for i := range members {
		t := &members[i]
		s.ofSomeCell[whole.First].add(t, u.Writes)
		if slots := u.Slots(t.Thread); slots == whole {
			s.ofUnknownCell[whole.First].add(t, u.Writes)
		} else if slots.First < slots.End {
			s.ofCell[slots.First].add(t, u.Writes)
		}
	}
}

// allows reports whether no thread that runs beside a member of f can interfere with its use.
func (s *sharing) allows(f *family, u lowered.Use) bool {
	if u.Symbol.Kind == lang.Local || !f.isConcurrent() {
		return true
	}
	whole, members := lowered.Whole(f.members[0].Thread, u.Symbol), s.telling(f, u)
	for i := range members {
		t := &members[i]
		switch slots := u.Slots(t.Thread); {
		case slots == whole:
			if s.ofSomeCell[whole.First].interfereWith(t, u.Writes) {
				return false
			}
		case s.ofUnknownCell[whole.First].interfereWith(t, u.Writes), s.ofCell[slots.First].interfereWith(t, u.Writes):
			return false
		}
	}
	return true
}

// isReadAfter reports whether a later phase may read a shared variable.
func (s *sharing) isReadAfter(phase lang.Phase, slot int) bool { return s.lastRead[slot] > phase }
