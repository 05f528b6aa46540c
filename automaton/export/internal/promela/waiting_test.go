package promela_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// waitingProgram returns a program whose steps wait late: after writes, branches,
// loops, calls and messages that decide whether they do, and that may fail first.
func waitingProgram(seed uint64) string {
	g := waitingGenerator{wideGenerator{Rand: rand.New(rand.NewPCG(seed, 3))}}
	lines := []string{
		"enum RED, BLUE", "array a[3] := 0", "lock m[2]", "channel c[2] holds 2", "channel d holds 1",
		"procedure f(var r, n) do if r = n then return 1 end; r := n; await a[1] != 2; return 0 end",
		"x := 0; y := 1; v := 0; send(c[0], 1, 0); send(c[0], 0, 2)",
	}
	for i := range 2 {
		lines = append(lines, fmt.Sprintf("%sthread p%d[i in 0..%s] do local t := i", g.oneOf("", "", "daemon "), i, g.oneOf("0", "0", "1")))
		for range 1 + g.IntN(2) {
			step := "atomic do " + g.steps(2) + " end"
			if g.IntN(3) > 0 {
				step = fmt.Sprintf("select case %s case %s; %s %s end", step, g.wait(), g.write(), g.oneOf("", "else y := 2", "else skip"))
			}
			lines = append(lines, step)
		}
		lines = append(lines, "end")
	}
	return strings.Join(lines, "\n") + "\n"
}

type waitingGenerator struct{ wideGenerator }

func (g *waitingGenerator) steps(depth int) string {
	var parts []string
	for range 1 + g.IntN(4) {
		switch kind := g.IntN(12); {
		case kind < 2 && depth > 0:
			parts = append(parts, fmt.Sprintf("if %s then %s else %s end", g.condition(), g.steps(depth-1), g.oneOf("skip", g.write())))
		case kind < 3 && depth > 1:
			parts = append(parts, fmt.Sprintf("for k in %s do %s; if a[k] = %s then break end end", g.oneOf("0..1", "i..2", "1..i"), g.steps(0), g.value()))
		case kind < 7:
			parts = append(parts, g.wait())
		default:
			parts = append(parts, g.write())
		}
	}
	return strings.Join(parts, "; ")
}

func (g *waitingGenerator) wait() string {
	cell := g.oneOf("0", "0", "i", "x % 2", "len(c[0]) % 2")
	return g.oneOf("await "+g.condition(), "await "+g.condition(), "await "+g.condition(), "acquire(m["+cell+"])",
		fmt.Sprintf("send(c[%s], %s, %s)", cell, g.value(), g.value()), fmt.Sprintf("receive(c[%s], %s, %s)", cell, g.place(), g.place()),
		"send(d, "+g.oneOf("1", "true", "RED", "null")+")", "receive(d, v)")
}

func (g *waitingGenerator) write() string {
	if g.IntN(4) > 0 {
		return g.place() + " := " + g.value()
	}
	return g.oneOf("v := BLUE", "v := "+g.condition(), "t := f(a[x], y)", "y := f(x, 1)", "assert "+g.condition()+" or x != 2", "acquire(m[i]); release(m[x % 2])")
}

func (g *waitingGenerator) place() string { return g.oneOf("x", "y", "t", "a[0]", "a[x]", "a[a[0]]") }

func (g *waitingGenerator) value() string {
	return g.oneOf("0", "1", "2", "i", g.place(), g.place(), "("+g.place()+" + 1) % 3", "len(c[0])", "(count j in i..1: a[j] > 0)", "(sum j in 0..i: a[j]) % 3")
}

func (g *waitingGenerator) condition() string {
	if g.IntN(12) == 0 {
		return g.oneOf("v = 0", "v != RED", "2 / x = 1", "(forall j in i..2: a[j] <= y)", "(x > 0 implies a[x - 1] = 0)", "(exists j in 0..i: a[j] = x)")
	}
	return g.value() + g.oneOf(" = ", " != ", " != ", " <= ", " >= ") + g.value()
}
