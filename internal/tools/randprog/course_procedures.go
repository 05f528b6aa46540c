package randprog

import (
	"fmt"
	"slices"
)

// A procedure is one that has been declared.
type procedure struct {
	name         string
	arguments    func() string
	hasResult    bool
	fitsInAtomic bool
}

func (c *course) declareProcedures() string {
	if !c.Structure {
		return ""
	}
	var texts []string
	for n := range c.random.IntN(3) {
		texts = append(texts, c.declareProcedure(fmt.Sprintf("f%d", n)))
	}
	return lines(texts...)
}

// A signature is a list of parameters, with what a body can do with them.
type signature struct {
	parameters string
	arguments  func() string
	integers   []string
	// enter and leave stand around the body.
	enter, leave string
}

func (c *course) signature(fitsInAtomic bool) signature {
	signatures := []signature{
		{arguments: func() string { return "" }},
		{parameters: "n", arguments: c.number, integers: []string{"n", "n"}},
		{parameters: "var v, n", arguments: func() string { return c.target() + ", " + c.number() }, integers: []string{"v", "v", "n"}},
		{parameters: "var v", arguments: c.target, integers: []string{"v", "v"}},
		{parameters: "var cells, n", arguments: func() string { return "a, " + c.operand() }, integers: []string{"cells[n]", "cells[0]"}},
	}
	if c.Synchronisation {
		signatures = append(signatures, signature{parameters: "var door", arguments: c.lock, enter: "acquire(door)", leave: "release(door)"})
	}
	if c.Synchronisation && !fitsInAtomic {
		signatures = append(signatures, signature{parameters: "var sem", arguments: c.semaphore, enter: "wait(sem)", leave: "signal(sem)"})
	}
	return signatures[c.random.IntN(len(signatures))]
}

func (c *course) declareProcedure(name string) string {
	p := procedure{name: name, hasResult: c.chance(40), fitsInAtomic: c.chance(30)}
	sig := c.signature(p.fitsInAtomic)
	returns := c.anyOf("return")
	if p.hasResult {
		returns = func() string { return "return " + c.number() }
	}
	body := c.within(func(s *scope) { s.writable, s.isAtomic = append(s.writable, sig.integers...), p.fitsInAtomic }, func() string {
		local, last := "", ""
		if c.chance(30) {
			local = "local r := " + c.number()
			c.writable = append(c.writable, "r")
		}
		if p.hasResult && !c.risks() {
			last = returns()
		}
		if sig.enter == "" {
			c.returns = returns
			return lines(local, c.body(c.random.IntN(2)), last)
		}
		return lines(local, sig.enter, c.assignment(), sig.leave, last)
	})
	p.arguments = sig.arguments
	c.procedures = append(c.procedures, p)
	return lines("procedure "+name+"("+sig.parameters+") do", body, "end")
}

func (c *course) callable() []procedure {
	return slices.DeleteFunc(slices.Clone(c.procedures), func(p procedure) bool { return c.isAtomic && !p.fitsInAtomic })
}

func (c *course) call() string {
	callable := c.callable()
	p := callable[c.random.IntN(len(callable))]
	text := p.name + "(" + p.arguments() + ")"
	if p.hasResult && c.chance(80) {
		return c.target() + " := " + text
	}
	return text
}
