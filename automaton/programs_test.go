package automaton_test

import (
	"testing"

	"zipperlang/lang"
)

func parse(t testing.TB, source string) *lang.Program {
	t.Helper()
	program, diagnostics := lang.Parse(source)
	if len(diagnostics) > 0 {
		t.Fatalf("%.200s: %v", source, diagnostics)
	}
	return program
}
