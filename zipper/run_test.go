package zipper_test

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"zipperlang/zipper"
)

const race = "x := 0; thread p[i in 0..1] do local t := x; x := t + 1 end; y := any in 0..999"

func TestOutcomes(t *testing.T) {
	for _, c := range []struct {
		source   string
		maxSteps int64
		want     string // outcome, steps, period
	}{
		{"", 0, "finished 1 0"},
		{"x := 1; y := 2", 5, "finished 5 0"},
		{"x := 1; y := 2", 4, "step-limit 4 0"},
		{"x := 1; assert x = 2", 3, "assertion 3 0"},
		{"x := 1; assert x = 2", 2, "step-limit 2 0"},
		{"x := 1; if x then end", 0, "stuck 3 0"},
		{"await false", 0, "deadlock 0 0"},
		{"while true do skip end", 0, "diverges 3 3"},
		{"while true do skip end", 3, "diverges 3 3"},
		{"while true do skip end", 2, "step-limit 2 0"},
		{"while true do x := 1 end", 0, "diverges 5 3"},
		{"while true do x := any in 1..1 end", 0, "diverges 5 3"},
		{"while true do x := any end", 1000, "step-limit 1000 0"},
		{"n := 0; while true do n := (n + 1) % 50000 end", 0, "diverges 150003 150000"},
		{"n := 0; while true do n := (n + 1) % 50000 end", 150003, "diverges 150003 150000"},
		{"n := 0; while true do n := (n + 1) % 50000 end", 150002, "step-limit 150002 0"},
		{"thread a do await false end; thread b do while true do skip end end", 0, "diverges 4 3"},
		{"thread p[i in 0..1] do while true do skip end end", 1000, "step-limit 1000 0"},
	} {
		result := run(t, c.source, zipper.RunOptions{MaxSteps: c.maxSteps})
		if got := fmt.Sprint(result.Outcome, " ", result.Steps, " ", result.Period); got != c.want {
			t.Errorf("%s, at most %d steps: %s, want %s", c.source, c.maxSteps, got, c.want)
		}
	}
}

// A seed stands in lecture notes and bug reports, so it must keep its meaning.
func TestSeedsKeepTheirRuns(t *testing.T) {
	for seed, want := range []string{
		"012222121113 p[0].t=1 p[1].t=0 x=2 y=410",
		"021111122223 p[0].t=0 p[1].t=1 x=2 y=678",
		"021121112223 p[0].t=0 p[1].t=0 x=1 y=140",
	} {
		result := run(t, race, zipper.RunOptions{Seed: uint64(seed)})
		var threads strings.Builder
		for step := range result.Trace() {
			fmt.Fprint(&threads, step.Thread)
		}
		if got := threads.String() + " " + variables(result.End); got != want {
			t.Errorf("seed %d: %s, want %s", seed, got, want)
		}
	}
}

func TestSeedsReachEveryResult(t *testing.T) {
	ends := map[string]bool{}
	for seed := range uint64(100) {
		const source = "thread p[i in 0..1] do last := i end; b := any"
		ends[variables(run(t, source, zipper.RunOptions{Seed: seed}).End)] = true
	}
	if len(ends) != 4 {
		t.Errorf("the runs end in %v, want four ways", ends)
	}
}

