package editor

import (
	"cmp"
	"slices"

	"zipperlang/lang"
)

// A Hint is a label to show inside the text. Its Span is empty.
type Hint struct {
	Span  Span   `json:"span"`
	Label string `json:"label"`
}

// Hints returns, while stepping and in source order, each running thread's node,
// the values that its statement concerns, and the value of each variable where
// it is defined. Those outside the given span are left out.
func (b *Buffer) Hints(within Span) []Hint {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	s := b.session
	if s == nil {
		return nil
	}
	var hints []Hint
	slotsAt := map[int][]int{}
	threads, _ := s.markedThreads()
	for _, thread := range threads {
		at, span := s.now().At(thread), s.span(thread)
		offset := span.End
		if at.Before {
			offset = span.Start
		}
		hints = append(hints, Hint{Span{offset, offset}, s.markerName(thread)})
		slotsAt[span.End] = append(slotsAt[span.End], s.concernedSlots(thread)...)
	}
	for offset, symbol := range b.doc.definitionEnds {
		if within.touches(offset) {
			slotsAt[offset] = append(slotsAt[offset], b.doc.slotsOf(symbol)...)
		}
	}
	for offset, slots := range slotsAt {
		slices.Sort(slots)
		slots = slices.DeleteFunc(slices.Compact(slots), func(slot int) bool { return !s.now().State()[slot].IsAssigned() })
		if len(slots) > 0 {
			hints = append(hints, Hint{Span{offset, offset}, s.valuesText(slots, captionVariables)})
		}
	}
	hints = slices.DeleteFunc(hints, func(h Hint) bool { return !within.touches(h.Span.Start) })
	slices.SortStableFunc(hints, func(a, b Hint) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return hints
}

// concernedSlots returns what a thread's statement is about to read or write, or has just changed.
func (s *Session) concernedSlots(thread int) (slots []int) {
	add := func(slot int) { slots = append(slots, slot) }
	at, t := s.now().At(thread), s.now().Program().Threads[thread]
	if !at.Before {
		for _, change := range s.now().Trails[thread].Small.Changes {
			add(change.Slot)
		}
		return slots
	}
	// A step that fails has still read what made it fail.
	_ = s.now().Preview(thread, func(statement *lang.Stmt) {
		t.Reads(statement.Leading().Target, s.now().State(), add)
		t.Reads(statement.Leading().Expr, s.now().State(), add)
	})
	return slots
}

// definitionEnds yields each variable and array with the end of the statement or declaration that defines it.
func (d *Document) definitionEnds(yield func(int, *lang.Symbol) bool) {
	for _, decl := range d.program().Decls {
		if decl.Kind == lang.ArrayDecl && !yield(decl.Span.End, decl.Names[0].Symbol) {
			return
		}
	}
	for s := range d.statements() {
		if name := s.Target; name != nil && name.Op == lang.Name && name.Span == name.Symbol.Definition && !yield(s.Span.End, name.Symbol) {
			return
		}
	}
}
