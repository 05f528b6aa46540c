package zipper_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/lang"
	"zipperlang/zipper"
)

func TestAddedLeavesTakeOneStep(t *testing.T) {
	for source, want := range map[string]string{
		"x := any":                             "SChoose ↓0 ↑0 x=true",
		"x := any in -2..5":                    "SChoose ↓0 ↑0 x=-2",
		"array a[2] := 0; a[1] := any in 7..7": "SChoose ↓0 ↑0 a[0]=0 a[1]=7",
		"assert 1 < 2":                         "SAssert ↓0 ↑0 ",
		"await true":                           "SAwait ↓0 ↑0 ",
		"atomic do end":                        "SAtomic ↓0 ↑0 ",
		"atomic do await true; x := 1; if x = 2 then y := 1 elif x = 1 then (y := 2; skip); z := y end end": "SAtomic ↓0 ↑0 x=1 y=2 z=2",
	} {
		m := machine(t, source)
		step := mustStep(t, m, 0, 0)
		if got := fmt.Sprint(step.Rule, " ", step.From, " ", step.To, " ", variables(m)); got != want || !m.Finished() {
			t.Errorf("%s: %s, want %s and the end", source, got, want)
		}
	}
}

func TestChoices(t *testing.T) {
	for source, want := range map[string][]string{
		"x := any":          {"SChoose true x=true", "SChoose false x=false"},
		"x := any in -1..1": {"SChoose -1 x=-1", "SChoose 0 x=0", "SChoose 1 x=1"},
		"if any then end":   {"SCondT true ", "SCondF false "},
		"while any do end":  {"SWhileT true ", "SWhileF false "},
		"x := 1":            {"SAssign null x=1"},
		"x := any in 1..0":  nil,
	} {
		start := machine(t, source)
		var got []string
		choices := start.Choices(0)
		for choice := range choices.Count {
			m := start.Clone()
			step := mustStep(t, m, 0, choice)
			got = append(got, fmt.Sprint(step.Rule, " ", choices.Value(choice), " ", variables(m)))
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", source, diff)
		}
		for _, choice := range []int64{-1, max(1, choices.Count)} {
			if _, err := start.Step(0, choice); !errors.Is(err, zipper.ErrNoChoice) {
				t.Errorf("%s, choice %d: error %v", source, choice, err)
			}
		}
	}
}

func TestChoiceAmongAllIntegers(t *testing.T) {
	m := machine(t, "x := any in -2147483647 - 1..2147483647")
	if count := m.Choices(0).Count; count != 1<<32 {
		t.Fatalf("%d choices", count)
	}
	if mustStep(t, m, 0, 1<<32-1); m.State()[0] != lang.Int(math.MaxInt32) {
		t.Errorf("the last choice gives %s", variables(m))
	}
}

func TestChangesAreNet(t *testing.T) {
	m := machine(t, "same := 1; back := 1; atomic do same := 1; back := 2; twice := 1; back := 1; twice := 2; fresh := null end")
	stepTo(t, m, 0, lang.Atomic)
	var got []string
	for _, c := range mustStep(t, m, 0, 0).Changes {
		got = append(got, fmt.Sprint(m.Program().SlotName(c.Slot), " ", c.Old.IsAssigned(), " ", c.New))
	}
	if diff := cmp.Diff([]string{"twice false 2", "fresh false null"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestPhases(t *testing.T) {
	m := machine(t, "sum := 0; thread p[i in 1..2] do local t := 10 * i; sum := sum + t end; total := sum")
	for _, c := range []struct {
		running []int
		finish  int
	}{{[]int{0}, 0}, {[]int{1, 2}, 2}, {[]int{1}, 1}, {[]int{3}, 3}} {
		for thread := range m.Program().Threads {
			if want := slices.Contains(c.running, thread); m.Running(thread) != want || m.Finished() {
				t.Fatalf("%s: want only %v to be running", configuration(m), c.running)
			}
			if _, err := m.Clone().Step(thread, 0); errors.Is(err, zipper.ErrNotRunning) == m.Running(thread) {
				t.Fatalf("%s: stepping thread %d gives %v", configuration(m), thread, err)
			}
		}
		for m.Running(c.finish) {
			mustStep(t, m, c.finish, 0)
		}
	}
	if got, want := variables(m), "p[1].t=10 p[2].t=20 sum=30 total=30"; got != want || !m.Finished() {
		t.Errorf("%s, want %s and the end", got, want)
	}
	if m.Locations(1)[0] != m.Locations(2)[0] {
		t.Error("the threads of a family do not share their locations")
	}
}

func TestAwaitPassesOnceAnotherThreadMoves(t *testing.T) {
	m := machine(t, "open := false; thread a do await open end; thread b do open := true end")
	mustStep(t, m, 0, 0)
	if fault := m.Fault(1); fault == nil || fault.Kind != zipper.Blocked || fault.Thread != 1 {
		t.Fatalf("fault %v, want thread 1 blocked", fault)
	}
	mustStep(t, m, 2, 0)
	if rule := mustStep(t, m, 1, 0).Rule; rule != zipper.SAwait {
		t.Errorf("rule %s", rule)
	}
}

func TestPreviewShowsEachStatementItsState(t *testing.T) {
	m := machine(t, "x := 0; atomic do x := 1; if x = 1 then x := 2 else x := 3 end; assert x = 0; x := 4 end")
	stepTo(t, m, 0, lang.Atomic)
	var got []string
	fault := m.Preview(0, func(s *lang.Stmt) { got = append(got, fmt.Sprintf("%.8s: %s", s.Head(), variables(m))) })
	want := []string{"atomic d: x=0", "x := 1: x=0", "if x = 1: x=1", "x := 2: x=1", "assert x: x=2"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
	if fault == nil || variables(m) != "x=0" {
		t.Errorf("fault %v and %s, want the assertion and x=0", fault, variables(m))
	}
	if _, err := m.Step(0, 0); err == nil || len(got) != len(want) {
		t.Errorf("a later step gave the error %v, and %d more visits", err, len(got)-len(want))
	}
}
