package lang_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"zipperlang/lang"
)

// observed parses a declaration beside some threads, of which only p[2] is at its label.
func observed(t *testing.T, declaration string) (*lang.Program, *lang.Thread, *lang.Expr) {
	t.Helper()
	p := mustParse(t, `enum RED, GREEN; enum UP; array a[3] := 1; semaphore s := 4; channel c[2] holds 1; exclusive n
		thread q do skip end
		thread p[i in 1..2] do local t := 0; l: skip end
		`+declaration,
		lang.Setting{Name: "a[1]", Value: lang.Int(0)}, lang.Setting{Name: "n", Value: lang.Int(2)}, lang.Setting{Name: "p[2].t", Value: lang.Int(7)})
	isAt := func(thread int, label *lang.Symbol) bool {
		return p.Threads[thread].Name == "p[2]" && label.Name == "l"
	}
	return p, p.Observer(isAt), p.Decls[len(p.Decls)-1].Value
}

// Each expression gives its value or the reason for its null, and then the slots that it reads.
func TestOperatorsOfACourse(t *testing.T) {
	for text, want := range map[string]string{
		"false implies u":                    "true:",
		"n = 2 implies a[1] = 1":             "false: n a[1]",
		"n implies true":                     "`implies` needs a Boolean, but `n` is 2: n",
		"true implies 1":                     "`implies` needs a Boolean, not 1:",
		"RED != UP and GREEN = GREEN":        "true:",
		"RED = 0":                            "`RED = 0` compares RED with 0, and only values of one type compare:",
		"RED < GREEN":                        "`<` needs an integer, but `RED` is an enum name:",
		"forall k in 0..9: a[k] = 1":         "false: a[0] a[1]",
		"exists k in 0..9: a[k] = 0":         "true: a[0] a[1]",
		"forall k in 1..0: u":                "true:",
		"exists k in 1..0: u":                "false:",
		"count k in 0..2: a[k] = 1":          "2: a[0] a[1] a[2]",
		"sum k in 1..3: sum k in 1..k: k":    "10:",
		"sum n in 2147483647..2147483647: n": "2147483647:",
		"sum k in 1..2: 2147483647":          "where `k` is 2, the `sum` overflows 32 bits:",
		"sum k in 1..2: true":                "where `k` is 1, `sum` needs an integer, not true:",
		"count k in 1..2: k":                 "where `k` is 1, `count` needs a Boolean, but `k` is 1:",
		"1 + (sum k in 2..3: a[k])":          "where `k` is 3, the index of `a[k]` is 3, outside the array's 0..2: a[2]",
		"s + len(c[1])":                      "4: s c[1]",
		"len(c[n])":                          "the index of `c[n]` is 2, outside the array's 0..1: n",
		"p[n] at l and not p[1] at l":        "true: n",
		"p[n + 1] at l":                      "the index of `p[n + 1]` is 3, and there is no such thread (they go from p[1] to p[2]): n",
		"p[n].t + p[1].i":                    "8: n p[2].t",
		"p[1].t":                             "`p[1].t` has not been assigned: p[1].t",
		"a[(a[1] - 1) % 3]": "the index of `a[(a[1] - 1) % 3]` is -1, outside the array's 0..2; " +
			"`%` keeps the sign of its left side, so write `(a[1] - 1 + 3) % 3` to wrap round: a[1]",
	} {
		p, observer, e := observed(t, "invariant "+text)
		state := p.InitialState()
		got := observer.Eval(e, state).String()
		if got == "null" {
			got = observer.WhyNull(e, state)
		}
		got += ":"
		observer.Reads(e, state, func(slot int) { got += " " + p.SlotName(slot) })
		if got != want || e.String() != text {
			t.Errorf("%s: got %s, want %s; it prints as %s", text, got, want, e)
		}
	}
}

func TestFormulasGroupAndPrint(t *testing.T) {
	for text, want := range map[string]string{
		"always eventually n = 1":                          "always eventually n = 1",
		"always x and eventually y":                        "(always x) and (eventually y)",
		"not always x":                                     "not (always x)",
		"x implies y until z":                              "x implies y until z",
		"x implies (y until z)":                            "x implies (y until z)",
		"forall k in 1..2: p[k] at l leadsto always x":     "forall k in 1..2: p[k] at l leadsto (always x)",
		"(forall k in 1..2: p[k] at l) leadsto x":          "(forall k in 1..2: p[k] at l) leadsto x",
		"always (-n < 0)":                                  "always (-n < 0)",
		"always - n < eventually":                          "always - n < eventually",
		"always until eventually until":                    "always until (eventually until)",
		"x\nleadsto y\nuntil := 1":                         "x leadsto y",
		"always (x implies (y leadsto z)) or eventually x": "(always (x implies (y leadsto z))) or (eventually x)",
	} {
		_, _, e := observed(t, "property "+text)
		if _, _, again := observed(t, "property "+e.String()); e.String() != want || again.String() != want {
			t.Errorf("%s: got %s, then %s, want %s", text, e, again, want)
		}
	}
}

func TestQuestionsOfEngines(t *testing.T) {
	p, observer, e := observed(t, "clock timer; invariant forall k in 1..2: p[k] at l implies timer <= k + 1")
	premise, bound := e.Y.ClockBound()
	view := observer.Bind(e.Symbol, lang.Int(2))
	thread, _ := view.Named(premise.X, nil)
	got := fmt.Sprint(p.Threads[thread].Name, p.Threads[thread].Index(), view.Eval(bound.Y, nil), bound.Y.IsFixed(), bound.IsFixed(), p.Timed)
	if got != "p[2]2 3 true false true" {
		t.Errorf("got %s", got)
	}
	if _, bound := e.ClockBound(); bound != nil {
		t.Error("a quantifier is taken for a clock's bound")
	}
	data, err := json.Marshal(p.Enums)
	if ordinal, _ := p.Enums[2].Enum(); err != nil || string(data) != `["RED","GREEN","UP"]` || ordinal != 2 {
		t.Errorf("got %s, %v", data, err)
	}
	for text, want := range map[string]bool{"skip; (); skip": true, "skip; if a then end": false, "l: skip": false} {
		if mustParse(t, text).Threads[0].Body.TakesNoStep() != want {
			t.Errorf("%s: TakesNoStep is not %v", text, want)
		}
	}
}

func TestTextStaysAsItIs(t *testing.T) {
	const text = `<b> # \n (* größe`
	if got := mustParse(t, `print("`+text+`")`).Threads[0].Body.Detail.Args[0].Symbol.Name; got != text {
		t.Errorf("got %s", got)
	}
	for program, want := range map[string]string{
		"print(\"a\x1B[2J\")": "invisible character here, U+001B",
		"print(\"caf\xE9\")":  "another encoding",
		"print(\"a\nb\")":     "missing its closing",
	} {
		if _, diagnostics := lang.Parse(program); len(diagnostics) == 0 || !strings.Contains(diagnostics[0].Message, want) {
			t.Errorf("%q: got %v", program, diagnostics)
		}
	}
}
