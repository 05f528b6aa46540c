package check_test

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"zipperlang/automaton/check"
)

const counting = "flag := false; n := 0; while true do flag := not flag; n := n + 1 end"

func TestLimitsNameWhatKeepsGrowing(t *testing.T) {
	for stop, limits := range map[check.Stop]check.Limits{
		check.StateLimit:  {States: 20_000},
		check.MemoryLimit: {Memory: 1 << 20},
	} {
		result := check.Run(t.Context(), parse(t, counting), check.Options{}, limits)
		if result.Verdict != check.Unknown || result.Stop != stop || result.Complete || len(result.Findings) > 0 {
			t.Errorf("%s: %+v", stop, result)
		}
		if g := result.Growing; g == nil || g.Variable != "n" || g.Min != 0 || g.Max < 1000 {
			t.Errorf("%s: growing is %+v", stop, g)
		}
	}
}

func TestNothingGrowsInAFiniteModel(t *testing.T) {
	result := check.Run(t.Context(), model(t, "filter", "N=4"), check.Options{}, check.Limits{States: 20_000})
	if result.Stop != check.StateLimit || result.Growing != nil {
		t.Errorf("stopped by %q, growing %+v", result.Stop, result.Growing)
	}
}

func TestTimeEndsASearch(t *testing.T) {
	program := parse(t, counting)
	if result := check.Run(t.Context(), program, check.Options{}, check.Limits{Time: time.Nanosecond}); result.Stop != check.TimeLimit {
		t.Errorf("with a time limit, stopped by %q", result.Stop)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	if result := check.Run(ctx, program, check.Options{}, check.Limits{}); result.Stop != check.TimeLimit {
		t.Errorf("with a deadline, stopped by %q", result.Stop)
	}
}

func TestCancellingKeepsWhatWasFound(t *testing.T) {
	program := parse(t, "n := 0; thread up do while true do n := n + 1 end end; thread p do assert n != 3 end")
	ctx, cancel := context.WithCancel(t.Context())
	var last check.Progress
	options := check.Options{All: true, Progress: func(p check.Progress) {
		if last = p; p.Depth > 10 {
			cancel()
		}
	}}
	result := check.Run(ctx, program, options, check.Limits{Memory: 8 << 30})
	if result.Stop != check.Cancelled || result.Verdict != check.Unsafe || len(result.Findings) != 1 || result.Findings[0].Trace.Len() != 7 {
		t.Errorf("%+v", result)
	}
	if last.States == 0 || last.Memory == 0 || last.Elapsed == 0 {
		t.Errorf("progress was %+v", last)
	}
}

func TestMemoryLimitBoundsTheHeap(t *testing.T) {
	const limit = 16 << 20
	for name, source := range map[string]string{
		"a counter":      counting,
		"a state graph":  "n := 0; thread p[i in 0..3] do while n >= 0 do n := n + 1 end end",
		"a wide choice":  "x := any in -2147483647..2147483647; assert x != 1000000000",
		"a wide state":   "array a[20000] := 0; i := 0; while true do a[i] := a[i] + 1; i := (i + 1) % 20000 end",
		"a lot of moves": "n := 0; thread p[i in 1..256] do n := n + i * i; n := n - 1 end",
	} {
		program := parse(t, source)
		before := liveHeap()
		search := check.NewSearch(program, check.Options{})
		result := search.Run(t.Context(), check.Limits{Memory: limit})
		// The batch in hand is not counted against the limit.
		if used := liveHeap() - before; result.Stop != check.MemoryLimit || used > 2*limit {
			t.Errorf("%s: stopped by %q with %d bytes", name, result.Stop, used)
		}
		runtime.KeepAlive(search)
	}
}

func TestWhatGrowsWithTheProgramWaitsForRoom(t *testing.T) {
	var writes strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&writes, "v%d := -2000000000\n", i)
	}
	wideStep := "atomic do\n" + writes.String() + "end"
	for name, test := range map[string]struct {
		source string
		limits []int64
		want   check.Verdict
	}{
		"a wide step":       {wideStep, []int64{8 << 20, 24 << 20}, check.Safe},
		"a wide timed step": {"delay 1\n" + wideStep, []int64{8 << 20, 24 << 20}, check.Safe},
		"the flow graph":    {"semaphore s := 1\n" + strings.Repeat("wait(s); signal(s)\n", 30_000), []int64{8 << 20}, check.Safe},
		"a trace":           {"assert false\n" + strings.Repeat("x := 1\n", 100_000), []int64{10 << 20}, check.Unsafe},
	} {
		program := parse(t, test.source)
		before := liveHeap()
		search := check.NewSearch(program, check.Options{ErrorsOnly: true})
		for _, limit := range test.limits {
			result := search.Run(t.Context(), check.Limits{Memory: limit})
			if used := liveHeap() - before; result.Stop != check.MemoryLimit || used > limit+limit/4 {
				t.Errorf("%s within %d: stopped by %q with %d bytes", name, limit, result.Stop, used)
			}
		}
		if got := search.Run(t.Context(), check.Limits{}).Verdict; got != test.want {
			t.Errorf("%s with room: %s, want %s", name, got, test.want)
		}
	}
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestAWideChoiceFindsItsErrorWithinTheLimit(t *testing.T) {
	program := parse(t, "x := any in 0..200000; assert x != 199999")
	result := check.Run(t.Context(), program, check.Options{}, check.Limits{})
	if result.Verdict != check.Unsafe || result.Findings[0].Trace.Len() != 1 {
		t.Fatalf("%+v", result)
	}
	checkTraces(t, program, result)
}

