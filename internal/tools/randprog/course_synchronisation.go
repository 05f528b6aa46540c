package randprog

import "fmt"

// fixedIndex does not change while a section runs, so that it frees what it took.
func (c *course) fixedIndex() string {
	if c.risks() {
		return c.index()
	}
	return c.oneOf(append([]string{"0", "1"}, c.readOnly...)...)
}

func (c *course) semaphore() string { return c.oneOf("s", "s", "forks["+c.fixedIndex()+"]") }

func (c *course) lock() string { return c.oneOf("m", "m", "doors["+c.fixedIndex()+"]") }

// section guards a statement. Unless the program takes risks, that one does not synchronise.
func (c *course) section(inner func() string) string {
	if c.riskPercent == 0 {
		inner = c.assignment
	}
	body := inner()
	if c.hasLabels() && c.plan != nil && c.chance(60) {
		body = c.label() + "(" + body + ")"
	}
	if c.Progress && c.plan != nil && c.chance(50) {
		body = lines(body, "progress")
	}
	if c.Time && c.chance(50) {
		body = lines(body, c.oneOf(c.pause(), c.use()))
	}
	if c.chance(50) {
		lock := c.lock()
		return lines("acquire("+lock+")", body, "release("+lock+")")
	}
	// The count stays bounded only if the signal is on what was waited on.
	semaphore := c.oneOf("s", "s", "forks["+c.oneOf(append([]string{"0", "1"}, c.readOnly...)...)+"]")
	return lines("wait("+semaphore+")", body, "signal("+semaphore+")")
}

func (c *course) bufferedChannel() string {
	return c.oneOf("wire", "wire", "boxes["+c.index()+"]")
}

func (c *course) bufferedTransfer() string {
	if c.chance(50) {
		return "send(" + c.bufferedChannel() + ", " + c.number() + ")"
	}
	return "receive(" + c.bufferedChannel() + ", " + c.target() + ")"
}

const openGate = "if gate < 1 then signal(gate) end"

// synchronisation gives a statement that has no partner in another thread.
func (c *course) synchronisation() string {
	risky, free := c.riskPercent > 0, !c.isAtomic
	return c.pick(
		form{2, func() string { return "if len(wire) = 0 then send(wire, " + c.number() + ") end" }},
		when(c.isAtomic, 2, func() string { return "if len(wire) > 0 then receive(wire, " + c.target() + ") end" }),
		when(c.isAtomic, 1, func() string { return lines("acquire(m)", c.assignment(), "release(m)") }),
		when(free, 3, c.anyOf(openGate, "notify(cv)", "notify_all(cv)", "notify(cvs["+c.index()+"])")),
		when(risky, 4, c.bufferedTransfer),
		when(risky, 2, func() string { return c.oneOf("acquire(", "release(") + c.lock() + ")" }),
		when(risky && free, 4, c.anyOf(
			"wait(gate)", "wait("+c.semaphore()+")", "wait(cv, "+c.lock()+")", "send(hand, x, 1)", "receive(hand, x, a[x])")),
	)
}

// addHandshake gives two threads a statement each, of which one lets the other go on.
func (c *course) addHandshake() {
	condition, lock := c.oneOf("cv", "cv", "cvs[1]"), c.oneOf("m", "m", "doors[1]")
	waits := fmt.Sprintf(c.oneOf("while not ready do wait(%s, %s) end", "if not ready then wait(%s, %s) end"), condition, lock)
	monitor := func(parts ...string) string { return lines("acquire("+lock+")", lines(parts...), "release("+lock+")") }
	pairs := []struct {
		gives, takes string
		isForAll     bool // one giver lets any number of takers go on
	}{
		{gives: "send(wire, " + c.operand() + ")", takes: "receive(wire, " + c.oneOf("y", "local got") + ")"},
		{gives: "send(hand, x, 1)", takes: "receive(hand, " + c.oneOf("y, a[y]", "local got, x") + ")"},
		{gives: "send(boxes[1], y)", takes: "receive(boxes[1], x)"},
		{gives: openGate, takes: "wait(gate)"},
		{gives: openGate, takes: lines("wait(gate)", openGate), isForAll: true},
		{gives: monitor("ready := true", "notify("+condition+")"), takes: monitor(waits, "ready := false")},
		{gives: monitor("ready := true", "notify("+condition+")"), takes: monitor(waits, "notify("+condition+")"), isForAll: true},
		{gives: monitor("ready := true", "notify_all("+condition+")"), takes: monitor(waits), isForAll: true},
	}
	pair := pairs[c.random.IntN(len(pairs))]
	giver, taker := c.threads[0], c.threads[len(c.threads)-1]
	switch {
	case giver.members > 1 && pair.isForAll:
		c.insert(giver, lines("if i = 0 then", pair.gives, "else", pair.takes, "end"))
	case giver.members > 1:
		c.insert(giver, lines("if i = 0 then", pair.gives, "elif i = 1 then", pair.takes, "end"))
	case giver == taker && c.Daemons:
		c.insert(giver, pair.gives)
	case giver != taker:
		if taker.members > 1 && !pair.isForAll {
			pair.takes = lines("if i = 0 then", pair.takes, "end")
		}
		c.insert(giver, pair.gives)
		c.insert(taker, pair.takes)
	}
}
