//go:build e2e

package promela_test

import (
	"strings"
	"testing"
)

type corner struct {
	source string
	want   outcome
}

func agreeInCorners(t *testing.T, corners map[string]corner) {
	for name, c := range corners {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := agree(t, parse(t, c.source)); got != c.want {
				t.Errorf("both found %q, want %q", got, c.want)
			}
		})
	}
}

func TestE2ESpinAgreesOnStructure(t *testing.T) {
	const find = "procedure find(n) do for k in 0..2 do for j in 0..2 do if k * 3 + j = n then return k end end end; return -1 end\n"
	agreeInCorners(t, map[string]corner{
		"enum is no integer":    {"enum A, B\nif any then x := B else x := 1 end\nassert x = B or x = 1", fails},
		"return from two loops": {find + "n := any in 0..9; x := find(n)\nassert n < 9 implies x = n / 3\nassert n = 9 implies x = -1", noError},
		"return inside atomic": {find + "x := 0\nthread a do while true do atomic do x := 5; x := find(4) end end end\n" +
			"thread b do await x = 1; assert false end\nthread c do await x = 5; await false end", fails},
		"jump stays indivisible": {find + "x := 0\ninvariant x = 0 or x = 1\nthread a do while true do atomic do x := 5; x := find(4) end end end", noError},
		"no result":              {"procedure f() do if any then return 1 end end\nx := f()", fails},
		"locals start afresh":    {"procedure f(first) do if first then local t := 1 end; assert t = 1 end\nfor k in 0..1 do f(k = 0) end", fails},
		"index fixed at call":    {"array a[2] := 0\nprocedure f(var r) do i := 1; r := 7 end\ni := 0; f(a[i])\nassert a[0] = 7 and a[1] = 0", noError},
		"unused cell outside":    {"array a[2] := 0\nprocedure f(var r) do skip end\ni := any in 0..2; f(a[i])", fails},
		"loop to the last int":   {"n := 0\nfor k in 2147483646..2147483647 do n := n + 1 end\nassert n = 2", noError},
		"while first in a for":   {"n := 0\nfor k in 1..3 do while n < k do n := n + 1 end end\nassert n = 3", noError},
		"loops that only leave":  {"thread a do while true do break end; for k in 1..2 do break end; while any do while true do break end end end", noError},
		"many returns":           {"procedure f(n) do\n" + repeat(300, "if n = # then return # end", "\n") + "\nreturn -1 end\nx := any in 0..299; y := f(x); assert x = y", noError},
		"bounds by index":        {"array a[3] := 1\nthread p[i in 0..2] do assert (sum k in 0..i: a[k]) = i + 1 and (forall k in i + 1..2: a[k - i] = 1) end", noError},
		"decided before null":    {"array a[2] := true\nassert not (forall k in 0..5: a[k] and k < 1)\nassert exists k in 0..5: a[k]", noError},
		"partial sum overflows":  {"array a[3] := 2147483647\na[2] := -2147483647\nassert (sum k in 0..2: a[k]) > 0", fails},
		"widest quantifier":      {"array a[2000] := 0\ni := any in 0..1; a[i] := 1\nassert (count k in 0..1999: a[k] = 1) = 1", noError},
		"wide and uncertain":     {"array a[800] := null\na[0] := false\nif any then a[1] := true end\nassert not (forall k in 0..799: a[k])", noError},
		"only printing":          {`thread a do while true do print("*/ /* \ ??/ %s 'é", 1 / 0, x) end end` + "\nthread b do x := any end", noError},
	})
}

func TestE2ESpinAgreesOnSynchronisation(t *testing.T) {
	const queue = "semaphore s := 0\nn := 0\nthread p[i in 0..1] do await n = i; wait(s); assert i = 0 end\n"
	agreeInCorners(t, map[string]corner{
		"any waiter":           {queue + "thread q do n := 1; signal(s) end", fails},
		"signal overflows":     {"semaphore s := 2147483647\nsignal(s)", fails},
		"final is not main":    {"lock m\nacquire(m)\nthread a do end\nrelease(m)", fails},
		"no re-entry":          {"lock m\nthread a do acquire(m); acquire(m) end", deadlocks},
		"lost notification":    {"lock m; condition c\nthread a do acquire(m); wait(c, m) end\nthread b do notify(c) end", deadlocks},
		"offer is a wait":      {"channel c\nthread a do send(c, 1) end", deadlocks},
		"fields in order":      {"channel c[2] holds 2\narray a[2] := 0\ni := 0; send(c[0], 1, 7); send(c[0], 0, 8)\nreceive(c[i], i, a[i]); assert a[1] = 7 and len(c[0]) = 1", noError},
		"failing case is open": {"thread a do select case atomic do assert false; await false end else skip end end", fails},
		"blocked writes none":  {"x := 0\nthread a do select case atomic do x := 1; await x = 0 end else assert x = 0 end end", noError},
		"waits for a message":  {"channel c holds 2\nsend(c, 1); send(c, 2)\natomic do receive(c, x); await x = 2 end", deadlocks},
		"long channel":         {"channel c holds 300\nfor k in 1..300 do send(c, k) end\nfor k in 1..300 do receive(c, x); assert x = k end", noError},
		"most waiters": {"fifo semaphore s := 0\nturn := 0\nthread p[i in 0..252] do await turn = i; if i = 252 then wait(s) end; turn := i + 1 end\n" +
			"thread q do await turn = 252; signal(s) end", noError},
		"daemon stays stopped":   {"go := false\ndaemon thread d do await go; assert false end\ngo := true; go := true", noError},
		"daemon hides no wait":   {"daemon thread d do await false end\nthread a do await false end", deadlocks},
		"final waits for daemon": {"n := 0\ndaemon thread d do n := 1; await false end\nassert n = 1\nawait n = 2", deadlocks},
		"busy daemon":            {"daemon thread d do while true do idle end end\nassert false", noError},
	})
}

