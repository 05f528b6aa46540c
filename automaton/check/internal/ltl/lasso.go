package ltl

import "zipperlang/automaton/internal/task"

// A Word is an endless sequence: positions 0 to Len-1, then Loop to Len-1 again and again.
type Word struct {
	Len, Loop int
	Has       func(position, atom int) bool
}

// Holds reports whether f is true of a word. It goes by the meaning of the
// operators and knows no automaton, so it can check what an automaton found.
func (f *Formula) Holds(m *task.Meter, w Word) bool {
	truth := f.truth(m, w)
	defer task.Free(m, truth)
	return truth[0]
}

func (f *Formula) truth(m *task.Meter, w Word) []bool {
	truth := task.Make[bool](m, w.Len)
	switch f.op {
	case literal:
		for i := range truth {
			truth[i] = w.Has(i, f.atom) != f.negated
		}
	case and, or:
		decisive := f.op == or
		for i := range truth {
			truth[i] = !decisive
		}
		for _, operand := range f.operands {
			values := operand.truth(m, w)
			for i, value := range values {
				if value == decisive {
					truth[i] = decisive
				}
			}
			task.Free(m, values)
		}
	case until, release:
		left, right := f.operands[0].truth(m, w), f.operands[1].truth(m, w)
		// The first pass finds the truth at Loop, which is all that the second needs to know of the future.
		next := f.op == release
		for _, first := range []int{w.Loop, 0} {
			for i := w.Len - 1; i >= first; i-- {
				if f.op == until {
					next = right[i] || left[i] && next
				} else {
					next = right[i] && (left[i] || next)
				}
				truth[i] = next
			}
		}
		task.Free(m, left)
		task.Free(m, right)
	default:
		panic("ltl: unknown operator")
	}
	m.Spend(w.Len)
	return truth
}
