package ranges

import (
	"slices"

	"zipperlang/lang"
)

// An env describes the states at one point of a thread, and is nil if there are
// none. It has a Set per tracked symbol, all cells of an array sharing one, and
// after those the tallies of threads.go. A function that takes an env and
// returns one may reuse it.
type env []Set

func (a *analysis) clone(e env) env {
	a.fuel -= 1 + len(e)/8
	return slices.Clone(e)
}

func (a *analysis) join(into, other env) env {
	if into == nil {
		return other
	}
	a.fuel -= 1 + len(other)/8
	for i, s := range other {
		into[i] = into[i].Join(s)
	}
	return into
}

func (a *analysis) read(env env, symbol *lang.Symbol) Set {
	if symbol.Kind == lang.Constant {
		return Of(symbol.Value)
	}
	if at, isTracked := a.place[symbol]; isTracked {
		return env[at]
	}
	return anything
}

// run returns the states after s.
func (a *analysis) run(env env, s *lang.Stmt) (after env) {
	a.enter()
	for env != nil && a.fuel > 0 {
		a.facts.Reached[s] = true
		switch s.Kind {
		case lang.Seq:
			env = a.run(env, s.First)
		case lang.Cond:
			yes, no := a.test(env, s)
			after, env = a.join(after, a.run(yes, s.First)), no
		case lang.While:
			return a.join(after, a.loop(env, s))
		default:
			return a.join(after, a.leaf(env, s))
		}
		s = s.Second
	}
	return after
}

func (a *analysis) test(env env, s *lang.Stmt) (yes, no env) {
	a.letOthersRun(env, s)
	yes, no, _ = a.split(env, s.Expr)
	return yes, no
}

func (a *analysis) leaf(env env, s *lang.Stmt) env {
	a.fuel--
	switch s.Kind {
	case lang.Assert, lang.Await:
		env, _ = a.test(env, s)
	case lang.Assign, lang.Choose:
		a.letOthersRun(env, s)
		a.assign(env, s)
	case lang.Atomic:
		for inner := range s.First.All() {
			a.letOthersRun(env, inner)
		}
		a.inAtomic = true
		env = a.run(env, s.First)
		a.inAtomic = false
	}
	return env
}

func (a *analysis) assign(env env, s *lang.Stmt) {
	var value Set
	switch rhs := s.Expr; {
	case rhs.Op != lang.Any:
		value = a.eval(env, rhs)
	case rhs.X == nil:
		value = Set{False: true, True: true}
	default:
		if from, to := a.eval(env, rhs.X), a.eval(env, rhs.Y); from.HasInt() && to.HasInt() {
			value.Ints = between(from.Ints.Lo, to.Ints.Hi)
		}
	}
	symbol := TargetOf(s)
	if s.Target.Op == lang.Index {
		a.eval(env, s.Target.Y)
	}
	a.noteWrite(env, s, value)
	if at, isTracked := a.place[symbol]; isTracked && symbol.Kind == lang.Array {
		env[at] = env[at].Join(value)
	} else if isTracked {
		env[at] = value
	}
}

// TargetOf returns the variable or array that an assignment or a choice writes.
func TargetOf(s *lang.Stmt) *lang.Symbol {
	if s.Target.Op == lang.Index {
		return s.Target.X.Symbol
	}
	return s.Target.Symbol
}

// loop follows a loop turn by turn for as long as it certainly goes on, which
// is exact for a short counted loop, and then looks for an invariant.
func (a *analysis) loop(head env, s *lang.Stmt) (exit env) {
	for turn := 0; turn < a.effort.turns && head != nil && s.Expr.Op != lang.Literal; turn++ {
		yes, no := a.test(head, s)
		if no != nil {
			break
		}
		head = a.run(yes, s.First)
	}
	for pass := 0; head != nil && a.fuel > 0; pass++ {
		yes, no := a.test(head, s)
		grown := a.join(a.run(yes, s.First), a.clone(head))
		if slices.Equal(grown, head) {
			return no
		}
		for i := range grown {
			if pass >= plainPasses && i < len(a.place) {
				grown[i] = head[i].widen(grown[i], a.stopsFor(pass))
			} else if pass >= plainPasses {
				grown[i] = head[i].widen(grown[i], nil)
			}
		}
		head = grown
	}
	return nil
}

// plainPasses is the number of passes that a range may grow before it is widened.
const plainPasses = 2

// stopsFor returns where a range that is still growing may come to rest.
func (a *analysis) stopsFor(pass int) []int64 {
	if pass < a.effort.passes {
		return a.stops
	}
	return nil
}