func TestE2ESpinAgreesOnClaims(t *testing.T) {
	const spinner = "\nthread spin do while true do skip end end"
	agreeInCorners(t, map[string]corner{
		"not in the set-up":    {"x := 1; x := 0\ninvariant x = 0\nproperty always x = 0\nthread a do end", claimsHold},
		"in the final part":    {"x := 0\ninvariant x = 0\nthread a do end\nx := 1; x := 0", fails},
		"set-up never ends":    {"x := 0\nwhile true do skip end\nproperty eventually x = 1\nthread a do end", claimsHold},
		"a step is one change": {"x := 0\nproperty always x = 0\nthread a do while true do atomic do x := 1; x := 0 end end end", claimsHold},
		"the first state":      {"x := 0\nproperty x = 0 and a at here\nthread a do here: x := 1 end", claimsHold},
		"a loop's test is out": {"property eventually always a at here\nthread a do while true do here: skip end end", claimFails},
		"atom is no Boolean":   {"property always x\nthread a do x := true end", fails},
		"needless atom":        {"array a[2] := true\nproperty forall k in 0..2: (k > 0 implies always a[k - 1])\nthread t do end", claimsHold},
		"signs in a formula":   {"const M := -1\nx := -2\nproperty always (x < M and x < -1 and x < -(x * x) + 9)\nthread a do x := -3 + 1 end", claimsHold},
		"another's local":      {"invariant p[n] at set implies p[n].t = p[n].i\nn := 5\nthread p[i in 5..6] do local t := i; set: n := 6 end", noError},
		"no such thread":       {"n := 0\ninvariant not p[n] at l\nthread p[i in 0..1] do n := 2; if false then l: skip end end", fails},

		"idle may last":            {"x := 0\nproperty eventually x = 1\nthread a do idle; x := 1 end", claimFails},
		"idle may last, unfair":    {"fairness none\nx := 0\nproperty eventually x = 1\nthread a do idle; x := 1 end", claimFails},
		"idle stops nobody":        {"x := 0\nproperty eventually x = 1\nthread a do idle end\nthread b do x := 1 end", claimsHold},
		"idle stops none, unfair":  {"fairness none\nx := 0\nproperty eventually x = 1\nthread a do idle end\nthread b do x := 1 end", claimsHold},
		"resting is no deadlock":   {"fairness none\nx := 0\nproperty always x < 2\nthread a do idle; x := 1 end\nthread b do await x = 1 end", claimsHold},
		"resting daemon":           {"fairness none\nx := 0\nproperty always x < 2\ndaemon thread a do idle; x := 1; await false end\nassert x = 1", claimsHold},
		"final follows daemons":    {"x := 0\nproperty eventually x = 1\ndaemon thread d do await false end\nx := 1", claimsHold},
		"a finished run counts":    {"n := 0\nproperty eventually always n = 1\nthread a do n := 1 end\nthread b do n := 2 end", claimFails},
		"a resting run counts":     {"n := 0\nproperty eventually always n = 1\nthread a do n := 2; idle; n := 1 end\nthread b do await n = 1 end", claimFails},
		"cycles within a cycle":    {"x := 0\nproperty eventually always x = 1\nthread a do while true do x := any in 0..1 end end" + spinner, claimFails},
		"the final part runs":      {"x := 0\ninvariant x < 2\nproperty always x = 0\nthread a do skip end\nx := 1", claimFails},
		"weak fairness":            {"thread a do while true do progress end end" + spinner, claimsHold},
		"no fairness":              {"fairness none\nthread a do while true do progress end end" + spinner, claimFails},
		"staying is not starving":  {"fairness none\ngo := false\nthread a do progress; go := true; idle end\nthread b do await go; while true do skip end end", claimsHold},
		"idling again and again":   {"thread a do progress; while true do idle end end", claimFails},
		"stopped is not starving":  {"daemon thread d do await false; progress end\nwhile true do skip end", claimsHold},
		"waiting daemon starves":   {"daemon thread d do await false; progress end" + spinner, claimFails},
		"the set-up starves":       {"while any do skip end\nprogress", claimFails},
		"final has not started":    {"x := 0" + spinner + "\nprogress", claimsHold},
		"atomic steps starve none": {"x := 0\nproperty eventually x = 1\nthread a do x := 1 end\nthread b do while true do atomic do y := x; y := y + 1 end end end", claimsHold},
		"many fair threads":        {"n := 0\nproperty eventually n = 9\nthread p[i in 0..8] do await n = i; n := i + 1 end" + spinner, claimsHold},
	})
}

func TestE2ESpinPrintsAsWeDo(t *testing.T) {
	const text = `*/ /* \n ??/ %s 'é`
	v := newVerifier(t, parse(t, `enum RED; x := 1; v := RED; v := true; print("`+text+`", x + 1, RED, v, x = 2, x / 0)`))
	if got, want := v.run("spin", "-T", "model.pml"), text+" 2 RED true false null\n"; !strings.HasPrefix(got, want) {
		v.fail("want "+want, got)
	}
}
