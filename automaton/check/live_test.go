package check_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton/check"
	"zipperlang/lang"
)

// contenders is n threads that take turns at a critical section.
func contenders(setUp string, n int, enter, leave string) string {
	return fmt.Sprintf("%s\nthread p[i in 0..%d] do while true do\nidle\n%s\nprogress\n%s\nend end", setUp, n-1, enter, leave)
}

const wants = "array want[2] := false; turn := 0"

var (
	testAndSet = contenders("locked := false", 2, `local was := true
		while was do atomic do was := locked; locked := true end end`, "locked := false")
	filterLock = contenders("const N := 3; array level[N] := 0; array victim[N] := 0", 3, `for l in 1..N - 1 do
		level[i] := l; victim[l] := i
		for k in 0..N - 1 do await k = i or level[k] < l or victim[l] != i end end`, "level[i] := 0")
)

// summary lists the findings, then the verdict.
func summary(result *check.Result) (lines []string) {
	for _, f := range result.Findings {
		lines = append(lines, f.Message)
	}
	return append(lines, strings.TrimSpace(fmt.Sprintf("%s %s", result.Verdict, result.Established())))
}

func expectSummaries(t *testing.T, options check.Options, cases map[string][]string) {
	t.Helper()
	for source, want := range cases {
		program := parse(t, source)
		result := check.Run(t.Context(), program, options, check.Limits{})
		checkLassos(t, program, result)
		if diff := cmp.Diff(want, summary(result)); diff != "" {
			t.Errorf("%s\n(-want +got):\n%s", source, diff)
		}
	}
}

func fails(message string) []string { return []string{message, "unsafe"} }

func TestTextbookLocksUnderWeakFairness(t *testing.T) {
	free := []string{"safe no starvation under weak fairness"}
	expectSummaries(t, check.Options{All: true}, map[string][]string{
		contenders(wants, 2, `want[i] := true
			while want[1 - i] do if turn != i then want[i] := false; await turn = i; want[i] := true end end`,
			"turn := 1 - i; want[i] := false"): free, // Dekker
		contenders(wants, 2, "want[i] := true; turn := 1 - i; await not want[1 - i] or turn = i", "want[i] := false"): free, // Peterson
		contenders("semaphore s := 1", 2, "wait(s)", "signal(s)"):                                                     free,
		contenders("fifo semaphore s := 1", 3, "wait(s)", "signal(s)"):                                                free,
		filterLock: free,
		contenders(wants, 2, "want[i] := true; while want[1 - i] do want[i] := false; want[i] := true end", "want[i] := false"): fails(
			"livelock: p[0] can go round `while want[1 - i]` on line 4 for ever, while no thread makes progress"),
		testAndSet: fails(
			"starvation: p[0] can go round `while was` on line 5 for ever, while p[1] keeps making progress"),
		contenders("semaphore s := 1", 3, "wait(s)", "signal(s)"): fails(
			"starvation: p[0] can wait for ever at `wait(s)` on line 4, while p[1] and p[2] keep making progress"),
		`readers := 0; writing := false
		thread reader[i in 1..2] do while true do
			idle; atomic do await not writing; readers := readers + 1 end; readers := readers - 1
		end end
		thread writer do while true do
			idle; atomic do await readers = 0; writing := true end; progress; writing := false
		end end`: fails(
			"starvation: writer can wait for ever at `atomic do await readers = 0; writing := true end` on line 6, while reader[1] and reader[2] go on"),
	})
}

func TestACounterexampleTellsItsStory(t *testing.T) {
	expectSummaries(t, check.Options{All: true, ErrorsOnly: true}, map[string][]string{
		contenders(wants, 2, "await turn = i", "turn := 1 - i"): fails(
			"starvation: p[0] can wait for ever at `await turn = i` on line 4, while p[1] stays idle"),
		contenders("lock m", 2, "acquire(m)", "release(m)"): fails(
			"starvation: p[0] can wait for ever at `acquire(m)` on line 4, while p[1] keeps making progress; `fairness strong` would rule this out"),
		contenders("fairness none", 2, "skip", "skip"): fails(
			"starvation: p[0] can be passed over for ever at `while true` on line 2, while p[1] keeps making progress; `fairness weak` would rule this out"),
		"thread a do while any do skip end; progress end": fails(
			"livelock: a can go round `while any` on line 1 for ever, while no thread makes progress; `fairness strong` would rule this out"),
		contenders("lock m[2]; procedure take(var l) do acquire(l) end", 2, "take(m[1])", "release(m[1])"): fails(
			"starvation: p[0] can wait for ever at `acquire(m[1])` on line 1, in the call `take(m[1])`, while p[1] keeps making progress; `fairness strong` would rule this out"),
		"n := 0; property eventually n = 2; thread a do n := 1 end": fails(
			"property fails: there is a run on which `n = 2` never holds"),
		"property forall k in 0..1: p[k] at asking leadsto p[k] at done\nlock m\nthread p[i in 0..1] do while true do asking: acquire(m); done: release(m) end end": fails(
			"property fails: there is a run on which `p[k] at asking` holds and `p[k] at done` never follows (k = 0); `fairness strong` would rule this out"),
		"property eventually n = 1; thread a do n := 1 end": fails(
			"stuck: `n = 1` in this property is null, not a Boolean, because `n` has not been assigned"),
	})
}

