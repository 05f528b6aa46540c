package check_test

import (
	"fmt"
	"testing"

	"zipperlang/automaton/check"
)

func TestValues(t *testing.T) {
	for source, want := range map[string]string{
		"x := any in -1..1":                        "{[-1 0 1] false}",
		"x := 3; x := any; x := null":              "{[null false true 3] false}",
		"x := 0; atomic do x := 1; x := x + 1 end": "{[0 2] false}",
		"assert x = 1":                             "{[] false}",
		"x := any in 1..1000":                      "{[1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 1000] true}",
	} {
		result := check.Run(t.Context(), parse(t, source), check.Options{All: true, Values: true}, check.Limits{})
		if got := fmt.Sprint(result.Values[0]); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
	if result := check.Run(t.Context(), parse(t, counting), check.Options{Values: true}, check.Limits{States: 100}); result.Values != nil {
		t.Errorf("a search cut short gave the values %v", result.Values)
	}
}
