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

	"zipperlang/examples"
	"zipperlang/internal/tools/cases"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// agreeOnAll compares the programs, and fails if that did not show all the wanted outcomes.
func agreeOnAll(t *testing.T, sources map[string]string, wanted ...outcome) {
	var mutex sync.Mutex
	counts := map[outcome]int{}
	t.Cleanup(func() {
		t.Logf("%d programs, agreed on: %v", len(sources), counts)
		if ranAll := counts[noError]+counts[deadlocks]+counts[fails] == len(sources); ranAll {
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

func TestE2ESpinAgreesOnExamplesAndCases(t *testing.T) {
	sources := map[string]string{}
	for _, example := range examples.All() {
		sources["example-"+example.Name] = example.Source
	}
	for _, c := range cases.All(t) {
		sources["case-"+c.Name] = c.Source
	}
	agreeOnAll(t, sources, noError, deadlocks, fails)
}

func TestE2ETheCommandInTheModelFindsTheError(t *testing.T) {
	const source = "n := 0; thread p[i in 1..2] do local t := n; n := t + 1 end; assert n = 2"
	command := strings.TrimPrefix(strings.Split(translate(t, source), "\n")[2], " *")
	v := newVerifier(t, parse(t, source))
	if output := v.run("sh", "-c", "rm pan pan.c && "+command); !strings.Contains(output, "assertion violated (n==2)") {
		v.fail(command, output)
	}
}

func TestE2ESpinAgreesOnRandomPrograms(t *testing.T) {
	sources := map[string]string{}
	for i := range cmp.Or(*programs, 60) {
		sources[fmt.Sprint("seed-", *firstSeed+i)] = randprog.Concurrent(*firstSeed + i)
	}
	agreeOnAll(t, sources, noError, deadlocks, fails)
}

// A verdict says little about values. So each of these programs ends by
// asserting that it is in one of the states in which it can end, which fails in
// a model that does too much; every other one leaves a state out, which holds
// in a model that does too little.
func TestE2ESpinReachesTheSameFinalStates(t *testing.T) {
	sources := map[string]string{}
	for seed := *firstSeed; uint64(len(sources)) < cmp.Or(*programs, 30); seed++ {
		source := wideProgram(seed)
		endings := endingsOf(parse(t, source))
		if len(endings) == 0 || len(endings) > 40 {
			continue
		}
		if len(sources)%2 == 1 {
			endings[seed%uint64(len(endings))] = "false"
		}
		sources[fmt.Sprint("seed-", seed)] = source + "assert " + strings.Join(endings, " or ")
	}
	agreeOnAll(t, sources, noError, fails)
}

// endingsOf describes each final state by the shared variables that have the
// same type in all of them. It gives up on a program with too many states.
func endingsOf(p *lang.Program) (endings []string) {
	var states []lang.State
	complete := explore(p, 5000, func(m *zipper.Machine) {
		if m.Finished() {
			states = append(states, m.State())
		}
	})
	if !complete {
		return nil
	}
	for _, state := range states {
		ending := "true"
		for slot, value := range state {
			differs := func(other lang.State) bool { return lang.Eq.Apply(value, other[slot]).IsNull() }
			if p.SlotSymbol(slot).Kind != lang.Local && !slices.ContainsFunc(states, differs) {
				ending += fmt.Sprintf(" and %s = %s", p.SlotName(slot), value)
			}
		}
		endings = append(endings, ending)
	}
	slices.Sort(endings)
	return slices.Compact(endings)
}
