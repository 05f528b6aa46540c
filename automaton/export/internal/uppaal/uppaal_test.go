package uppaal_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/automaton/export/internal/uppaal"
	"zipperlang/examples"
	"zipperlang/internal/tools/cases"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
)

var (
	seeds = flag.Uint64("seeds", 150, "number of random programs of each kind")
	utap  = flag.String("utap", "", "a program built on UPPAAL's parser, such as its syntaxcheck, that each model is also given to")
)

func translate(t *testing.T, text string, settings ...lang.Setting) (*lang.Program, string) {
	t.Helper()
	program, diagnostics := lang.Parse(text, settings...)
	if len(diagnostics) > 0 {
		t.Fatalf("%v\n%s", diagnostics, text)
	}
	model, refusal := uppaal.Translate(program)
	if refusal != nil {
		t.Fatalf("%s\n%s", refusal.Message, text)
	}
	if *utap != "" {
		file := filepath.Join(t.TempDir(), "model.xml")
		if err := os.WriteFile(file, []byte(model), 0o600); err != nil {
			t.Fatal(err)
		}
		if output, err := exec.Command(*utap, file).CombinedOutput(); err != nil {
			t.Errorf("UPPAAL's parser: %v\n%s\n%s", err, output, text)
		}
	}
	return program, model
}

// expectations returns, by query, whether check finds nothing against it.
func expectations(program *lang.Program, result *check.Result) []bool {
	holds := []bool{true, true, true, true}
	for _, f := range result.Findings {
		isOfClaim := slices.ContainsFunc(program.Decls, func(d *lang.Decl) bool { return d.Span == f.Stmt.Span })
		if i := slices.Index([]check.Kind{check.Assertion, check.Stuck, check.Deadlock, check.Conflict}, f.Kind); i >= 0 && !isOfClaim {
			holds[i] = false
		}
	}
	for _, claim := range result.Claims {
		if claim.Kind == check.Invariant {
			holds = append(holds, claim.Verdict == check.Safe)
		}
	}
	return holds
}

// compare returns the answers to the queries, or nil if the model has more states than most.
func compare(t *testing.T, text string, ceiling int32, most int, settings ...lang.Setting) []bool {
	t.Helper()
	program, model := translate(t, text, settings...)
	defer func() {
		if cause := recover(); cause != nil {
			t.Fatalf("%v\n%s\n%s", cause, text, model)
		}
	}()
	d := read(model)
	checkLayout(t, d)
	got := load(d, ceiling).verify(most)
	if got == nil {
		return nil
	}
	want := expectations(program, check.Run(t.Context(), program, check.Options{All: true, ErrorsOnly: true}, check.Limits{}))
	if conflict := 3; !want[0] || !want[1] {
		want[conflict] = want[conflict] && got[conflict] // a step that would fail counts too
	}
	if !slices.Equal(got, want) {
		t.Fatalf("the queries give %v, and check %v\n%s\n%s", got, want, text, model)
	}
	return got
}

func TestExamplesAndCasesGetTheVerdictsOfCheck(t *testing.T) {
	programs := map[string]string{}
	for _, e := range examples.All() {
		programs["example "+e.Name] = e.Source
	}
	for _, c := range cases.All(t) {
		programs["case "+c.Name] = c.Source
	}
	for _, c := range cases.Course(t) {
		programs["course "+c.Name] = c.Source
	}
	for name, text := range programs {
		t.Run(name, func(t *testing.T) {
			if compare(t, text, 65, 1_000_000) == nil {
				t.Error("too many states to compare")
			}
		})
	}
}

func TestRandomProgramsGetTheVerdictsOfCheck(t *testing.T) {
	timed := func(seed uint64) string {
		return randprog.Course(seed, randprog.Features{Time: true, Structure: seed&1 == 0, Synchronisation: seed&2 == 0, Daemons: seed&4 == 0, Invariants: true})
	}
	compared, failing := 0, map[int]int{}
	for _, write := range []func(uint64) string{randprog.Concurrent, randprog.Mixed, timed} {
		for seed := range *seeds {
			if program, _ := lang.Parse(write(seed)); isRefused(program) {
				continue
			}
			holds := compare(t, write(seed), randprog.LargestBound+1, 20_000)
			if holds != nil {
				compared++
			}
			for query, isTrue := range holds {
				if !isTrue {
					failing[min(query, 4)]++
				}
			}
		}
	}
	if t.Logf("compared %d programs; failing by query: %v", compared, failing); len(failing) < 5 || 10*compared < 27*int(*seeds) {
		t.Error("the sample is too tame")
	}
}

