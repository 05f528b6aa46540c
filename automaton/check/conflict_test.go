package check_test

import (
	"testing"

	"zipperlang/automaton/check"
)

// expectConflicts also holds the search to the oracle, which replays its traces.
func expectConflicts(t *testing.T, source string, want int) {
	t.Helper()
	o, got := newOracle(parse(t, source), 1000), 0
	compareWithOracle(t, o)
	for k := range o.shortest {
		if k.Kind == check.Conflict {
			got++
		}
	}
	if got != want {
		t.Errorf("%d conflicts, want %d, in\n%s", got, want, source)
	}
}

func TestAReceiveStoresItsFieldsFromLeftToRight(t *testing.T) {
	const start = "array a[2] := 0; k := 1; channel c holds 1; send(c, 0, 5)\nthread p do receive(c, k, a[k]) end\n"
	expectConflicts(t, start+"thread q do a[0] := 1 end; exclusive a", 1)
	expectConflicts(t, start+"thread q do a[1] := 1 end; exclusive a", 0)
	expectConflicts(t, start+"thread q do receive(c, local u, k) end; exclusive k", 1)
}

func TestAnAssertionConflictsOnlyAtTimesWhenItHolds(t *testing.T) {
	const start = "exclusive x; x := 0; clock w\nthread p do delay 0..2; atomic do x := 0 end end\n"
	expectConflicts(t, start+"thread q do delay 0..2; assert x = 0 implies w >= 2 end", 1)
	expectConflicts(t, start+"thread q do delay 0..2; assert x = 0 implies w >= 3 end", 0)
}
