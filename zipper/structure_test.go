package zipper_test

import (
	"slices"
	"strings"
	"testing"

	"zipperlang/lang"
	"zipperlang/zipper"
)

func TestForEvaluatesItsBoundsOnce(t *testing.T) {
	wantEnd(t, play(t, "n := 2; for k in 1..n do n := n + k end", `
		main: SAssign n=2
		main: SForT main.k=1
		main: SAssign n=3
		main: SNextT main.k=2
		main: SAssign n=5
		main: SNextF`), "n=5")
	wantEnd(t, play(t, "for k in 1..0 do x := 1 end", "main: SForF"), "")
	wantEnd(t, play(t, "for k in 2147483647..2147483647 do end", "main: SForT main.k=2147483647\nmain: SNextF"), "")
	play(t, "for k in 1..n do end", "main: stuck: the bound `n` is null, not an integer, because `n` has not been assigned")
}

func TestBreakLeavesTheNearestLoop(t *testing.T) {
	wantEnd(t, play(t, "while true do for k in 1..9 do break end; x := 1; break end", `
		main: SWhileT
		main: SForT main.k=1
		main: SBreak
		main: SAssign x=1
		main: SBreak`), "x=1")
}

func TestCallCopiesValuesAndFixesPlaces(t *testing.T) {
	const source = `array a[2] := 0
		procedure add(var cell, n) do i := 1; n := n + 1; cell := n; return n * 10 end
		i := 0; a[i] := add(a[i], i)`
	wantEnd(t, play(t, source, `
		main: SAssign i=0
		main: SCall main.n=0
		main: SAssign i=1
		main: SAssign main.n=1
		main: SAssign a[0]=1
		main: SReturn a[1]=10`), "a[0]=1; a[1]=10; i=1")
}

func TestLocalsOfACallStartUnassigned(t *testing.T) {
	const source = "procedure f() do seen := t; local t := 1 end; for k in 1..2 do f() end"
	wantEnd(t, run(t, source, zipper.RunOptions{}).End, "seen=null")
}

func TestReturnLeavesLoops(t *testing.T) {
	const source = "procedure f() do for k in 3..9 do while true do return k end end end; x := f()"
	wantEnd(t, run(t, source, zipper.RunOptions{}).End, "x=3")
}

func TestFaultsNameTheCall(t *testing.T) {
	for source, want := range map[string]string{
		"procedure f() do end\nx := f()":                           "stuck: `f` returns no value, but one is wanted, in the call `x := f()` on line 2",
		"array a[1] := 0; procedure f(var v) do end; f(a[n])":      "stuck: cannot call, because the index of `a[n]` is null, because `n` has not been assigned",
		"procedure f(n) do assert n > 0 end\n\natomic do f(0) end": "assertion fails: `n > 0` is false (main.n = 0), in the call `f(0)` on line 3",
		"procedure f() do assert false end\nprocedure g() do f() end\ng()": "assertion fails: `false` is false, " +
			"in the call `f()` on line 2 from `g()` on line 3",
	} {
		if faults := run(t, source, zipper.RunOptions{}).Faults; len(faults) != 1 || faults[0].Message != want {
			t.Errorf("%s:\n got %v\nwant %s", source, faults, want)
		}
	}
}

func TestCallsAroundALocation(t *testing.T) {
	m := after(t, "procedure f() do x := 1 end; procedure g() do f() end; g()", "main main")
	var got []string
	for _, call := range m.At(0).Loc.Calls() {
		got = append(got, call.Stmt.Head())
	}
	if !slices.Equal(got, []string{"f()", "g()"}) {
		t.Errorf("the calls are %v", got)
	}
}

func TestSelectTakesTheFirstStepOfAnOpenCase(t *testing.T) {
	const source = "x := 0; select case await x = 1; y := 1 case x := 2; y := 2 case skip else y := 4 end"
	wantEnd(t, play(t, source, "main: SAssign x=0\nmain/0: SSelect x=2\nmain: SAssign y=2"), "x=2; y=2")
	wantEnd(t, play(t, source, "main: SAssign x=0\nmain/2: the step has no such choice\nmain/1: SSelect"), "x=0")
	wantEnd(t, play(t, "select case await false else y := 4 end", "main: SElse\nmain: SAssign y=4"), "y=4")
	play(t, "select case await false case await 1 = 2 end", "main: waits for a case of its `select`: `await false` or `await 1 = 2`")
}

func TestACaseThatFailsIsOpen(t *testing.T) {
	m := machine(t, "select case skip case atomic do x := 1; assert x = 2 end else y := 1 end")
	var visited []string
	fault := m.PreviewChoice(0, 1, func(s *lang.Stmt) { visited = append(visited, s.Head()[:6]) })
	if m.Fault(0) != nil || fault == nil || fault.Stmt.Kind != lang.Assert || m.Choices(0).Count != 2 {
		t.Errorf("the faults are %v and %v", m.Fault(0), fault)
	}
	if got := strings.Join(visited, ", "); got != "select, atomic, x := 1, assert" {
		t.Errorf("the preview visits %s", got)
	}
	if step := mustStep(t, m, 0, 0); step.Stmt.Kind != lang.Empty || step.From.Loc.Stmt.Kind != lang.Select {
		t.Errorf("the step executed %s", step.Stmt)
	}
}

func TestAtomicWaitsUntilItsWholeBodyCanRun(t *testing.T) {
	const source = `channel c holds 1; n := 0
		thread a do atomic do n := n + 1; print("n is", n); receive(c, got) end end
		thread b do send(c, 7) end`
	play(t, source, `
		main: SAssign n=0
		a: waits for a message on `+"`c`"+`
		b: SSend c=[7]
		a: SAtomic n=1; c=[]; got=7 ["n is 1"]`)
}

func TestLoopsAndCallsInsideAtomic(t *testing.T) {
	const source = `procedure root(n) do for k in 0..9 do if k * k >= n then return k end end; return -1 end
		atomic do x := 0; for j in 1..9 do if j = 4 then break end; x := x + j end; y := root(x); z := root(100) end`
	wantEnd(t, play(t, source, "main: SAtomic x=6; y=3; z=-1"), "x=6; y=3; z=-1")
}

func TestStepsThatDoNothing(t *testing.T) {
	play(t, `enum RED; thread p do idle; progress; here: skip; there: x := 1; print("<b>", RED, x = 1, unset); print() end`, `
		p: SIdle
		p: SProgress
		p: SLabel
		p: SAssign x=1
		p: SPrint ["<b> RED true null"]
		p: SPrint [""]`)
}

func TestPrintedYieldsTheStepsWithOutput(t *testing.T) {
	const source = `thread p[i in 1..2] do for k in 1..2 do select case atomic do print(i, k) end case await false end end end`
	for seed := range uint64(20) {
		result := run(t, source, zipper.RunOptions{Seed: seed})
		var want, got []string
		for step := range result.Trace() {
			want = append(want, step.Output...)
		}
		for step := range result.Printed() {
			got = append(got, step.Output...)
		}
		if len(want) != 4 || !slices.Equal(got, want) {
			t.Fatalf("seed %d: printed %q, traced %q", seed, got, want)
		}
	}
}
