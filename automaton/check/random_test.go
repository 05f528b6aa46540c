package check_test

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton/check"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
	"zipperlang/zipper"
)

var seeds = flag.Uint64("seeds", 1500, "number of random programs")

func parse(t testing.TB, text string, settings ...lang.Setting) *lang.Program {
	t.Helper()
	program, diagnostics := lang.Parse(text, settings...)
	if len(diagnostics) > 0 {
		t.Fatalf("%v\n%s", diagnostics, text)
	}
	return program
}

func traceLengths(result *check.Result) map[key]int {
	lengths := map[key]int{}
	for _, f := range result.Findings {
		lengths[keyOf(f.Kind, f.Stmt)] = f.Trace.Len()
	}
	return lengths
}

func keysOf(lengths map[key]int) map[key]bool {
	keys := map[key]bool{}
	for k := range lengths {
		keys[k] = true
	}
	return keys
}

// checkTraces replays each trace on a machine of its own, into its fault.
func checkTraces(t *testing.T, program *lang.Program, result *check.Result) {
	t.Helper()
	for _, f := range result.Findings {
		if f.Kind == check.Unreachable {
			continue
		}
		m := zipper.NewMachine(program)
		for step := range f.Trace.SmallSteps() {
			mustStep(m, step.Thread, step.Choice)
		}
		if steps := slices.Collect(f.Trace.Steps()); len(steps) != f.Trace.Len() {
			t.Errorf("%s: %d steps, but Len is %d", f.Kind, len(steps), f.Trace.Len())
		}
		if f.Kind == check.EndlessLoop {
			if at := m.At(f.Thread); at.Loc.Stmt != f.Stmt || !at.Before {
				t.Errorf("the trace of an endless loop ends at %s", at)
			}
		} else if faults := faultsAt(m); !slices.Contains(faults, keyOf(f.Kind, f.Stmt)) {
			t.Errorf("the trace of %v leads to %v", keyOf(f.Kind, f.Stmt), faults)
		}
	}
}

func TestRandomProgramsAgreeWithTheOracle(t *testing.T) {
	kinds, compared, smaller := map[check.Kind]int{}, 0, 0
	for seed := range *seeds {
		text := randprog.Concurrent(seed)
		program := parse(t, text)
		o := newOracle(program, 5000)
		if o == nil {
			continue
		}
		compared++
		for k := range o.shortest {
			kinds[k.Kind]++
		}
		if compareWithOracle(t, o) {
			smaller++
		}
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, text)
		}
	}
	t.Logf("compared %d programs, %d of them reduced: %v", compared, smaller, kinds)
	if len(kinds) != 7 || smaller < compared/2 {
		t.Errorf("the sample is too tame: %v, %d of %d reduced", kinds, smaller, compared)
	}
}

func compareWithOracle(t *testing.T, o *oracle) (reductionsHelped bool) {
	all := check.Options{All: true, Values: true}
	plain := check.Run(t.Context(), o.program, check.Options{All: true, Values: true, Plain: true}, check.Limits{})
	staged := check.NewImpatientSearch(o.program, all).Run(t.Context(), check.Limits{})
	reduced := check.NewEagerSearch(o.program, all).Run(t.Context(), check.Limits{})
	if plain.States != len(o.states) {
		t.Errorf("%d states, want %d", plain.States, len(o.states))
	}
	for name, result := range map[string]*check.Result{"plain": plain, "staged": staged} {
		if diff := cmp.Diff(o.shortest, traceLengths(result)); diff != "" {
			t.Errorf("%s search (-want +got):\n%s", name, diff)
		}
	}
	if diff := cmp.Diff(keysOf(o.shortest), keysOf(traceLengths(reduced))); diff != "" {
		t.Errorf("reduced search (-want +got):\n%s", diff)
	}
	checkTraces(t, o.program, plain)
	checkTraces(t, o.program, reduced)
	if fmt.Sprint(plain.Values) != fmt.Sprint(reduced.Values) {
		t.Errorf("values %v when plain, %v when reduced", plain.Values, reduced.Values)
	}
	for slot, values := range o.values {
		for value := range values {
			if !slices.Contains(plain.Values[slot].Values, value) {
				t.Errorf("%s can be %s, but its values are %v", o.program.SlotName(slot), value, plain.Values[slot])
			}
		}
	}
	compareErrorsOnly(t, o)
	return reduced.States < plain.States
}

func compareErrorsOnly(t *testing.T, o *oracle) {
	errors := maps.Clone(o.shortest)
	maps.DeleteFunc(errors, func(k key, _ int) bool { return k.Kind.Severity() != check.Error })
	all := check.NewImpatientSearch(o.program, check.Options{All: true, ErrorsOnly: true}).Run(t.Context(), check.Limits{})
	if diff := cmp.Diff(errors, traceLengths(all)); diff != "" {
		t.Errorf("errors only (-want +got):\n%s", diff)
	}
	first := check.NewImpatientSearch(o.program, check.Options{ErrorsOnly: true}).Run(t.Context(), check.Limits{})
	if len(first.Findings) != min(1, len(errors)) || first.Verdict != all.Verdict {
		t.Fatalf("stopping at the first error gave %s with %d findings", first.Verdict, len(first.Findings))
	}
	if len(errors) > 0 && first.Findings[0].Trace.Len() != slices.Min(slices.Collect(maps.Values(errors))) {
		t.Errorf("the first error is not the nearest: %v of %v", traceLengths(first), errors)
	}
}

// This reaches programs that are too large for the oracle.
func TestReductionsKeepTheFindings(t *testing.T) {
	for seed := range *seeds {
		text := randprog.Concurrent(1<<32 + seed)
		program := parse(t, text)
		plain := check.Run(t.Context(), program, check.Options{All: true, Plain: true}, check.Limits{States: 200_000})
		if !plain.Complete {
			continue
		}
		reduced := check.NewEagerSearch(program, check.Options{All: true}).Run(t.Context(), check.Limits{})
		if diff := cmp.Diff(keysOf(traceLengths(plain)), keysOf(traceLengths(reduced))); diff != "" {
			t.Fatalf("(-plain +reduced):\n%s\n%s", diff, text)
		}
	}
}

func TestCutShortSearchesInventNothing(t *testing.T) {
	for seed := range *seeds / 5 {
		text := randprog.Concurrent(seed)
		program := parse(t, text)
		whole := check.NewImpatientSearch(program, check.Options{All: true}).Run(t.Context(), check.Limits{})
		search := check.NewImpatientSearch(program, check.Options{All: true})
		var part *check.Result
		for limit := 1; part == nil || !part.Complete; limit += 1 + limit/2 {
			part = search.Run(t.Context(), check.Limits{States: limit})
			if part.States > limit || !part.Complete && part.Verdict == check.Safe {
				t.Fatalf("%s with %d states under a limit of %d\n%s", part.Verdict, part.States, limit, text)
			}
			for k := range traceLengths(part) {
				needsAllStates := k.Kind == check.EndlessLoop || k.Kind == check.Unreachable
				if _, isReal := traceLengths(whole)[k]; !isReal || needsAllStates && !part.Complete {
					t.Fatalf("invented %v under a limit of %d\n%s", k, limit, text)
				}
			}
		}
		if diff := cmp.Diff(keysOf(traceLengths(whole)), keysOf(traceLengths(part))); diff != "" {
			t.Fatalf("going on (-at once +in parts):\n%s\n%s", diff, text)
		}
	}
}
