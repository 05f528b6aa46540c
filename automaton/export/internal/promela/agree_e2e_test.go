//go:build e2e

package promela_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/automaton/export/internal/promela"
	"zipperlang/examples"
	"zipperlang/internal/tools/cases"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
)

// agreeOnAll compares the programs, and fails if that did not show all the wanted outcomes.
func agreeOnAll(t *testing.T, sources map[string]string, wanted ...outcome) {
	var mutex sync.Mutex
	counts := map[outcome]int{}
	t.Cleanup(func() {
		t.Logf("%d programs, agreed on: %v", len(sources), counts)
		if ranAll := counts[noError]+counts[deadlocks]+counts[fails]+counts[claimsHold]+counts[claimFails] == len(sources); ranAll {
			for _, o := range wanted {
				if counts[o] == 0 {
					t.Errorf("no program had the outcome %q", o)
				}
			}
		}
	})
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			o := agree(t, parse(t, sources[name]))
			mutex.Lock()
			defer mutex.Unlock()
			counts[o]++
		})
	}
}

// samples returns the examples and the programs of the course, but for those that SPIN has no notion of.
func samples(t *testing.T) map[string]string {
	sources := map[string]string{}
	for _, example := range examples.All() {
		sources["example-"+example.Name] = example.Source
	}
	for _, c := range cases.Course(t) {
		sources["course-"+c.Name] = c.Source
	}
	maps.DeleteFunc(sources, func(_, source string) bool { return !isExportable(parse(t, source)) })
	return sources
}

func TestE2ESpinAgreesOnExamplesAndCases(t *testing.T) {
	sources := samples(t)
	for _, c := range cases.All(t) {
		sources["case-"+c.Name] = c.Source
	}
	agreeOnAll(t, sources, noError, deadlocks, fails, claimsHold, claimFails)
}

func TestE2ETheCommandInTheModelFindsTheError(t *testing.T) {
	const source = "n := 0; thread p[i in 1..2] do local t := n; n := t + 1 end; assert n = 2"
	command := strings.TrimPrefix(strings.Split(translate(t, source), "\n")[2], " *")
	v := newVerifier(t, parse(t, source))
	if output := v.run("sh", "-c", "rm pan pan.c && "+command); !strings.Contains(output, "assertion violated (n==2)") {
		v.fail(command, output)
	}
}

// batch returns the first programs of a generator that wanted takes.
func batch(count uint64, generate func(seed uint64) string, wanted func(source string) bool) map[string]string {
	sources := map[string]string{}
	for seed := *firstSeed; uint64(len(sources)) < cmp.Or(*programs, count); seed++ {
		if source := generate(seed); wanted(source) {
			sources[fmt.Sprint("seed-", seed)] = source
		}
	}
	return sources
}

// search returns nil for a program that is too large for a quick test, or that has a step too large to export.
func search(t *testing.T, source string) *check.Result {
	p := parse(t, source)
	result := check.Run(t.Context(), p, check.Options{All: true, ErrorsOnly: true}, check.Limits{States: 20_000})
	if _, refusal := promela.Translate(p); !result.Complete || refusal != nil && strings.Contains(refusal.Message, "whether it would wait") {
		return nil
	}
	return result
}

func courseProgram(seed uint64) string {
	return randprog.Course(seed, randprog.Features{Structure: seed%4 != 0, Synchronisation: seed%4 != 1, Daemons: seed%3 == 0, Invariants: seed%5 == 0})
}

func TestE2ESpinAgreesOnRandomPrograms(t *testing.T) {
	for name, generate := range map[string]func(uint64) string{"paper": randprog.Concurrent, "course": courseProgram, "waiting": waitingProgram} {
		t.Run(name, func(t *testing.T) {
			agreeOnAll(t, batch(30, generate, func(source string) bool { return search(t, source) != nil }), noError, deadlocks, fails)
		})
	}
}

func TestE2ESpinAgreesOnRandomClaims(t *testing.T) {
	for _, fairness := range []lang.Fairness{lang.NoFairness, lang.WeakFairness} {
		generate := func(seed uint64) string {
			return randprog.Course(seed, randprog.Features{
				Structure: seed%2 == 0, Synchronisation: seed%4 < 2, Daemons: seed%5 == 0,
				Progress: seed%3 != 0, Properties: seed%3 != 1, Fairness: fairness,
			})
		}
		isJudged := func(source string) bool {
			result := search(t, source)
			return result != nil && slices.ContainsFunc(result.Claims, func(c check.Claim) bool { return c.Verdict != check.Unknown })
		}
		t.Run(string(fairness), func(t *testing.T) { agreeOnAll(t, batch(15, generate, isJudged), claimsHold, claimFails) })
	}
}
