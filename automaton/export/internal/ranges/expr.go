package ranges

import (
	"math"

	"zipperlang/lang"
)

// eval returns the values that e can have in env, and records them.
func (a *analysis) eval(env env, e *lang.Expr) (result Set) {
	a.enter()
	a.fuel--
	switch e.Op {
	case lang.Literal:
		result = Of(e.Value)
	case lang.Name:
		result = a.read(env, e.Symbol)
	case lang.Index:
		cell, index := a.eval(env, e.X), a.eval(env, e.Y)
		last := int64(e.X.Symbol.Size - 1)
		if index.Ints.meet(between(0, last)).nonEmpty {
			result = cell
		}
		result.Null = result.Null || index.HasNonInt() || !index.Ints.Within(0, last)
	case lang.Neg:
		result = arithmetic(e.Op, a.eval(env, e.X), Of(lang.Int(0)))
	case lang.Add, lang.Sub, lang.Mul, lang.Div, lang.Rem:
		result = arithmetic(e.Op, a.eval(env, e.X), a.eval(env, e.Y))
	default:
		_, _, result = a.split(env, e)
	}
	a.record(e, result)
	return result
}

func (a *analysis) record(e *lang.Expr, s Set) { a.facts.Values[e] = a.facts.Values[e].Join(s) }

func arithmetic(op lang.Op, x, y Set) Set {
	exact := Apply(op, x.Ints, y.Ints)
	byZero := (op == lang.Div || op == lang.Rem) && y.Ints.Contains(0)
	overflows := !exact.Within(math.MinInt32, math.MaxInt32)
	return Set{Null: x.HasNonInt() || y.HasNonInt() || byZero || overflows, Ints: exact.meet(allIntegers)}
}

// split returns new environments for the states in which e is true and those in
// which it is false, and the values of e as a condition.
func (a *analysis) split(env env, e *lang.Expr) (yes, no env, result Set) {
	if env == nil {
		return nil, nil, Set{}
	}
	a.enter()
	var x, y Set
	switch e.Op {
	case lang.Any:
		return a.clone(env), a.clone(env), Set{False: true, True: true}
	case lang.Not:
		no, yes, x = a.split(env, e.X)
	case lang.And:
		leftYes, leftNo, left := a.split(env, e.X)
		yes, no, y = a.split(leftYes, e.Y)
		no, x = a.join(no, leftNo), left
	case lang.Or:
		leftYes, leftNo, left := a.split(env, e.X)
		yes, no, y = a.split(leftNo, e.Y)
		yes, x = a.join(yes, leftYes), left
	case lang.Eq, lang.Ne, lang.Lt, lang.Le, lang.Gt, lang.Ge:
		left, right := a.eval(env, e.X), a.eval(env, e.Y)
		yes, no = a.compare(env, e, e.Op, left, right), a.compare(env, e, opposite[e.Op], left, right)
		x.Null = !alwaysCompare(e.Op, left, right)
	default:
		x = a.eval(env, e)
		return a.narrowed(env, e, x.meet(Set{True: true})), a.narrowed(env, e, x.meet(Set{False: true})), x
	}
	result = Set{Null: x.HasNonBool() || y.HasNonBool(), False: no != nil, True: yes != nil}
	a.record(e, result)
	return yes, no, result
}

func alwaysCompare(op lang.Op, x, y Set) bool {
	bothBools := !x.HasNonBool() && !y.HasNonBool()
	return !x.HasNonInt() && !y.HasNonInt() || bothBools && (op == lang.Eq || op == lang.Ne)
}

var (
	opposite = map[lang.Op]lang.Op{
		lang.Eq: lang.Ne, lang.Ne: lang.Eq, lang.Lt: lang.Ge, lang.Ge: lang.Lt, lang.Gt: lang.Le, lang.Le: lang.Gt,
	}
	mirrored = map[lang.Op]lang.Op{
		lang.Eq: lang.Eq, lang.Ne: lang.Ne, lang.Lt: lang.Gt, lang.Gt: lang.Lt, lang.Le: lang.Ge, lang.Ge: lang.Le,
	}
)

// compare returns the part of env in which op holds between the operands of e.
func (a *analysis) compare(env env, e *lang.Expr, op lang.Op, x, y Set) env {
	return a.narrowed(a.narrowed(env, e.X, satisfying(x, op, y)), e.Y, satisfying(y, mirrored[op], x))
}

// satisfying returns the values of x for which "x op y" can be true.
func satisfying(x Set, op lang.Op, y Set) Set {
	ints := Set{Ints: allIntegers}
	switch {
	case op == lang.Eq:
		y.Null = false
		return x.meet(y)
	case !y.HasInt():
		ints = Set{}
	case op == lang.Lt:
		ints.Ints = between(math.MinInt32, y.Ints.Hi-1)
	case op == lang.Le:
		ints.Ints = between(math.MinInt32, y.Ints.Hi)
	case op == lang.Gt:
		ints.Ints = between(y.Ints.Lo+1, math.MaxInt32)
	case op == lang.Ge:
		ints.Ints = between(y.Ints.Lo, math.MaxInt32)
	case y.Ints == between(x.Ints.Lo, x.Ints.Lo):
		ints.Ints = between(x.Ints.Lo+1, math.MaxInt32)
	case y.Ints == between(x.Ints.Hi, x.Ints.Hi):
		ints.Ints = between(math.MinInt32, x.Ints.Hi-1)
	}
	if op == lang.Ne {
		ints.False, ints.True = y.True, y.False
	}
	return x.meet(ints)
}

// narrowed returns a copy of env in which e is known to be in s.
func (a *analysis) narrowed(env env, e *lang.Expr, s Set) env {
	if s == (Set{}) || env == nil {
		return nil
	}
	env = a.clone(env)
	if at, isTracked := a.place[e.Symbol]; e.Op == lang.Name && isTracked {
		env[at] = env[at].meet(s)
	}
	return env
}
