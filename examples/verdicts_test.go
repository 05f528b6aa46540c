package examples_test

import (
	"strings"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/examples"
	"zipperlang/lang"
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
		"lost-update-locked":    "safe",
		"unguarded-account":     "unsafe conflict",
		"peterson":              "safe",
		"peterson-swapped":      "unsafe assertion",
		"philosophers-deadlock": "unsafe deadlock",
		"philosophers":          "safe",
		"readers-writers":       "safe",
		"alternating-bit":       "safe",
		"river-crossing":        "unsafe assertion",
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
		{"paper-while", "const e := true", "const e := false", "safe unreachable"},
		{"gcd", "while b != 0", "while b > 1", "unsafe assertion"},
		{"lost-update-locked", "atomic do\n    await not locked\n", "await not locked; atomic do\n", "unsafe conflict assertion"},
		{"unguarded-account", "local seen := balance", "atomic do await not locked; locked := true end; local seen := balance; locked := false", "safe"},
		{"peterson", " or turn = i", "", "unsafe deadlock"},
		{"philosophers", "if high = N then\n    low := 0\n    high := i", "if high = N then\n    high := 0", "unsafe deadlock"},
		{"readers-writers", " and readers = 0", "", "unsafe assertion conflict"},
		{"alternating-bit", "if got = bit then", "if true then", "unsafe assertion"},
	} {
		source := sourceOf(t, c.name)
		if got := outcome(t, strings.Replace(source, c.old, c.new, 1)); got != c.want {
			t.Errorf("%s with %q is %q, want %q", c.name, c.new, got, c.want)
		}
	}
}

func TestTheCounterexampleCrossesTheRiver(t *testing.T) {
	program := parse(t, sourceOf(t, "river-crossing"))
	var crossings []string
	for step := range check.Run(t.Context(), program, check.Options{}, check.Limits{}).Findings[0].Trace.Steps() {
		if step.Stmt.Kind == lang.Choose {
			crossings = append(crossings, []string{"nobody", "wolf", "goat", "cabbage"}[step.Choice])
		}
	}
	got := strings.Join(crossings, " ")
	if got != "goat nobody wolf goat cabbage nobody goat" && got != "goat nobody cabbage goat wolf nobody goat" {
		t.Errorf("the farmer takes: %s", got)
	}
}
