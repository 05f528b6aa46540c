package automaton

import (
	"iter"
	"slices"

	"zipperlang/lang"
)

// ActionEffect is the paper's action_effect for the actions of a thread's
// automaton. A choice yields a state for each value. An action that is blocked,
// is stuck or fails an assertion yields none.
func ActionEffect(t *lang.Thread) Effect[*lang.Stmt, lang.State] {
	return func(action *lang.Stmt, s lang.State) iter.Seq[lang.State] {
		return func(yield func(lang.State) bool) {
			if action.Kind != lang.Choose {
				if next := slices.Clone(s); perform(t, action, next) {
					yield(next)
				}
				return
			}
			for value := range valuesOfAny(t, action.Expr, s) {
				if next := slices.Clone(s); !store(t, action.Target, value, next) || !yield(next) {
					return
				}
			}
		}
	}
}

func store(t *lang.Thread, target *lang.Expr, value lang.Value, s lang.State) bool {
	slot, ok := t.Locate(target, s)
	if ok {
		s[slot] = value
	}
	return ok
}

// perform runs a statement without loops or choices on s, and reports whether it reached its end.
func perform(t *lang.Thread, c *lang.Stmt, s lang.State) bool {
	for {
		switch c.Kind {
		case lang.Assign:
			return store(t, c.Target, t.Eval(c.Expr, s), s)
		case lang.Assert, lang.Await:
			return t.Eval(c.Expr, s) == lang.Bool(true)
		case lang.Atomic:
			c = c.First
		case lang.Seq:
			if !perform(t, c.First, s) {
				return false
			}
			c = c.Second
		case lang.Cond:
			switch t.Eval(c.Expr, s) {
			case lang.Bool(true):
				c = c.First
			case lang.Bool(false):
				c = c.Second
			default:
				return false
			}
		default:
			return true
		}
	}
}

func valuesOfAny(t *lang.Thread, e *lang.Expr, s lang.State) iter.Seq[lang.Value] {
	if e.X == nil {
		return slices.Values([]lang.Value{lang.Bool(true), lang.Bool(false)})
	}
	low, lowIsInt := t.Eval(e.X, s).Int()
	high, highIsInt := t.Eval(e.Y, s).Int()
	return func(yield func(lang.Value) bool) {
		for n := int64(low); lowIsInt && highIsInt && n <= int64(high); n++ {
			if !yield(lang.Int(int32(n))) {
				return
			}
		}
	}
}
