package lang_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"zipperlang/lang"
)

// slotted writes an expression as the slot that it names for a thread, and otherwise as it prints.
func slotted(p *lang.Program, t *lang.Thread, e *lang.Expr) string {
	switch {
	case e.Op == lang.Index:
		return p.SlotSymbol(t.Slot(e.X.Symbol)).Name + "[" + slotted(p, t, e.Y) + "]"
	case e.Op == lang.Name && !e.IsFixed():
		return strings.TrimPrefix(p.SlotName(t.Slot(e.Symbol)), t.Name+".")
	default:
		return e.String()
	}
}

// outline lists the statements of a program's last thread, with what the resolver has added.
func outline(p *lang.Program) string {
	t := p.Threads[len(p.Threads)-1]
	var lines []string
	for s := range t.Body.All() {
		if s.Kind == lang.Seq {
			continue
		}
		line := s.Head()
		note := func(what string, e *lang.Expr) {
			if e != nil {
				line += fmt.Sprintf(" <%s %s>", what, slotted(p, t, e))
			}
		}
		note("on", s.Target)
		if d := s.Detail; d != nil {
			for _, b := range d.Bindings {
				note("needs", b.Place)
				note("sets", b.Target)
			}
			note("low", d.Low)
			note("high", d.High)
			note("holds", d.Held)
			for _, name := range d.Scope {
				note("clears", name)
			}
			if d.Owner != nil && !s.Implicit {
				line += " <leaves " + d.Owner.Head() + ">"
			}
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func TestExpansion(t *testing.T) {
	for text, want := range map[string][]string{
		"for k in 1..n do while a do break end; break end": {
			"for k in 1..n <on k> <sets #1> <high #1> <clears k> <clears #1>",
			"while a", "break <leaves while a>", "break <leaves for k in 1..n>", "next k",
		},
		"procedure f(n) do for k in 1..n + 1 do return k end end; thread p[i in 1..1] do x := f(i); f(x) end": {
			"x := f(i) <on x> <sets n> <clears n> <clears k>",
			"for k in 1..n + 1 <on k> <high i + 1> <clears k>", "return k <leaves x := f(i)>", "next k", "return",
			"f(x) <sets n> <clears n> <clears k> <clears #1>",
			"for k in 1..n + 1 <on k> <sets #1> <high #1> <clears k> <clears #1>", "return k <leaves f(x)>", "next k", "return",
		},
		"procedure f(n) do n := 2; delay n end; f(1)": {
			"f(1) <sets n> <clears n>", "n := 2 <on n>", "delay n <sets #1> <low #1> <high #1> <clears #1>", "resume delay n", "return",
		},
		"array a[2] := 0; procedure f(var v) do g(v) end; procedure g(var w) do w := 1 end; f(a[n]); f(a[1]); f(x)": {
			"f(a[n]) <needs a[n]> <sets #1> <clears #1>", "g(v)", "w := 1 <on a[#1]>", "return", "return",
			"f(a[1]) <needs a[1]>", "g(v)", "w := 1 <on a[1]>", "return", "return",
			"f(x)", "g(v)", "w := 1 <on x>", "return", "return",
		},
		"semaphore s[2] := 0; procedure f(var all, k) do wait(all[k]) end; f(s, 1)": {
			"f(s, 1) <sets k> <clears k>", "wait(all[k]) <on s[k]>", "resume wait(all[k])", "return",
		},
		"procedure f(k) do for k in 1..2 do local t := k end end; thread p do local k := 0; f(k) end": {
			"local k := 0 <on k>", "f(k) <sets f.k> <clears f.k> <clears t> <clears for.k>",
			"for k in 1..2 <on for.k> <high 2> <clears for.k>", "local t := k <on t>", "next k", "return",
		},
		"lock m[2]; condition c; wait(c, m[n])": {
			"wait(c, m[n]) <on c> <needs m[n]> <sets #1> <holds m[#1]> <clears #1>", "resume wait(c, m[n])",
		},
		"exclusive r; use r for 1..n": {
			"use r for 1..n <on r> <sets #1> <low 1> <high #1> <holds r> <clears #1>", "resume use r for 1..n",
		},
		"channel c; channel d holds 1; send(c, 1); send(d); procedure wait(s) do skip end; wait(2)": {
			"send(c, 1) <on c>", "resume send(c, 1)", "send(d) <on d>", "wait(2) <sets s> <clears s>", "skip", "return",
		},
	} {
		if got := outline(mustParse(t, text)); got != strings.Join(want, "\n") {
			t.Errorf("%s: got\n%s\nwant\n%s", text, got, strings.Join(want, "\n"))
		}
	}
}

func TestSlotsOfObjectsAndScopes(t *testing.T) {
	p := mustParse(t, `
		channel c[2] holds 2
		fifo semaphore s := 3
		procedure put(var to, v) do send(to, v, 0) end
		thread p do put(c[1], 1); put(c[0], 2); wait(s); for v in 1..2 do skip end end`)
	var got []string
	for slot, value := range p.InitialState() {
		got = append(got, p.SlotName(slot)+"="+value.String())
	}
	want := strings.Fields(`s=3 p.v=null p.#waits-on=0 p.#queue-place=0
		c[0]=0 c[0].1.1=null c[0].1.2=null c[0].2.1=null c[0].2.2=null
		c[1]=0 c[1].1.1=null c[1].1.2=null c[1].2.1=null c[1].2.2=null`)
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	thread := p.Threads[1]
	send := thread.Body.Leading().First
	if slot, _ := thread.Locate(send.Target, nil); p.SlotName(slot) != "c[1]" || send.Target.X.Symbol.Fields != 2 {
		t.Errorf("the parameter stands for %s", p.SlotName(slot))
	}
	if written := p.Decls[2].Params[1].Symbol; send.Detail.Args[0].Symbol.Origin != written || !slices.Contains(p.Symbols, written) {
		t.Error("the copy of a parameter does not lead back to the written one")
	}
	if thread.Hidden(lang.TimeLeft) != nil || p.SlotName(thread.Slot(thread.Hidden(lang.WaitsOn))) != "p.#waits-on" {
		t.Error("the hidden variables are not those that the thread needs")
	}
}
