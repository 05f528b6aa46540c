package ranges

import (
	"math"
	"slices"

	"zipperlang/lang"
)

// An Interval is the integers from Lo to Hi. The zero Interval is empty.
type Interval struct {
	Lo, Hi   int64
	nonEmpty bool
}

var allIntegers = between(math.MinInt32, math.MaxInt32)

func between(lo, hi int64) Interval {
	if lo > hi {
		return Interval{}
	}
	return Interval{lo, hi, true}
}

// Contains reports whether n is in i.
func (i Interval) Contains(n int64) bool { return i.nonEmpty && i.Lo <= n && n <= i.Hi }

// Within reports whether all of i lies from lo to hi.
func (i Interval) Within(lo, hi int64) bool { return !i.nonEmpty || lo <= i.Lo && i.Hi <= hi }

func (i Interval) join(j Interval) Interval {
	switch {
	case !i.nonEmpty:
		return j
	case !j.nonEmpty:
		return i
	default:
		return between(min(i.Lo, j.Lo), max(i.Hi, j.Hi))
	}
}

func (i Interval) meet(j Interval) Interval {
	if !i.nonEmpty || !j.nonEmpty {
		return Interval{}
	}
	return between(max(i.Lo, j.Lo), min(i.Hi, j.Hi))
}

// saturate moves an end that is beyond 32 bits to the limit.
func (i Interval) saturate() Interval {
	clamp := func(n int64) int64 { return min(max(n, math.MinInt32), math.MaxInt32) }
	return Interval{clamp(i.Lo), clamp(i.Hi), i.nonEmpty}
}

// widen returns grown with each end that has moved since i pushed out to the next of the sorted stops.
func (i Interval) widen(grown Interval, stops []int64) Interval {
	if !i.nonEmpty {
		return grown
	}
	lo, hi := grown.Lo, grown.Hi
	if at, isStop := slices.BinarySearch(stops, lo); lo < i.Lo && !isStop {
		if lo = math.MinInt32; at > 0 {
			lo = stops[at-1]
		}
	}
	if at, _ := slices.BinarySearch(stops, hi); hi > i.Hi {
		if hi = math.MaxInt32; at < len(stops) {
			hi = stops[at]
		}
	}
	return between(lo, hi)
}

// Apply bounds the results of an arithmetic operator on unbounded integers,
// leaving out division by zero. Neg ignores y.
func Apply(op lang.Op, x, y Interval) Interval {
	if op == lang.Neg {
		op, x, y = lang.Sub, between(0, 0), x
	}
	if !x.nonEmpty || !y.nonEmpty {
		return Interval{}
	}
	bound, isArithmetic := bounds[op]
	if !isArithmetic {
		panic(unknown(op))
	}
	return bound(x, y)
}

var bounds = map[lang.Op]func(x, y Interval) Interval{
	lang.Add: func(x, y Interval) Interval { return between(x.Lo+y.Lo, x.Hi+y.Hi) },
	lang.Sub: func(x, y Interval) Interval { return between(x.Lo-y.Hi, x.Hi-y.Lo) },
	lang.Mul: func(x, y Interval) Interval { return corners(x, y, func(a, b int64) int64 { return a * b }) },
	lang.Div: quotient,
	lang.Rem: remainder,
}

func quotient(x, y Interval) Interval {
	divide := func(a, b int64) int64 { return a / b }
	below, above := y.meet(between(math.MinInt32, -1)), y.meet(between(1, math.MaxInt32))
	return corners(x, below, divide).join(corners(x, above, divide))
}

// corners bounds a function that is monotonic in each argument.
func corners(x, y Interval, f func(a, b int64) int64) Interval {
	if !y.nonEmpty {
		return Interval{}
	}
	a, b, c, d := f(x.Lo, y.Lo), f(x.Lo, y.Hi), f(x.Hi, y.Lo), f(x.Hi, y.Hi)
	return between(min(a, b, c, d), max(a, b, c, d))
}

// A remainder has the sign of x, and is nearer to zero than y and no further than x.
func remainder(x, y Interval) Interval {
	largest := max(-y.Lo, y.Hi) - 1
	if x.Lo == x.Hi && y.Lo == y.Hi && y.Lo != 0 {
		return between(x.Lo%y.Lo, x.Lo%y.Lo)
	}
	return between(min(x.Lo, 0), max(x.Hi, 0)).meet(between(-largest, largest))
}

// A Type is a kind of value other than null.
type Type int

// The types.
const (
	Int Type = iota
	Bool
	Enum
	Types // their number
)

// A Set holds every value that something can have, and perhaps more. The zero
// Set is empty. An unassigned variable counts as null.
type Set struct {
	Null, False, True bool
	// Enums holds ordinals.
	Ints, Enums Interval
}

var (
	booleans = Set{False: true, True: true}
	naturals = Set{Ints: between(0, math.MaxInt32)}
)

// Of returns the set of one value.
func Of(v lang.Value) Set {
	if n, isInt := v.Int(); isInt {
		return Set{Ints: between(int64(n), int64(n))}
	}
	if n, isEnum := v.Enum(); isEnum {
		return Set{Enums: between(int64(n), int64(n))}
	}
	return Set{Null: v.IsNull(), False: v == lang.Bool(false), True: v == lang.Bool(true)}
}

// Has reports whether s holds a value of a type.
func (s Set) Has(t Type) bool {
	return [Types]bool{s.Ints.nonEmpty, s.False || s.True, s.Enums.nonEmpty}[t]
}

// HasOther reports whether s holds null, or a value of another type.
func (s Set) HasOther(t Type) bool { return s.Null || s.Has((t+1)%Types) || s.Has((t+2)%Types) }

// Join returns a set that holds both s and t.
func (s Set) Join(t Set) Set {
	return Set{s.Null || t.Null, s.False || t.False, s.True || t.True, s.Ints.join(t.Ints), s.Enums.join(t.Enums)}
}

func (s Set) meet(t Set) Set {
	return Set{s.Null && t.Null, s.False && t.False, s.True && t.True, s.Ints.meet(t.Ints), s.Enums.meet(t.Enums)}
}

func (s Set) widen(grown Set, stops []int64) Set {
	grown.Ints, grown.Enums = s.Ints.widen(grown.Ints, stops), s.Enums.widen(grown.Enums, nil)
	return grown
}
