// Package randprog writes random programs for tests that compare two ways of
// getting the same answer.
package randprog

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Concurrent returns a valid program with a small, finite state space. Over
// many seeds it uses all that [Course] does not add, and has every finding of that.
func Concurrent(seed uint64) string {
	g := generator{random: rand.New(rand.NewPCG(seed, 1))}
	// Most programs make few mistakes, or else few runs would get far.
	g.mistakePercent = []int{0, 0, 2, 8}[g.random.IntN(4)]
	return g.program()
}

type generator struct {
	random         *rand.Rand
	mistakePercent int

	// What the statement being written may use.
	integers, booleans []string
	hasIndex, inAtomic bool
}

func (g *generator) chance(percent int) bool { return g.random.IntN(100) < percent }

func (g *generator) oneOf(options ...string) string { return options[g.random.IntN(len(options))] }

func (g *generator) program() string {
	lines := []string{"const K := 2", "const ON := true", "array a[3] := 0"}
	if g.chance(30) {
		lines = append(lines, "exclusive "+g.oneOf("x", "a", "b", "x, a"))
	}
	for _, setup := range []string{"x := 0", "y := 1", "b := false", "c := true"} {
		if !g.chance(2 * g.mistakePercent) {
			lines = append(lines, setup)
		}
	}
	g.useShared()
	threads := []int{0, 1, 2, 2, 2, 3}[g.random.IntN(6)]
	if threads == 0 || g.chance(30) {
		lines = append(lines, g.block(3-min(threads, 2)))
	}
	for made := 0; made < threads; made++ {
		family := made+2 <= threads && g.chance(50)
		lines = append(lines, g.thread(made, family))
		if family {
			made++
		}
	}
	if g.useShared(); threads > 0 && g.chance(50) {
		lines = append(lines, g.block(1))
	}
	return strings.Join(lines, "\n") + "\n"
}

func (g *generator) useShared() {
	g.integers, g.booleans, g.hasIndex = []string{"x", "y"}, []string{"b", "c"}, false
}

func (g *generator) thread(number int, family bool) string {
	g.useShared()
	header := fmt.Sprintf("thread p%d", number)
	if g.hasIndex = family; family {
		header += "[i in 0..1]"
	}
	var body []string
	if g.chance(70) {
		body = append(body, "local t := "+g.bounded())
		g.integers = append(g.integers, "t", "t")
	}
	if g.chance(30) {
		body = append(body, "local f := "+g.boolean(1))
		g.booleans = append(g.booleans, "f")
	}
	if g.chance(30) { // private in effect, unless a family shares it
		own := fmt.Sprintf("own%d", number)
		body = append(body, own+" := 0")
		g.integers = append(g.integers, own)
	}
	work := g.block(2)
	if g.chance(30) {
		work = "while true do\n" + work + "\nend"
	}
	return header + " do\n" + strings.Join(append(body, work), "\n") + "\nend"
}

func (g *generator) block(depth int) string {
	statements := make([]string, 1+g.random.IntN(3))
	for i := range statements {
		statements[i] = g.statement(depth)
	}
	return strings.Join(statements, "\n")
}

func (g *generator) statement(depth int) string {
	switch n := g.random.IntN(100); {
	case n < 16 && depth > 0:
		return g.branch(depth - 1)
	case n < 26 && depth > 0 && !g.inAtomic:
		return g.loop(depth - 1)
	case n < 34 && depth > 0 && !g.inAtomic:
		return g.atomic(depth - 1)
	case n < 36 && depth > 0:
		return "(" + g.block(depth-1) + ")"
	case n >= 96:
		return "skip"
	case n >= 90:
		return "assert " + g.boolean(1) + " or " + g.boolean(1)
	case n >= 83 && !g.inAtomic:
		return "await " + g.boolean(2)
	case n >= 80 && !g.inAtomic:
		return g.oneOf(g.booleans...) + " := any"
	case n >= 76 && !g.inAtomic:
		return g.integerTarget() + " := any in " + g.oneOf("0..1", "0..K", "-1..1", g.bounded()+"..K")
	case n >= 64:
		return g.oneOf(g.booleans...) + " := " + g.boolean(2)
	default:
		return g.integerTarget() + " := " + g.bounded()
	}
}

