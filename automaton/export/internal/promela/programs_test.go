package promela_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"zipperlang/lang"
	"zipperlang/zipper"
)

func parse(t testing.TB, source string, settings ...string) *lang.Program {
	t.Helper()
	var parsed []lang.Setting
	for _, text := range settings {
		setting, err := lang.ParseSetting(text)
		if err != nil {
			t.Fatal(err)
		}
		parsed = append(parsed, setting)
	}
	program, diagnostics := lang.Parse(source, parsed...)
	if len(diagnostics) > 0 {
		t.Fatalf("not a program: %v\n%.2000s", diagnostics, source)
	}
	return program
}

// repeat joins n copies of a pattern, with each # replaced by the number of the copy.
func repeat(n int, pattern, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(pattern, "#", fmt.Sprint(i))
	}
	return strings.Join(parts, separator)
}

// explore visits configurations by the zipper's rules, breadth first, and
// reports whether that was all of them.
func explore(p *lang.Program, most int, visit func(*zipper.Machine)) (complete bool) {
	seen := map[string]bool{}
	for queue := []*zipper.Machine{zipper.NewMachine(p)}; len(queue) > 0; queue = queue[1:] {
		if len(seen) > most {
			return false
		}
		visit(queue[0])
		for thread := range p.Threads {
			for choice := int64(0); queue[0].Running(thread) && choice < queue[0].Choices(thread).Count; choice++ {
				next := queue[0].Clone()
				_, err := next.Step(thread, choice)
				for err == nil && next.Running(thread) && !next.At(thread).IsVisible() {
					_, err = next.Step(thread, 0)
				}
				if key := keyOf(next); err == nil && !seen[key] {
					seen[key], queue = true, append(queue, next)
				}
			}
		}
	}
	return true
}

func keyOf(m *zipper.Machine) string {
	var key []byte
	for thread := range m.Program().Threads {
		key = append(append(key, m.At(thread).String()...), ' ')
	}
	for _, value := range m.State() {
		key = append(append(key, value.String()...), ' ')
	}
	return string(key)
}

// wideProgram returns a program with what package randprog avoids and the
// export must get right: counters, values at the edge of each Promela type,
// and variables that change their type.
func wideProgram(seed uint64) string {
	g := wideGenerator{Rand: rand.New(rand.NewPCG(seed, 2))}
	lines := []string{"array a[2] := " + g.number(), "x := " + g.number(), "y := " + g.number(), "n := " + g.number(), "v := 0"}
	for i := range g.IntN(3) {
		header := fmt.Sprintf("thread p%d%s do", i, g.oneOf("", "", "[i in 1..2]"))
		lines = append(lines, header, "local t := "+g.number(), g.block(2), "end")
	}
	if len(lines) == 5 || g.IntN(2) == 0 {
		lines = append(lines, regexp.MustCompile(`\bt\b`).ReplaceAllString(g.block(2), "x"))
	}
	return strings.Join(lines, "\n") + "\n"
}

type wideGenerator struct {
	*rand.Rand
	loops int
}

func (g *wideGenerator) oneOf(options ...string) string { return options[g.IntN(len(options))] }

func (g *wideGenerator) number() string {
	if g.IntN(3) > 0 {
		return g.oneOf("0", "0", "1", "2", "3", "-1")
	}
	return g.oneOf("254", "255", "256", "32766", "32767", "-32768", "46341", "2147483646", "2147483647", "-2147483648")
}

func (g *wideGenerator) block(depth int) string {
	statements := make([]string, 1+g.IntN(3))
	for i := range statements {
		statements[i] = g.statement(depth)
	}
	return strings.Join(statements, "; ")
}

func (g *wideGenerator) statement(depth int) string {
	switch kind := g.IntN(14); {
	case kind < 2 && depth > 0:
		return fmt.Sprintf("if %s then %s else %s end", g.oneOf("any", g.test(), g.test()), g.block(depth-1), g.block(depth-1))
	case kind < 4 && depth > 0:
		g.loops++
		return fmt.Sprintf("k%d := 0; while k%[1]d < %s do %s; k%[1]d := k%[1]d + 1 end", g.loops, g.oneOf("1", "2", "3"), g.block(depth-1))
	case kind < 5:
		return fmt.Sprintf("atomic do %s; if %s then %s end end", g.assignment(), g.test(), g.assignment())
	case kind < 6:
		from := g.oneOf("0", "254", "-9", "2147483637", "(y % 5)")
		return fmt.Sprintf("%s := any in %s..%[2]s + %s", g.oneOf("x", "t", "a[1]"), from, g.oneOf("1", "2", "9"))
	case kind < 7:
		return "v := " + g.oneOf("any", "null", g.test(), "v = v", "not v", "v + 1", g.integer(1))
	default:
		return g.assignment()
	}
}

func (g *wideGenerator) assignment() string {
	if g.IntN(3) == 0 {
		return "n := n " + g.oneOf("+ 1", "+ 1", "- 1", "+ 100")
	}
	return g.oneOf("x", "y", "t", "a[0]", "a[a[0] % 2 * (a[0] % 2)]") + " := " + g.integer(2)
}

func (g *wideGenerator) test() string {
	test := g.integer(1) + g.oneOf(" = ", " != ", " < ", " <= ", " > ", " >= ") + g.integer(0)
	if g.IntN(4) == 0 {
		test += g.oneOf(" and ", " or ", " and not ") + g.test()
	}
	return test
}

func (g *wideGenerator) integer(depth int) string {
	switch kind := g.IntN(10); {
	case kind < 5 && depth > 0:
		return "(" + g.integer(depth-1) + g.oneOf(" + ", " + ", " - ", " - ", " * ", " / ", " % ") + g.integer(depth-1) + ")"
	case kind < 6 && depth > 0:
		return "-(" + g.integer(depth-1) + ")"
	case kind%3 == 0:
		return g.number()
	default:
		return g.oneOf("x", "y", "n", "t", "a[0]", "a[1]")
	}
}
