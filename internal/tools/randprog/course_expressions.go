package randprog

import "fmt"

// operand gives an integer that needs no parentheses.
func (c *course) operand() string {
	return c.pick(
		form{5, c.anyOf(c.writable...)},
		form{3, c.anyOf("0", "1", "K")},
		when(len(c.readOnly) > 0, 4, c.anyOf(c.readOnly...)),
	)
}

func (c *course) index() string {
	if c.chance(c.riskPercent / 2) {
		return c.oneOf("x + 1", "y + y", "b")
	}
	return c.operand()
}

func (c *course) target() string {
	if c.chance(20) {
		return "a[" + c.index() + "]"
	}
	return c.oneOf(c.writable...)
}

func (c *course) number() string {
	if c.chance(c.riskPercent / 4) {
		return c.oneOf("null", "true", "K / x")
	}
	return c.pick(
		form{6, c.operand},
		form{2, c.target},
		form{5, func() string { return "(" + c.target() + " + 1) % 3" }},
		form{1, func() string { return "K - " + c.operand() }},
		when(c.Structure, 1, c.anyOf("(count q in 0..1: a[q] > 0)", "(sum q in 0..K: a[q]) % 3")),
		when(c.Synchronisation, 1, c.anyOf("len(boxes[0])", "s % 3")),
	)
}

func (c *course) comparison() string {
	return c.target() + c.oneOf(" = ", " != ", " < ", " <= ", " > ", " >= ") + c.operand()
}

func (c *course) truth() string {
	if c.chance(c.riskPercent / 4) {
		return c.oneOf("null", "1", "x = b")
	}
	return c.pick(
		form{8, c.comparison},
		form{3, c.anyOf("b", "not b")},
		form{2, func() string {
			return "(" + c.comparison() + c.oneOf(" and ", " or ") + c.oneOf("b", c.comparison()) + ")"
		}},
		when(c.Structure, 1, func() string { return "(" + c.oneOf("b", c.comparison()) + " implies " + c.comparison() + ")" }),
		when(c.Structure, 1, c.anyOf("hue = RED", "hue != GREEN")),
		when(c.Structure, 1, func() string {
			return fmt.Sprintf("(%s q in 0..%s: a[q] %s %s)", c.oneOf("forall", "exists"), c.oneOf("1", "K"), c.oneOf("=", "<=", "!="), c.operand())
		}),
		when(c.Synchronisation, 1, c.anyOf("len(wire) = 0", "len(hand) > 0", "s > 0")),
	)
}
