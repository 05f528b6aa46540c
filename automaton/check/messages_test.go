package check_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton/check"
)

func TestMessages(t *testing.T) {
	for _, c := range []struct {
		source string
		want   []string
	}{
		{"a := true; b := 1; assert a and b > 2", []string{
			"assertion at assert a and b > 2: assertion fails: `b > 2` is false (b = 1)",
		}},
		{"x := 0; if x then skip end", []string{
			"stuck at if x: stuck: the condition `x` is 0, not a Boolean",
			"unreachable at skip: never reached: the condition `x` is never true",
		}},
		{"array a[2] := 0; i := 2; a[i] := 1", []string{
			"stuck at a[i] := 1: stuck: cannot write, because the index of `a[i]` is 2, outside the array's 0..1",
		}},
		{"n := 0; x := any in 1..n", []string{
			"stuck at x := any in 1..n: stuck: the range 1..0 is empty, so there is nothing to choose (n = 0)",
		}},
		{"x := 0; thread p do atomic do x := 1; assert x = 0 end end", []string{
			"assertion at assert x = 0: assertion fails: `x = 0` is false (x = 1), in thread p",
		}},
		{"a := false; b := false; thread p do await a; b := true end; thread q do await b; a := true end", []string{
			"deadlock at await a: deadlock: p waits for `a` (a = false); q waits for `b` (b = false)",
			"- p waits for `a` (a = false)",
			"- q waits for `b` (b = false)",
			"unreachable at b := true: never reached: no run gets past `await a`",
			"unreachable at a := true: never reached: no run gets past `await b`",
		}},
		{"go := false; thread p[i in 0..6] do await go end", []string{
			"deadlock at await go: deadlock: p[0] waits for `go` (go = false); p[1] waits for `go` (go = false); p[2] waits for `go` (go = false); p[3] waits for `go` (go = false); 3 more threads wait too",
			"- p[0] waits for `go` (go = false)",
			"- p[1] waits for `go` (go = false)",
			"- p[2] waits for `go` (go = false)",
			"- p[3] waits for `go` (go = false)",
			"- p[4] waits for `go` (go = false)",
			"- p[5] waits for `go` (go = false)",
			"- p[6] waits for `go` (go = false)",
		}},
		{"exclusive x; x := 0; thread p do y := x end; thread q do x := 1 end", []string{
			"conflict at x := 1: conflict on exclusive `x`: q can write it in `x := 1` while p can read it in `y := x`",
			"- q is about to write `x`",
			"- p is about to read `x`",
		}},
		{"d := 0; x := 7 / d", []string{
			"null-result at x := 7 / d: `x` becomes null, because `7 / d` divides by zero",
		}},
		{"x := 2147483647; thread p do x := x + 1 end", []string{
			"null-result at x := x + 1: `x` becomes null, because `x + 1` overflows 32 bits (2147483647 + 1), in thread p",
		}},
		{"n := 0; thread p do while n != 1 do n := 2 - n end end; thread q do await n = 1 end", []string{
			"endless-loop at while n != 1: this loop can go on for ever with no way out: `n != 1` stays true, in thread p",
			"- meanwhile q is at `await n = 1`",
			"endless-wait at await n = 1: this wait never ends, while other threads go on for ever: q waits for `n = 1` (n = 0)",
			"- meanwhile p is at `while n != 1`",
		}},
		{"const on := true; while on do skip end", []string{
			"endless-loop at while on: this loop can go on for ever with no way out: `on` stays true",
		}},
		{"x := 1; if x > 1 then x := 2; x := 3 else x := 4 end", []string{
			"unreachable at x := 2: never reached: the condition `x > 1` is never true",
		}},
		{"while true do skip end; x := 1; x := 2", []string{
			"unreachable at x := 1: never reached: no run gets past `while true`",
		}},
		{"thread p do while true do x := 1 end end; assert x = 1", []string{
			"unreachable at assert x = 1: never reached: in no run do all threads finish",
		}},
		{"procedure f(n) do x := 1 / n; assert n > 0 end\nf(1); f(0)", []string{
			"null-result at x := 1 / n: `x` becomes null, because `1 / n` divides by zero, in the call `f(0)` on line 2",
			"- main is in the call `f(0)`",
			"assertion at assert n > 0: assertion fails: `n > 0` is false (main.n = 0), in the call `f(0)` on line 2",
			"- main is in the call `f(0)`",
		}},
		{"procedure f() do x := 1 end; for k in 2..1 + 0 do y := k end; select case skip else z := 1 end", []string{
			"unreachable at x := 1: never reached: nothing calls this procedure",
			"unreachable at y := k: never reached: the range `2..1 + 0` never has a value",
			"unreachable at z := 1: never reached: the `select` always has a case that need not wait",
		}},
		{"while true do break; x := 1 end", []string{"unreachable at x := 1: never reached: no run gets past `break`"}},
		{"exclusive bus; thread a do use bus for 5 end; thread b do delay 3; use bus for 4..6 end", []string{
			"conflict at use bus for 5: conflict on exclusive `bus`: a uses it from time 0 to 5 while b uses it from time 3 to 7",
			"- a uses `bus` from time 0 to 5",
			"- b uses `bus` from time 3 to 7",
		}},
	} {
		result := check.Run(t.Context(), parse(t, c.source), check.Options{All: true}, check.Limits{})
		var got []string
		for _, f := range result.Findings {
			got = append(got, fmt.Sprintf("%s at %s: %s", f.Kind, f.Stmt.Head(), f.Message))
			for _, related := range f.Related {
				got = append(got, "- "+related.Message)
			}
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.source, diff)
		}
	}
}

func TestSwitchedOffCodeIsNotUnreachable(t *testing.T) {
	for body, want := range map[string]int{
		"if FIX = 1 then y := 1 end":                                 0,
		"if FIX = 0 then y := 1 else y := 2 end":                     0,
		"if x = 0 and not (FIX = 0) then y := 1 end":                 0,
		"if x = 1 or FIX = 0 then y := 1 else y := 2 end":            0,
		"while FIX > 0 do y := 1 end":                                0,
		"for k in 1..FIX do y := k end":                              0,
		"while true do if FIX = 0 then break end; y := 1 end":        0,
		"procedure f(on) do if on = 1 then y := 1 end end; f(FIX)":   0,
		"procedure f(n) do if n = x then y := 1 end end; f(1); f(0)": 0,
		"if 0 = 1 then y := 1 end":                                   1,
		"if x = FIX + 1 then y := 1 end":                             1,
		"if FIX = 0 and x = 1 then y := 1 end":                       1,
		"procedure f(n) do if n = x then y := 1 end end; f(1); f(2)": 1,
	} {
		if f := check.Run(t.Context(), parse(t, "const FIX := 0; x := 0; "+body), check.Options{}, check.Limits{}).Findings; len(f) != want {
			t.Errorf("%s: %+v", body, f)
		}
	}
}