func (g *generator) branch(depth int) string {
	text := "if " + g.condition() + " then\n" + g.block(depth)
	if g.chance(15) {
		text += "\nelif " + g.condition() + " then\n" + g.block(depth)
	}
	if g.chance(50) {
		text += "\nelse\n" + g.block(depth)
	}
	return text + "\nend"
}

func (g *generator) loop(depth int) string {
	switch counter := g.oneOf(g.integers...); {
	case g.chance(40):
		return fmt.Sprintf("while %s < K do\n%s\n%[1]s := (%[1]s + 1) %% 3\nend", counter, g.block(depth))
	case g.chance(30):
		return "while " + g.condition() + " do skip end"
	default:
		return "while " + g.condition() + " do\n" + g.block(depth) + "\nend"
	}
}

func (g *generator) atomic(depth int) string {
	text := "atomic do\n"
	if g.chance(50) {
		text += "await " + g.boolean(1) + "\n"
	}
	g.inAtomic = true
	text += g.block(depth + 1)
	g.inAtomic = false
	return text + "\nend"
}

func (g *generator) condition() string {
	if !g.inAtomic && g.chance(15) {
		return "any"
	}
	return g.boolean(2)
}

func (g *generator) integerTarget() string {
	if g.chance(20) {
		return g.cell()
	}
	return g.oneOf(g.integers...)
}

func (g *generator) cell() string {
	switch {
	case g.hasIndex && g.chance(60):
		return g.oneOf("a[i]", "a[i]", "a[1 - i]")
	case g.chance(50):
		return g.oneOf("a[0]", "a[1]", "a[K]")
	default:
		return "a[" + g.oneOf(g.integers...) + "]"
	}
}

// bounded gives an integer from a small set, which keeps the state space finite.
func (g *generator) bounded() string {
	if g.chance(50) {
		return g.integer(0)
	}
	return g.integer(2) + " % 3"
}

func (g *generator) integer(depth int) string {
	switch {
	case g.chance(g.mistakePercent):
		return g.oneOf("null", "true", "unset", "a[3]", "(2147483647 + y - 2147483647)", "(K / x)", "(-2147483648 / -y % 2)")
	case depth > 0 && g.chance(70):
		return "(" + g.integer(depth-1) + g.oneOf(" + ", " + ", " + ", " * ", " - ") + g.integer(depth-1) + ")"
	case depth > 0 && g.chance(20):
		return g.oneOf("(-", "(K + ") + g.integer(depth-1) + " / K)"
	case g.hasIndex && g.chance(15):
		return "i"
	case g.chance(40):
		return g.oneOf("0", "1", "1", "K")
	default:
		return g.integerTarget()
	}
}

func (g *generator) boolean(depth int) string {
	switch {
	case g.chance(g.mistakePercent):
		return g.oneOf("null", "1", "unset", "(x = b)", "(b < c)")
	case depth > 0 && g.chance(25):
		return "(" + g.boolean(depth-1) + g.oneOf(" and ", " or ", " or ", " = ", " != ") + g.boolean(depth-1) + ")"
	case depth > 0 && g.chance(15):
		return "(not " + g.boolean(depth-1) + ")"
	case g.chance(60):
		return "(" + g.integerTarget() + g.oneOf(" = ", " != ", " < ", " <= ", " > ", " >= ") + g.integer(0) + ")"
	case g.chance(15):
		return g.oneOf("true", "false", "ON", "(K > 1)")
	default:
		return g.oneOf(g.booleans...)
	}
}
