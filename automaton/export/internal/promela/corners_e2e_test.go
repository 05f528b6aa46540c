//go:build e2e

package promela_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestE2ESpinAgreesInTheCorners(t *testing.T) {
	nested := func(n int, open, inner, closing string) string {
		return repeat(n, open, "\n") + "\n" + inner + "\n" + repeat(n, closing, "\n")
	}
	for name, c := range map[string]struct {
		source   string
		settings []string
		want     outcome
	}{
		"empty":                 {"", nil, noError},
		"empty threads":         {"thread a do end\nthread b[i in -1..0] do atomic do skip end end", nil, noError},
		"family of none":        {"const N := 0\nx := 1\nthread p[i in 1..N] do local t := i; x := t end\nassert x = 1", nil, noError},
		"null is not zero":      {"if any then x := 0 end\nassert x = 0", nil, fails},
		"null is not false":     {"if any then b := false end\nif b then skip end", nil, fails},
		"true is not one":       {"if any then x := 1 else x := true end\nassert x = 1", nil, fails},
		"storing null is fine":  {"array a[1] := null\nd := any in 0..1\nx := 1 / d; y := a[d] + 1; z := d = true", nil, noError},
		"short circuit":         {"d := any in 0..1\nassert d = 0 or 1 / d = 1\nassert not (d = 1 and 1 % d = 1)", nil, noError},
		"write outside":         {"array a[2] := 0\ni := any in 0..2\na[i] := 1", nil, fails},
		"index of itself":       {"array a[2] := 0\nwhile any do a[a[0]] := any in 0..1 end\nassert a[0] < 2", nil, noError},
		"empty range":           {"n := any in 0..1\nx := any in 1..n", nil, fails},
		"end of a wide range":   {"x := any in -1000..1000\nassert x != 1000", nil, fails},
		"await is stuck":        {"thread a do await x end\nthread b do x := true end", nil, fails},
		"await in final":        {"thread a do x := 1 end\nawait x = 2", nil, deadlocks},
		"earlier thread waits":  {"thread a do await false end\nthread b do skip end\nassert false", nil, deadlocks},
		"elif is two steps":     {"x := 0\nthread a do if x = 1 then skip elif x = 0 then skip else assert false end end\nthread b do x := 1 end", nil, fails},
		"atomic is one step":    {"x := 0\nthread a do atomic do x := 1; " + repeat(9, "if x = 7# then skip el", "") + "se x := 2 end; x := 0 end end\nthread b do assert x = 0 end", nil, noError},
		"choice is one step":    {"x := 50\nthread a do x := any in 100..200 end\nthread b do assert x = 50 or x >= 100 end", nil, noError},
		"flags change together": {"v := 1\nthread a do v := true end\nthread b do atomic do w := v = v; assert w end end", nil, noError},
		"idle loops": {"const T := true\nthread a do while true do skip end end\nthread b do while T do await T end end\n" +
			"thread c do while true do while any do end end end\nthread d do while true do await true end end\n" +
			"thread e do while true do assert true end end\nthread f do while not false do atomic do await true end end end", nil, noError},
		"busy thread, no deadlock":  {"thread a do while true do local t := 1 end end\nthread b do await false end", nil, noError},
		"busy thread hides nothing": {"thread a do while true do local t := any end end\nthread b do x := any; assert x end", nil, fails},
		"conflict is not exported":  {"exclusive x\nthread p[i in 0..1] do x := i end", nil, noError},
		"comments":                  {"// */ \"\\\nawait false (* */ ??/ *)\né := 1 /* \x1b */ + 2", nil, deadlocks},
		"constants":                 {"const M := -2147483648\nconst Z := null\nconst N := -1\nx := Z\nassert 1 - N = 2 and -N = 1 and M < N", nil, noError},
		"settings": {"const N := 1\narray a[3] := 0\nthread p[i in 0..1] do assert t = t or false; local t := 0 end\nassert N = 300 and a[0] = 0 and a[1] and x = -5",
			[]string{"N=300", "a[1]=true", "x=-5", "p[0].t=7", "p[1].t=true"}, noError},

		"most threads":     {"turn := 0\nthread p[i in 0..253] do await turn = i; turn := i + 1 end\nassert turn != 254", nil, fails},
		"largest array":    {"array a[65536] := 70000\ni := any in 65534..65535\na[i] := null\nassert a[0] = 70000", nil, noError},
		"long sequence":    {"x := 0\n" + repeat(600, "x := x + 1", "\n") + "\nassert x = 600", nil, noError},
		"long atomic":      {"x := 0\nthread a do atomic do " + repeat(600, "x := x + 1", "\n") + " end end\nthread b do assert x % 600 = 0 end", nil, noError},
		"many locals":      {"thread a do " + repeat(300, "local v# := #", "\n") + "\n" + repeat(300, "assert v# = #", "\n") + " end", nil, noError},
		"long elif chain":  {"x := any in 0..400\n" + repeat(400, "if x = # then y := x el", "") + "se y := 400 end\nassert x = y", nil, noError},
		"deep ifs":         {"b := any\n" + nested(990, "if b then", "assert b", "end"), nil, noError},
		"deep loops":       {"b := any\n" + nested(300, "while b do", "b := false", "end"), nil, noError},
		"long disjunction": {"set := any; if set then x := any in 0..399 end\nassert not set or " + repeat(400, "x = #", " or "), nil, noError},
		"long expression":  {"x := any in 0..1\nassert " + repeat(1990, "x", " + ") + " = 1990 * x", nil, noError},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := agree(t, parse(t, c.source, c.settings...)); got != c.want {
				t.Errorf("both found %q, want %q", got, c.want)
			}
		})
	}
}

// Each operator meets each pair of values from the edges of its domain, and pan
// is built to trap on an overflow of its own. Each null must fail one
// assertion, and a wrong value would deadlock.
func TestE2ESpinComputesAsWeDo(t *testing.T) {
	values := strings.Fields("null false true -2147483648 -2147483647 -65536 -46341 -7 -1 0 1 2 32768 46340 46341 2147483647")
	for _, text := range []string{"not x", "-x", "x or y", "x and y", "x = y", "x != y", "x < y", "x >= y", "x + y", "x - y", "x * y", "x / y", "x % y"} {
		t.Run(text, func(t *testing.T) {
			t.Parallel()
			n, nulls := len(values), 0
			var settings []string
			for i, x := range values {
				settings = append(settings, fmt.Sprintf("value[%d]=%s", i, x))
				for j, y := range values {
					p := parse(t, fmt.Sprintf("const x := %s; const y := %s; result := %s", x, y, text))
					want := p.Threads[0].Eval(p.Threads[0].Body.Expr, nil)
					if want.IsNull() {
						nulls++
					} else {
						settings = append(settings, fmt.Sprintf("want[%d]=%s", i*n+j, want), fmt.Sprintf("defined[%d]=true", i*n+j))
					}
				}
			}
			source := fmt.Sprintf(`const N := %d; array value[N] := 0; array want[N * N] := 0; array defined[N * N] := false
				k := any in 0..N * N - 1; x := value[k / N]; y := value[k %% N]; result := %s
				if not defined[k] then assert result = result elif result != want[k] then await false end`, n, text)
			v := newVerifier(t, parse(t, source, settings...), "-ftrapv")
			if all, assertions := v.errors("-c0"), v.errors("-c0", "-E"); all != nulls || assertions != nulls {
				v.fail(fmt.Sprintf("%d errors, of which %d assertions; want %d of each", all, assertions, nulls), "")
			}
		})
	}
}
