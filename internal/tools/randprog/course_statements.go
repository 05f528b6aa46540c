package randprog

import "fmt"

func (c *course) body(depth int) string {
	if c.chance(35) {
		return lines(c.statement(depth), c.statement(0))
	}
	return c.statement(depth)
}

func (c *course) statement(depth int) string {
	nests, free := depth > 0, !c.isAtomic
	inner := func() string { return c.body(depth - 1) }
	return c.pick(
		form{20, c.assignment},
		form{2, c.claim},
		form{1, c.anyOf("skip")},
		when(free, 3, func() string { return c.oneOf("b := any", c.target()+" := any in 0..1") }),
		when(c.riskPercent > 0, 4, func() string { return "await " + c.truth() }),
		when(nests, 8, func() string { return c.conditional(inner) }),
		when(nests && free, 3, func() string { return c.whileLoop(inner) }),
		when(nests && free, 6, func() string { return c.atomically(inner) }),
		when(c.Structure && nests, 10, func() string { return c.forLoop(inner) }),
		when(c.Structure && nests && free, 8, func() string { return c.selection(inner) }),
		when(c.Structure, 2, c.printing),
		when(len(c.callable()) > 0, 14, c.call),
		when(c.canBreak, 8, func() string { return "if " + c.truth() + " then break end" }),
		when(c.returns != nil, 5, func() string { return lines("if "+c.truth()+" then", c.returns(), "end") }),
		when(c.Synchronisation && nests && free, 22, func() string { return c.section(inner) }),
		when(c.Synchronisation, 6, c.synchronisation),
		when(c.hasLabels() && c.plan != nil && free, 5, func() string { return c.labelled(depth) }),
		when((c.Progress || c.Time) && free, 2, c.anyOf("idle")),
		when(c.Time, 22, c.timed),
	)
}

func (c *course) assignment() string {
	return c.pick(
		form{6, func() string { return c.target() + " := " + c.number() }},
		form{2, func() string { return "b := " + c.truth() }},
		when(c.Structure, 1, c.anyOf("hue := GREEN", "hue := BLUE", "hue := RED")),
	)
}

func (c *course) claim() string {
	if c.riskPercent > 0 {
		return "assert " + c.truth()
	}
	return "assert " + c.operand() + " <= K"
}

func (c *course) conditional(inner func() string) string {
	condition := c.truth()
	if !c.isAtomic && c.chance(20) {
		condition = "any"
	}
	if c.chance(50) {
		return lines("if "+condition+" then", inner(), "else", inner(), "end")
	}
	return lines("if "+condition+" then", inner(), "end")
}

func (c *course) whileLoop(inner func() string) string {
	body := c.within(func(s *scope) { s.canBreak = c.Structure }, inner)
	if c.Time && !c.risks() {
		body = lines(c.pause(), body)
	}
	return lines("while "+c.oneOf("any", c.truth())+" do", body, "end")
}

func (c *course) atomically(inner func() string) string {
	return c.within(func(s *scope) { s.isAtomic, s.canBreak, s.returns = true, false, nil }, func() string {
		return lines("atomic do", inner(), c.statement(0), "end")
	})
}

func (c *course) forLoop(inner func() string) string {
	c.loops++
	name, bounds := fmt.Sprintf("k%d", c.loops), c.oneOf("0..1", "1..K", "1..K", "0..K", "1..0")
	if !c.isAtomic && c.chance(40) {
		bounds = c.oneOf("1.."+c.number(), c.number()+"..K", c.operand()+".."+c.operand())
	}
	return c.within(func(s *scope) { s.readOnly, s.canBreak = append(s.readOnly, name, name), true }, func() string {
		return lines("for "+name+" in "+bounds+" do", inner(), "end")
	})
}

// selection mostly has a way out, so that few programs deadlock.
func (c *course) selection(inner func() string) string {
	parts := []string{"select"}
	for range 1 + c.random.IntN(2) {
		parts = append(parts, "case "+c.opener(inner))
	}
	if !c.risks() {
		parts = append(parts, c.pick(
			form{3, func() string { return lines("else", c.statement(0)) }},
			form{1, c.anyOf("case skip", "case "+c.assignment())},
			when(c.Time, 5, func() string { return "case " + c.awaitClock() }),
		))
	}
	return lines(append(parts, "end")...)
}

func (c *course) opener(inner func() string) string {
	first := c.pick(
		form{4, func() string { return "await " + c.truth() }},
		form{1, c.assignment},
		form{3, func() string {
			return c.atomically(func() string { return lines(c.oneOf("", c.assignment()), "await "+c.truth()) })
		}},
		when(c.Synchronisation, 6, c.bufferedTransfer),
		when(c.Synchronisation, 1, func() string { return "receive(hand, " + c.target() + ", " + c.target() + ")" }),
		when(c.Synchronisation, 2, func() string { return lines("acquire(m)", c.assignment(), "release(m)") }),
	)
	if c.chance(40) {
		return lines(first, inner())
	}
	return first
}

func (c *course) printing() string {
	return c.oneOf(`print("here")`, `print("x is", x)`, "print("+c.number()+", "+c.truth()+")")
}

func (c *course) labelled(depth int) string {
	if c.chance(20) {
		return c.label() + "skip"
	}
	return c.label() + "(" + c.body(max(0, depth-1)) + ")"
}
