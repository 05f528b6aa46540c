package temporal

import (
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// A valuation holds a bit for each atom of a property in each of some states.
type valuation struct {
	meter *task.Meter
	atoms []atom
	bits  []uint64
	// isEverTrue is by atom.
	isEverTrue []bool
	// cost is the work of evaluating all atoms once.
	cost int
}

func newValuation(m *task.Meter, p *property, states int) *valuation {
	v := &valuation{meter: m, atoms: p.atoms, bits: task.Make[uint64](m, states*len(p.atoms)/64+1), isEverTrue: task.Make[bool](m, len(p.atoms))}
	for _, a := range p.atoms {
		for e := range a.expr.All() {
			// The size of a quantifier is not worth finding out: looking at the clock too often does no harm.
			if v.cost += 2; e.Op == lang.Range {
				v.cost += 256
			}
		}
	}
	return v
}

func (v *valuation) free() {
	task.Free(v.meter, v.bits)
	task.Free(v.meter, v.isEverTrue)
}

// record evaluates the atoms in a state, and returns the first that should be a Boolean and is not.
func (v *valuation) record(state int, s lang.State) (wrong *atom) {
	for i, a := range v.atoms {
		switch value := a.view.Eval(a.expr, s); {
		case value == lang.Bool(true):
			bit := state*len(v.atoms) + i
			v.bits[bit/64] |= 1 << (bit % 64)
			v.isEverTrue[i] = true
		case value != lang.Bool(false) && !a.isPart:
			return &v.atoms[i]
		}
	}
	v.meter.Spend(v.cost)
	return nil
}

func (v *valuation) has(state, atom int) bool {
	bit := uint(state*len(v.atoms) + atom)
	return v.bits[bit/64]>>(bit%64)&1 == 1
}
