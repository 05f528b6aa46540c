package check

import (
	"math/bits"

	"zipperlang/automaton/internal/task"
)

// A stateID numbers states in the order in which they were found.
type stateID = uint32

const (
	noState stateID = 1<<32 - 1 - iota
	failure         // where a failing step leads, in the state graph
)

// A store is a set of packed states. It holds no pointer per state, unless
// states are wide, so the garbage collector has little to trace.
type store struct {
	pages     []statePage
	pageBytes int64
	count     int
	// table is open-addressed, with linear probing. The low bits of an entry are
	// 1 + a stateID. The others are bits of that state's hash, which spare most
	// probes a look at the state itself. It is cut into segments, so that it can
	// grow without leaving a smaller table for the collector.
	table [][]uint32
	mask  uint32
}

const (
	statesPerPage = 1 << 9
	// Wider states are allocated one by one, or a single page could exceed the limit on memory.
	widestInPage = 32
	segmentBits  = 16
)

// A statePage keeps the vector length that its states needed; later words are zero.
type statePage struct {
	words []uint64
	width int
	// wide holds the page's states in place of words.
	wide [][]uint64
}

func newStore() store { return store{table: [][]uint32{make([]uint32, 1<<8)}, mask: 1<<8 - 1} }

func (s *store) vector(id stateID) []uint64 {
	page := &s.pages[id/statesPerPage]
	if page.wide != nil {
		return page.wide[id%statesPerPage]
	}
	start := int(id%statesPerPage) * page.width
	return page.words[start : start+page.width]
}

// hashOf ignores zero words, so a state's hash survives the growth of the layout.
func hashOf(vector []uint64) uint64 {
	var hash uint64
	for i, word := range vector {
		word *= 0x9E3779B97F4A7C15 + uint64(i)*0x3C6EF372FE94F82A
		word = (word ^ word>>32) * 0xD6E8FEB86659FD93
		hash += word ^ word>>29
	}
	return hash
}

func (s *store) entry(i uint32) *uint32 { return &s.table[i>>segmentBits][i&(1<<segmentBits-1)] }

// home returns the first entry that a search for a hash reads. A loop over many hashes overlaps their cache misses.
func (s *store) home(hash uint64) uint32 { return *s.entry(uint32(hash) & s.mask) }

// find returns a state's number, or noState. It only reads, so workers may call it together.
func (s *store) find(vector []uint64, hash uint64) stateID {
	mask := s.mask
	tag := uint32(hash>>32) &^ mask
	for i := uint32(hash) & mask; ; i = (i + 1) & mask {
		entry := *s.entry(i)
		if entry == 0 {
			return noState
		}
		if entry&^mask == tag && sameState(s.vector(entry&mask-1), vector) {
			return entry&mask - 1
		}
	}
}

func sameState(stored, vector []uint64) bool {
	var difference uint64
	for i, word := range vector {
		if i < len(stored) {
			word ^= stored[i]
		}
		difference |= word
	}
	return difference == 0
}

// add stores a state that find did not find.
func (s *store) add(vector []uint64, hash uint64, m *task.Meter) stateID {
	if s.isCrowded() {
		s.growTable(m)
	}
	id := stateID(s.count)
	if id%statesPerPage == 0 {
		s.pages = append(s.pages, statePage{})
	}
	page := &s.pages[id/statesPerPage]
	if page.width < len(vector) && page.wide == nil {
		s.widen(page, len(vector), id)
	}
	if page.wide != nil {
		row := append([]uint64(nil), vector...)
		page.wide, s.pageBytes = append(page.wide, row), s.pageBytes+8*int64(cap(row)+3)
	} else {
		copy(s.vector(id), vector)
	}
	s.count++
	s.enter(id, hash)
	return id
}

func (s *store) widen(page *statePage, width int, next stateID) {
	if width > widestInPage {
		wide := make([][]uint64, next%statesPerPage, statesPerPage)
		for i := range wide {
			wide[i] = page.words[i*page.width:][:page.width]
		}
		page.wide = wide
		return
	}
	words := make([]uint64, statesPerPage*width)
	for i := range statesPerPage {
		copy(words[i*width:], page.words[i*page.width:(i+1)*page.width])
	}
	s.pageBytes += 8 * int64(len(words)-len(page.words))
	*page = statePage{words: words, width: width}
}

func (s *store) enter(id stateID, hash uint64) {
	i := uint32(hash) & s.mask
	for *s.entry(i) != 0 {
		i = (i + 1) & s.mask
	}
	*s.entry(i) = uint32(hash>>32)&^s.mask | (id + 1)
}

func (s *store) isCrowded() bool { return s.count >= int(s.mask+1)/4*3 }

func (s *store) growTable(m *task.Meter) {
	if size := 2 * (s.mask + 1); size <= 1<<segmentBits {
		s.table[0] = make([]uint32, size)
	} else {
		for _, segment := range s.table {
			clear(segment)
			s.table = append(s.table, make([]uint32, len(segment)))
			m.Spend(len(segment) / 2)
		}
	}
	s.mask = 2*s.mask + 1
	var hashes [64]uint64
	for first := 0; first < s.count; first += len(hashes) {
		some, warm := hashes[:min(len(hashes), s.count-first)], uint32(0)
		for i := range some {
			some[i] = hashOf(s.vector(stateID(first + i)))
			warm |= s.home(some[i])
		}
		for i, hash := range some {
			s.enter(stateID(first+i), hash)
		}
		keep(warm)
		m.Spend(len(some) * (4 + len(s.vector(stateID(first)))))
	}
}

// keep makes the compiler perform the loads that gave its argument.
//
//go:noinline
func keep(uint32) {}

func (s *store) memory() int64 { return s.pageBytes + 4*int64(s.mask+1) }

// growthFor returns the bytes by which adding a vector would raise memory.
func (s *store) growthFor(vector []uint64) (bytes int64) {
	if s.isCrowded() {
		bytes = 4 * int64(s.mask+1)
	}
	if len(vector) > widestInPage {
		return bytes + 8*int64(len(vector))
	}
	width := 0
	if s.count%statesPerPage != 0 {
		width = s.pages[len(s.pages)-1].width
	}
	return bytes + 8*statesPerPage*int64(max(0, len(vector)-width))
}

// A column is a list of numbers that grows without being copied.
type column struct {
	pages  []*[columnPage]uint32
	length int
}

const columnPage = 1 << 11

func (c *column) at(i uint32) uint32 { return c.pages[i/columnPage][i%columnPage] }

func (c *column) append(n uint32) {
	if c.length == len(c.pages)*columnPage {
		c.pages = append(c.pages, new([columnPage]uint32))
	}
	c.pages[uint(c.length)/columnPage][uint(c.length)%columnPage] = n
	c.length++
}

// lowestBit returns the position of the lowest bit that is set in word.
func lowestBit(word uint64) int { return bits.TrailingZeros64(word) }
