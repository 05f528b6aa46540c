package editor

import (
	"cmp"
	"iter"
	"slices"

	"zipperlang/internal/written"
	"zipperlang/lang"
)

// bodies yields the first thread of each declaration, with main and final, by its index.
func (d *Document) bodies() iter.Seq2[int, *lang.Thread] {
	return func(yield func(int, *lang.Thread) bool) {
		threads := d.program().Threads
		for i, t := range threads {
			if (i == 0 || t.Body != threads[i-1].Body) && !yield(i, t) {
				return
			}
		}
	}
}

// statements yields every written statement once, those inside atomic and procedures included.
func (d *Document) statements() iter.Seq[*lang.Stmt] { return written.Statements(d.program()) }

func (d *Document) occurrences() iter.Seq[written.Occurrence] { return written.Names(d.program()) }

func (d *Document) occurrenceAt(offset int) (written.Occurrence, bool) {
	for o := range d.occurrences() {
		if Span(o.Span).touches(offset) {
			return o, true
		}
	}
	return written.Occurrence{}, false
}

// NameAt returns the name that offset is in or just after.
func (d *Document) NameAt(offset int) (Span, bool) {
	o, found := d.occurrenceAt(offset)
	return Span(o.Span), found
}

// Definition returns where the name at offset is declared or first assigned.
func (d *Document) Definition(offset int) (Span, bool) {
	o, found := d.occurrenceAt(offset)
	if !found {
		return Span{}, false
	}
	return Span(o.Symbol.Definition), true
}

// A Reference is one occurrence of a name.
type Reference struct {
	Span Span `json:"span"`
	// Writes marks the target of an assignment, and the name in a declaration.
	Writes bool `json:"writes,omitempty"`
	// Defines marks the occurrence that [Document.Definition] gives.
	Defines bool `json:"defines,omitempty"`
}

// References returns, in source order, every occurrence of what the name at offset stands for.
func (d *Document) References(offset int) []Reference {
	target, found := d.occurrenceAt(offset)
	if !found {
		return nil
	}
	var references []Reference
	for o := range d.occurrences() {
		if o.Symbol == target.Symbol {
			references = append(references, Reference{Span(o.Span), o.Writes, o.Span == o.Symbol.Definition})
		}
	}
	slices.SortFunc(references, func(a, b Reference) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return references
}

// findLocalSlots goes by the trees that run, since each call has its own symbols for a procedure's variables.
func (d *Document) findLocalSlots() map[*lang.Symbol][]int {
	slots := map[*lang.Symbol][]int{}
	for first, t := range d.bodies() {
		seen := map[*lang.Symbol]bool{}
		for e := range namesIn(t.Body) {
			if s := e.Symbol; s != nil && s.Kind == lang.Local && !s.Hidden && !seen[s] {
				seen[s] = true
				for _, member := range d.family(first) {
					slots[cmp.Or(s.Origin, s)] = append(slots[cmp.Or(s.Origin, s)], member.Slot(s))
				}
			}
		}
	}
	for s, list := range slots {
		slices.Sort(list)
		slots[s] = slices.Compact(list)
	}
	return slots
}

// namesIn yields the names of a tree that runs.
func namesIn(body *lang.Stmt) iter.Seq[*lang.Expr] {
	return func(yield func(*lang.Expr) bool) {
		for s := range body.All() {
			for root := range s.Exprs() {
				for e := range root.All() {
					if e.Op == lang.Name && !yield(e) {
						return
					}
				}
			}
		}
	}
}

// slotsOf returns the slot of a variable or object, that of each cell of an array, or of each copy of a local.
func (d *Document) slotsOf(s *lang.Symbol) []int {
	switch {
	case d.Program() == nil:
		return nil
	case s.Kind == lang.Local || s.ByReference:
		return d.localSlots()[s]
	case s.Kind != lang.Shared && s.Kind != lang.Array && !isObject(s):
		return nil
	}
	slots := make([]int, max(1, s.Size))
	for cell := range slots {
		slots[cell] = d.program().Threads[0].Slot(s) + cell*s.Stride()
	}
	return slots
}
