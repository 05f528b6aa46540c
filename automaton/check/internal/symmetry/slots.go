package symmetry

import (
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// mapSlots fills in the columns and references, and reports whether the initial state is symmetric.
func (c *candidate) mapSlots() bool {
	p := c.net.Program
	for slot := 0; slot < len(c.initial); {
		s := p.SlotSymbol(slot)
		if s.Kind != lang.Local && !c.mapGlobal(s, slot) {
			return false
		}
		slot += max(1, s.Size) * s.Stride()
	}
	for _, members := range c.net.Families {
		c.mapLocals(members)
	}
	for _, column := range c.Columns {
		first := c.initial[column.Slots[0]]
		if c.namesAnyone(column.Naming, first) || slices.ContainsFunc(column.Slots, func(slot int) bool { return c.initial[slot] != first }) {
			return false
		}
	}
	return !slices.ContainsFunc(c.References, func(r Reference) bool { return c.namesAnyone(r.Naming, c.initial[r.Slot]) })
}

func (c *candidate) namesAnyone(naming Naming, v lang.Value) bool {
	n, isInt := v.Int()
	member, _ := c.Member(naming, int64(n))
	return isInt && member >= 0
}

func (c *candidate) byIndex(p place) Naming {
	if !c.holdsNames(p) {
		return nil
	}
	return Naming{{int64(c.low), 1}}
}

// naming is that of one slot of a cell of the symbol whose first slot is base.
func (c *candidate) naming(s *lang.Symbol, base, offset int) Naming {
	switch {
	case s.Kind == lang.Lock:
		return Naming{{int64(c.First) + 1, 1}}
	case s.Kind == lang.Channel && offset > 0:
		return c.byIndex(place{messageField, base, (offset - 1) % s.Fields})
	default:
		return c.byIndex(place{slot: base})
	}
}

func (c *candidate) mapGlobal(s *lang.Symbol, base int) bool {
	stride, isOwned := s.Stride(), c.holdsNames(place{role: subscript, slot: base})
	if isOwned && (c.low < 0 || c.low+c.Size > s.Size) {
		return false
	}
	if isOwned && (s.Kind == lang.Semaphore || s.Kind == lang.Condition || s.Kind == lang.Channel) {
		c.queues = append(c.queues, Series{int64(1 + base + c.low*stride), int64(stride)})
	}
	for offset := range stride {
		naming := c.naming(s, base, offset)
		if isOwned {
			c.addColumn(naming, func(member int) int { return base + (c.low+member)*stride + offset })
		}
		for cell := 0; naming != nil && cell < max(1, s.Size); cell++ {
			if !isOwned || !c.isName(lang.Int(int32(cell))) {
				c.References = append(c.References, Reference{base + cell*stride + offset, naming})
			}
		}
		if (isOwned || naming != nil) && (s.Kind == lang.Shared || s.Kind == lang.Array) {
			c.ShowsInOutcomes = true
		}
	}
	return true
}

func (c *candidate) addColumn(naming Naming, slotOf func(member int) int) {
	column := Column{make([]int, c.Size), naming}
	for member := range column.Slots {
		column.Slots[member] = slotOf(member)
	}
	c.Columns = append(c.Columns, column)
}

func (c *candidate) mapLocals(members []lowered.Thread) {
	first := &members[0]
	seen := map[int]bool{}
	add := func(s *lang.Symbol) {
		if s == nil || s.Kind != lang.Local || seen[first.Slot(s)] {
			return
		}
		seen[first.Slot(s)] = true
		naming := c.byIndex(place{slot: first.Slot(s)})
		if s == first.Hidden(lang.WaitsOn) {
			naming = c.queues
		}
		if first.Number == c.First {
			c.addColumn(naming, func(member int) int { return members[member].Slot(s) })
			return
		}
		for i := 0; naming != nil && i < len(members); i++ {
			c.References = append(c.References, Reference{members[i].Slot(s), naming})
		}
	}
	add(first.Hidden(lang.WaitsOn))
	add(first.Hidden(lang.QueuePlace))
	for i := range first.Edges {
		first.Edges[i].Uses(func(u lowered.Use) { add(u.Symbol) })
	}
}

// Owner returns the column and the member of a slot, or nil if it is in no column.
func (f *Family) Owner(slot int) (column *Column, member int) {
	for i := range f.Columns {
		if member = slices.Index(f.Columns[i].Slots, slot); member >= 0 {
			return &f.Columns[i], member
		}
	}
	return nil, 0
}
