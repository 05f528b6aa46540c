package zipper_test

import (
	"testing"

	"zipperlang/zipper"
)

func benchmarkRun(b *testing.B, source string, want zipper.Outcome) {
	start := machine(b, source)
	for b.Loop() {
		if result := zipper.Run(b.Context(), start, zipper.RunOptions{}); result.Outcome != want {
			b.Fatalf("outcome %s, want %s", result.Outcome, want)
		}
	}
}

// BenchmarkCountingLoop's peer is CPython on "n = 0; while n < 10000000: n = n + 1".
func BenchmarkCountingLoop(b *testing.B) {
	benchmarkRun(b, "n := 0; while n < 10000000 do n := n + 1 end", zipper.OutcomeFinished)
}

// Finding the first repeat must not compare the whole state at each step.
func BenchmarkLateRepeatBesideLargeArray(b *testing.B) {
	const source = "array a[65536] := 0; n := 0; while true do n := n + 1; n := n - n / 100000 end"
	benchmarkRun(b, source, zipper.OutcomeDiverges)
}
