package check_test

import (
	"flag"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton/check"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
	"zipperlang/zipper"
)

var (
	seeds     = flag.Uint64("seeds", 1000, "twice the number of random programs of each kind")
	firstSeed = flag.Uint64("first-seed", 0, "where the random programs start")
)

func parse(t testing.TB, text string, settings ...lang.Setting) *lang.Program {
	t.Helper()
	program, diagnostics := lang.Parse(text, settings...)
	if len(diagnostics) > 0 {
		t.Fatalf("%v\n%s", diagnostics, text)
	}
	return program
}

// eachProgram shows a program's text if its test fails or panics.
func eachProgram(t *testing.T, count uint64, write func(seed uint64) string, test func(*lang.Program)) {
	for seed := *firstSeed; seed < *firstSeed+count; seed++ {
		func() {
			text, ended := write(seed), false
			defer func() {
				if !ended {
					fmt.Printf("seed %d:\n%s\n", seed, text)
				}
			}()
			if test(parse(t, text)); t.Failed() {
				t.FailNow()
			}
			ended = true
		}()
	}
}

// traceLengths leaves out what no state shows, and the length of a cycle.
func traceLengths(result *check.Result) map[key]int {
	lengths := map[key]int{}
	for _, f := range result.Findings {
		if f.Kind == check.TimeStops {
			lengths[keyOf(f.Kind, f.Stmt)] = 0
		} else if f.Kind != check.Suspicious && !strings.HasSuffix(f.Message, "nothing calls this procedure") {
			lengths[keyOf(f.Kind, f.Stmt)] = f.Trace.Len()
		}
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

func endOf(program *lang.Program, trace check.Trace) *zipper.Machine {
	m := zipper.NewMachine(program)
	for step := range trace.SmallSteps() {
		mustStep(m, step.Thread, step.Choice)
	}
	return m
}

// checkTraces replays each trace on a machine of its own, into its fault or outcome.
func checkTraces(t *testing.T, program *lang.Program, result *check.Result) {
	t.Helper()
	for _, f := range result.Findings {
		m := endOf(program, f.Trace)
		if steps := slices.Collect(f.Trace.Steps()); len(steps) != f.Trace.Len() || m.Time() != f.Trace.EndTime() {
			t.Errorf("%s: %d steps until %d, but the trace says %d until %d", f.Kind, len(steps), m.Time(), f.Trace.Len(), f.Trace.EndTime())
		}
		switch kind := f.Kind; {
		case kind == check.Unreachable || kind == check.Suspicious || kind == check.Starvation || kind == check.Property:
		case kind == check.TimeStops:
			checkInstantCycle(t, program, f.Trace)
		case kind == check.EndlessLoop || kind == check.EndlessWait:
			if at := m.At(f.Thread); at.Loc.Stmt.Span != f.Stmt.Span || !at.Before {
				t.Errorf("the trace of an %s ends at %s", kind, at)
			}
		case kind == check.Stuck && propertyAt(program, f.Stmt) != nil:
			if !hasAtomThatIsNoBoolean(m, propertyAt(program, f.Stmt)) {
				t.Errorf("the trace of %q leads to a state in which all atoms are Booleans", f.Message)
			}
		default:
			if faults, _ := faultsAt(m); !slices.Contains(faults, keyOf(kind, f.Stmt)) {
				t.Errorf("the trace of %v leads to %v", keyOf(kind, f.Stmt), faults)
			}
		}
	}
	for _, outcome := range result.Outcomes {
		if m := endOf(program, outcome.Trace); !m.Finished() || outcomeOf(m) != describeOutcome(outcome) {
			t.Errorf("the trace of the outcome %s leads to %s", describeOutcome(outcome), outcomeOf(m))
		}
	}
}

func propertyAt(program *lang.Program, s *lang.Stmt) *lang.Expr {
	for _, d := range program.Decls {
		if d.Kind == lang.PropertyDecl && d.Span.Start == s.Span.Start {
			return d.Value
		}
	}
	return nil
}

func hasAtomThatIsNoBoolean(m *zipper.Machine, formula *lang.Expr) bool {
	for e := range formula.All() {
		if slices.Contains([]lang.Op{lang.Always, lang.Eventually, lang.Until, lang.LeadsTo}, e.Op) {
			return hasAtomThatIsNoBoolean(m, formula.X) || formula.Y != nil && hasAtomThatIsNoBoolean(m, formula.Y)
		}
	}
	_, isBool := m.Observer().Eval(formula, m.State()).Bool()
	return !isBool
}

func checkInstantCycle(t *testing.T, program *lang.Program, trace check.Trace) {
	t.Helper()
	start, isLasso := trace.CycleStart()
	m, first, count := zipper.NewMachine(program), (*zipper.Machine)(nil), 0
	for step := range trace.SmallSteps() {
		if step.From.IsVisible() && step.Rule != zipper.STick {
			if count++; count == start+1 {
				first = m.Clone()
			}
		}
		if first != nil && !isInstant(m, step) {
			t.Errorf("the cycle in which time stops has %s", step.Rule)
		}
		mustStep(m, step.Thread, step.Choice)
	}
	if !isLasso || first == nil || first.Time() != m.Time() || !slices.Equal(first.State(), m.State()) {
		t.Fatal("the cycle in which time stops does not close")
	}
	for thread := range program.Threads {
		if first.At(thread) != m.At(thread) {
			t.Errorf("the cycle in which time stops takes thread %d elsewhere", thread)
		}
	}
}

func describeOutcome(o check.Outcome) (text string) {
	for i, slot := range o.Slots {
		text += fmt.Sprint(slot, "=", o.Values[i], " ")
	}
	return text
}

func outcomesOf(result *check.Result) map[string]bool {
	outcomes := map[string]bool{}
	for _, o := range result.Outcomes {
		outcomes[describeOutcome(o)] = true
	}
	return outcomes
}

func courseProgram(seed uint64) string {
	return randprog.Course(seed, randprog.Features{Structure: seed&1 == 0, Synchronisation: seed&6 != 0, Daemons: seed&8 == 0, Invariants: seed&16 == 0})
}

func timedProgram(seed uint64) string {
	return randprog.Course(seed, randprog.Features{Time: true, Structure: seed&1 == 0, Synchronisation: seed&2 == 0, Daemons: seed&12 == 0, Invariants: seed&16 == 0})
}

func TestRandomProgramsAgreeWithTheOracle(t *testing.T) {
	for name, c := range map[string]struct {
		write func(uint64) string
		kinds int
	}{
		"paper": {randprog.Concurrent, 8}, "course": {courseProgram, 8}, "timed": {timedProgram, 7}, "family": {symmetricProgram, 9},
		"stretch": {stretchProgram, 6},
	} {
		t.Run(name, func(t *testing.T) {
			kinds, compared, smaller := map[check.Kind]int{}, 0, 0
			eachProgram(t, *seeds/2, c.write, func(program *lang.Program) {
				o := newOracle(program, 3000)
				if o == nil {
					return
				}
				compared++
				for k := range o.shortest {
					kinds[k.Kind]++
				}
				if compareWithOracle(t, o) {
					smaller++
				}
			})
			t.Logf("compared %d programs, %d of them reduced: %v", compared, smaller, kinds)
			if len(kinds) < c.kinds || smaller < compared/2 {
				t.Errorf("the sample is too tame: %v, %d of %d reduced", kinds, smaller, compared)
			}
		})
	}
}

func compareWithOracle(t *testing.T, o *oracle) (reductionsHelped bool) {
	all := check.Options{All: true, Values: true, Outcomes: true}
	plain := check.Run(t.Context(), o.program, check.Options{All: true, Values: true, Outcomes: true, Plain: true}, check.Limits{})
	staged := check.NewImpatientSearch(o.program, all).Run(t.Context(), check.Limits{})
	reduced := check.NewEagerSearch(o.program, all, check.Symmetry, check.PartialOrder).Run(t.Context(), check.Limits{})
	if !o.program.Timed && !strings.Contains(o.program.Text, "daemon") && plain.States != len(o.states) {
		t.Errorf("%d states, want %d", plain.States, len(o.states))
	}
	o.excuseSwitchedOff(traceLengths(plain))
	o.excuseTurnAfterDaemons(traceLengths(plain))
	for name, result := range map[string]*check.Result{"plain": plain, "staged": staged} {
		if diff := cmp.Diff(o.shortest, traceLengths(result)); diff != "" {
			t.Errorf("%s search (-want +got):\n%s", name, diff)
		}
	}
	if diff := cmp.Diff(o.outcomes, outcomesOf(plain)); diff != "" {
		t.Errorf("outcomes (-want +got):\n%s", diff)
	}
	checkTraces(t, o.program, plain)
	compareResults(t, o.program, plain, reduced)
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

var conditionWithConstant = regexp.MustCompile(`((if|while|await|for) |f\d\().*\b(K|ON)\b`)

// excuseSwitchedOff lets the search keep silent about dead code in a program
// that has a constant in a condition or an argument. TestSwitchedOffCodeIsNotUnreachable has the details.
func (o *oracle) excuseSwitchedOff(found map[key]int) {
	if conditionWithConstant.MatchString(o.program.Text) {
		maps.DeleteFunc(o.shortest, func(k key, _ int) bool {
			_, isFound := found[k]
			return k.Kind == check.Unreachable && !isFound
		})
	}
}

// The search notes in the final part's first step that the daemons have stopped,
// so a loop that opens that part repeats a state only from its second turn.
func (o *oracle) excuseTurnAfterDaemons(found map[key]int) {
	last := o.program.Threads[len(o.program.Threads)-1]
	loop := keyOf(check.EndlessLoop, last.Body)
	if shortest, isEndless := o.shortest[loop]; isEndless && last.Phase == lang.Final && strings.Contains(o.program.Text, "daemon") {
		o.shortest[loop] = max(shortest, found[loop])
	}
}

func differences(plain, reduced *check.Result) string {
	diff := cmp.Diff(keysOf(traceLengths(plain)), keysOf(traceLengths(reduced))) + cmp.Diff(outcomesOf(plain), outcomesOf(reduced))
	if plain.Verdict != reduced.Verdict || fmt.Sprint(plain.Values) != fmt.Sprint(reduced.Values) {
		diff += fmt.Sprintf("-%s with the values %v\n+%s with the values %v", plain.Verdict, plain.Values, reduced.Verdict, reduced.Values)
	}
	return diff
}

func compareResults(t *testing.T, program *lang.Program, plain, reduced *check.Result) {
	t.Helper()
	if diff := differences(plain, reduced); diff != "" {
		t.Errorf("under %v (-plain +reduced):\n%s", reduced.Reductions, diff)
	}
	checkTraces(t, program, reduced)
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
	if delete(errors, key{Kind: check.TimeStops}); len(errors) > 0 && first.Findings[0].Trace.Len() != slices.Min(slices.Collect(maps.Values(errors))) {
		t.Errorf("the first error is not the nearest: %v of %v", traceLengths(first), errors)
	}
}

func TestCutShortSearchesInventNothing(t *testing.T) {
	needAllStates := []check.Kind{check.EndlessLoop, check.EndlessWait, check.Unreachable}
	for _, write := range []func(uint64) string{randprog.Concurrent, randprog.Mixed} {
		eachProgram(t, *seeds/8, write, func(program *lang.Program) {
			whole := check.NewImpatientSearch(program, check.Options{All: true}).Run(t.Context(), check.Limits{States: 20_000})
			search := check.NewImpatientSearch(program, check.Options{All: true})
			for limit := 1; whole.Complete; limit += 1 + limit/2 {
				part := search.Run(t.Context(), check.Limits{States: limit})
				if part.States > limit || !part.Complete && part.Verdict == check.Safe {
					t.Fatalf("%s with %d states under a limit of %d", part.Verdict, part.States, limit)
				}
				for k := range traceLengths(part) {
					if _, isReal := traceLengths(whole)[k]; !isReal || slices.Contains(needAllStates, k.Kind) && !part.Complete {
						t.Fatalf("invented %v under a limit of %d", k, limit)
					}
				}
				if part.Complete {
					if diff := differences(whole, part); diff != "" {
						t.Fatalf("going on (-at once +in parts):\n%s", diff)
					}
					return
				}
			}
		})
	}
}
