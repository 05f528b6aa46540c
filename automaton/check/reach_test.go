package check_test

import (
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
	"zipperlang/zipper"
)

func statement(t *testing.T, program *lang.Program, head string) *lang.Stmt {
	t.Helper()
	for _, thread := range program.Threads {
		for s := range thread.Body.All() {
			if s.Kind != lang.Seq && s.Head() == head {
				return s
			}
		}
	}
	t.Fatalf("no statement %s", head)
	return nil
}

// follow takes the steps of a trace, and reports whether a thread then stands before target.
func follow(m *zipper.Machine, trace check.Trace, target *lang.Stmt) (arrived bool) {
	for step := range trace.SmallSteps() {
		mustStep(m, step.Thread, step.Choice)
	}
	for thread := range m.Program().Threads {
		at := m.At(thread)
		arrived = arrived || m.Running(thread) && at.Before && at.Loc.Stmt == target
	}
	return arrived
}

func TestReach(t *testing.T) {
	const never = -1
	for _, c := range []struct {
		source, target, standsAt string
		steps                    int
	}{
		{"x := any in 0..9; if x = 7 then y := 1 end", "y := 1", "y := 1", 2},
		{"x := 0; thread p do x := 1 end; thread q do if x = 1 then y := 1 end end", "y := 1", "y := 1", 3},
		{"x := 0; thread p do y := 1 end", "y := 1", "y := 1", 1},
		{"thread p do x := 1 end; thread q do x := 2 end; y := 1", "y := 1", "y := 1", 2},
		{"x := 0; atomic do x := 1; y := 1 end", "y := 1", "atomic", 1},
		{"skip; y := 1", "y := 1", "y := 1", 0},
		{"while true do y := 1 end", "while true", "while true", 2},
		{"x := any; if x then assert false end; y := 1", "y := 1", "y := 1", 2},
		{"x := 0; if x = 1 then y := 1 end", "y := 1", "", never},
		{"y := 1", "y := 1", "", never},
	} {
		program := parse(t, c.source)
		m := zipper.NewMachine(program)
		trace, found, stop := check.Reach(t.Context(), m, statement(t, program, c.target), check.Limits{})
		if found != (c.steps != never) || stop != "" || found && trace.Len() != c.steps {
			t.Errorf("%s: found %t after %d steps, stopped by %q", c.source, found, trace.Len(), stop)
		}
		if !found {
			continue
		}
		standsAt := statement(t, program, c.target)
		for s := range program.Threads[0].Body.All() {
			if s.Kind == lang.Atomic && c.standsAt == "atomic" {
				standsAt = s
			}
		}
		if !follow(m, trace, standsAt) {
			t.Errorf("%s: no thread ends before %s", c.source, c.standsAt)
		}
	}
}

func TestReachStopsAtALimit(t *testing.T) {
	program := parse(t, "n := 0; while n >= 0 do n := n + 1 end; y := 1")
	_, found, stop := check.Reach(t.Context(), zipper.NewMachine(program), statement(t, program, "y := 1"), check.Limits{States: 100})
	if found || stop != check.StateLimit {
		t.Errorf("found %t, stopped by %q", found, stop)
	}
}

func TestReachFindsWhatARunPassesThrough(t *testing.T) {
	reached := 0
	for seed := range *seeds / 5 {
		text := randprog.Concurrent(seed)
		program := parse(t, text)
		result := check.Run(t.Context(), program, check.Options{All: true}, check.Limits{})
		for _, f := range result.Findings {
			for step := range f.Trace.Steps() {
				m := zipper.NewMachine(program)
				if follow(m, check.Trace{}, step.Stmt) {
					continue // it would have to come round again
				}
				trace, found, _ := check.Reach(t.Context(), m, step.Stmt, check.Limits{})
				if reached++; !found || trace.Len() > f.Trace.Len() || !follow(m, trace, step.Stmt) {
					t.Fatalf("%s: found %t after %d steps\n%s", step.Stmt.Head(), found, trace.Len(), text)
				}
			}
		}
	}
	if reached < 100 {
		t.Errorf("only %d statements were tried", reached)
	}
}
