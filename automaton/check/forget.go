package check

import (
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// Reduction: forget dead variables.
//
// A variable that no concurrent thread touches, and no invariant or property
// observes, is dead at a node of its thread if every path from there writes it
// before reading it, and where a path reaches the thread's end, neither a later
// phase nor an outcome reads it. A daemon may end at any node. States that
// differ only in dead variables take the same steps, reading the same values, to
// states that again differ only in dead variables. They are bisimilar, so they
// have the same findings, and giving dead variables their initial values stores one state for them all.

// Liveness is a word per node. Variables beyond these are simply never forgotten.
const mostForgettable = 64

// markDeadVariables fills in f.forgettable and f.dead.
func (f *family) markDeadVariables(sharing *sharing, observed *observed, outcomes bool, m *task.Meter) {
	first := f.members[0].Thread
	bitOf, outlives := map[int]uint64{}, uint64(0)
	for i := 0; i < len(f.Edges) && len(bitOf) < mostForgettable; i++ {
		m.Spend(8)
		for _, s := range overwritten(&f.Edges[i]) {
			slot := first.Slot(s.Symbol)
			if bitOf[slot] != 0 || len(bitOf) == mostForgettable || observed.slots[slot] ||
				s.Symbol.Kind != lang.Local && s.Symbol.Kind != lang.Shared || !sharing.allows(f, lowered.Use{Symbol: s.Symbol, Writes: true}) {
				continue
			}
			bitOf[slot], f.forgettable = 1<<len(bitOf), append(f.forgettable, s.Symbol)
			if s.Symbol.Kind == lang.Shared && (outcomes || sharing.isReadAfter(first.Phase, slot)) {
				outlives |= bitOf[slot]
			}
		}
	}
	live := task.Make[uint64](m, len(f.Nodes))
	live[finished] = outlives
	for changed := len(bitOf) > 0; changed; {
		changed = false
		for at := nodeID(len(f.Nodes) - 1); at > finished; at-- {
			var now uint64
			if first.IsDaemon() {
				now = outlives
			}
			for edges := f.Out(at); len(edges) > 0; edges = edges[1:] {
				m.Spend(24)
				now |= liveBefore(&edges[0], live[edges[0].To], first, bitOf)
			}
			changed, live[at] = changed || now != live[at] && f.hasLoop, now
		}
	}
	for at := range live {
		live[at] = (1<<len(bitOf) - 1) &^ live[at]
	}
	f.dead = live
}

// overwritten returns the places whose old values an edge makes irrelevant.
func overwritten(e *lowered.Edge) []*lang.Expr {
	switch op := e.Op; {
	case op == lowered.Assign || op == lowered.Choose:
		return slices.DeleteFunc([]*lang.Expr{e.Target}, isCell)
	case op == lowered.Clear || op == lowered.Pop:
		return slices.DeleteFunc(slices.Clone(e.Operands), isCell)
	default:
		return nil
	}
}

func isCell(place *lang.Expr) bool { return place.Op == lang.Index }

func liveBefore(e *lowered.Edge, live uint64, t *lang.Thread, bitOf map[int]uint64) uint64 {
	for _, name := range overwritten(e) {
		live &^= bitOf[t.Slot(name.Symbol)]
	}
	e.Uses(func(u lowered.Use) {
		if !u.Writes {
			live |= bitOf[t.Slot(u.Symbol)]
		}
	})
	return live
}

// presetDeadLocals starts each local that is dead at first with the first constant that it
// is given. It then differs from that in few bits, and a parameter that is always the same, in none.
func (net *network) presetDeadLocals(f *family, m *task.Meter) {
	first, pending := f.members[0].Thread, f.dead[f.Initial]
	for i := 0; i < len(f.Edges) && pending != 0; i++ {
		e := &f.Edges[i]
		if m.Spend(8); e.Op != lowered.Assign || isCell(e.Target) || e.Target.Symbol.Kind != lang.Local {
			continue
		}
		bit := slices.IndexFunc(f.forgettable, func(s *lang.Symbol) bool { return first.Slot(s) == first.Slot(e.Target.Symbol) })
		if bit < 0 || pending>>bit&1 == 0 {
			continue
		}
		pending &^= 1 << bit
		var values []lang.Value
		for _, t := range f.members {
			if value, isKnown := lowered.Constant(t.Thread, e.Value); isKnown {
				values = append(values, value)
			}
		}
		for member := 0; len(values) == len(f.members) && member < len(values); member++ {
			net.initial[f.members[member].Slot(e.Target.Symbol)] = values[member]
		}
	}
}

func (s *stepper) forgetDeadVariables(t *thread, at nodeID) {
	for dead := t.dead[at]; dead != 0; dead &= dead - 1 {
		if slot := t.Slot(t.forgettable[lowestBit(dead)]); s.values[slot] != s.net.initial[slot] {
			s.set(slot, s.net.initial[slot])
		}
	}
}
