package main

import (
	"embed"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"zipperlang/internal/prose"
)

//go:embed models
var models embed.FS

// A model is one of the files in models, with its constants as NAME=VALUE.
type model struct {
	name      string
	constants []string
}

func (m model) String() string { return m.name + " " + strings.Join(m.constants, " ") }

var (
	defaultModels = []model{{"philosophers", []string{"N=5"}}, {"filter", []string{"N=3"}}, {"counter", []string{"N=2", "R=4"}}}
	largeModels   = []model{{"philosophers", []string{"N=10"}}, {"filter", []string{"N=4"}}, {"counter", []string{"N=3", "R=6"}}}
	// longModels run long enough to show the speed of optimised WebAssembly.
	longModels = []model{{"philosophers", []string{"N=100"}}, {"filter", []string{"N=5"}}, {"counter", []string{"N=4", "R=5"}}}
)

func (b *bench) check(m model, flags ...string) task {
	args := append([]string{b.zls, "check", "--json", m.name + ".zl"}, flags...)
	for _, constant := range m.constants {
		args = append(args, "--set", constant)
	}
	return b.command(args...)
}

const safetyOnly = "-DSAFETY -DNOFAIR"

func (m model) compilePan(options string) string {
	return fmt.Sprintf("spin -D%s -a %s.pml && gcc -O2 %s -o pan pan.c", strings.Join(m.constants, " -D"), m.name, options)
}

var panReport = regexp.MustCompile(`(?s)depth reached (\d+), errors: 0\n\s*(\d+) states, stored`)

// preparePan builds pan, and runs it once to learn the depth that it needs.
func (b *bench) preparePan(m model) (depthFlag, states string, err error) {
	s, err := b.command("sh", "-c", m.compilePan(safetyOnly)+" && ./pan -m10000000")()
	if err != nil {
		return "", "", err
	}
	depth, count, err := readPan(m, s.output)
	return fmt.Sprint("-m", depth+10), prose.Number(count), err
}

func readPan(m model, output string) (depth, states int, err error) {
	match := panReport.FindStringSubmatch(output)
	if match == nil || strings.Contains(output, "too small") {
		return 0, 0, fmt.Errorf("pan did not find %s safe:\n%s", m, output)
	}
	depth, _ = strconv.Atoi(match[1])
	states, _ = strconv.Atoi(match[2])
	return depth, states, nil
}

// countOf gives 0 for a sample that is not of zls check.
func countOf(s sample) int {
	var result struct{ States int }
	_ = json.Unmarshal([]byte(s.output), &result)
	return result.States
}

func statesOf(s sample) string { return prose.Number(countOf(s)) }

func (b *bench) defaultSizes() error {
	heading("Source to verdict", "model", "zls check", "states", "spin, gcc, pan", "states", "faster by", "100× faster")
	for _, m := range defaultModels {
		depth, panStates, err := b.preparePan(m)
		if err != nil {
			return err
		}
		s, err := b.medians(b.check(m), b.command("sh", "-c", m.compilePan(safetyOnly)+" && ./pan "+depth))
		if err != nil {
			return err
		}
		gain := s[1].over(s[0])
		row(m.String(), s[0].String(), statesOf(s[0]), s[1].String(), panStates, times(gain.time), target(gain.time >= 100))
	}
	return nil
}

func (b *bench) largeSizes() error {
	heading("Search alone", "model", "zls check --errors-only", "states", "pan", "states", "faster by", "less memory by", "2× in both")
	var warningRows [][]string
	for _, m := range largeModels {
		depth, panStates, err := b.preparePan(m)
		if err != nil {
			return err
		}
		s, err := b.medians(b.check(m, "--errors-only"), b.command("./pan", depth), b.check(m))
		if err != nil {
			return err
		}
		gain, cost := s[1].over(s[0]), s[2].over(s[0])
		row(m.String(), s[0].String(), statesOf(s[0]), s[1].String(), panStates,
			times(gain.time), times(gain.memory), target(gain.time >= 2 && gain.memory >= 2))
		warningRows = append(warningRows, []string{m.String(), s[2].String(), times(cost.time), times(cost.memory), target(cost.time <= 2)})
	}
	heading("With warnings, against --errors-only", "model", "zls check", "time", "memory", "at most 2× the time")
	for _, cells := range warningRows {
		row(cells...)
	}
	return nil
}

func (b *bench) webAssembly() error {
	heading("WebAssembly in Node, against one native core", "model", "native", "first search", "at most 4×", "second search", "at most 4×")
	for _, m := range slices.Concat(largeModels, longModels) {
		work := func(command ...string) task {
			return selfTimed(b.command(slices.Concat(command, []string{m.name + ".zl"}, m.constants)...))
		}
		s, err := b.medians(work(b.probe, "check"), work("node", b.wasmLoader, b.wasm, "check"), work("node", b.wasmLoader, b.wasm, "recheck"))
		if err != nil {
			return err
		}
		cells := []string{m.String(), s[0].String()}
		for _, search := range s[1:] {
			cost := search.over(s[0]).time
			cells = append(cells, search.String(), times(cost)+", "+target(cost <= 4))
		}
		row(cells...)
	}
	return nil
}
