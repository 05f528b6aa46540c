package clike

import (
	"strings"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/lang"
)

// A Term is the translation of an expression. It is null if none of its conditions holds.
type Term struct {
	Value Code
	// Is says, by type, whether it is of that type.
	Is [ranges.Types]Code
	// Total marks a term whose Value may be evaluated even if it is null, and is then 0.
	Total bool
}

// Null is the term of no type.
var Null = Term{Zero, [ranges.Types]Code{False, False, False}, true}

// Of returns a term that is sure to have a type.
func Of(kind ranges.Type, value Code) Term { return typed(kind, value, True) }

func typed(kind ranges.Type, value, condition Code) Term {
	t := Term{value, Null.Is, condition == True}
	t.Is[kind] = condition
	return t
}

// Holds is the condition that t is true.
func (t Term) Holds() Code { return And(t.Is[ranges.Bool], t.Value) }

// provided is null unless a condition holds.
func (t Term) provided(condition Code) Term {
	for kind := range t.Is {
		t.Is[kind] = And(condition, t.Is[kind])
	}
	t.Total = t.Total && condition == True
	return t
}

// settled replaces the conditions that values answer.
func (t Term) settled(values ranges.Set) Term {
	for kind := range ranges.Types {
		t.Is[kind] = Settle(t.Is[kind], values.Has(kind), values.HasOther(kind))
		t.Total = t.Total || t.Is[kind] == True
	}
	if t.Is == Null.Is {
		return Null
	}
	return t
}

// Settle replaces a condition whose answer is known.
func Settle(condition Code, canHold, canFail bool) Code {
	switch {
	case !canHold:
		return False
	case !canFail:
		return True
	default:
		return condition
	}
}

// LongestCode is the limit on the characters of a term. The checks for null can make one far longer than its source.
const LongestCode = 50_000

// overlong stands for a code that was too long, and shows in all that is made of it.
var overlong = Atom("\x00")

// Bounded returns c, or a short code that is [Code.Overlong].
func (c Code) Bounded() Code {
	if len(c.Text) > LongestCode {
		return overlong
	}
	return c
}

// Overlong reports whether c, or a part from which it was made, is longer than [LongestCode].
func (c Code) Overlong() bool {
	return len(c.Text) > LongestCode || strings.Contains(c.Text, overlong.Text)
}

func (t Term) length() int {
	length := len(t.Value.Text)
	for _, condition := range t.Is {
		if condition != True && condition != False {
			length += len(condition.Text)
		}
	}
	return length
}

func (s *Scope) tooLong(e *lang.Expr) Term {
	if s.Read != nil {
		return Term{Value: overlong, Is: [ranges.Types]Code{overlong, overlong, overlong}}.settled(s.Facts.Values[e])
	}
	s.Refuse(e.Span, "cannot export this expression: with its quantifiers and its checks for null written out it is too long for "+
		s.Tool+"; split it over several assignments")
	return Null
}
