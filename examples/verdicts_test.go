package examples_test

import (
	"cmp"
	"regexp"
	"strings"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/examples"
	"zipperlang/zipper"
)

func sourceOf(t *testing.T, name string) string {
	t.Helper()
	for _, example := range examples.All() {
		if example.Name == name {
			return example.Source
		}
	}
	t.Fatalf("no example %s", name)
	return ""
}

// outcome is the verdict of a complete search, and the kind of each finding.
func outcome(t *testing.T, source string) string {
	t.Helper()
	result := check.Run(t.Context(), parse(t, source), check.Options{All: true}, check.Limits{})
	if !result.Complete {
		t.Fatalf("the search stopped: %s", result.Stop)
	}
	words := []string{string(result.Verdict)}
	for _, f := range result.Findings {
		words = append(words, string(f.Kind))
	}
	return strings.Join(words, " ")
}

func TestVerdicts(t *testing.T) {
	want := map[string]string{
		"paper-statements":      "safe",
		"paper-while":           "safe endless-loop",
		"paper-two-empties":     "safe",
		"gcd":                   "safe",
		"lost-update":           "unsafe assertion",
		"outcomes":              "safe",
		"lost-update-locked":    "safe",
		"unguarded-account":     "unsafe conflict",
		"mutex-1-turns":         "unsafe starvation",
		"mutex-2-look-first":    "unsafe invariant",
		"mutex-3-claim-first":   "unsafe deadlock",
		"mutex-4-back-off":      "unsafe starvation",
		"dekker":                "safe",
		"peterson":              "safe",
		"peterson-swapped":      "unsafe assertion",
		"test-and-set":          "unsafe starvation",
		"philosophers-deadlock": "unsafe deadlock",
		"philosophers":          "safe",
		"semaphore-mutex":       "unsafe starvation",
		"bounded-buffer":        "safe",
		"barrier":               "safe",
		"sleeping-barber":       "safe",
		"monitor-if":            "unsafe invariant",
		"monitor-while":         "safe",
		"readers-writers":       "safe",
		"writer-starves":        "unsafe starvation",
		"writer-served":         "safe",
		"server":                "safe",
		"leader-election":       "safe",
		"two-phase-commit":      "safe",
		"ricart-agrawala":       "safe",
		"alternating-bit":       "safe",
		"lossy-channel":         "safe",
		"bus-slots":             "safe",
		"bus-drift":             "unsafe conflict",
		"timeout":               "safe",
		"level-crossing":        "safe",
		"fischer":               "safe",
		"river-crossing":        "unsafe assertion",
		"bridge":                "unsafe assertion",
	}
	for _, example := range examples.All() {
		if got := outcome(t, example.Source); got != want[example.Name] {
			t.Errorf("%s is %q, want %q", example.Name, got, want[example.Name])
		}
	}
}

func TestTheFirstExampleOpensWithoutAFinding(t *testing.T) {
	if got := outcome(t, examples.All()[0].Source); got != "safe" {
		t.Errorf("it is %q", got)
	}
}

// A safe example must be safe for the reason that its comments give, and what
// they invite the reader to try must turn out as they say.
func TestEdits(t *testing.T) {
	for _, c := range []struct{ name, old, new, want string }{
		{"paper-while", "const e := true", "const e := false", "safe"},
		{"gcd", "while b != 0", "while b > 1", "unsafe assertion"},
		{"lost-update-locked", "acquire(mutex)\n  local seen := count", "local seen := count; acquire(mutex)", "unsafe conflict assertion"},
		{"unguarded-account", "local seen := balance", "acquire(mutex); local seen := balance; release(mutex)", "safe"},
		{"mutex-1-turns", "    idle\n", "", "safe"},
		{"dekker", "turn := 0", "turn := 0; fairness none", "unsafe starvation"},
		{"peterson", " or turn = i", "", "unsafe deadlock"},
		{"peterson", "want[i] := true", "progress; idle; want[i] := true", "safe"},
		{"philosophers", "dine(fork[0], fork[i])", "dine(fork[i], fork[0])", "unsafe deadlock"},
		{"philosophers", "// Eat,", "progress //", "unsafe starvation"},
		{"semaphore-mutex", "const N := 3", "const N := 2", "safe"},
		{"semaphore-mutex", "\nsemaphore s", "\nfifo semaphore s", "safe"},
		{"bounded-buffer", "free := SIZE", "free := SIZE + 1", "unsafe conflict assertion"},
		{"barrier", "pass(second)", "pass(first)", "unsafe deadlock assertion"},
		{"sleeping-barber", "daemon thread", "thread", "unsafe deadlock unreachable"},
		{"readers-writers", " and readers = 0", "", "unsafe assertion conflict"},
		{"writer-served", "fifo semaphore", "semaphore", "unsafe starvation starvation"},
		{"server", "daemon thread", "thread", "unsafe deadlock"},
		{"leader-election", "const N := 3", "const N := 4", "safe"},
		{"two-phase-commit", "if not yes", "if not yes and k = 0", "unsafe invariant"},
		{"ricart-agrawala", "k < i then", "true then", "unsafe invariant"},
		{"ricart-agrawala", "k < i then", "false then", "unsafe deadlock"},
		{"alternating-bit", "if got = bit then", "if true then", "unsafe assertion"},
		{"lossy-channel", "fairness strong", "fairness weak", "unsafe property"},
		{"bus-slots", "delay 3", "delay 2", "unsafe conflict"},
		{"level-crossing", "WARNING := 6", "WARNING := 5", "unsafe invariant"},
		{"fischer", "PAUSE := 3", "PAUSE := 2", "unsafe invariant"},
		{"bridge", "CLAIM := 18", "CLAIM := 17", "safe"},
	} {
		source := sourceOf(t, c.name)
		if !strings.Contains(source, c.old) {
			t.Errorf("%s has no %q", c.name, c.old)
		}
		if got := outcome(t, strings.Replace(source, c.old, c.new, 1)); got != c.want {
			t.Errorf("%s with %q is %q, want %q", c.name, c.new, got, c.want)
		}
	}
}

func TestTheCounterexampleCrossesTheRiver(t *testing.T) {
	program := parse(t, sourceOf(t, "river-crossing"))
	var crossings []string
	for step := range check.Run(t.Context(), program, check.Options{}, check.Limits{}).Findings[0].Trace.Steps() {
		if step.Rule == zipper.SSelect {
			cargo := regexp.MustCompile("wolf|goat|cabbage").FindString(step.Stmt.String())
			crossings = append(crossings, cmp.Or(cargo, "nobody"))
		}
	}
	got := strings.Join(crossings, " ")
	if got != "goat nobody wolf goat cabbage nobody goat" && got != "goat nobody cabbage goat wolf nobody goat" {
		t.Errorf("the farmer takes: %s", got)
	}
}

func TestTheCounterexampleCrossesTheBridgeIn17Minutes(t *testing.T) {
	result := check.Run(t.Context(), parse(t, sourceOf(t, "bridge")), check.Options{}, check.Limits{})
	if minutes := result.Findings[0].Trace.EndTime(); minutes != 17 {
		t.Errorf("they take %d minutes", minutes)
	}
}
