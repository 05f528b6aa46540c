package check_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
)

// These programs are built to trigger symmetry and stubborn sets. In a template,
// {a¦b} is a random choice, and «a|b» is a where a family is symmetric and b in a near miss.

var (
	randomChoice = regexp.MustCompile(`\{[^{}]*\}`)
	nearMiss     = regexp.MustCompile(`«([^|»]*)\|([^»]*)»`)
)

type writer struct{ *rand.Rand }

func (w writer) pick(list []string) string { return list[w.IntN(len(list))] }

func (w writer) expand(template string) string {
	for randomChoice.MatchString(template) {
		template = randomChoice.ReplaceAllStringFunc(template, func(choice string) string {
			return w.pick(strings.Split(choice[1:len(choice)-1], "¦"))
		})
	}
	return template
}

func (w writer) block(templates []string, most int) string {
	var lines []string
	for range 1 + w.IntN(most) {
		line := w.pick(templates)
		for strings.Contains(line, "BLOCK") {
			inner := w.pick(templates)
			if strings.Contains(inner, "BLOCK") {
				inner = "x := (x + 1) % 3"
			}
			line = strings.Replace(line, "BLOCK", inner, 1)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func (w writer) body(templates []string, most int) string {
	block := w.block(templates, most)
	if w.IntN(2) == 0 {
		return block
	}
	return "while true do\n" + block + "\nend"
}

var memberStatements = []string{
	"owner := «i|1»", "owner := 0", "who := owner", "await owner {=¦!=} {0¦i}", "if owner «!=|<» i then BLOCK end", "if who = i then BLOCK else BLOCK end",
	"flag[i] := {true¦false¦any}", "flag[«i|i % N + 1»] := true", "await not flag[{who¦owner}]", "assert not flag[{i¦who}]", "next[i] := {owner¦who¦i}",
	"next[who] := i", "who := next[{who¦i¦owner}]", "if «x|i» = 1 then BLOCK end", "x := (x + 1) % 3", "t := x", "x := t", "assert x {<¦!=} 2", "await x {=¦!=} 1",
	"while x = 1 do BLOCK end", "while owner «!=|>» i do skip end", "atomic do await owner = 0; owner := i end", "x := 1 / t", "shared := x", "cell[{i¦who}] := x",
	"wait(s); BLOCK; signal(s)", "wait(queue); BLOCK; signal(queue)", "signal(s)", "wait(own[i])", "signal(own[{who¦owner¦i}])", "acquire(m); BLOCK; release(m)",
	"acquire(door[{i¦who¦owner}])", "release(door[i])", "acquire(m); wait(c, m); release(m)", "{notify¦notify_all}(c)", "send(wire, «i|2»)", "receive(wire, who)",
	"send(inbox[who], x)", "receive(inbox[i], t)", "mark(flag[{i¦who}], i)", "inside: x := 0", "await forall k in 1..«N|1»: k = i or not flag[k]",
	"if exists k in 1..N: {next[k] = i¦odd[k]} then BLOCK end", "odd[i] := {true¦false¦null}", "x := (count k in 1..N: flag[k]) % 3",
	"select\ncase receive(wire, who)\ncase await x = 0\nBLOCK\n{else¦case skip}\nend", "for k in 1..2 do if «x|flag[k]» = t then break end end",
	"await {t = 0¦who = i¦t} {or¦and¦implies} x = 1", "if {t = 1¦t = 0 or who = 0¦(t = 1 implies x = 0)} {or¦and¦implies} shared = 0 then BLOCK else BLOCK end",
}

var timedStatements = []string{
	"delay {1¦2¦0..2¦1..3¦t}", "delay {1¦2¦0..1}; BLOCK", "delay 1..2; t := 1; BLOCK; delay 1; BLOCK", "use {shared¦cell[i]¦cell[who]} for {1¦1..2}", "watch[i] := 0", "await watch[{i¦who}] >= 2",
	"assert watch[i] {<=¦>=} 2", "idle", "select\ncase await owner = i\ncase await watch[i] >= 3\nBLOCK\nend",
}

const symmetricDeclarations = `const N := {2¦3}
owner := «0|1»
x := 0
shared := 0
array flag[N + 1] := false
array odd[N + 1] := false
array next[N + 1] := 0
array cell[N + 1] := 0
{exclusive shared, cell¦¦}
semaphore s := {0¦1}
fifo semaphore queue := 1
semaphore own[N + 1] := 0
lock m, door[N + 1]
condition c
channel wire holds {0¦1¦2}
channel inbox[N + 1] holds {0¦1}
procedure mark(var place, name) do place := true; owner := name end
{¦¦invariant (count k in 1..N: p[k] at inside) <= 1¦invariant forall k in «1|2»..N: p[k] at inside implies owner = k¦invariant exists k in 1..N: not odd[k]¦invariant forall k in 1..N: p[k] at inside implies p[k].who != k}
`

// familyProgram returns a program whose family is symmetric, and the same with one near miss.
func familyProgram(seed uint64) (symmetric, miss string) {
	w := writer{rand.New(rand.NewPCG(seed, 1))}
	text, templates := symmetricDeclarations, memberStatements
	if seed%4 == 0 {
		text = strings.Replace(text, "cell¦¦}", "cell}", 1) + "clock watch[N + 1]\n{¦invariant forall k in 1..N: p[k] at inside implies watch[k] <= 3}\n"
		for range 4 {
			templates = append(templates[:len(templates):len(templates)], timedStatements...)
		}
	}
	body := w.body(templates, 4)
	if !strings.Contains(body, "inside:") {
		body += "\ninside: skip"
	}
	if seed%4 == 0 {
		body = strings.Replace(body, "while true do", "while true do\n{idle¦delay 1}", 1)
	}
	text += fmt.Sprintf("{¦¦¦daemon }thread p[i in 1..N] do\nlocal who := 0; local t := 0\n%s\nend\n", body)
	text += "{¦¦daemon thread server do while true do receive(wire, local client); send(inbox[client], 1) end end¦thread q[j in 0..1] do local seen := owner; flag[seen] := false end}\n"
	text = w.expand(text + "{¦assert x != 1¦assert not flag[«owner|1»]}\n")
	symmetric = nearMiss.ReplaceAllString(text, "$1")
	misses := nearMiss.FindAllStringSubmatchIndex(text, -1)
	at := misses[w.IntN(len(misses))]
	return symmetric, nearMiss.ReplaceAllString(text[:at[0]]+text[at[4]:at[5]]+text[at[1]:], "$1")
}

var anonymousStatements = []string{
	"x := (x + 1) % 3", "t := x", "x := t", "t := any in 0..2", "big := big * 40 % 100003", "assert x {<¦!=} 2", "await x {=¦!=} 1", "x := 1 / t", "shared := t",
	"await t = 0 or x = 1", "if t = 1 and x = 0 then BLOCK end", "while x = 1 do BLOCK end", "flag[i] := {true¦false¦any}", "x := (count k in 1..N: flag[k]) % 3",
	"await forall k in 1..N: k = i or not flag[k]", "wait(s); BLOCK; signal(s)", "wait(queue); BLOCK; signal(queue)", "signal(s)", "send(wire, t)", "receive(wire, t)",
	"inside: x := 0", "odd[i] := {true¦false¦null}", "if exists k in 1..N: odd[k] then BLOCK end",
}

const anonymousDeclarations = `const N := {2¦3¦3¦4}
x := 0
shared := 0
{exclusive shared¦¦}
array flag[N + 1] := false
array odd[N + 1] := false
semaphore s := {0¦1}
fifo semaphore queue := 1
channel wire holds {0¦1}
{¦¦invariant (count k in 1..N: p[k] at inside) <= 1}
{¦thread q[j in 0..1] do local seen := x; x := 1 - seen % 2 end}
`

// anonymousProgram returns one whose members store no name. Their wide locals spill into further words.
func anonymousProgram(seed uint64) string {
	w := writer{rand.New(rand.NewPCG(seed, 3))}
	body := w.block(anonymousStatements, 3)
	if !strings.Contains(body, "inside:") {
		body += "\ninside: skip"
	}
	if !strings.Contains(body, "big") && w.IntN(2) == 0 {
		body = "while true do\n" + body + "\nend"
	}
	return w.expand(anonymousDeclarations + "{¦¦¦daemon }thread p[i in 1..N] do\nlocal t := 0; local big := {1¦2147483}\n" + body + "\nassert big != 0\nend\n{¦assert x != 1}\n")
}

var stretchStatements = []string{
	"delay {1¦2¦0..1¦1..2}; BLOCK", "delay {1¦0..2¦x}; t := 1; BLOCK", "(inside: delay {1¦0..1}); BLOCK", "(inside: delay 1; BLOCK)", "use shared for {1¦0..1}; BLOCK",
	"x := {0¦1¦2¦t¦(x + 1) % 3}", "t := x", "shared := x", "t := shared", "await x {=¦!=} {0¦1}", "assert x != {1¦2}", "x := 1 / x", "x := any in 0..1", "idle",
	"await t = 0 {or¦implies} x = 1", "if t = 1 {and¦or} x = 0 then x := 2 end", "wait(s)", "signal(s)", "watch := 0", "await watch >= 2", "assert watch {<=¦>=} 2",
}

// stretchProgram returns a timed one in which most delays are followed by a step that others can see.
func stretchProgram(seed uint64) string {
	w := writer{rand.New(rand.NewPCG(seed, 4))}
	text := "x := 0; shared := 0; exclusive shared; semaphore s := {0¦1}; clock watch\n" +
		"{¦¦invariant P at inside implies x != 1¦invariant not (P at inside and q at inside)¦invariant q at inside or x != 2¦invariant q at inside implies watch <= 2}\n"
	head := w.pick([]string{"p", "p[i in 1..2]"})
	text = strings.ReplaceAll(text, "P ", strings.Replace(head, "i in 1..2", "1", 1)+" ")
	for _, name := range []string{head, "q"} {
		body := w.block(stretchStatements[:5], 1) + "\n" + w.block(stretchStatements, 2)
		if !strings.Contains(body, "inside:") {
			body += "\ninside: skip"
		}
		if w.IntN(3) == 0 {
			body = "while true do\ndelay 1\n" + body + "\nend"
		}
		text += "{¦¦¦daemon }thread " + name + " do\nlocal t := 0\n" + body + "\nend\n"
	}
	return w.expand(text + "{¦assert x != 1}\n")
}

var ringStatements = []string{
	"a[i] := {0¦1¦2}", "a[(i + 1) % N] := {1¦t}", "t := a[{i¦(i + 1) % N}]", "await a[i] {=¦!=} {0¦1}", "assert a[{i¦(i + 1) % N}] != 2", "a[i] := any in 0..1", "a[t] := 1",
	"if a[i] = 1 then BLOCK end", "if i = 0 then BLOCK else BLOCK end", "while a[i] = 1 do BLOCK end", "if any then BLOCK end", "t := (t + 1) % 3", "t := any in 0..1", "t := 1 / a[i]",
	"take(i); BLOCK; taken[i] := false", "take((i + 1) % N); BLOCK; taken[(i + 1) % N] := false", "taken[(i + 1) % N] := {true¦false}", "assert not taken[i]",
	"acquire(fork[i]); BLOCK; release(fork[i])", "acquire(fork[(i + 1) % N]); BLOCK; release(fork[(i + 1) % N])", "wait(s[i])", "signal(s[(i + 1) % N])",
	"send(link[(i + 1) % N], t)", "receive(link[i], t)", "e[{i¦(i + 1) % N}] := 1", "t := e[i]", "atomic do a[i] := 1; await a[(i + 1) % N] = 0; t := 2 end",
	"select\ncase receive(link[i], t)\ncase await a[i] = 1\n{else¦}\nend", "inside: a[i] := 1", "x := i", "assert t != 2",
	"await {t = 1¦i = 0} {or¦implies} a[(i + 1) % N] = 1", "while t = 0 {and¦or} e[(i + 1) % N] = 0 do BLOCK end",
}

const ringDeclarations = `const N := {2¦3¦3}
x := 0
array a[N] := 0
array e[N] := 0
{exclusive e¦¦}
array taken[N] := false
lock fork[N]
semaphore s[N] := {0¦1}
channel link[N] holds {0¦1}
procedure take(k) do atomic do await not taken[k]; taken[k] := true end end
{¦¦¦invariant not (p[0] at inside and p[1] at inside)¦invariant a[0] + a[1] < 3¦invariant p[0] at inside implies x = 0}
`

// ringProgram returns one whose threads share little, and mostly with their neighbours.
func ringProgram(seed uint64) string {
	w := writer{rand.New(rand.NewPCG(seed, 2))}
	body := w.body(ringStatements, 3)
	if !strings.Contains(body, "inside:") {
		body += "\ninside: skip"
	}
	bystander := "{¦thread spinner do local n := 0; while true do n := (n + 1) % 2 end end¦thread toggler do while true do y := any end end}\n"
	return w.expand(ringDeclarations + bystander + "{¦¦¦daemon }thread p[i in 0..N - 1] do\nlocal t := 0\n" + body + "\nend\n{¦assert a[0] != 1}\n")
}
