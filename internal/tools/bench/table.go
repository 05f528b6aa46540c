package main

import (
	"fmt"
	"math"
	"strings"

	"zipperlang/internal/prose"
)

func heading(title string, columns ...string) {
	fmt.Printf("\n### %s\n\n", title)
	row(columns...)
	fmt.Println("|" + strings.Repeat(" --- |", len(columns)))
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func (s sample) String() string {
	megabytes := float64(s.memory) / 1e6
	if seconds := s.time.Seconds(); seconds >= 1 {
		return fmt.Sprintf("%.2f s, %.0f MB", seconds, megabytes)
	}
	return fmt.Sprintf("%.3g ms, %.0f MB", s.time.Seconds()*1000, megabytes)
}

// A ratio is one sample's time and memory divided by another's.
type ratio struct{ time, memory float64 }

func (s sample) over(other sample) ratio {
	return ratio{float64(s.time) / float64(other.time), float64(s.memory) / float64(other.memory)}
}

func times(factor float64) string {
	if factor >= 100 { // %g would turn to an exponent at a thousand
		return prose.Number(int(math.Round(factor))) + "×"
	}
	return fmt.Sprintf("%.3g×", factor)
}

func target(met bool) string {
	if met {
		return "met"
	}
	return "**missed**"
}
