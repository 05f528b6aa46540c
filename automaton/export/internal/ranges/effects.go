package ranges

import (
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// apply returns the states after the effect of an edge whose guard holds in env.
func (a *analysis) apply(env env, e *lowered.Edge) env {
	if b := e.Bound; b != nil {
		a.evalAll(env, b.Clock, b.Least, b.Most)
	}
	if e.Target != nil && e.Op != lowered.Proceed {
		a.evalAll(env, e.Target.Y)
	}
	a.countChange(env, e)
	switch e.Op {
	case lowered.Skip, lowered.Idle, lowered.Progress, lowered.Locate, lowered.Reset, lowered.Hold:
	case lowered.Lock, lowered.Unlock, lowered.Join, lowered.Proceed, lowered.Notify, lowered.NotifyAll: // holders and waiters are not tracked
	case lowered.Read:
		a.evalAll(env, e.Operands...)
	case lowered.Assign:
		a.store(env, a.variableOf(e.Target), a.eval(env, e.Value))
	case lowered.Choose:
		a.store(env, a.variableOf(e.Target), a.choices(env, e.Value))
	case lowered.Clear:
		for _, name := range e.Operands {
			a.store(env, a.variableOf(name), Set{Null: true})
		}
	case lowered.Assert, lowered.Require:
		if e.Bound == nil {
			env, _, _ = a.split(env, e.Value)
		} else {
			a.evalAll(env, e.Value)
		}
	case lowered.Signal:
		count := a.eval(env, e.Target).Ints
		a.store(env, a.variableOf(e.Target), Set{Ints: Apply(lang.Add, count, between(0, 1)).meet(allIntegers)})
	case lowered.Push:
		for i, field := range a.variableOf(e.Target).Fields {
			a.store(env, field, a.eval(env, e.Operands[i]))
		}
	case lowered.Pop:
		return a.pop(env, e)
	default:
		panic(unknown(e.Op))
	}
	return env
}

func (a *analysis) evalAll(env env, list ...*lang.Expr) {
	for _, e := range list {
		if e != nil && e.Op != lang.Text {
			a.eval(env, e)
		}
	}
}

func (a *analysis) choices(env env, choice *lang.Expr) Set {
	if choice.X == nil {
		return booleans
	}
	if from, to := a.eval(env, choice.X), a.eval(env, choice.Y); from.Has(Int) && to.Has(Int) {
		return Set{Ints: between(from.Ints.Lo, to.Ints.Hi)}
	}
	return Set{}
}

func (a *analysis) pop(env env, e *lowered.Edge) env {
	for i, field := range a.variableOf(e.Target).Fields {
		if field.in(env) == (Set{}) {
			return nil // nothing has been sent
		}
		a.evalAll(env, e.Operands[i].Y)
		a.store(env, a.variableOf(e.Operands[i]), field.in(env))
	}
	return env
}
