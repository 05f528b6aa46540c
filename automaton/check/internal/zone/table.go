package zone

import "slices"

// An ID numbers the zones of a [Table].
type ID uint32

// A Table holds each zone once, however many states have it. The zero Table is empty.
type Table struct {
	zones []Zone
	// byHash goes on to the next hash where two zones have the same.
	byHash map[uint64]ID
	bytes  int64
}

// Zone returns a zone that must not be changed.
func (t *Table) Zone(id ID) Zone { return t.zones[id] }

// Intern returns the number of z, and copies z if it is new.
func (t *Table) Intern(z Zone) ID {
	var hash uint64
	for _, bound := range z.bounds {
		hash = (hash ^ uint64(bound)) * 0x9E3779B97F4A7C15
		hash ^= hash >> 32
	}
	for ; ; hash++ {
		id, isTaken := t.byHash[hash]
		if !isTaken {
			break
		}
		if slices.Equal(t.zones[id].bounds, z.bounds) {
			return id
		}
	}
	if t.byHash == nil {
		t.byHash = map[uint64]ID{}
	}
	id := ID(len(t.zones))
	t.zones, t.byHash[hash] = append(t.zones, Zone{z.n, slices.Clone(z.bounds)}), id
	t.bytes += Cost(z)
	return id
}

// Bytes returns the memory that t holds.
func (t *Table) Bytes() int64 { return t.bytes }

// Cost returns the bytes that a new zone takes in a table, with the allocator's rounding and the index.
func Cost(z Zone) int64 { return 9*int64(len(z.bounds)) + 96 }
