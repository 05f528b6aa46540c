package check_test

import (
	"slices"
	"strings"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
)

var smallEnough = check.Limits{States: 20_000}

func symmetricProgram(seed uint64) string {
	text, _ := familyProgram(seed)
	return text
}

func nearMissProgram(seed uint64) string {
	_, text := familyProgram(seed)
	return text
}

// This reaches programs that are too large for the oracle.
func TestReductionsKeepTheFindings(t *testing.T) {
	for name, c := range map[string]struct {
		write func(uint64) string
		// The reduction must make the search smaller for at least a fifth of the programs.
		triggers check.Reduction
	}{
		"paper":     {func(seed uint64) string { return randprog.Concurrent(1<<32 + seed) }, check.Folding},
		"course":    {func(seed uint64) string { return randprog.Mixed(1<<32 + seed) }, check.Folding},
		"symmetric": {symmetricProgram, check.Symmetry},
		"near miss": {nearMissProgram, check.Folding},
		"anonymous": {anonymousProgram, check.Symmetry},
		"stretch":   {stretchProgram, check.Folding},
		"ring":      {ringProgram, check.PartialOrder},
	} {
		t.Run(name, func(t *testing.T) {
			compared, triggered := 0, 0
			eachProgram(t, *seeds/2, c.write, func(program *lang.Program) {
				options := check.Options{All: true, Values: true, Outcomes: compared%3 == 0, Plain: true}
				plain := check.Run(t.Context(), program, options, smallEnough)
				if !plain.Complete {
					return
				}
				compared++
				helped := false
				for _, reductions := range [][]check.Reduction{{check.PartialOrder}, {check.Symmetry}, {check.Symmetry, check.PartialOrder}} {
					reduced := check.NewEagerSearch(program, options, reductions...).Run(t.Context(), check.Limits{})
					compareResults(t, program, plain, reduced)
					helped = helped || slices.Contains(reduced.Reductions, c.triggers) && reduced.States < plain.States
					if len(reductions) == 1 && reductions[0] == check.Symmetry && !slices.Contains(reduced.Reductions, check.Symmetry) {
						break
					}
				}
				if helped {
					triggered++
				}
			})
			if t.Logf("compared %d programs; %s helped %d", compared, c.triggers, triggered); triggered < compared/5 {
				t.Errorf("the sample is too tame")
			}
		})
	}
}

// isCaught reports whether a search panics, because the rules refuse its trace, or differs from the plain one.
func isCaught(t *testing.T, program *lang.Program, options check.Options, search *check.Search) (caught bool) {
	options.Plain = true
	plain := check.Run(t.Context(), program, options, smallEnough)
	defer func() { caught = caught || recover() != nil }()
	return plain.Complete && differences(plain, search.Run(t.Context(), check.Limits{})) != ""
}

func TestWeakenedReductionsAreCaught(t *testing.T) {
	options := check.Options{All: true, ErrorsOnly: true}
	tests := map[string]func(seed uint64) bool{"a near miss counts as symmetric": func(seed uint64) bool {
		twin, text := familyProgram(seed)
		program := parse(t, text)
		return !program.Timed && isCaught(t, program, options, check.NewSearchWithSymmetryOf(program, parse(t, twin), options))
	}}
	for weakening := range check.Weakenings {
		tests[weakening] = func(seed uint64) bool {
			program := parse(t, ringProgram(seed))
			return isCaught(t, program, options, check.NewWeakenedSearch(program, options, weakening))
		}
	}
	for weakening := range check.FoldingWeakenings {
		tests[weakening] = func(seed uint64) bool {
			program := parse(t, stretchProgram(seed))
			return isCaught(t, program, options, check.NewSearchWithWeakenedFolding(program, options, weakening))
		}
	}
	for name, test := range tests {
		const most = 5000
		seed := uint64(0)
		for seed < most && !test(seed) {
			seed++
		}
		if t.Logf("%s: caught at seed %d", name, seed); seed == most {
			t.Errorf("%s: no program shows it", name)
		}
	}
}

