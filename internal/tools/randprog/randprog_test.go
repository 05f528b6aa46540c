package randprog

import (
	"testing"

	"zipperlang/lang"
)

func TestProgramsAreValidAndRepeatable(t *testing.T) {
	for seed := range uint64(1000) {
		text := Concurrent(seed)
		if _, diagnostics := lang.Parse(text); len(diagnostics) > 0 {
			t.Fatalf("seed %d: %v\n%s", seed, diagnostics, text)
		}
		if again := Concurrent(seed); again != text {
			t.Fatalf("seed %d gave two programs", seed)
		}
	}
}
