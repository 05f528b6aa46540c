package promela_test

import (
	"regexp"
	"slices"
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
	// These count something, and only the way their threads take turns keeps the count small.
	counting := []string{"leader-election", "ricart-agrawala", "server", "sleeping-barber"}
	for _, example := range examples.All() {
		if !isExportable(parse(t, example.Source)) || slices.Contains(counting, example.Name) {
			continue
		}
		if model := translate(t, example.Source); regexp.MustCompile(`_is_(int|bool|enum)|_FITS`).MatchString(model) {
			t.Errorf("%s is harder to read than it need be:\n%s", example.Name, model)
		}
	}
}

func TestModelsHave(t *testing.T) {
	for source, want := range map[string]string{
		"x := 255; assert x > 0":                                                            "byte x;",
		"x := 256; assert x > 0":                                                            "short x;",
		"x := -32769; assert x < 0":                                                         "int x;",
		"if any then x := 1 end; assert x = 1":                                              "assert(x_is_int && x == 1);",
		"d := any in 0..1; assert 1 / d = 1":                                                "assert(d != 0 && 1 / d == 1);",
		"n := 0; while true do n := n + 1 end":                                              "SUM_FITS(n, 1)",
		"array a[2] := 0; i := any in 0..2\na[i] := 1":                                      "assert(i < 2); /* line 2 is stuck if this fails */",
		"int := true; assert int":                                                           "bool int_; /* int in the program */",
		"é := true; e := true; assert é and e":                                              "bool e_2; /* é in the program */",
		"α := true; assert α":                                                               "bool u03b1; /* α in the program */",
		"enum A, B; s := A; assert s != B":                                                  "mtype s;",
		"enum A; if any then s := A else s := 1 end; assert s = A":                          "assert(s_is_enum && s == A);",
		"array a[2] := 0; a[0] := 1; assert forall k in 0..1: a[k] = 0":                     "assert(a[0] == 0 && a[1] == 0);",
		"lock m[2]; thread p[i in 0..1] do acquire(m[i]) end":                               "atomic { m[i] == 0 -> m[i] = i + 2 }; /* line 1: acquire(m[i]) */",
		"semaphore s := 1; thread p[i in 0..1] do while true do wait(s); signal(s) end end": "byte s = 1; /* semaphore s */",
		"for k in 1..300 do x := k end; assert x > 0":                                       "short k;",
		`x := 1; print("x is", x, "*/ 5%")`:                                                 `printf("x is %d %c%c 5%c\n", x, 42, 47, 37); /* line 1: print("x is", x, "* / 5%") */`,
		"await false\nx := 1 // */ assert(0) /*":                                            "assert(false); /* line 2 is never reached: x := 1 */",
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
		{"thread a do skip; delay 1 end", "delay", "timed program to Promela: SPIN has no time; export it with `--to uppaal`"},
		{"channel c holds 20000; send(c, 1); " + repeat(9, "receive(c, x)", "; "), "receive", "use smaller channels or fewer threads"},
		{"x := 0; clock c", "clock", "timed program"},
		{"thread a do progress end; fairness strong", "fairness", "`fairness strong`: SPIN has only weak fairness"},
		{"invariant true; thread p[i in 1..253] do end", "p[", "room for 252 threads"},
		{"enum " + repeat(256, "E#", ", "), "E255", "the enum name `E255`"},
		{"array a[3000] := 0; assert forall k in 0..2999: a[k] = 0", "forall", "too long for SPIN"},
		{"x := 0; property forall k in 0..99: eventually x = k; thread a do end", "property", "more than 1,000 characters"},
		{"x := any in 0..1; skip; atomic do " + repeat(30, "if x = 0 then x := 1 - x else x := x * x end", "; ") + "; await x = 1 end", "atomic", "50,000 characters"},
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
		course := randprog.Course(seed, randprog.Features{
			Structure: true, Synchronisation: true, Daemons: true, Invariants: true, Progress: true, Properties: true, Fairness: lang.WeakFairness,
		})
		for _, source := range []string{randprog.Concurrent(seed), wideProgram(seed), course} {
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
		{"x := any in 0..1; atomic do " + strings.Repeat("if x = 0 then ", 900) + "await false" + strings.Repeat(" end", 900) + " end", "atomic {", 1},
		{"x := any in 0..1; assert " + repeat(1990, "x", " + ") + " > 0", " + x", 1989},
	} {
		if got := strings.Count(translate(t, c.source), c.part); got != c.times {
			t.Errorf("the model of %.40q has %q %d times, want %d", c.source, c.part, got, c.times)
		}
	}
}