func TestWhatDefeatsSymmetry(t *testing.T) {
	const start = "const N := 3; array a[N + 1] := 0; owner := 0; x := 0\n"
	for source, isSymmetric := range map[string]bool{
		"thread p[i in 1..N] do x := x + 1 end":                                                   true,
		"thread p[i in 1..N] do a[i] := 1; owner := i; await owner != i or a[owner] = 1 end":      true,
		"invariant forall k in 1..N: a[k] < 2\nthread p[i in 1..N] do a[i] := 1 end":              true,
		"thread p[i in 1..N] do owner := i; await owner <= i end":                                 false,
		"thread p[i in 1..N] do if i = 1 then x := 1 end end":                                     false,
		"thread p[i in 1..N] do a[i] := 1; x := a[1] end":                                         false,
		"thread p[i in 1..N] do a[i] := 1; for k in 1..N do x := a[k] end end":                    false,
		"thread p[i in 0..N] do owner := i end":                                                   false,
		"thread p[i in 1..N + 1] do a[i] := 1 end":                                                false,
		"invariant forall k in 1..2: a[k] < 2\nthread p[i in 1..N] do a[i] := 1 end":              false,
		"thread p[i in 1..N] do a[i] := true; x := exists k in 1..N: a[k] end":                    false,
		"thread p[i in 1..N] do while true do progress end end":                                   false,
		"thread p[i in 1..N] do owner := i end; thread q[j in 1..N] do await owner = j end; skip": false,
	} {
		result := check.NewEagerSearch(parse(t, start+source), check.Options{All: true}, check.Symmetry).Run(t.Context(), check.Limits{})
		if slices.Contains(result.Reductions, check.Symmetry) != isSymmetric {
			t.Errorf("%s: searched under %v", source, result.Reductions)
		}
	}
}

func TestLargeModelsShrink(t *testing.T) {
	for name, c := range map[string]struct {
		settings []string
		most     int
	}{
		"philosophers": {[]string{"N=40"}, 3 * 40 * 40},
		"counter":      {[]string{"N=3", "R=4"}, 12_000},
		"fischer":      {[]string{"N=8"}, 1_500},
		"filter":       {[]string{"N=4"}, 60_000},
	} {
		if result := check.Run(t.Context(), model(t, name, c.settings...), check.Options{}, check.Limits{States: c.most}); result.Verdict != check.Safe {
			t.Errorf("%s is %s after %d states", name, result.Verdict, result.States)
		}
	}
}

func TestIndependentLoopsAreNotMultiplied(t *testing.T) {
	program := parse(t, "thread p[i in 1..20] do local n := i % 3; while true do n := (n + 1) % 3 end end")
	if result := check.Run(t.Context(), program, check.Options{}, check.Limits{States: 5_000}); result.Verdict != check.Safe {
		t.Errorf("%s after %d states", result.Verdict, result.States)
	}
}

func TestAnEndlessCounterHidesNoOtherThreadsFault(t *testing.T) {
	program := parse(t, `x := 0
		thread counter do local n := 0; while n >= 0 do n := n + 1 end end
		thread p[i in 1..3] do for k in 1..4 do x := x + i; assert x < 24 end end`)
	if result := check.Run(t.Context(), program, check.Options{}, check.Limits{States: 100_000}); result.Verdict != check.Unsafe {
		t.Errorf("%s after %d states", result.Verdict, result.States)
	}
}

func TestAStretchOfManyWritesIsUndoneWhole(t *testing.T) {
	program, diagnostics := lang.Parse("x := 0; y := 0; thread a do y := y + 1\n" + strings.Repeat("x := x + 1\n", 5000) +
		"end; thread b do y := y + 2 end; assert x = 5000 and y = 3")
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	result := check.Run(t.Context(), program, check.Options{}, check.Limits{})
	if result.Verdict != check.Safe || !slices.Contains(result.Reductions, check.Folding) {
		t.Errorf("got %s under %v, want safe under folding", result.Verdict, result.Reductions)
	}
}
