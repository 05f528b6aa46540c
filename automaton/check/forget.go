package check

import (
	"slices"

	"zipperlang/lang"
)

// Reduction: forget dead variables.
//
// A variable that no concurrent thread touches is dead at a node of its thread
// if every path from there writes it before reading it, and where a path
// reaches the thread's end, no later phase reads it. States that differ only in
// dead variables take the same steps, reading the same values, to states that
// again differ only in dead variables. They are bisimilar, so they have the same
// findings, and clearing dead variables stores one state for them all.

// Liveness is a word per node. Variables beyond these are simply never forgotten.
const mostForgettable = 64

// markDeadVariables fills in t.forgettable and t.dead.
func markDeadVariables(t *thread, sharing *sharing) {
	t.forgettable = forgettableSlots(t, sharing)
	bitOf := map[int]uint64{}
	live := make([]uint64, len(t.nodes))
	for i, slot := range t.forgettable {
		bitOf[slot] = 1 << i
		if sharing.isReadAfter(t.Phase, slot) {
			live[finished] |= 1 << i
		}
	}
	reads, writes := make([]uint64, len(t.nodes)), make([]uint64, len(t.nodes))
	for at := finished + 1; int(at) < len(t.nodes); at++ {
		eachUse(t, t.nodes[at].stmt, func(u use) {
			if u.writes {
				writes[at] |= bitOf[u.slot]
			} else {
				reads[at] |= bitOf[u.slot]
			}
		})
	}
	for changed := true; changed; {
		changed = false
		for at := len(t.nodes) - 1; at > int(finished); at-- {
			next := t.nodes[at].next
			now := reads[at] | (live[next[whenTrue]]|live[next[whenFalse]])&^writes[at]
			changed, live[at] = changed || now != live[at], now
		}
	}
	all := uint64(1)<<len(t.forgettable) - 1
	t.dead = make([]uint64, len(live))
	for at := range live {
		t.dead[at] = all &^ live[at]
	}
}

func forgettableSlots(t *thread, sharing *sharing) []int {
	var slots []int
	for stmt := range t.Body.All() {
		if len(slots) == mostForgettable {
			break
		}
		if stmt.Target == nil || stmt.Target.Op != lang.Name {
			continue
		}
		slot := t.Slot(stmt.Target.Symbol)
		if sharing.allows(t, use{slot: slot, writes: true}) && !slices.Contains(slots, slot) {
			slots = append(slots, slot)
		}
	}
	return slots
}

func (s *stepper) forgetDeadVariables(t *thread, at nodeIndex) {
	for dead := t.dead[at]; dead != 0; dead &= dead - 1 {
		if slot := t.forgettable[lowestBit(dead)]; s.values[slot].IsAssigned() {
			s.set(slot, lang.Value{})
		}
	}
}
