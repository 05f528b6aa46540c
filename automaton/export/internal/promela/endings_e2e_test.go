//go:build e2e

package promela_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// A verdict says little about values. So each of these programs ends by
// asserting that it is in one of the states in which it can end, which fails in
// a model that does too much. With one state left out, it holds in a model that does too little.
func TestE2ESpinReachesTheSameFinalStates(t *testing.T) {
	for name, generate := range map[string]func(uint64) string{"wide": wideProgram, "course": courseProgram, "waiting": waitingProgram} {
		t.Run(name, func(t *testing.T) {
			sources := map[string]string{}
			for seed := *firstSeed; uint64(len(sources)) < cmp.Or(*programs, 16); seed++ {
				if source := generate(seed); len(sources)%2 == 0 {
					addEndings(t, sources, fmt.Sprint("seed-", seed), source, -1)
				} else {
					addEndings(t, sources, fmt.Sprint("seed-", seed), source, int(seed))
				}
			}
			agreeOnAll(t, sources, noError, fails)
		})
	}
	t.Run("examples", func(t *testing.T) {
		sources := map[string]string{}
		for name, source := range samples(t) {
			addEndings(t, sources, name, source, -1)
			addEndings(t, sources, name+"-less-one", source, 0)
		}
		agreeOnAll(t, sources, noError, fails)
	})
}

// addEndings leaves out a program that can fail anyway, never ends, or has too many states.
func addEndings(t *testing.T, sources map[string]string, name, source string, leftOut int) {
	result := search(t, source)
	if result == nil || outcomeOf(result) == fails {
		return
	}
	endings := endingsOf(parse(t, source))
	if len(endings) == 0 || len(endings) > 40 {
		return
	}
	if leftOut >= 0 {
		endings[leftOut%len(endings)] = "false"
	}
	sources[name] = source + "\nassert " + strings.Join(endings, " or ")
}

// endingsOf describes each final state by the shared variables and counts that have the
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
			if kind := p.SlotSymbol(slot).Kind; (kind == lang.Shared || kind == lang.Array || kind == lang.Semaphore) && !slices.ContainsFunc(states, differs) {
				ending += fmt.Sprintf(" and %s = %s", p.SlotName(slot), value)
			}
		}
		endings = append(endings, ending)
	}
	slices.Sort(endings)
	return slices.Compact(endings)
}
