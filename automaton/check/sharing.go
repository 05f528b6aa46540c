package check

import "zipperlang/lang"

// A use is a read or write that a statement may make, in any state.
type use struct {
	// slot is that of cell 0 if anyCell is set.
	slot int
	// array is nil for a plain variable.
	array *lang.Symbol
	// anyCell marks an array's use whose index depends on the state.
	anyCell bool
	writes  bool
}

// eachUse visits the uses of stmt itself, not of the statements in it.
func eachUse(t *thread, stmt *lang.Stmt, visit func(use)) {
	for _, root := range [...]*lang.Expr{stmt.Target, stmt.Expr} {
		for e := range root.All() {
			writes := e == stmt.Target
			switch {
			case isVariable(e):
				visit(use{slot: t.Slot(e.Symbol), writes: writes})
			case e.Op != lang.Index:
			case !isConstant(e.Y):
				visit(use{t.Slot(e.X.Symbol), e.X.Symbol, true, writes})
			default:
				if slot, exists := t.Locate(e, nil); exists {
					visit(use{slot, e.X.Symbol, false, writes})
				}
			}
		}
	}
}

func isVariable(e *lang.Expr) bool {
	return e.Op == lang.Name && (e.Symbol.Kind == lang.Shared || e.Symbol.Kind == lang.Local)
}

// isConstant reports whether e has one value for a given thread.
func isConstant(root *lang.Expr) bool {
	for e := range root.All() {
		if isVariable(e) || e.Op == lang.Index {
			return false
		}
	}
	return true
}

// A party is a set of threads, as far as it matters: none, one, or several.
type party int32

const (
	nobody  party = 0
	several party = -1
)

func only(t *thread) party { return party(t.index + 1) }

func (p *party) join(t *thread) {
	if *p == nobody {
		*p = only(t)
	} else if *p != only(t) {
		*p = several
	}
}

func (p party) hasOtherThan(t *thread) bool { return p != nobody && p != only(t) }

type users struct{ readers, writers party }

func (u *users) add(t *thread, writes bool) {
	if writes {
		u.writers.join(t)
	} else {
		u.readers.join(t)
	}
}

func (u users) interfereWith(t *thread, writes bool) bool {
	return u.writers.hasOtherThan(t) || writes && u.readers.hasOtherThan(t)
}

// sharing knows which concurrent threads may use each slot.
type sharing struct {
	ofSlot []users
	// By the slot of an array's cell 0: who uses a cell that depends on the state, and who uses any at all.
	ofUnknownCell, ofSomeCell []users
	lastRead                  []lang.Phase
}

func newSharing(net *network) *sharing {
	slots := len(net.start.State())
	s := &sharing{make([]users, slots), make([]users, slots), make([]users, slots), make([]lang.Phase, slots)}
	for i := range net.threads {
		t := &net.threads[i]
		for stmt := range t.Body.All() {
			eachUse(t, stmt, func(u use) { s.add(t, u) })
		}
	}
	return s
}

func (s *sharing) add(t *thread, u use) {
	if !u.writes {
		s.lastRead[u.slot] = t.Phase
	}
	if t.Phase != lang.Concurrent {
		return
	}
	if u.array != nil {
		s.ofSomeCell[t.Slot(u.array)].add(t, u.writes)
	}
	if u.anyCell {
		s.ofUnknownCell[u.slot].add(t, u.writes)
	} else {
		s.ofSlot[u.slot].add(t, u.writes)
	}
}

// allows reports whether no thread that runs beside t can interfere with a use.
func (s *sharing) allows(t *thread, u use) bool {
	switch {
	case t.Phase != lang.Concurrent:
		return true
	case u.anyCell:
		return !s.ofSomeCell[u.slot].interfereWith(t, u.writes)
	case u.array != nil && s.ofUnknownCell[t.Slot(u.array)].interfereWith(t, u.writes):
		return false
	default:
		return !s.ofSlot[u.slot].interfereWith(t, u.writes)
	}
}

// isPrivate reports whether allows holds for all that the step of stmt may use.
func (s *sharing) isPrivate(t *thread, stmt *lang.Stmt) bool {
	private := true
	for part := range partsOfStep(stmt) {
		eachUse(t, part, func(u use) { private = private && s.allows(t, u) })
	}
	return private
}

// isReadAfter reports whether a later phase may read a plain variable.
func (s *sharing) isReadAfter(phase lang.Phase, slot int) bool { return s.lastRead[slot] > phase }