func TestALongProgram(t *testing.T) {
	const statements = 100_000
	program := parse(t, "x := 0\n"+strings.Repeat("x := x + 1\n", statements)+fmt.Sprint("assert x < ", statements, "\nx := 0"))
	for _, plain := range []bool{false, true} {
		result := check.Run(t.Context(), program, check.Options{All: true, Plain: plain}, check.Limits{})
		if f := result.Findings; len(f) != 2 || f[0].Trace.Len() != statements+1 || f[1].Kind != check.Unreachable {
			t.Fatalf("plain %t: %+v", plain, result)
		}
		checkTraces(t, program, result)
	}
}

func TestShorterTracesNeverCostAVerdict(t *testing.T) {
	// The plain search of the threads would fill the memory; the warning must not start it.
	program := parse(t, `array a[300] := 0
		w := 1 / 0
		k := 0
		while k < 300 do a[k] := 1000000 + k; k := k + 1 end
		thread p[i in 0..3] do local t := 0`+strings.Repeat("; t := t + 1", 20)+` end
		assert k = 0`)
	result := check.Run(t.Context(), program, check.Options{}, check.Limits{Memory: 4 << 20})
	if f := result.Findings; result.Verdict != check.Unsafe || len(f) != 2 || f[1].Kind != check.Assertion {
		t.Errorf("%+v", result)
	}
	checkTraces(t, program, result)
}

func TestALowLimitStillLetsTheReductionsTry(t *testing.T) {
	program := parse(t, "thread p[i in 0..4] do local t := 0; t := t + 1; t := t + 1; t := t + 1 end")
	if result := check.Run(t.Context(), program, check.Options{}, check.Limits{States: 900}); result.Verdict != check.Safe || result.States != 6 {
		t.Errorf("%+v", result)
	}
}

func TestAWideRangeShowsItsErrorOrIsNamed(t *testing.T) {
	for condition, want := range map[string]check.Verdict{
		"false": check.Unsafe, "x > 0": check.Unsafe, "x < 2000000000": check.Unsafe, "x != 777777777": check.Unknown,
	} {
		program := parse(t, "x := any in 0..2000000000; assert "+condition)
		result := check.Run(t.Context(), program, check.Options{}, check.Limits{States: 5_000})
		checkTraces(t, program, result)
		if g := result.Growing; result.Verdict != want || want == check.Unknown && (g == nil || g.Choice == nil || g.Variable != "x" || g.Max != 2e9) {
			t.Errorf("assert %s: %s, growing %+v", condition, result.Verdict, g)
		}
	}
}

func TestGrowthBlamesTheSource(t *testing.T) {
	for source, want := range map[string]string{
		"array a[4000] := 0; i := 0; while i < 4000 do a[i] := i + 1; i := i + 1 end":      "i",
		"array log[100] := 0; n := 0; while true do log[n % 100] := n; n := n + 1 end":     "n",
		"big := 0; n := 0; while true do big := 1000 * n; assert big >= 0; n := n + 1 end": "n",
		"semaphore s := 0; thread p do while true do signal(s) end end":                    "s",
	} {
		if g := check.Run(t.Context(), parse(t, source), check.Options{}, check.Limits{States: 3000}).Growing; g == nil || g.Variable != want {
			t.Errorf("%s: growing is %+v, want %s", source, g, want)
		}
	}
}

// A call ends at the first pause after its deadline, so what bounds the overrun is the work between pauses.
func TestEveryStageCanBeInterrupted(t *testing.T) {
	for name, source := range map[string]string{
		"set-up":     "x := 0; thread p[i in 1..256] do\n" + strings.Repeat("x := x + i\n", 100_000) + "end",
		"invariants": "array a[60000] := 0; invariant forall k in 0..59999: a[k] >= 0\nthread p do for k in 1..50 do a[0] := k end end",
		"conflicts":  "array a[400] := 0; exclusive a; thread q do x := a[0] end; thread p[i in 1..255] do atomic do for k in 0..399 do a[k] := i end end end",
	} {
		search := check.NewSearch(parse(t, source), check.Options{All: true})
		before := 0
		for range 20 {
			result := search.Run(t.Context(), check.Limits{Time: time.Nanosecond})
			if result.Stop != check.TimeLimit || result.States > before+300 {
				t.Fatalf("%s: a slice ended by %q after %d more states", name, result.Stop, result.States-before)
			}
			before = result.States
		}
	}
}
