package check

import "math/bits"

// A stateID numbers states in the order in which they were found.
type stateID = uint32

const (
	noState stateID = 1<<32 - 1 - iota
	failure         // where a failing step leads, in the state graph
)

// A store is a set of packed states. It holds no pointer per state, so the
// garbage collector has nothing to trace.
type store struct {
	pages     []statePage
	pageBytes int64
	count     int
	// table is open-addressed, with linear probing. The low bits of an entry are
	// 1 + a stateID. The others are bits of that state's hash, which spare most
	// probes a look at the state itself.
	table []uint32
}

const statesPerPage = 1 << 9

// A statePage keeps the vector length that its states needed; later words are zero.
type statePage struct {
	words []uint64
	width int
}

func newStore() store { return store{table: make([]uint32, 1<<8)} }

func (s *store) vector(id stateID) []uint64 {
	page := &s.pages[id/statesPerPage]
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

// find returns a state's number, or noState. It only reads, so workers may call it together.
func (s *store) find(vector []uint64, hash uint64) stateID {
	mask := uint32(len(s.table) - 1)
	tag := uint32(hash>>32) &^ mask
	for i := uint32(hash) & mask; s.table[i] != 0; i = (i + 1) & mask {
		if entry := s.table[i]; entry&^mask == tag && sameState(s.vector(entry&mask-1), vector) {
			return entry&mask - 1
		}
	}
	return noState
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
func (s *store) add(vector []uint64, hash uint64) stateID {
	if s.isCrowded() {
		s.growTable()
	}
	id := stateID(s.count)
	if id%statesPerPage == 0 {
		s.pages = append(s.pages, statePage{})
	}
	if page := &s.pages[id/statesPerPage]; page.width < len(vector) {
		s.widen(page, len(vector))
	}
	copy(s.vector(id), vector)
	s.count++
	s.enter(id, hash)
	return id
}

func (s *store) widen(page *statePage, width int) {
	words := make([]uint64, statesPerPage*width)
	for i := range statesPerPage {
		copy(words[i*width:], page.words[i*page.width:(i+1)*page.width])
	}
	s.pageBytes += 8 * int64(len(words)-len(page.words))
	*page = statePage{words, width}
}

func (s *store) enter(id stateID, hash uint64) {
	mask := uint32(len(s.table) - 1)
	i := uint32(hash) & mask
	for s.table[i] != 0 {
		i = (i + 1) & mask
	}
	s.table[i] = uint32(hash>>32)&^mask | (id + 1)
}

func (s *store) isCrowded() bool { return s.count >= len(s.table)/8*5 }

func (s *store) growTable() {
	s.table = make([]uint32, 2*len(s.table))
	for id := range stateID(s.count) {
		s.enter(id, hashOf(s.vector(id)))
	}
}

// memory counts the table twice: the smaller ones before it may not have been collected.
func (s *store) memory() int64 { return s.pageBytes + 2*4*int64(len(s.table)) }

// growthFor returns the bytes by which adding a vector would raise memory.
func (s *store) growthFor(vector []uint64) (bytes int64) {
	if s.isCrowded() {
		bytes = 2 * 4 * int64(len(s.table))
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
