package zipper_test

import (
	"errors"
	"testing"

	"zipperlang/lang"
	"zipperlang/zipper"
)

func TestFaultMessages(t *testing.T) {
	for _, c := range []struct {
		source  string
		kind    zipper.FaultKind
		message string
	}{
		{"if b then end", zipper.Stuck, "stuck: the condition `b` is null, not a Boolean, because `b` has not been assigned"},
		{"n := 3; while n do end", zipper.Stuck, "stuck: the condition `n` is 3, not a Boolean"},
		{"assert 1", zipper.Stuck, "stuck: the condition is 1, not a Boolean"},
		{"n := 0; await 1 / n = 1", zipper.Stuck, "stuck: the condition `1 / n = 1` is null, not a Boolean, because `1 / n` divides by zero"},
		{"n := 0; atomic do await n end", zipper.Stuck, "stuck: the condition `n` is 0, not a Boolean"},
		{"n := 0; x := any in 1..n", zipper.Stuck, "stuck: the range 1..0 is empty, so there is nothing to choose (n = 0)"},
		{"x := any in 0..true", zipper.Stuck, "stuck: the bound is true, not an integer"},
		{"x := any in low..1", zipper.Stuck, "stuck: the bound `low` is null, not an integer, because `low` has not been assigned"},
		{"array a[2] := 0; i := 2; a[i] := 1", zipper.Stuck, "stuck: cannot write, because the index of `a[i]` is 2, outside the array's 0..1"},
		{"array a[2] := 0; a[true] := any", zipper.Stuck, "stuck: cannot write, because the index of `a[true]` is true, not an integer"},
		{"ok := false; assert ok", zipper.AssertionFailed, "assertion fails: `ok` is false"},
		{"x := 1; y := 2; assert x = 1 and y < x + x and false", zipper.AssertionFailed, "assertion fails: `y < x + x` is false (y = 2, x = 1)"},
		{"n := 0; await n > 0", zipper.Blocked, "waits for `n > 0` (n = 0)"},
		{"n := 0; atomic do await n > 0; n := 5 end", zipper.Blocked, "waits for `n > 0` (n = 0)"},
		{
			"array a[9] := 0; assert a[0] + a[1] + a[2] + a[3] + a[4] + a[5] + a[6] + a[7] + a[8] > 0", zipper.AssertionFailed,
			"assertion fails: `a[0] + a[1] + a[2] + a[3] + a[4] + a[5] + a[6] + a[7] + a[8] > 0` is false " +
				"(a[0] = 0, a[1] = 0, a[2] = 0, a[3] = 0, a[4] = 0, a[5] = 0, a[6] = 0, a[7] = 0, …)",
		},
	} {
		faults := run(t, c.source, zipper.RunOptions{}).Faults
		if len(faults) != 1 || faults[0].Kind != c.kind || faults[0].Message != c.message {
			t.Errorf("%s:\n got %v\nwant %s", c.source, faults, c.message)
		}
	}
}

func TestFailedAtomicIsRolledBack(t *testing.T) {
	const source = "x := 0; atomic do x := 1; fresh := 1; x := 2; assert x = 0 end"
	m := machine(t, source)
	stepTo(t, m, 0, lang.Atomic)
	before := configuration(m)
	_, err := m.Step(0, 0)
	fault, ok := errors.AsType[*zipper.Fault](err)
	// The message tells of the state that the inner statement saw.
	if !ok || fault.Stmt.Kind != lang.Assert || fault.Message != "assertion fails: `x = 0` is false (x = 2)" {
		t.Errorf("error %v", err)
	}
	for name, end := range map[string]*zipper.Machine{"Step": m, "Run": run(t, source, zipper.RunOptions{}).End} {
		if got := configuration(end); got != before {
			t.Errorf("%s leaves %s, want %s", name, got, before)
		}
	}
}

func TestDeadlockNamesEveryWaitingThread(t *testing.T) {
	result := run(t, "n := 0; thread a do await n = 1 end; thread b do skip end; thread c do await n = 2 end; n := 3", zipper.RunOptions{})
	if f := result.Faults; result.Outcome != zipper.OutcomeDeadlock || len(f) != 2 || f[0].Thread != 1 || f[1].Thread != 3 {
		t.Errorf("%s with %v, want a deadlock of a and c", result.Outcome, f)
	}
}
