package zipper_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"zipperlang/internal/tools/randprog"
	"zipperlang/zipper"
)

// randomProgram alternates between the two generators.
func randomProgram(seed uint64) string {
	if seed%2 == 0 {
		return randprog.Concurrent(seed / 2)
	}
	return randprog.Mixed(seed / 2)
}

// walk tries random steps, and returns those that succeed with the machine before each.
// A preview must foretell each step, and neither it nor a failed step may leave a mark.
func walk(t *testing.T, m *zipper.Machine, random *rand.Rand) (steps []zipper.Step, clones []*zipper.Machine) {
	for range 200 {
		thread, before := random.IntN(len(m.Program().Threads)), m.Clone()
		if !m.Running(thread) {
			continue
		}
		choice := random.Int64N(max(1, m.Choices(thread).Count))
		if m.Leeway() > 0 && random.IntN(3) == 0 {
			choice = -1
		}
		waits, fault := m.Waits(thread), m.PreviewChoice(thread, choice, nil)
		step, err := m.Step(thread, choice)
		if err == nil && fault == nil {
			steps, clones = append(steps, step), append(clones, before)
		} else if err == nil || fault == nil || err.Error() != fault.Message || configuration(m) != configuration(before) {
			t.Fatalf("%s\nfault %v, then error %v; from %s to %s", m.Program().Text, fault, err, configuration(before), configuration(m))
		}
		if step.Rule != zipper.STick && waits != (fault != nil && fault.Kind == zipper.Blocked) {
			t.Fatalf("%s\nthread %d waits: %t, but its fault is %v", m.Program().Text, thread, waits, fault)
		}
	}
	return steps, clones
}

func TestRandomWalksCanBeUndone(t *testing.T) {
	applied := map[zipper.Rule]bool{}
	for seed := range uint64(1200) {
		m := machine(t, randomProgram(seed))
		steps, clones := walk(t, m, rand.New(rand.NewPCG(seed, 0)))
		for i, step := range slices.Backward(steps) {
			applied[step.Rule] = true
			if m.Undo(step); configuration(m) != configuration(clones[i]) || m.Time() != clones[i].Time() {
				t.Fatalf("seed %d: undoing step %d gives %s, want %s", seed, i, configuration(m), configuration(clones[i]))
			}
		}
	}
	for rule := zipper.SEmpty; rule <= zipper.STick; rule++ {
		if !applied[rule] || rule.String() == "" {
			t.Errorf("rule %d, %q, was never applied or has no name", rule, rule)
		}
	}
}

// Hosts that follow a run by its changes alone must see what the machine holds.
func TestChangedTellsEveryDifference(t *testing.T) {
	for seed := range uint64(300) {
		m := machine(t, randprog.Mixed(seed))
		steps, clones := walk(t, m, rand.New(rand.NewPCG(seed, 0)))
		clones = append(clones, m)
		for i, step := range steps {
			known := map[string]string{}
			for v := range zipper.Variables(m.Program(), clones[i].State()) {
				known[v.Name] = v.Text
			}
			for _, v := range zipper.Changed(m.Program(), clones[i+1].State(), step.Changes) {
				known[v.Name] = v.Text
			}
			for v := range zipper.Variables(m.Program(), clones[i+1].State()) {
				if known[v.Name] != v.Text {
					t.Fatalf("seed %d: after %s, %s is %s, not %s", seed, step.Stmt, v.Name, v.Text, known[v.Name])
				}
			}
		}
	}
}
