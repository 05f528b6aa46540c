package states

import (
	"hash/maphash"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Key identifies a state within this process. It is a Zobrist hash: the
// exclusive or of 128 random bits for each slot's value and each thread's node,
// so a step costs what it changes, and not the size of the state.
type Key [2]uint64

var seeds = [len(Key{})]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

// A fact is a slot's value or, with a negative place, a thread's node.
type fact struct {
	place int64
	value lang.Value
}

func (k *Key) toggle(f fact) {
	for i, seed := range seeds {
		k[i] ^= maphash.Comparable(seed, f)
	}
}

func (d *Diagram) valueFact(slot int, v lang.Value) fact {
	if ceiling, isClock := d.ceilings[slot]; isClock {
		n, _ := v.Int()
		v = lang.Int(min(n, ceiling))
	}
	return fact{int64(slot), v}
}

func nodeFact(thread int, at zipper.SyntConfig) fact {
	return fact{int64(-1 - thread), lang.Int(int32(at.Settled().Node()))}
}

// KeyOf returns the key of the state to which silent steps lead from m.
func (d *Diagram) KeyOf(m *zipper.Machine) (key Key) {
	for slot, value := range m.State() {
		key.toggle(d.valueFact(slot, value))
	}
	for thread := range d.program.Threads {
		key.toggle(nodeFact(thread, m.At(thread)))
	}
	return key
}

// KeyAfter returns the key of the state to which a step leads from the one with key.
func (d *Diagram) KeyAfter(key Key, step zipper.Step) Key {
	for _, change := range step.Changes {
		key.toggle(d.valueFact(change.Slot, change.Old))
		key.toggle(d.valueFact(change.Slot, change.New))
	}
	key.toggle(nodeFact(step.Thread, step.From))
	key.toggle(nodeFact(step.Thread, step.To))
	return key
}
