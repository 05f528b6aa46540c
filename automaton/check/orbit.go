package check

import (
	"slices"

	"zipperlang/automaton/check/internal/symmetry"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// Reduction: store one state of each orbit.
//
// If the members of a family are interchangeable (package symmetry says when),
// a state and the same with members swapped take the same steps, up to that
// swap, and fail at the same statements. So each successor is replaced by the
// one of its orbit in which the members are sorted. Any member of the orbit
// would be sound; the better the sort tells members apart, the fewer are stored.
// It is exact unless members that look alike name each other. Members that
// nothing names are sorted by planes.go.
//
//   - A trace undoes the swaps one by one, so it names real threads (walk.go).
//   - Of two members that a swap leaves as they are, only one need move.
//   - Whether one thread can ever leave a loop, or move, is found by following
//     it through the swaps (endless.go).
//   - The initial state is symmetric, so all of a stored state's orbit is
//     reachable. Values are closed under swaps afterwards. Outcomes are not, so
//     a family that shows in them is left alone if they are wanted.
//
// Fairness and time-stops speak of cycles, which swaps would join wrongly, so a
// program that asks for those is searched without this reduction.

// withSymmetry returns nil if no family is symmetric.
func (net *network) withSymmetry(outcomes bool, m *task.Meter) *network {
	if net.asksLiveness || net.clocks != nil && net.clocks.mayStop {
		return nil
	}
	var invariants []*lang.Expr
	for _, invariant := range net.invariants {
		invariants = append(invariants, invariant.Expr)
	}
	families := symmetry.Find(net.Network, invariants, m.Spend)
	if outcomes && len(families) > 0 && net.mayFinish() {
		families = slices.DeleteFunc(families, func(f *symmetry.Family) bool { return f.ShowsInOutcomes })
	}
	if len(families) == 0 {
		return nil
	}
	reduced := net.clone()
	reduced.symmetric = families
	return reduced
}

// mayFinish is false if some thread is sure to go on for ever.
func (net *network) mayFinish() bool {
	return !slices.ContainsFunc(net.families, func(f *family) bool {
		return !f.members[0].IsDaemon() && !f.reachableBy(f.members[0].Thread)[finished]
	})
}

// An orbit sorts the members of one family.
type orbit struct {
	*symmetry.Family
	// cells holds, member after member, its node and then its slot of each column.
	cells []int
	width int
	// origin[k] is the member that the last sort put in place k, and place is its inverse.
	origin, place []int
	keys, refined []uint64
	moved         []uint64 // by entry of cells, its code before the swap
	isNamed       []bool
}

func newOrbits(net *network) (orbits []orbit) {
	for _, f := range net.symmetric {
		o := orbit{
			Family: f, width: 1 + len(f.Columns), origin: make([]int, f.Size), place: make([]int, f.Size),
			keys: make([]uint64, f.Size), refined: make([]uint64, f.Size), isNamed: make([]bool, f.Size),
		}
		for member := range f.Size {
			o.cells = append(o.cells, len(net.initial)+f.First+member)
			for _, column := range f.Columns {
				o.cells = append(o.cells, column.Slots[member])
			}
		}
		o.moved = make([]uint64, len(o.cells))
		orbits = append(orbits, o)
	}
	return orbits
}

func (o *orbit) cellsOf(member int) []int { return o.cells[member*o.width:][:o.width] }

// named returns the member that a code stands for, or -1.
func (o *orbit) named(naming symmetry.Naming, code uint64) (member int, in symmetry.Series) {
	if code&(1<<kindBits-1) != intCode {
		return -1, in
	}
	n, _ := decode(code, nil).Int()
	return o.Member(naming, int64(n))
}

func mix(hash, n uint64) uint64 {
	hash = (hash ^ n) * 0x9E3779B97F4A7C15
	return hash ^ hash>>32
}

// canonicalise sorts each symmetric family in the state being packed.
func (s *stepper) canonicalise() {
	for i := range s.orbits {
		o := &s.orbits[i]
		s.work += len(o.cells) / 4
		if o.describe(s.codes); o.sort() {
			o.swap(&s.workspace)
		}
	}
}

// describe gives each member a key that does not depend on how the members are
// numbered. Its node leads, so that a step shifts few of them.
func (o *orbit) describe(codes []uint64) {
	const nodeShift, self, other = 40, 1 << 40, 1 << 41
	namesOthers := false
	for member := range o.Size {
		cells, hash := o.cellsOf(member), uint64(1)
		for j, cell := range cells[1:] {
			code := codes[cell]
			if naming := o.Columns[j].Naming; naming != nil {
				if named, series := o.named(naming, code); named == member {
					code = self + uint64(series.Base)
				} else if named >= 0 {
					code, namesOthers = other+uint64(series.Base), true
				}
			}
			hash = mix(hash, code)
		}
		o.keys[member] = codes[cells[0]]<<nodeShift | hash>>(64-nodeShift+8)
	}
	for i, r := range o.References {
		if named, _ := o.named(r.Naming, codes[r.Slot]); named >= 0 {
			o.keys[named] += mix(1, uint64(i+2)) >> (64 - nodeShift + 8)
		}
	}
	for round := 0; namesOthers && round < 3; round++ {
		copy(o.refined, o.keys)
		o.eachNaming(codes, func(member, column, named int) {
			o.refined[member] += mix(o.keys[named], uint64(2*column)) >> (64 - nodeShift + 8)
			o.refined[named] += mix(o.keys[member], uint64(2*column+1)) >> (64 - nodeShift + 8)
		})
		o.keys, o.refined = o.refined, o.keys
	}
}

// eachNaming visits each slot of a member that names one.
func (o *orbit) eachNaming(codes []uint64, visit func(member, column, named int)) {
	for j, column := range o.Columns {
		for member := 0; column.Naming != nil && member < o.Size; member++ {
			if named, _ := o.named(column.Naming, codes[column.Slots[member]]); named >= 0 {
				visit(member, j, named)
			}
		}
	}
}

// sort is by insertion, since one move leaves the members nearly sorted. It reports whether any moved.
func (o *orbit) sort() (moved bool) {
	for member, key := range o.keys {
		k := member
		for ; k > 0 && o.keys[o.origin[k-1]] > key; k-- {
			o.origin[k], moved = o.origin[k-1], true
		}
		o.origin[k] = member
	}
	return moved
}

func (o *orbit) swap(w *workspace) {
	for k, member := range o.origin {
		o.place[member] = k
	}
	for i, cell := range o.cells {
		o.moved[i] = w.codes[cell]
	}
	for k, member := range o.origin {
		from := o.moved[member*o.width:][:o.width]
		for j, cell := range o.cellsOf(k) {
			code := from[j]
			if j > 0 && o.Columns[j-1].Naming != nil {
				code = o.rename(o.Columns[j-1].Naming, code)
			}
			if code != w.codes[cell] {
				w.packCell(cell, code)
			}
		}
	}
	for _, r := range o.References {
		w.packCell(r.Slot, o.rename(r.Naming, w.codes[r.Slot]))
	}
}

func (o *orbit) rename(naming symmetry.Naming, code uint64) uint64 {
	named, series := o.named(naming, code)
	if named < 0 {
		return code
	}
	return encode(lang.Int(int32(series.Base + int64(o.place[named])*series.Stride)))
}

// eachTwin visits each member that may be swapped with the one before it without changing the state.
func (o *orbit) eachTwin(codes []uint64, visit func(member int)) {
	clear(o.isNamed)
	o.eachNaming(codes, func(member, _, named int) { o.isNamed[named] = o.isNamed[named] || named != member })
	for _, r := range o.References {
		if named, _ := o.named(r.Naming, codes[r.Slot]); named >= 0 {
			o.isNamed[named] = true
		}
	}
	for member := 1; member < o.Size; member++ {
		before, isTwin := o.cellsOf(member-1), !o.isNamed[member-1] && !o.isNamed[member]
		for j, cell := range o.cellsOf(member) {
			isTwin = isTwin && (codes[cell] == codes[before[j]] || j > 0 && o.nameThemselves(o.Columns[j-1].Naming, member, codes[cell], codes[before[j]]))
		}
		if isTwin {
			visit(member)
		}
	}
}

// nameThemselves reports whether the codes of a member and of the one before it name their owners in the same way.
func (o *orbit) nameThemselves(naming symmetry.Naming, member int, code, codeBefore uint64) bool {
	named, series := o.named(naming, code)
	namedBefore, seriesBefore := o.named(naming, codeBefore)
	return named == member && namedBefore == member-1 && series == seriesBefore
}

// twins returns the threads whose moves lead to the same orbits as those of the thread before.
func (s *stepper) twins() *threadSet {
	skipped := &s.stubborn.skipped
	if *skipped = (threadSet{}); s.layout.rows != nil {
		s.addPlaneTwins(skipped)
		return skipped
	}
	for i := range s.orbits {
		o := &s.orbits[i]
		o.eachTwin(s.codes, func(member int) {
			if s.zone == nil || s.net.clocks.areTwins(*s.zone, o.Family, member) {
				skipped.add(o.First + member)
			}
		})
	}
	return skipped
}

// origins returns, for each thread of the last successor, the one that it was before the sort, or nil if nothing is sorted.
func (s *stepper) origins(room []int) []int {
	if s.orbits == nil {
		return nil
	}
	room = identity(room, len(s.nodes))
	for _, o := range s.orbits {
		for k, member := range o.origin {
			room[o.First+k] = o.First + member
		}
	}
	return room
}

func identity(room []int, length int) []int {
	room = room[:0]
	for i := range length {
		room = append(room, i)
	}
	return room
}

func (s *stepper) watchesOrder() bool {
	return slices.ContainsFunc(s.net.symmetric, (*symmetry.Family).HasOrderedQuantifier)
}

// checkOrder notices an expression whose value a swap would change.
func (s *stepper) checkOrder(t *lang.Thread, e *lang.Expr) {
	for _, f := range s.net.symmetric {
		if s.log != nil && f.HasOrderedQuantifier() && f.OrderMatters(t, e, s.values) {
			s.log.orderMatters = true
		}
	}
}
