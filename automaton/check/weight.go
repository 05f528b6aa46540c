package check

import (
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// The search looks at the clock after so much work. An edge is one unit, unless
// its expressions are long or have quantifiers.
const operatorsPerUnit = 16

// weigh enters a node in f.weights if it is heavy.
func (f *family) weigh(at nodeID, m *task.Meter) {
	weight := 0
	add := func(e *lang.Expr) {
		// A quantifier's range may follow the index, and is then widest at one end of the family.
		weight += max(weightOf(f.members[0].Thread, e), weightOf(f.members[len(f.members)-1].Thread, e))
	}
	f.Out(at)[0].Roots(add, add)
	if m.Spend(8 + weight); weight > 0 {
		if f.weights == nil {
			f.weights = make([]int32, len(f.Nodes))
		}
		f.weights[at] = int32(min(weight, workPerChunk))
	}
}

func weightOf(t *lang.Thread, e *lang.Expr) int { return countOperators(t, e) / operatorsPerUnit }

func countOperators(t *lang.Thread, e *lang.Expr) (count int) {
	const most = 1 << 28
	for ; e != nil && !e.Value.IsAssigned(); e = e.X {
		if e.Op < lang.Forall || e.Op > lang.Sum {
			count = min(most, count+1+countOperators(t, e.Y))
			continue
		}
		low, _ := t.Eval(e.X.X, nil).Int()
		high, _ := t.Eval(e.X.Y, nil).Int()
		term := 4 + countOperators(t.Bind(e.Symbol, lang.Int(low+(high-low)/2)), e.Y)
		return int(min(most, int64(count)+max(0, int64(high)-int64(low)+1)*int64(term)))
	}
	return count
}
