package zipper_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"zipperlang/zipper"
)

func TestTimePassesOnlyWhenNoStepIsLeft(t *testing.T) {
	m := play(t, "clock c; thread a do delay 2..5; x := 1 end; thread b do y := 1; await c >= 4 end", `
		a/4: the step has no such choice
		a/3: SDelay
		a: waits for 5 time units to pass
		a/-1: the step has no such choice
		b: SAssign y=1
		b/-5: the step has no such choice
		b/-1: STick c=1
		a: STick c=4
		a: waits for 1 time unit to pass
		b: SAwait
		a: STick c=5
		a: SResume
		a: SAssign x=1`)
	if m.Time() != 5 || m.Leeway() != 0 {
		t.Errorf("the run ends at %d with a leeway of %d", m.Time(), m.Leeway())
	}
}

func TestDelayBounds(t *testing.T) {
	play(t, "delay 0", "main: SDelay\nmain: SResume")
	for bounds, want := range map[string]string{
		"n":    "the length `n` is -1, not 0 or more",
		"n..1": "the bound `n` is -1, not 0 or more",
		"1..n": "the range 1..-1 is empty, so there is nothing to choose (n = -1)",
		"0..b": "the bound `b` is null, not an integer, because `b` has not been assigned",
	} {
		play(t, "n := -1; delay "+bounds, "main: SAssign n=-1\nmain: stuck: "+want)
	}
}

func TestAUseKeepsItsCell(t *testing.T) {
	m := after(t, "array r[2] := 0; exclusive r; k := 1; thread a do use r[k] for 3; x := 1 end; thread b do k := 0 end", "main")
	for _, who := range []string{"a", "b", "a", "a"} {
		if slot, ok := m.Using(1); !ok || m.Program().SlotName(slot) != "r[1]" || m.Resolved(1, m.At(1).Loc.Stmt) != "use r[1] for 3" {
			t.Fatalf("%s: a does not use r[1]", configuration(m))
		}
		move(t, m, who)
	}
	if _, ok := m.Using(1); ok || m.Time() != 3 {
		t.Errorf("at %d the use is not over", m.Time())
	}
}

func TestLeeway(t *testing.T) {
	for source, want := range map[string]int64{
		"await false":                 0,
		"clock c; await false":        math.MaxInt32,
		"clock c; idle":               math.MaxInt32,
		"clock c; await 1":            0,
		"clock c[2]; await c[1] >= 7": 7,
		"clock c; select case await c >= 7 case await false case await c >= 3 end": 3,
		"clock c; thread a do idle end; thread b do await c >= 9 end":              9,
	} {
		if got := after(t, source, "").Leeway(); got != want {
			t.Errorf("%s: %d, want %d", source, got, want)
		}
	}
}

func TestTimeOutgrowsTheClocks(t *testing.T) {
	end := run(t, "clock c; for k in 1..5 do delay 1000000000 end; assert c >= 2000000000", zipper.RunOptions{}).End
	if wantEnd(t, end, "c=2147483647"); end.Time() != 5_000_000_000 {
		t.Errorf("the run ends at %d", end.Time())
	}
}

func TestTheSeedPicksLengths(t *testing.T) {
	endsOf := func(source string) []int64 {
		ends := map[int64]bool{}
		for seed := range uint64(200) {
			ends[run(t, source, zipper.RunOptions{Seed: seed}).End.Time()] = true
		}
		return slices.Sorted(maps.Keys(ends))
	}
	if got := endsOf("delay 3..5"); !slices.Equal(got, []int64{3, 4, 5}) {
		t.Errorf("a delay ends at %v", got)
	}
	if got := endsOf("clock c; idle"); len(got) < 10 || got[0] != 0 {
		t.Errorf("an idle ends at %v", got)
	}
}

func TestTimedOutcomes(t *testing.T) {
	for source, want := range map[string]string{
		"while true do delay 7 end":                                                         "diverges at 7, repeats in no time: false",
		"thread a do delay 5 end; thread b do await false end":                              "deadlock at 5, repeats in no time: false",
		"delay 2; while true do delay 0 end":                                                "diverges at 2, repeats in no time: true",
		"thread a do delay 5 end; thread b do while true do skip end end":                   "diverges at 0, repeats in no time: true",
		"clock c; invariant c <= 4; thread a do delay 2; delay 3; skip end":                 "invariant at 5, repeats in no time: false",
		"thread a do delay 5 end; thread p[i in 0..1] do while true do skip end end":        "time-stops at 0, repeats in no time: false",
		"thread a do delay 5 end; thread p[i in 0..1] do for k in 1..50000 do skip end end": "finished at 5, repeats in no time: false",
		"while true do skip end":                                                            "diverges at 0, repeats in no time: false",
	} {
		result := run(t, source, zipper.RunOptions{})
		if got := fmt.Sprintf("%s at %d, repeats in no time: %t", result.Outcome, result.End.Time(), result.TimeStops); got != want {
			t.Errorf("%s: %s, want %s", source, got, want)
		}
	}
}