func TestAFoldedSearchPromisesNoFalseCure(t *testing.T) {
	// Under strong fairness p can still dawdle at its private step whenever its loop could be left.
	const lingers = "a := true; thread p do while a do local t := 0 end; progress end; thread q do while true do a := not a end end"
	for source, want := range map[string]string{
		lingers: "while q goes on",
		contenders("lock m", 2, "acquire(m)", "release(m)"): "`fairness strong` would rule this out",
	} {
		result := check.NewEagerSearch(parse(t, source), check.Options{ErrorsOnly: true}).Run(t.Context(), check.Limits{})
		if message := result.Findings[0].Message; !strings.HasSuffix(message, want) || !slices.Contains(result.Reductions, check.Folding) {
			t.Errorf("%q under %v, want it to end in %q", message, result.Reductions, want)
		}
	}
}

func TestWhoIsNotStarving(t *testing.T) {
	free := []string{"safe no starvation under weak fairness"}
	expectSummaries(t, check.Options{All: true, ErrorsOnly: true}, map[string][]string{
		"thread a do if false then progress end end; thread b do while true do skip end end":                free, // it has finished
		"thread a do idle; progress end; thread b do while true do skip end end":                            free,
		"thread a do while true do skip end end; progress":                                                  free, // it has not started
		"channel c; daemon thread a do while true do receive(c, x); progress end end; thread b do skip end": free, // the threads are over
	})
}

func TestAPropertyBeginsWhereTheSetUpEnds(t *testing.T) {
	expectSummaries(t, check.Options{All: true, ErrorsOnly: true}, map[string][]string{
		"n := 5; while any do skip end; n := 0; property n = 0 and always (n < 2); thread a do n := 1 end":           {"safe 1 property under weak fairness"},
		"array a[2] := 0; property forall k in 0..1: k > 0 implies always (a[k - 1] = 0); thread t do a[1] := 1 end": {"safe 1 property under weak fairness"},
	})
}

func TestAVacuousPropertyIsSuspicious(t *testing.T) {
	const holds, program = "safe 1 property under weak fairness", "n := 0; thread t do n := 1 end; property "
	never := func(premise string) []string {
		return []string{"this property holds only because `" + premise + "` never does; see that it is the condition you meant, and that the program can get there", holds}
	}
	expectSummaries(t, check.Options{All: true}, map[string][]string{
		program + "n = 2 leadsto n = 3":                           never("n = 2"),
		program + "always (n = 2 implies n = 3)":                  never("n = 2"),
		program + "forall k in 2..3: n = k leadsto false":         never("n = k"),
		program + "(always (n = 0)) implies false":                never("always n = 0"),
		program + "n = 0 leadsto n = 1":                           {holds},
		program + "forall k in 1..3: n = k leadsto n = 1":         {holds},
		program + "(eventually n = 1) implies always (n < 2)":     {holds},
		program + "not (n = 2 leadsto false) or eventually n = 1": {holds},
		program + "always (n = 0 or (1 / n = 1 implies n > 0))":   {holds},
		program + "n = 1 implies eventually n = 5": {
			"this property holds only because `n = 1` is false when the threads start; to ask it of every state, write `always (…)` around the `implies`", holds,
		},
	})
	expectSummaries(t, check.Options{ErrorsOnly: true}, map[string][]string{program + "n = 2 leadsto n = 3": {holds}})
}

