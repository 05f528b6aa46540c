package zipper_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// settle takes the silent steps of all threads.
func settle(t testing.TB, m *zipper.Machine) {
	t.Helper()
	for thread := 0; thread < len(m.Program().Threads); {
		if m.Running(thread) && !m.At(thread).IsVisible() {
			mustStep(t, m, thread, 0)
			thread = 0
		} else {
			thread++
		}
	}
}

func threadNamed(t testing.TB, m *zipper.Machine, name string) int {
	t.Helper()
	thread := slices.IndexFunc(m.Program().Threads, func(t *lang.Thread) bool { return t.Name == name })
	if thread < 0 {
		t.Fatalf("no thread %q", name)
	}
	return thread
}

func shown(variables []zipper.Variable) string {
	var parts []string
	for _, v := range variables {
		parts = append(parts, v.Name+"="+v.Text)
	}
	return strings.Join(parts, "; ")
}

// move takes the visible step "thread" or "thread/choice", and says what happened:
// the rule, the changes and the output, or else the fault.
func move(t testing.TB, m *zipper.Machine, who string) string {
	t.Helper()
	settle(t, m)
	defer settle(t, m)
	name, number, _ := strings.Cut(who, "/")
	choice, _ := strconv.ParseInt(number, 10, 64)
	before := configuration(m)
	step, err := m.Step(threadNamed(t, m, name), choice)
	if err != nil {
		if configuration(m) != before {
			t.Errorf("%s failed, but changed %s to %s", who, before, configuration(m))
		}
		return err.Error()
	}
	text := strings.TrimSpace(step.Rule.String() + " " + shown(zipper.Changed(m.Program(), m.State(), step.Changes)))
	if step.Output != nil {
		text += fmt.Sprintf(" %q", step.Output)
	}
	return text
}

// play holds a program to a transcript, whose lines are "who: what happened".
func play(t *testing.T, source, transcript string) *zipper.Machine {
	t.Helper()
	m := machine(t, source)
	var want, got []string
	for line := range strings.Lines(strings.TrimSpace(transcript)) {
		line = strings.TrimSpace(line)
		who, _, _ := strings.Cut(line, ": ")
		want, got = append(want, line), append(got, who+": "+move(t, m, who))
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s\n-want +got:\n%s", source, diff)
	}
	return m
}

// after returns the machine that some moves, separated by spaces, lead to.
func after(t *testing.T, source, moves string) *zipper.Machine {
	t.Helper()
	m := machine(t, source)
	for who := range strings.FieldsSeq(moves) {
		if result := move(t, m, who); !strings.HasPrefix(result, "S") {
			t.Fatalf("%s\n%s: %s", source, who, result)
		}
	}
	settle(t, m)
	return m
}

func wantEnd(t *testing.T, m *zipper.Machine, want string) {
	t.Helper()
	if got := shown(slices.Collect(zipper.Variables(m.Program(), m.State()))); got != want || !m.Finished() {
		t.Errorf("finished: %t, with %q; want the end with %q", m.Finished(), got, want)
	}
}
