package main

import (
	"embed"
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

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
)

func (b *bench) unpack(m model) error {
	for _, name := range []string{m.name + ".zl", m.name + ".pml"} {
		text, err := models.ReadFile("models/" + name)
		if err == nil {
			err = b.write(name, string(text))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) check(m model, flags ...string) task {
	args := append([]string{b.zls, "check", "--json", m.name + ".zl"}, flags...)
	for _, constant := range m.constants {
		args = append(args, "--set", constant)
	}
	return b.command(args...)
}

func (m model) compilePan() string {
	return fmt.Sprintf("spin -D%s -a %s.pml && gcc -O2 -DSAFETY -DNOFAIR -o pan pan.c", strings.Join(m.constants, " -D"), m.name)
}

var panReport = regexp.MustCompile(`(?s)depth reached (\d+), errors: 0\n\s*(\d+) states, stored`)

// preparePan builds pan, and runs it once to learn the depth that it needs.
func (b *bench) preparePan(m model) (depthFlag, states string, err error) {
	if err := b.unpack(m); err != nil {
		return "", "", err
	}
	s, err := b.command("sh", "-c", m.compilePan()+" && ./pan -m10000000")()
	if err != nil {
		return "", "", err
	}
	match := panReport.FindStringSubmatch(s.output)
	if match == nil || strings.Contains(s.output, "too small") {
		return "", "", fmt.Errorf("pan did not find %s safe:\n%s", m, s.output)
	}
	depth, _ := strconv.Atoi(match[1])
	count, _ := strconv.Atoi(match[2])
	return fmt.Sprint("-m", depth+10), prose.Number(count), nil
}

func statesOf(s sample) string {
	var result struct{ States int }
	if err := json.Unmarshal([]byte(s.output), &result); err != nil {
		return err.Error()
	}
	return prose.Number(result.States)
}

func (b *bench) defaultSizes() error {
	heading("Source to verdict", "model", "zls check", "states", "spin, gcc, pan", "states", "faster by", "100× faster")
	for _, m := range defaultModels {
		depth, panStates, err := b.preparePan(m)
		if err != nil {
			return err
		}
		s, err := b.medians(b.check(m), b.command("sh", "-c", m.compilePan()+" && ./pan "+depth))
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
	heading("WebAssembly in Node, against one native core", "model", "search", "WebAssembly", "native", "time", "at most 4×")
	for _, m := range largeModels {
		if err := b.unpack(m); err != nil {
			return err
		}
		for _, search := range [][2]string{{"first", "check"}, {"second", "recheck"}} {
			work := append([]string{search[1], m.name + ".zl"}, m.constants...)
			s, err := b.medians(
				selfTimed(b.command(append([]string{"node", b.wasmLoader, b.wasm}, work...)...)),
				selfTimed(b.command(append([]string{b.probe}, work...)...)))
			if err != nil {
				return err
			}
			cost := s[0].over(s[1])
			row(m.String(), search[0], s[0].String(), s[1].String(), times(cost.time), target(cost.time <= 4))
		}
	}
	return nil
}

// largestSizes raises one constant of each model until a minute no longer suffices.
func (b *bench) largestSizes() error {
	heading("The largest size that ends within a minute", "model", "zls check --errors-only --max-memory 16GiB", "states")
	for _, series := range []struct {
		model
		grows string
		from  int
	}{
		{model{"philosophers", nil}, "N", 13},
		{model{"filter", nil}, "N", 4},
		{model{"counter", []string{"R=6"}}, "N", 3},
	} {
		if err := b.unpack(series.model); err != nil {
			return err
		}
		var best []string
		for size := series.from; ; size++ {
			m := model{series.name, append([]string{fmt.Sprint(series.grows, "=", size)}, series.constants...)}
			s, err := b.check(m, "--errors-only", "--timeout", "1m", "--max-memory", "16GiB")()
			if strings.Contains(s.output, `"verdict":"unknown"`) || s.time > time.Minute {
				break
			}
			if err != nil {
				return err
			}
			best = []string{m.String(), s.String(), statesOf(s)}
		}
		row(best...)
	}
	return nil
}
