package randprog

import (
	"maps"
	"slices"
	"testing"

	"zipperlang/lang"
	"zipperlang/zipper"
)

func parseCourse(t *testing.T, text string) *lang.Program {
	t.Helper()
	program, diagnostics := lang.Parse(text)
	if len(diagnostics) > 0 {
		t.Fatalf("%v\n%s", diagnostics, text)
	}
	return program
}

func addKinds(kinds map[lang.StmtKind]bool, p *lang.Program) {
	for _, thread := range p.Threads {
		for s := range thread.Body.All() {
			kinds[s.Kind] = true
		}
	}
}

func TestMixedProgramsAreValidAndUseEveryStatement(t *testing.T) {
	const seeds = 2000
	kinds, faultless := map[lang.StmtKind]bool{}, 0
	for seed := range uint64(seeds) {
		program := parseCourse(t, Mixed(seed))
		if Mixed(seed) != program.Text {
			t.Fatalf("seed %d gave two programs", seed)
		}
		addKinds(kinds, program)
		if zipper.Run(t.Context(), zipper.NewMachine(program), zipper.RunOptions{MaxSteps: 300}).Faults == nil {
			faultless++
		}
	}
	if len(kinds) != int(lang.Resume)+1 {
		t.Errorf("only these kinds occur: %v", slices.Sorted(maps.Keys(kinds)))
	}
	if faultless < seeds/2 || faultless > seeds*9/10 {
		t.Errorf("%d of %d runs have no fault", faultless, seeds)
	}
}

func TestFeaturesAreOffUnlessSelected(t *testing.T) {
	kinds := map[lang.StmtKind]bool{}
	for seed := range uint64(200) {
		addKinds(kinds, parseCourse(t, Course(seed, Features{})))
		program := parseCourse(t, Course(seed, Features{Properties: true, Fairness: lang.StrongFairness}))
		if program.Fairness != lang.StrongFairness || program.Timed {
			t.Fatalf("seed %d:\n%s", seed, program.Text)
		}
	}
	if last := slices.Max(slices.Collect(maps.Keys(kinds))); last != lang.Atomic {
		t.Errorf("a statement of kind %d occurs", last)
	}
}
