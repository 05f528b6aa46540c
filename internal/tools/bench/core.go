package main

import (
	"fmt"
	"os/exec"
	"strings"

	"zipperlang/internal/prose"
)

func (b *bench) countingLoop() error {
	if err := b.write("count.zl", "n := 0\nwhile n < 10000000 do n := n + 1 end\n"); err != nil {
		return err
	}
	// A version manager's wrapper script would add its own start to CPython's.
	python, err := exec.Command("python3", "-c", "import sys; print(sys.executable, end='')").Output()
	if err != nil {
		return fmt.Errorf("python3: %w", err)
	}
	heading("A loop of ten million turns", "CPython's loop", "zls run", "CPython", "faster by", "no slower")
	for _, peer := range [][2]string{
		{"at top level", "n = 0\nwhile n < 10000000:\n  n = n + 1\n"},
		{"in a function", "def f():\n  n = 0\n  while n < 10000000:\n    n = n + 1\nf()\n"},
	} {
		s, err := b.medians(b.command(b.zls, "run", "count.zl"), b.command(string(python), "-c", peer[1]))
		if err != nil {
			return err
		}
		gain := s[1].over(s[0])
		row(peer[0], s[0].String(), s[1].String(), times(gain.time), target(gain.time >= 1))
	}
	return nil
}

// writeLongProgram writes the same statements in Zipper and in Go, under name plus .zl and .go.
func (b *bench) writeLongProgram(statements int) (name string, err error) {
	const statementsPerBlock = 8
	var zl, goSource strings.Builder
	for i := range statements / statementsPerBlock {
		v := fmt.Sprint("v", i%100)
		fmt.Fprintf(&zl, "%[1]s := %[2]d\ny := %[1]s + 1\nif y < 5 then\n  y := y * 2\nelse\n  y := y - 1\nend\n"+
			"while y > 0 do\n  y := y - %[1]s\nend\nz := y\n", v, i)
		fmt.Fprintf(&goSource, "%[1]s = %[2]d\ny = %[1]s + 1\nif y < 5 {\n  y = y * 2\n} else {\n  y = y - 1\n}\n"+
			"for y > 0 {\n  y = y - %[1]s\n}\nz = y\n", v, i)
	}
	name = fmt.Sprint("long", statements)
	if err := b.write(name+".zl", zl.String()); err != nil {
		return "", err
	}
	return name, b.write(name+".go", "package p\nfunc f() {\n"+goSource.String()+"}\n")
}

func (b *bench) translation() error {
	name, err := b.writeLongProgram(100_000)
	if err != nil {
		return err
	}
	heading("Parse and translate 100,000 statements", "view", "Zipper", "go/parser, go/cfg", "faster by", "no slower")
	for _, view := range []string{"zipper", "flow"} {
		s, err := b.medians(selfTimed(b.command(b.probe, "view", view, name+".zl")), selfTimed(b.command(b.probe, "go", name+".go")))
		if err != nil {
			return err
		}
		gain := s[1].over(s[0])
		row(view, s[0].String(), s[1].String(), times(gain.time), target(gain.time >= 1))
	}
	return nil
}

func (b *bench) scaling() error {
	const statements = 20_000
	small, err := b.writeLongProgram(statements)
	if err != nil {
		return err
	}
	large, err := b.writeLongProgram(10 * statements)
	if err != nil {
		return err
	}
	heading("Ten times the program", "view", prose.Count(statements, "statement"), prose.Number(10*statements), "time", "memory", "at most 13×")
	for _, view := range []string{"zipper", "closed", "flow"} {
		s, err := b.medians(allocating(b.command(b.probe, "view", view, small+".zl")), allocating(b.command(b.probe, "view", view, large+".zl")))
		if err != nil {
			return err
		}
		cost := s[1].over(s[0])
		row(view, s[0].String(), s[1].String(), times(cost.time), times(cost.memory), target(cost.time <= 13 && cost.memory <= 13))
	}
	return nil
}
