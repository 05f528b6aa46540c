package main

import (
	"fmt"

	"zipperlang/internal/tools/tchecker"
)

func (b *bench) reductions() error {
	yardstick := model{"philosophers", []string{"N=10"}}
	depth, _, err := b.preparePan(yardstick)
	if err != nil {
		return err
	}
	large := []model{{"philosophers", []string{"N=100"}}, {"counter", []string{"N=5", "R=4"}}, {"fischer", []string{"N=20"}}}
	tasks := []task{b.command("./pan", depth)}
	for _, m := range large {
		tasks = append(tasks, b.check(m, "--errors-only"))
	}
	s, err := b.mediansOfSlow(tasks...)
	if err != nil {
		return err
	}
	heading("Against pan's "+s[0].String()+" on "+yardstick.String(), "model", "zls check --errors-only", "states", "of pan's time", "within it")
	for i, m := range large {
		cost := s[1+i].over(s[0])
		row(m.String(), s[1+i].String(), statesOf(s[1+i]), times(cost.time), target(cost.time <= 1))
	}
	return nil
}

func (b *bench) overhead() error {
	m := model{"tangle", []string{"M=150"}}
	s, err := b.medians(b.check(m, "--errors-only"), b.check(m, "--errors-only", "--plain"))
	if err != nil {
		return err
	}
	heading("Where no reduction gains", "model", "zls check --errors-only", "states", "with --plain", "states", "time", "at most 1.1×")
	cost := s[0].over(s[1])
	row(m.String(), s[0].String(), statesOf(s[0]), s[1].String(), statesOf(s[1]), times(cost.time), target(cost.time <= 1.1))
	return nil
}

func (b *bench) rumur() error {
	heading("Against Rumur's search", "model", "zls check --errors-only", "states", "Rumur", "faster by", "less memory by", "target", "")
	for _, c := range []struct {
		model
		faster     float64
		lessMemory bool
	}{{model{"counter", []string{"N=4", "R=4"}}, 2, false}, {model{"filter", []string{"N=5"}}, 3, true}} {
		if err := b.compileRumur(c.model); err != nil {
			return err
		}
		s, err := b.mediansOfSlow(b.check(c.model, "--errors-only"), b.command("./verifier"))
		if err != nil {
			return err
		}
		gain, wanted := s[1].over(s[0]), times(c.faster)
		if c.lessMemory {
			wanted += ", in less"
		}
		row(c.String(), s[0].String(), statesOf(s[0]), s[1].String(), times(gain.time), times(gain.memory), wanted,
			target(gain.time >= c.faster && (gain.memory > 1 || !c.lessMemory)))
	}
	return nil
}

func (b *bench) timed() error {
	const threads = 7
	if b.tchecker == "" {
		fmt.Println("\nTChecker is left out; -tchecker PATH names its tck-reach.")
		return nil
	}
	if err := b.write("fischer.tck", tchecker.Fischer(threads, 2, 3)); err != nil {
		return err
	}
	m := model{"fischer", []string{fmt.Sprint("N=", threads)}}
	s, err := b.mediansOfSlow(b.check(m, "--errors-only"), b.command(append([]string{b.tchecker}, tchecker.Arguments("fischer.tck")...)...))
	if err != nil {
		return err
	}
	if !tchecker.IsSafe(s[1].output) {
		return fmt.Errorf("TChecker did not find %s safe:\n%s", m, s[1].output)
	}
	heading("Against TChecker", "model", "zls check --errors-only", "states", "tck-reach -a covreach", "faster by")
	row(m.String(), s[0].String(), statesOf(s[0]), s[1].String(), times(s[1].over(s[0]).time))
	return nil
}
