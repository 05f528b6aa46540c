package randprog

import "strconv"

func (c *course) bound() string { return strconv.Itoa(c.random.IntN(LargestBound + 1)) }

// length gives the bounds of a delay in which time can pass.
func (c *course) length() string {
	return c.oneOf("1", "1", "K", "3", "0..1", "0..K", "1..K", "1..3", "2..4")
}

func (c *course) pause() string { return "delay " + c.length() }

func (c *course) use() string {
	return "use " + c.oneOf("bus", "lanes["+c.index()+"]", "lanes["+c.fixedIndex()+"]") + " for " + c.oneOf(c.length(), c.length(), "0")
}

// addBusTraffic lets every thread use one resource, each after a pause of its own.
func (c *course) addBusTraffic() {
	for n, t := range c.threads {
		pause := "delay " + c.oneOf(c.length(), strconv.Itoa(2*n))
		if t.members > 1 {
			pause = "delay " + c.oneOf("2 * i", "i", "i..2 * i")
		}
		c.insert(t, lines(pause, "use bus for "+c.oneOf("1", "1", "0..1", "1..K")))
	}
}

func (c *course) clock() string {
	if c.plan != nil && c.plan.members == 2 && c.chance(50) {
		return "watches[i]"
	}
	return c.oneOf("w", "w", "w", "watches[0]")
}

func (c *course) awaitClock() string { return "await " + c.clock() + " >= " + c.bound() }

func (c *course) clockBound() string { return c.clock() + c.oneOf(" <= ", " >= ") + c.bound() }

func (c *course) timed() string {
	free := !c.isAtomic
	return c.pick(
		form{3, func() string { return c.clock() + " := 0" }},
		when(free, 5, c.pause),
		when(free, 2, func() string { return "delay " + c.oneOf("0", c.operand(), c.operand()+"..K", "0.."+c.operand()) }),
		when(free && c.riskPercent > 0, 1, func() string { return "delay " + c.oneOf("x..y", "x - 1", c.number()) }),
		when(free, 2, c.use),
		when(free, 3, c.awaitClock),
		when(free, 2, func() string {
			clock := c.clock()
			return lines(clock+" := 0", c.pause(), "assert "+clock+c.oneOf(" <= 4", " <= 3", " <= K", " >= 1"))
		}),
		when(free, 1, func() string { return "assert " + c.oneOf("", c.comparison()+" implies ") + c.clockBound() }),
	)
}
