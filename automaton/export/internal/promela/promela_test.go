package promela_test

import (
	"strings"
	"testing"

	"zipperlang/automaton/export/internal/promela"
	"zipperlang/examples"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
)

func translate(t *testing.T, source string) string {
	t.Helper()
	model, refusal := promela.Translate(parse(t, source))
	if refusal != nil {
		t.Fatalf("refused: %s\n%.2000s", refusal.Message, source)
	}
	return model
}

func isExportable(p *lang.Program) bool { return !p.Timed && p.Fairness != lang.StrongFairness }

func TestExamplesNeedNoFlagsOrOverflowChecks(t *testing.T) {
	for _, example := range examples.All() {
		if !isExportable(parse(t, example.Source)) {
			continue
		}
		if model := translate(t, example.Source); strings.Contains(model, "_is_") || strings.Contains(model, "_FITS") {
			t.Errorf("%s is harder to read than it need be:\n%s", example.Name, model)
		}
	}
}

func TestModelsHave(t *testing.T) {
	for source, want := range map[string]string{
		"x := 255; assert x > 0":                            "byte x;",
		"x := 256; assert x > 0":                            "short x;",
		"x := -32769; assert x < 0":                         "int x;",
		"if any then x := 1 end; assert x = 1":              "assert(x_is_int && x == 1);",
		"d := any in 0..1; assert 1 / d = 1":                "assert(d != 0 && 1 / d == 1);",
		"n := 0; while true do n := n + 1 end":              "SUM_FITS(n, 1)",
		"array a[2] := 0; i := any in 0..2\na[i] := 1":      "assert(i < 2); /* line 2 is stuck if this fails */",
		"int := true; assert int":                           "bool int_; /* int in the program */",
		"é := true; e := true; assert é and e":              "bool e_2; /* é in the program */",
		"α := true; assert α":                               "bool u03b1; /* α in the program */",
		"await false\nx := 1 // */ assert(0) /*": "assert(false); /* line 2 is never reached: x := 1 */",
	} {
		if model := translate(t, source); !strings.Contains(model, want) {
			t.Errorf("the model of %q lacks %q:\n%s", source, want, model)
		}
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	for _, c := range []struct{ source, spanStart, cause string }{
		{"thread p[i in 1..200] do end; thread q[i in 1..55] do end", "q[", "the thread `q[55]`"},
		{"x := any in 0..99; y := " + repeat(200, "x", " * "), "x * x * x", "too long for SPIN"},
		{"x := 0; skip; y := " + strings.Repeat("x + ", 100_000) + "1", "x + x", "2,000 operators deep"},
		{"thread a do " + repeat(300, "local v# := 1", "; ") + "; assert " + repeat(300, "v#", " + ") + " > 0 end", "assert v0", "more local variables"},
	} {
		model, refusal := promela.Translate(parse(t, c.source))
		if refusal == nil || model != "" {
			t.Fatalf("%.60s is not refused", c.source)
		}
		if at := c.source[refusal.Span.Start:]; !strings.HasPrefix(at, c.spanStart) || !strings.Contains(refusal.Message, c.cause) {
			t.Errorf("%q at %.20q, want %q at %q", refusal.Message, at, c.cause, c.spanStart)
		}
	}
}

func TestModelsAreTheSameEveryTime(t *testing.T) {
	for seed := range uint64(100) {
		for _, source := range []string{randprog.Concurrent(seed), wideProgram(seed)} {
			if first, second := translate(t, source), translate(t, source); first != second {
				t.Fatalf("two models of\n%s", source)
			}
		}
	}
}

func TestDeepProgramsAreTranslated(t *testing.T) {
	for _, c := range []struct {
		source, part string
		times        int
	}{
		{"b := any\n" + strings.Repeat("while b do if b then ", 495) + "b := any" + strings.Repeat(" end end", 495), "od;", 495},
		{"b := any; assert " + strings.Repeat("not ", 990) + "b", "!", 990},
		{"x := any in 0..3000; assert " + repeat(1990, "x = #", " or "), " || ", 1989},
		{"x := any in 0..1; assert " + repeat(1990, "x", " + ") + " > 0", " + x", 1989},
	} {
		if got := strings.Count(translate(t, c.source), c.part); got != c.times {
			t.Errorf("the model of %.40q has %q %d times, want %d", c.source, c.part, got, c.times)
		}
	}
}
