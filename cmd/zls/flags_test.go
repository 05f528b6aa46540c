package main

import (
	"testing"
	"time"
)

func checkParser[T comparable](t *testing.T, parse func(string) (T, error), good map[string]T, bad ...string) {
	t.Helper()
	for text, want := range good {
		if got, err := parse(text); got != want || err != nil {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range append(bad, "", "x", "NaN", "Inf", "1e30") {
		if got, err := parse(text); err == nil {
			t.Errorf("%q gives %v, want an error", text, got)
		}
	}
}

func TestFlagValues(t *testing.T) {
	checkParser(t, parseCount[int64], map[string]int64{"1": 1, "010": 10, "1_000": 1000, "2.5e6": 2_500_000, "9223372036854775807": 1<<63 - 1},
		"0", "-1", "0.5", "9223372036854775808")
	checkParser(t, parseSeed, map[string]uint64{"0": 0, "-1": 1<<64 - 1, "18446744073709551615": 1<<64 - 1}, "18446744073709551616")
	checkParser(t, parseSize, map[string]int64{"100": 100, "1k": 1024, "2MB": 2 << 20, "512 MiB": 512 << 20, "1.5G": 3 << 29, "1Ti": 1 << 40},
		"0", "-1G", "0.1", "1iB", "9999999T")
	checkParser(t, parseDuration, map[string]time.Duration{"2": 2 * time.Second, "0.5": time.Second / 2, "1m30s": 90 * time.Second},
		"0", "-1s", "5 m")
}
