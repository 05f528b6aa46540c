package ranges

import (
	"fmt"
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
		result = a.read(env, e)
	case lang.Index:
		result = selected(a.eval(env, e.X), a.eval(env, e.Y), between(0, int64(e.X.Symbol.Size-1)))
	case lang.Len:
		result = a.eval(env, e.X)
	case lang.Neg:
		result = arithmetic(e.Op, a.eval(env, e.X), Of(lang.Int(0)))
	case lang.Add, lang.Sub, lang.Mul, lang.Div, lang.Rem:
		result = arithmetic(e.Op, a.eval(env, e.X), a.eval(env, e.Y))
	case lang.Not, lang.And, lang.Or, lang.Implies, lang.Eq, lang.Ne, lang.Lt, lang.Le, lang.Gt, lang.Ge:
		_, _, result = a.split(env, e)
	case lang.Forall, lang.Exists, lang.Count, lang.Sum:
		result = a.quantify(env, e)
	case lang.At, lang.Member:
		result = a.observe(env, e)
	case lang.Invalid, lang.Any, lang.Range, lang.Text, lang.Always, lang.Eventually, lang.Until, lang.LeadsTo: // no state gives these a value
		fallthrough
	default:
		panic(unknown(e.Op))
	}
	a.record(e, result)
	return result
}

func unknown[Kind ~uint8](kind Kind) string {
	return fmt.Sprintf("ranges: unexpected %T %d", kind, uint8(kind))
}

// selected returns the values of one of the cells or threads that valid numbers.
func selected(all, index Set, valid Interval) (result Set) {
	if index.Ints.meet(valid).nonEmpty {
		result = all
	}
	result.Null = result.Null || index.HasOther(Int) || index.Ints.meet(valid) != index.Ints
	return result
}

// quantify evaluates the term once, for all values of the variable together.
func (a *analysis) quantify(env env, e *lang.Expr) Set {
	low, high := a.eval(env, e.X.X), a.eval(env, e.X.Y)
	result := Set{Null: low.HasOther(Int) || high.HasOther(Int)}
	if !low.Has(Int) || !high.Has(Int) {
		return result
	}
	var term Set
	if a.bound[e.Symbol] = between(low.Ints.Lo, high.Ints.Hi); a.bound[e.Symbol].nonEmpty {
		term = a.eval(env, e.Y)
	}
	terms := between(0, min(max(0, high.Ints.Hi-low.Ints.Lo+1), math.MaxInt32))
	if e.Op == lang.Sum { // these are the partial sums too
		total := Apply(lang.Mul, terms, term.Ints.join(between(0, 0)))
		return Set{Null: result.Null || term.HasOther(Int) || total.meet(allIntegers) != total, Ints: total.meet(allIntegers)}
	}
	if result.Null = result.Null || term.HasOther(Bool); e.Op == lang.Count {
		result.Ints = terms
	} else {
		result.False, result.True = e.Op == lang.Exists || term.False, e.Op == lang.Forall || term.True
	}
	return result
}

func (a *analysis) record(e *lang.Expr, s Set) { a.facts.Values[e] = a.facts.Values[e].Join(s) }

func arithmetic(op lang.Op, x, y Set) Set {
	exact := Apply(op, x.Ints, y.Ints)
	byZero := (op == lang.Div || op == lang.Rem) && y.Ints.Contains(0)
	overflows := !exact.Within(math.MinInt32, math.MaxInt32)
	return Set{Null: x.HasOther(Int) || y.HasOther(Int) || byZero || overflows, Ints: exact.meet(allIntegers)}
}

// split returns new environments for the states in which e is true and those in
// which it is false, and the values of e as a condition.
func (a *analysis) split(env env, e *lang.Expr) (yes, no env, result Set) {
	if env == nil {
		return nil, nil, Set{}
	}
	a.enter()
	var x, y Set
	switch _, isComparison := opposite[e.Op]; {
	case e.Op == lang.Not:
		no, yes, x = a.split(env, e.X)
	case e.Op == lang.And:
		leftYes, leftNo, left := a.split(env, e.X)
		yes, no, y = a.split(leftYes, e.Y)
		no, x = a.join(no, leftNo), left
	case e.Op == lang.Or || e.Op == lang.Implies:
		decided, open, left := a.split(env, e.X)
		if e.Op == lang.Implies {
			decided, open = open, decided
		}
		yes, no, y = a.split(open, e.Y)
		yes, x = a.join(yes, decided), left
	case isComparison:
		left, right := a.eval(env, e.X), a.eval(env, e.Y)
		yes, no = a.compare(env, e, e.Op, left, right), a.compare(env, e, opposite[e.Op], left, right)
		x.Null = !alwaysCompare(e.Op, left, right)
	default:
		x = a.eval(env, e)
		return a.narrowed(env, e, x.meet(Set{True: true})), a.narrowed(env, e, x.meet(Set{False: true})), x
	}
	result = Set{Null: x.HasOther(Bool) || y.HasOther(Bool), False: no != nil, True: yes != nil}
	a.record(e, result)
	return yes, no, result
}

func alwaysCompare(op lang.Op, x, y Set) bool {
	both := func(t Type) bool { return !x.HasOther(t) && !y.HasOther(t) }
	return both(Int) || (both(Bool) || both(Enum)) && (op == lang.Eq || op == lang.Ne)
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
	case !y.Has(Int):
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
		ints.False, ints.True, ints.Enums = y.True, y.False, allIntegers
	}
	return x.meet(ints)
}

// narrowed returns a copy of env in which e is known to be in s.
func (a *analysis) narrowed(env env, e *lang.Expr, s Set) env {
	if s == (Set{}) || env == nil {
		return nil
	}
	env = a.clone(env)
	if v := a.nameOf[e]; v != nil && v.place >= 0 {
		env[v.place] = env[v.place].meet(s)
	}
	return env
}
