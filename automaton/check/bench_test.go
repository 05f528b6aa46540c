package check_test

import (
	"os"
	"strings"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/lang"
)

func model(t testing.TB, name string, settings ...string) *lang.Program {
	t.Helper()
	text, err := os.ReadFile("../../internal/tools/bench/models/" + name + ".zl")
	if err != nil {
		t.Fatal(err)
	}
	var parsed []lang.Setting
	for _, text := range settings {
		setting, err := lang.ParseSetting(text)
		if err != nil {
			t.Fatal(err)
		}
		parsed = append(parsed, setting)
	}
	return parse(t, string(text), parsed...)
}

// These are for profiling; "make bench" compares with SPIN.
func BenchmarkModels(b *testing.B) {
	for _, m := range [][]string{
		{"philosophers"}, {"filter"}, {"counter"},
		{"philosophers", "N=10"}, {"filter", "N=4"}, {"counter", "N=3", "R=6"},
		{"philosophers", "N=100"}, {"filter", "N=5"}, {"counter", "N=4"}, {"fischer", "N=14"}, {"filter-live", "N=4"},
	} {
		program := model(b, m[0], m[1:]...)
		for _, mode := range []string{"errors", "warnings"} {
			b.Run(strings.Join(m, ",")+"/"+mode, func(b *testing.B) {
				for b.Loop() {
					result := check.Run(b.Context(), program, check.Options{ErrorsOnly: mode == "errors"}, check.Limits{})
					if result.Verdict != check.Safe {
						b.Fatal(result.Verdict)
					}
					b.ReportMetric(float64(result.States), "states")
				}
			})
		}
	}
}
