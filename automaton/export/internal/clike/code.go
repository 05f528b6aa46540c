package clike

import (
	"math"
	"strconv"

	"zipperlang/lang"
)

// A Code is an expression on integers, of which false and true are 0 and 1.
type Code struct {
	Text  string
	level level
	// value is assigned if the code is made of constants.
	value lang.Value
}

// A level is how tightly a code binds, as in C.
type level int

const (
	orLevel level = iota
	andLevel
	equalityLevel
	orderLevel
	sumLevel
	productLevel
	unaryLevel
	atomLevel
)

var operators = map[lang.Op]struct {
	sign  string
	level level
}{
	lang.Or: {"||", orLevel}, lang.And: {"&&", andLevel},
	lang.Eq: {"==", equalityLevel}, lang.Ne: {"!=", equalityLevel},
	lang.Lt: {"<", orderLevel}, lang.Le: {"<=", orderLevel}, lang.Gt: {">", orderLevel}, lang.Ge: {">=", orderLevel},
	lang.Add: {"+", sumLevel}, lang.Sub: {"-", sumLevel},
	lang.Mul: {"*", productLevel}, lang.Div: {"/", productLevel}, lang.Rem: {"%", productLevel},
}

// The codes that are compared with.
var (
	True  = Code{"true", atomLevel, lang.Bool(true)}
	False = Code{"false", atomLevel, lang.Bool(false)}
	Zero  = Number(0)
)

// Atom returns a code that never needs parentheses.
func Atom(text string) Code { return Code{Text: text, level: atomLevel} }

// Number returns an integer of 32 bits.
func Number(n int64) Code {
	c := Code{strconv.FormatInt(n, 10), atomLevel, lang.Int(int32(n))}
	if n == math.MinInt32 {
		c.Text = "(-2147483647 - 1)" // the literal 2147483648 does not fit
	} else if n < 0 {
		c.level = unaryLevel
	}
	return c
}

// Truth returns True or False.
func Truth(holds bool) Code {
	if holds {
		return True
	}
	return False
}

// plain writes an integer or a Boolean, and anything else as 0.
func plain(v lang.Value) Code {
	if b, isBool := v.Bool(); isBool {
		return Truth(b)
	}
	if n, isInt := v.Int(); isInt {
		return Number(int64(n))
	}
	return Zero
}

// Decided returns True or False for a condition that is made of constants, and otherwise c.
func (c Code) Decided() Code {
	if b, isBool := c.value.Bool(); isBool {
		return Truth(b)
	}
	return c
}

// Enclosed returns the text of c, in parentheses if it has an operator.
func (c Code) Enclosed() string { return c.at(atomLevel) }

// at returns the text of c for a place that needs at least the given level.
func (c Code) at(needed level) string {
	if c.level < needed {
		return "(" + c.Text + ")"
	}
	return c.Text
}

// Binary applies an operator. It computes with literals, but keeps the names of constants.
func Binary(x Code, op lang.Op, y Code) Code {
	o, isKnown := operators[op]
	if !isKnown {
		panic(unknown(op))
	}
	var value lang.Value
	if v := op.Apply(x.value, y.value); !v.IsNull() {
		if value = v; x == plain(x.value) && y == plain(y.value) {
			return plain(v)
		}
	}
	left, right := o.level, o.level+1
	if o.level <= andLevel {
		right = o.level
	} else if o.level <= orderLevel {
		left, right = sumLevel, sumLevel // few readers know how C groups a < b == c
	}
	return Code{x.at(left) + " " + o.sign + " " + y.at(right), o.level, value}
}

// Plus adds two integers whose sum fits, and leaves out a 0.
func Plus(x, y Code) Code {
	switch n, _ := y.value.Int(); {
	case y == Zero:
		return x
	case x == Zero:
		return y
	case n < 0 && n > math.MinInt32 && y == Number(int64(n)):
		return Binary(x, lang.Sub, Number(-int64(n)))
	default:
		return Binary(x, lang.Add, y)
	}
}

// prefix never puts two signs together, since !! and -- are tokens of their own.
func prefix(sign string, op lang.Op, x Code) Code {
	c := Code{Text: sign + x.Enclosed(), level: unaryLevel}
	if v := op.Apply(x.value, lang.Value{}); !v.IsNull() {
		if c.value = v; x == plain(x.value) {
			return plain(v)
		}
	}
	return c
}

// Not negates a condition.
func Not(x Code) Code { return prefix("!", lang.Not, x) }

// And evaluates conditions from the left until one is false.
func And(parts ...Code) Code { return connect(lang.And, True, False, parts) }

// Or evaluates conditions from the left until one is true.
func Or(parts ...Code) Code { return connect(lang.Or, False, True, parts) }

// connect joins conditions, leaving out those that make no difference.
func connect(op lang.Op, neutral, decisive Code, parts []Code) Code {
	result := neutral
	for _, part := range parts {
		switch {
		case part == decisive:
			return decisive
		case result == neutral:
			result = part
		case part != neutral && part != result:
			result = Binary(result, op, part)
		}
	}
	return result
}