func TestRunAndTraceStartFromTheGivenMachine(t *testing.T) {
	m := machine(t, race)
	mustStep(t, m, 0, 0)
	before := configuration(m)
	result := zipper.Run(t.Context(), m, zipper.RunOptions{})
	if configuration(m) != before {
		t.Fatal("Run moved its machine")
	}
	first := result.Trace()
	for step := range first {
		mustStep(t, m, step.Thread, step.Choice)
		break
	}
	if steps := slices.Collect(first); int64(len(steps)) != result.Steps || steps[0].Thread == 0 {
		t.Errorf("a second pass gives %d steps from thread %d, want %d from a later one", len(steps), steps[0].Thread, result.Steps)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	result := zipper.Run(ctx, machine(t, "n := 0; while true do n := n + 1 end"), zipper.RunOptions{MaxSteps: 1 << 40})
	if result.Outcome != zipper.OutcomeCancelled {
		t.Errorf("outcome %s", result.Outcome)
	}
}

// ways counts the steps that m could take next. A step that fails is one, a blocked one is not.
func ways(m *zipper.Machine) (count int64) {
	for thread := range m.Program().Threads {
		if m.Running(thread) && !m.Waits(thread) {
			count += max(1, m.Choices(thread).Count)
		}
	}
	if m.Leeway() > 0 {
		count++
	}
	return count
}

// replay takes the steps of a run, and remembers every configuration since the
// last choice. It returns the step count and period of the first repeat, if any.
func replay(t *testing.T, m *zipper.Machine, result *zipper.Result) (repeatAt, period int64) {
	var steps int64
	seen := map[string]int64{configuration(m): 0}
	for step := range result.Trace() {
		if ways(m) > 1 {
			clear(seen)
		}
		mustStep(t, m, step.Thread, step.Choice)
		steps++
		now := configuration(m)
		if earlier, repeated := seen[now]; repeated {
			return steps, steps - earlier
		}
		seen[now] = steps
	}
	return 0, 0
}

func TestRunsAgreeWithRememberingEveryConfiguration(t *testing.T) {
	outcomes := map[zipper.Outcome]int{}
	for seed := range uint64(3000) {
		source := randomProgram(seed)
		check := func(maxSteps int64) *zipper.Result {
			m := machine(t, source)
			result := zipper.Run(t.Context(), m, zipper.RunOptions{Seed: seed, MaxSteps: maxSteps})
			repeatAt, period := replay(t, m, result)
			if diverges := result.Outcome == zipper.OutcomeDiverges; diverges != (repeatAt > 0) || diverges && repeatAt != result.Steps {
				t.Fatalf("seed %d: %s after %d steps, but the first repeat is at %d", seed, result.Outcome, result.Steps, repeatAt)
			}
			if period != result.Period || configuration(m) != configuration(result.End) || result.Steps > maxSteps {
				t.Fatalf("seed %d: period %d and end %s, want %d and %s", seed, result.Period, configuration(result.End), period, configuration(m))
			}
			return result
		}
		whole := check(400)
		outcomes[whole.Outcome]++
		if whole.Outcome == zipper.OutcomeDiverges {
			if at, short := check(whole.Steps), check(whole.Steps-1); at.Outcome != whole.Outcome || short.Outcome != zipper.OutcomeStepLimit {
				t.Fatalf("seed %d: %s with just enough steps, and %s with one fewer", seed, at.Outcome, short.Outcome)
			}
		}
	}
	if len(outcomes) != 7 || outcomes[zipper.OutcomeDiverges] < 50 {
		t.Errorf("too few kinds of run: %v", outcomes)
	}
}

func TestLargeProgramsNeedLittleStack(t *testing.T) {
	const n = 100_000
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 10))
	sequence := strings.Repeat("x := x + 1\n", n)
	chain := "if false then skip\n" + strings.Repeat("elif false then skip\n", n-1) + "else x := 100000 end"
	for name, c := range map[string]struct {
		body  string
		steps int64
	}{
		"sequence":          {sequence, 4*n - 3},
		"elif chain":        {chain, 2*n + 1},
		"atomic sequence":   {"atomic do " + sequence + " end", 1},
		"atomic elif chain": {"atomic do " + chain + " end", 1},
	} {
		const setUpSteps = 4
		m := machine(t, "x := 0\n"+c.body)
		result := zipper.Run(t.Context(), m, zipper.RunOptions{})
		if got := variables(result.End); result.Outcome != zipper.OutcomeFinished || result.Steps != c.steps+setUpSteps || got != "x=100000" {
			t.Errorf("%s: %s after %d steps with %s", name, result.Outcome, result.Steps, got)
		}
		locations := m.Locations(0)
		if locations[len(locations)-1].Reconstruct().String() != locations[0].Stmt.String() {
			t.Errorf("%s: the last location does not reconstruct the program", name)
		}
	}
}
