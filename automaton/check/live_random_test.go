package check_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
	"zipperlang/zipper"
)

var fairnesses = []lang.Fairness{lang.NoFairness, lang.WeakFairness, lang.StrongFairness}

// A liveWriter writes programs that seldom have another error, so that their claims are judged.
type liveWriter struct{ *rand.Rand }

// expand replaces each capital of a template by one of its kind: Statement, Condition, Atom or Formula.
func (w liveWriter) expand(template string, depth int) string {
	var text strings.Builder
	for _, r := range template {
		choices := liveGrammar[r]
		if choices[0] == nil {
			text.WriteRune(r)
			continue
		}
		from := choices[0]
		if depth > 0 && choices[1] != nil && (r == 'F' || w.IntN(5) < 2) {
			from = choices[1]
		}
		text.WriteString(w.expand(from[w.IntN(len(from))], depth-1-w.IntN(2)))
	}
	return text.String()
}

// liveGrammar holds the leaves of each kind, then the forms that nest.
var liveGrammar = map[rune][2][]string{
	'S': {{
		"a := not a", "a := true", "b := C", "b := any", "n := (n + 1) % 3", "n := 0", "await C", "idle", "idle", "progress", "progress", "skip",
		"own := not own", "own := any", "own := C", "b := own", "local t := n; n := t", "toggle(a)", "atomic do await C; a := not a end",
	}, {
		"S; S", "if C then S else S end", "if any then S end", "if own then S end", "while C do S end", "while any do S end", "while own do S end",
		"wait(s); S; signal(s)", "acquire(m); S; release(m)", "for k in 1..2 do S end",
		"select case await C; S case b := not b; S end", "select case await C; S else S end", "select case own := true case own := false; S end",
		"select case send(c, a) case receive(c, b) end",
	}},
	'C': {{"a", "b", "not a", "not b", "a = b", "n = 0", "n != 1"}},
	'A': {{"C", "C", "p at here", "q[1] at there", "not q[1] at there", "s = 0"}},
	'F': {{"(A)"}, {
		"(not F)", "(F and F)", "(F or F)", "(F implies F)", "(always F)", "(eventually F)", "(always eventually F)", "(always eventually F)",
		"(eventually always F)", "(F until F)", "(F leadsto F)", "(F leadsto F)",
		"(forall j in 0..2: eventually n = j)", "(exists j in 0..1: always eventually n = j)",
	}},
}

func liveProgram(seed uint64) string {
	w := liveWriter{rand.New(rand.NewPCG(seed, 13))}
	pick := func(choices ...string) string { return choices[w.IntN(len(choices))] }
	body := func(label string) string {
		statements := pick("S; @: (S)", "@: (S); S", "S; @: (S); progress", "idle; S; @: progress", "@: (S)")
		return strings.Replace(w.expand("local own := false; "+fmt.Sprintf(pick("while true do %s end", "while true do %s end", "%s"), statements), 2), "@", label, 1)
	}
	return strings.Join([]string{
		pick("", "fifo ") + "semaphore s := 1; lock m; channel c holds 1",
		"procedure toggle(var v) do v := not v end",
		"a := " + pick("false", "true", "any") + "; b := false; n := 0" + pick("", "", "", "; while any do b := true end"),
		"property " + w.expand(pick("F", "eventually (A)", "always eventually (A)", "(A) leadsto (A)"), 1+w.IntN(2)),
		"property " + w.expand("F", 2+w.IntN(3)),
		"thread p do " + body("here") + " end",
		pick("", "", "daemon ") + "thread q[i in 1.." + pick("1", "1", "2") + "] do " + body("there") + " end",
		pick("", "", "", "a := not a; progress"),
	}, "\n")
}

func isLasso(f check.Finding) bool { return f.Kind == check.Starvation || f.Kind == check.Property }

// checkLassos takes each twice round on a machine of its own.
func checkLassos(t *testing.T, program *lang.Program, result *check.Result) {
	t.Helper()
	for _, f := range result.Findings {
		start, hasCycle := f.Trace.CycleStart()
		if hasCycle != isLasso(f) {
			t.Fatalf("%s: a cycle is %t\n%s", f.Kind, hasCycle, program.Text)
		} else if !hasCycle {
			continue
		}
		m, steps := settleAll(zipper.NewMachine(program)), slices.Collect(f.Trace.Steps())
		var ends []string
		for _, part := range [][]check.Step{steps[:start], steps[start:], steps[start:]} {
			for _, step := range part {
				if _, err := m.Step(step.Thread, step.Choice); err != nil {
					t.Fatalf("%v\n%s", err, program.Text)
				}
				settleAll(m)
			}
			ends = append(ends, configurationOf(m))
		}
		if len(slices.Compact(ends)) != 1 {
			t.Fatalf("the cycle of %q does not close\n%s", f.Message, program.Text)
		}
	}
}