func TestAFormulaThatIsTooLargeIsRefusedByName(t *testing.T) {
	const program = "n := 0; thread t do n := 1 end; property eventually n = 1\nproperty "
	refused := func(limit string) []string {
		return []string{"this property is too large to be judged: it has more than " + limit + "; split it into several", "unknown 1 property under weak fairness"}
	}
	expectSummaries(t, check.Options{ErrorsOnly: true}, map[string][]string{
		program + "exists k in 1..65: eventually n = k":                     refused("64 temporal operators"),
		program + strings.Repeat("always ", 300) + "n < 2":                  refused("200 levels of nesting"),
		program + "exists k in 2..30: (always n != k) and (always n != -k)": refused("2,048 transitions from one state of its automaton"),
		program + "forall k in 2..1000: always (n != k)":                    {"safe 2 properties under weak fairness"},
	})
}

func verdictsOf(result *check.Result) (verdicts []check.Verdict) {
	for _, claim := range result.Claims {
		verdicts = append(verdicts, claim.Verdict)
	}
	return verdicts
}

func TestWhichClaimsAreJudged(t *testing.T) {
	const claims = "n := 0\ninvariant n < 2\nproperty eventually n = 1\nproperty always (n = 0)\nproperty always (n < 2)\n"
	for _, c := range []struct {
		body string
		all  bool
		want []check.Verdict
		stop check.Stop
	}{
		{"n := 1", true, []check.Verdict{check.Safe, check.Safe, check.Unsafe, check.Safe}, ""},
		{"n := 1", false, []check.Verdict{check.Safe, check.Safe, check.Unsafe, check.Unknown}, check.FirstError},
		{"n := 2", true, []check.Verdict{check.Unsafe, check.Unknown, check.Unknown, check.Unknown}, ""},
	} {
		result := check.Run(t.Context(), parse(t, claims+"thread t do "+c.body+" end"), check.Options{All: c.all}, check.Limits{})
		if got := verdictsOf(result); !slices.Equal(got, c.want) || result.Stop != c.stop {
			t.Errorf("%s, all %t: %v and stop %q, want %v and %q", c.body, c.all, got, result.Stop, c.want, c.stop)
		}
	}
}

// soonCancelled lets a search begin, and no more.
type soonCancelled struct {
	context.Context
	wasAsked bool
}

func (c *soonCancelled) Err() error {
	if c.wasAsked {
		return context.Canceled
	}
	c.wasAsked = true
	return nil
}

func TestJudgingGoesOnAfterEachLimit(t *testing.T) {
	program := parse(t, filterLock+"\ninvariant level[0] < N\nproperty always eventually level[1] = 0\nproperty eventually always level[2] = 0")
	options := check.Options{All: true, Plain: true}
	want := check.Run(t.Context(), program, options, check.Limits{})
	for stop, slice := range map[check.Stop]func(*check.Search, int) *check.Result{
		check.Cancelled: func(s *check.Search, _ int) *check.Result {
			return s.Run(&soonCancelled{Context: t.Context()}, check.Limits{})
		},
		check.TimeLimit: func(s *check.Search, _ int) *check.Result {
			return s.Run(t.Context(), check.Limits{Time: time.Nanosecond})
		},
		check.MemoryLimit: func(s *check.Search, round int) *check.Result {
			return s.Run(t.Context(), check.Limits{Memory: int64(round) << 16})
		},
	} {
		search, whileJudging := check.NewSearch(program, options), 0
		result := slice(search, 1)
		for round := 2; result.Stop == stop && round < 100_000; round++ {
			if result.Verdict == check.Safe || result.Complete {
				t.Fatalf("%s: %v before all is judged", stop, summary(result))
			}
			if strings.HasPrefix(result.Established(), "1 invariant") && result.Verdict == check.Unknown {
				whileJudging++
			}
			result = slice(search, round)
		}
		if diff := cmp.Diff(summary(want), summary(result)); diff != "" || whileJudging == 0 {
			t.Errorf("%s: stopped %d times while judging (-want +got):\n%s", stop, whileJudging, diff)
		}
	}
}

func BenchmarkStarvation(b *testing.B) {
	program := parse(b, strings.Replace(filterLock, "0..2", "0..N - 1", 1), lang.Setting{Name: "N", Value: lang.Int(4)})
	for b.Loop() {
		if result := check.Run(b.Context(), program, check.Options{ErrorsOnly: true}, check.Limits{}); result.Verdict != check.Safe {
			b.Fatal(summary(result))
		}
	}
}
