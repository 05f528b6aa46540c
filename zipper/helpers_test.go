package zipper_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"zipperlang/lang"
	"zipperlang/zipper"
)

func machine(t testing.TB, source string) *zipper.Machine {
	t.Helper()
	program, diagnostics := lang.Parse(source)
	if len(diagnostics) > 0 {
		t.Fatalf("%.200s: %v", source, diagnostics)
	}
	return zipper.NewMachine(program)
}

func run(t testing.TB, source string, options zipper.RunOptions) *zipper.Result {
	t.Helper()
	return zipper.Run(t.Context(), machine(t, source), options)
}

func mustStep(t testing.TB, m *zipper.Machine, thread int, choice int64) zipper.Step {
	t.Helper()
	step, err := m.Step(thread, choice)
	if err != nil {
		t.Fatalf("thread %d at %s: %v", thread, m.At(thread), err)
	}
	return step
}

// stepTo moves a thread until it stands before a statement of the given kind.
func stepTo(t testing.TB, m *zipper.Machine, thread int, kind lang.StmtKind) {
	t.Helper()
	for !m.At(thread).Before || m.At(thread).Loc.Stmt.Kind != kind {
		mustStep(t, m, thread, 0)
	}
}

// variables lists the assigned slots, sorted by name, as "a=1 b=true".
func variables(m *zipper.Machine) string {
	var parts []string
	for slot, value := range m.State() {
		if value.IsAssigned() {
			parts = append(parts, m.Program().SlotName(slot)+"="+value.String())
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

// configuration is equal for two machines of a program exactly when they are in the same configuration.
func configuration(m *zipper.Machine) string {
	var b strings.Builder
	for thread := range m.Program().Threads {
		fmt.Fprintf(&b, "%s/%t ", m.At(thread), m.Running(thread))
	}
	return b.String() + variables(m)
}