// cureOf returns the weakest fairness under which a claim holds, or "".
func (o *liveOracle) cureOf(span lang.Span) (cure lang.Fairness, isJudged bool) {
	for _, fairness := range fairnesses {
		if fails, isJudged := o.fails(span, fairness); !fails {
			return fairness, isJudged
		}
	}
	return "", true
}

// compareClaims counts each claim under the weakest fairness that it needs.
func compareClaims(t *testing.T, source string, counts map[string]int) {
	first := check.Run(t.Context(), parse(t, source), check.Options{All: true, Plain: true}, check.Limits{States: 1500})
	if !first.Complete || slices.ContainsFunc(first.Findings, func(f check.Finding) bool { return f.Kind.Severity() == check.Error && !isLasso(f) }) {
		return
	}
	o, cures := newLiveOracle(parse(t, source), 1500), map[lang.Span]lang.Fairness{}
	for _, claim := range first.Claims {
		if o == nil || claim.Kind == check.Invariant {
			continue
		}
		if cure, isJudged := o.cureOf(claim.Stmt.Span); isJudged {
			cures[claim.Stmt.Span] = cure
			counts[fmt.Sprint(claim.Kind, " needs ", cure)]++
		}
	}
	for level, fairness := range fairnesses {
		program := parse(t, source+"\nfairness "+string(fairness))
		for name, search := range map[string]*check.Search{
			"plain":   check.NewSearch(program, check.Options{All: true, Plain: true}),
			"reduced": check.NewEagerSearch(program, check.Options{All: true, ErrorsOnly: level == 1}, check.Symmetry, check.PartialOrder),
			"staged":  check.NewImpatientSearch(program, check.Options{All: true}),
		} {
			result := search.Run(t.Context(), check.Limits{})
			checkLassos(t, program, result)
			for span, cure := range cures {
				want := check.Safe
				if cure == "" || slices.Index(fairnesses, cure) > level {
					want = check.Unsafe
				}
				claim := result.Claims[slices.IndexFunc(result.Claims, func(c check.Claim) bool { return c.Stmt.Span == span })]
				i := slices.IndexFunc(result.Findings, func(f check.Finding) bool { return isLasso(f) && f.Stmt.Span == span })
				if claim.Verdict != want || (i >= 0) != (want == check.Unsafe) {
					t.Fatalf("%s: %q is %s, want %s\n%s", name, source[span.Start:span.End], claim.Verdict, want, program.Text)
				}
				if i < 0 {
					continue
				}
				if _, advice, _ := strings.Cut(result.Findings[i].Message, "`fairness "); strings.Split(advice, "`")[0] != string(cure) {
					t.Fatalf("%s: %s; want the cure %q\n%s", name, result.Findings[i].Message, cure, program.Text)
				}
			}
		}
	}
}

func TestClaimsOfTheWholeLanguageAgreeWithTheTableau(t *testing.T) {
	counts, fairness := map[string]int{}, regexp.MustCompile(`fairness \w+`)
	for seed := range *seeds / 5 {
		features := randprog.Features{Structure: seed&1 == 0, Synchronisation: seed&2 == 0, Daemons: seed&4 == 0, Progress: true, Properties: true}
		compareClaims(t, fairness.ReplaceAllString(randprog.Course(seed, features), ""), counts)
	}
	if t.Log(counts); len(counts) < 5 {
		t.Errorf("too few kinds of claim: %v", counts)
	}
}

func TestRandomClaimsAgreeWithTheTableau(t *testing.T) {
	counts := map[string]int{}
	for seed := range *seeds / 5 {
		compareClaims(t, liveProgram(seed), counts)
	}
	t.Log(counts)
	for _, kind := range []check.Kind{check.Starvation, check.Property} {
		for _, cure := range append(fairnesses, "") {
			if key := fmt.Sprint(kind, " needs ", cure); counts[key] < int(*seeds/1000) {
				t.Errorf("%s: only %d claims", key, counts[key])
			}
		}
	}
}
