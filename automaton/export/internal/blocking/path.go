package blocking

import (
	"slices"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/lang"
)

// A path stands for the ways through a step that get to one node.
type path struct {
	// conditions must all hold. Each is only evaluated if those before it do.
	conditions *entry
	writes     *entry
	isDead     bool
}

// An entry is the newest of a list. Paths that part share the older entries.
type entry struct {
	// holds is a condition or, in a write, says whether the write was made.
	holds clike.Code
	place clike.Place
	term  clike.Term

	older *entry
	count int
}

func (e *entry) length() int {
	if e == nil {
		return 0
	}
	return e.count
}

func (e *entry) with(newer entry) *entry {
	newer.older, newer.count = e, e.length()+1
	return &newer
}

// after returns the entries that are newer than old, oldest first.
func (e *entry) after(old *entry) (entries []*entry) {
	for ; e != old; e = e.older {
		entries = append(entries, e)
	}
	slices.Reverse(entries)
	return entries
}

// since joins the conditions that are newer than old.
func (e *entry) since(old *entry) clike.Code {
	all := clike.True
	for _, condition := range e.after(old) {
		all = clike.And(all, condition.holds).Bounded()
	}
	return all
}

func shared(x, y *entry) *entry {
	for x != y {
		if x.length() < y.length() {
			x, y = y, x
		}
		x = x.older
	}
	return x
}

// Require adds a condition to the path.
func (x *execution) Require(condition clike.Code) {
	if condition = condition.Decided(); condition == clike.False {
		x.isDead = true
	} else if condition != clike.True {
		x.conditions = x.conditions.with(entry{holds: condition})
	}
}

// Store adds a write to the path.
func (x *execution) Store(p clike.Place, t clike.Term) {
	x.work++
	x.writes = x.writes.with(entry{holds: clike.True, place: p, term: t})
}

// Pin has nothing to do, since every code speaks of the state before the step.
func (x *execution) Pin(index clike.Code) clike.Code { return index }

// read returns what a place holds after the path's writes.
func (x *execution) read(p clike.Place) clike.Term {
	t := p.Term()
	var possible []entry
	for w := x.writes; w != nil && x.work <= mostWork; w = w.older {
		if w.place.Variable != p.Variable {
			continue
		}
		hits := w.holds
		if p.Cells > 0 && w.place.Index != p.Index {
			hits = clike.And(hits, clike.Binary(w.place.Index, lang.Eq, p.Index).Decided())
		}
		if hits == clike.True {
			t = w.term
			break
		}
		if hits != clike.False {
			possible = append(possible, entry{holds: hits, term: w.term})
		}
	}
	for _, w := range slices.Backward(possible) {
		t.Value = x.Conditional(w.holds, w.term.Value, t.Value).Bounded()
		for kind := range t.Is {
			t.Is[kind] = x.Conditional(w.holds, w.term.Is[kind], t.Is[kind]).Bounded()
		}
	}
	return t
}

// merge makes the path stand for another too. No state takes both.
func (x *execution) merge(other path) {
	both := path{conditions: shared(x.conditions, other.conditions), writes: shared(x.writes, other.writes)}
	old := both.writes
	var took [2]clike.Code
	for i, p := range [...]path{x.path, other} {
		took[i] = p.conditions.since(both.conditions)
		for _, w := range p.writes.after(old) {
			x.work++
			both.writes = both.writes.with(entry{holds: clike.And(took[i], w.holds).Bounded(), place: w.place, term: w.term})
		}
	}
	if x.path = both; took[0].Overlong() || took[0] != clike.Not(took[1]) && took[1] != clike.Not(took[0]) {
		x.Require(clike.Or(took[1], took[0]).Bounded())
	}
}
