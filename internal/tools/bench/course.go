package main

import (
	"fmt"
	"strings"

	"zipperlang/internal/prose"
)

func (b *bench) abstraction() error {
	heading("The filter lock with for and procedures", "size", "with", "states", "without", "states", "time", "at most 1.2× in both")
	for _, size := range []string{"N=4", "N=5"} {
		with, without := model{"filter-procedures", []string{size}}, model{"filter", []string{size}}
		s, err := b.medians(b.check(with, "--errors-only"), b.check(without, "--errors-only"))
		if err != nil {
			return err
		}
		cost, states := s[0].over(s[1]), float64(countOf(s[0]))/float64(countOf(s[1]))
		row(size, s[0].String(), statesOf(s[0]), s[1].String(), statesOf(s[1]), times(cost.time), target(cost.time <= 1.2 && states <= 1.2))
	}
	return nil
}

func (b *bench) starvation() error {
	heading("Freedom from starvation", "model", "zls check --errors-only", "states", "pan -a -f", "states", "faster by", "less memory by", "10× faster, in less")
	for _, size := range []string{"N=3", "N=4"} {
		m := model{"filter-live", []string{size}}
		const deepEnough = "-m1000000"
		if _, err := b.command("sh", "-c", m.compilePan("-DNFAIR=3"))(); err != nil {
			return err
		}
		s, err := b.mediansOfSlow(b.check(m, "--errors-only"), b.command("./pan", "-a", "-f", deepEnough))
		if err != nil {
			return err
		}
		_, panStates, err := readPan(m, s[1].output)
		if err != nil {
			return err
		}
		gain := s[1].over(s[0])
		row(m.String(), s[0].String(), statesOf(s[0]), s[1].String(), prose.Number(panStates),
			times(gain.time), times(gain.memory), target(gain.time >= 10 && gain.memory > 1))
	}
	return nil
}

// compileRumur builds the verifier of a Murphi model, on all cores and with the model's own constants replaced.
func (b *bench) compileRumur(m model) error {
	text, err := models.ReadFile("models/" + m.name + ".m")
	if err != nil {
		return err
	}
	source := string(text)
	for _, constant := range m.constants {
		name, value, _ := strings.Cut(constant, "=")
		before, after, found := strings.Cut(source, " "+name+": ")
		if !found {
			return fmt.Errorf("%s.m has no constant %s", m.name, name)
		}
		source = before + " " + name + ": " + value + after[strings.Index(after, ";"):]
	}
	if err := b.write("model.m", source); err != nil {
		return err
	}
	_, err = b.command("sh", "-c", "rumur --deadlock-detection off --output verifier.c model.m && gcc -std=c11 -O3 -mcx16 -o verifier verifier.c -lpthread")()
	return err
}