func isRefused(program *lang.Program) bool {
	_, refusal := uppaal.Translate(program)
	return refusal != nil
}

func TestCorners(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"nothing":            {"", "[true true true true]"},
		"reserved names":     {"sum := 1; round := 2; exit := 3; log := 4; state := 5; thread system do local now := 1; A: E := sum + now end; assert E = 2", "[true true true true]"},
		"other letters":      {"größe := 1; grose := 2; 変数 := 3; thread é[i in -1..0] do größe := größe + 変数 end; assert größe = 7", "[true true true true]"},
		"wide integers":      {"x := 2147483647; y := any in -1..1; x := x + y; z := x * y; assert x >= 0", "[true false true true]"},
		"a changing type":    {"enum RED; x := 1; while any do if any then x := x = 1 else x := RED end end; assert x = RED", "[true false true true]"},
		"a normal end":       {"thread p[i in 1..2] do skip end", "[true true true true]"},
		"a late wait":        {"x := 0; thread p do atomic do x := x + 1; await x > 1 end end", "[true true false true]"},
		"urgent steps":       {"clock c; thread p do delay 2; go := true end; thread q do delay 1; await c >= 2; assert c <= 2 end", "[true true true true]"},
		"a clock long past":  {"clock c; thread p do delay 4; await c >= 2; assert c <= 3 end", "[false true true true]"},
		"daemons in a delay": {"x := 0; clock c; daemon thread d do delay 3; x := 1; await x = 2; x := 3 end; assert c <= 3; assert x = 1; x := 2; assert x = 2", "[true true true true]"},
		"a stopped clock":    {"clock c; invariant c <= 2; thread p do delay 2 end", "[true true true true true]"},
		"a skipped read":     {"exclusive x; x := 0; b := false; thread p do await b and x = 0 or true end; thread q do x := 1 end", "[true true true true]"},
		"a computed cell":    {"array a[2] := 0; exclusive a; k := 0; thread p do atomic do k := 1; a[k] := 1 end end; thread q do a[0] := 1 end", "[true true true true]"},
		"the same cell":      {"array a[2] := 0; exclusive a; k := 1; thread p do atomic do k := 0; a[k] := 1 end end; thread q do a[0] := 1 end", "[true true true false]"},
		"markup":             {"print(\"</label> & ]]> */\")", "[true true true true]"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := fmt.Sprint(compare(t, c.text, 6, 100_000)); got != c.want {
				t.Errorf("the queries give %s, want %s", got, c.want)
			}
		})
	}
}

func TestSettingsReachEachMember(t *testing.T) {
	text := "array a[2] := 0; thread p[i in 0..1] do if false then local t := 0 end; assert t = 5 * i + a[i] end"
	settings := []lang.Setting{{Name: "p[0].t", Value: lang.Int(0)}, {Name: "p[1].t", Value: lang.Int(7)}, {Name: "a[1]", Value: lang.Int(2)}}
	if holds := compare(t, text, 1, 1000, settings...); slices.Contains(holds, false) {
		t.Errorf("the queries give %v", holds)
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	for text, want := range map[string]string{
		"x := any in 0..100000": "`x := any in 0..100000`: cannot export this choice",
		"delay 2000000000":      "`delay 2000000000`: cannot export this bound on time",
		"clock c[2]; k := 0; thread p do await c[k] >= 1 end": "`await c[k] >= 1`: cannot export this wait: another thread could change `k`",
		"exclusive x; thread p[i in 1..200] do x := i end":    "`x := i`: cannot export the query for conflicts",
		"x := 0\n" + strings.Repeat("x := 1\n", 10_000):       "`x := 1`: cannot export the thread `main`",
	} {
		program, _ := lang.Parse(text)
		model, refusal := uppaal.Translate(program)
		if model != "" || refusal == nil {
			t.Errorf("%.40s was exported", text)
		} else if got := "`" + text[refusal.Span.Start:refusal.Span.End] + "`: " + refusal.Message; !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
