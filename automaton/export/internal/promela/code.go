package promela

import (
	"math"
	"strconv"

	"zipperlang/lang"
)

// A code is a Promela expression.
type code struct {
	text  string
	level level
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

var operators = map[lang.Op]code{
	lang.Or: {"||", orLevel}, lang.And: {"&&", andLevel},
	lang.Eq: {"==", equalityLevel}, lang.Ne: {"!=", equalityLevel},
	lang.Lt: {"<", orderLevel}, lang.Le: {"<=", orderLevel}, lang.Gt: {">", orderLevel}, lang.Ge: {">=", orderLevel},
	lang.Add: {"+", sumLevel}, lang.Sub: {"-", sumLevel},
	lang.Mul: {"*", productLevel}, lang.Div: {"/", productLevel}, lang.Rem: {"%", productLevel},
}

var yes, no, zero = atom("true"), atom("false"), atom("0")

func atom(text string) code { return code{text, atomLevel} }

func number(n int64) code {
	switch {
	case n == math.MinInt32:
		return atom("(-2147483647 - 1)") // the literal 2147483648 does not fit
	case n < 0:
		return code{strconv.FormatInt(n, 10), unaryLevel}
	default:
		return atom(strconv.FormatInt(n, 10))
	}
}

// literal returns a value as a variable holds it: null as 0.
func literal(v lang.Value) code {
	if _, isBool := v.Bool(); isBool {
		return atom(v.String())
	}
	n, _ := v.Int()
	return number(int64(n))
}

// at returns the text of c for a place that needs at least the given level.
func (c code) at(needed level) string {
	if c.level < needed {
		return "(" + c.text + ")"
	}
	return c.text
}

func binary(x code, op lang.Op, y code) code {
	sign := operators[op]
	left, right := sign.level, sign.level+1
	switch sign.level {
	case orLevel, andLevel:
		right = sign.level
	case equalityLevel, orderLevel:
		left, right = sumLevel, sumLevel // few readers know how C groups a < b == c
	}
	return code{x.at(left) + " " + sign.text + " " + y.at(right), sign.level}
}

// prefix never puts two signs together, since !! and -- are tokens of their own.
func prefix(sign string, x code) code { return code{sign + x.at(atomLevel), unaryLevel} }

func conditional(test, then, otherwise code) code {
	return atom("(" + test.text + " -> " + then.text + " : " + otherwise.text + ")")
}

func not(x code) code {
	switch x {
	case yes:
		return no
	case no:
		return yes
	default:
		return prefix("!", x)
	}
}

func and(parts ...code) code { return connect(lang.And, yes, no, parts) }

func or(parts ...code) code { return connect(lang.Or, no, yes, parts) }

// connect joins conditions, leaving out those that make no difference.
func connect(op lang.Op, neutral, decisive code, parts []code) code {
	result := neutral
	for _, part := range parts {
		switch {
		case part == decisive:
			return decisive
		case result == neutral:
			result = part
		case part != neutral && part != result:
			result = binary(result, op, part)
		}
	}
	return result
}
