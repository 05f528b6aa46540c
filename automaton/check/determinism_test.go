package check_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton/check"
	"zipperlang/lang"
)

// describe holds all that a user can see of a result.
func describe(result *check.Result) []string {
	lines := []string{fmt.Sprint(result.Verdict, result.Stop, result.States, result.Depth, result.Growing, result.Values)}
	for _, f := range result.Findings {
		lines = append(lines, fmt.Sprint(f.Kind, f.Stmt.Span, f.Message))
		for step := range f.Trace.Steps() {
			lines = append(lines, fmt.Sprint(step.Thread, step.From, step.To, step.Changes))
		}
	}
	return lines
}

// altered returns a benchmark model after the given pairs of replacements.
func altered(t *testing.T, name string, pairs ...string) *lang.Program {
	t.Helper()
	text, err := os.ReadFile("../../internal/tools/bench/models/" + name + ".zl")
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(string(text), pairs[i]) {
			t.Fatalf("%s has no %q", name, pairs[i])
		}
	}
	return parse(t, strings.NewReplacer(pairs...).Replace(string(text)))
}

// These are large enough to fill batches, and so to keep several workers busy.
func midSizedPrograms(t *testing.T) map[string]*lang.Program {
	return map[string]*lang.Program{
		"safe":      model(t, "filter", "N=4"),
		"pruned":    model(t, "philosophers", "N=60"),
		"assertion": altered(t, "counter", "R := 4", "R := 6", "count >= 2", "count > 2"),
		"deadlock":  altered(t, "philosophers", "N := 5", "N := 6", "i < N - 1", "i < N", "fork[i + 1]", "fork[(i + 1) % N]"),
		"conflict":  altered(t, "filter", "inside := 0", "inside := 0; exclusive inside", "while l < N", "while l < N - 1"),
		"warnings":  altered(t, "counter", "R := 4", "R := 5", "assert count >= 2", "x := 1 / (count - 2); while count = 3 do skip end"),
	}
}

func TestWorkersChangeNothing(t *testing.T) {
	for name, program := range midSizedPrograms(t) {
		for _, options := range []check.Options{{}, {All: true, Values: true}, {All: true, Plain: true}} {
			for _, limits := range []check.Limits{{States: 150_000}, {Memory: 200 << 10}, {Memory: 1 << 20}} {
				options.Workers = 1
				want := describe(check.Run(t.Context(), program, options, limits))
				options.Workers = 5
				if diff := cmp.Diff(want, describe(check.Run(t.Context(), program, options, limits))); diff != "" {
					t.Errorf("%s, %+v, %+v (-1 worker +5):\n%s", name, options, limits, diff)
				}
			}
		}
	}
}

func TestSlicesOfTimeChangeNothing(t *testing.T) {
	for name, program := range midSizedPrograms(t) {
		for _, options := range []check.Options{{}, {All: true, Values: true}} {
			search, slices := check.NewSearch(program, options), 1
			result := search.Run(t.Context(), check.Limits{Time: time.Nanosecond})
			for ; result.Stop == check.TimeLimit; slices++ {
				result = search.Run(t.Context(), check.Limits{Time: time.Nanosecond})
			}
			want := describe(check.Run(t.Context(), program, options, check.Limits{}))
			if diff := cmp.Diff(want, describe(result)); diff != "" || slices < 3 {
				t.Errorf("%s, %+v (-at once +in %d slices):\n%s", name, options, slices, diff)
			}
		}
	}
}

func TestTracesStayShortestOnceReductionsStart(t *testing.T) {
	for name, program := range midSizedPrograms(t) {
		if name == "safe" || name == "pruned" {
			continue
		}
		plain := check.Run(t.Context(), program, check.Options{All: true, Plain: true}, check.Limits{})
		if plain.States < 10_000 || plain.States > 1<<17 || len(plain.Findings) == 0 {
			t.Fatalf("%s is no test of this: %d states, %d findings", name, plain.States, len(plain.Findings))
		}
		result := check.Run(t.Context(), program, check.Options{All: true}, check.Limits{})
		if diff := cmp.Diff(traceLengths(plain), traceLengths(result)); diff != "" {
			t.Errorf("%s (-plain +default):\n%s", name, diff)
		}
		checkTraces(t, program, result)
	}
}
