package zipper_test

import (
	"encoding/json"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"zipperlang/internal/tools/cases"
	"zipperlang/lang"
	"zipperlang/zipper"
)

func TestCasesRun(t *testing.T) {
	for _, c := range cases.All(t) {
		if c.Run == nil {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			program, diagnostics := lang.Parse(c.Source)
			if len(diagnostics) > 0 {
				t.Fatal(diagnostics)
			}
			result := zipper.Run(t.Context(), zipper.NewMachine(program), zipper.RunOptions{})
			if string(result.Outcome) != c.Run.Outcome {
				t.Fatalf("outcome %s, want %s", result.Outcome, c.Run.Outcome)
			}
			if c.Run.Steps == nil {
				return
			}
			if result.Steps != *c.Run.Steps {
				t.Errorf("%d steps, want %d", result.Steps, *c.Run.Steps)
			}
			var trace [][3]any
			for step := range result.Trace() {
				trace = append(trace, [3]any{step.Rule.String(), float64(step.From.Node()), float64(step.To.Node())})
			}
			if diff := cmp.Diff(c.Run.Trace, trace, cmpopts.EquateEmpty()); diff != "" {
				t.Errorf("trace (-want +got):\n%s", diff)
			}
			state := map[string]any{}
			for slot, value := range result.End.State() {
				var decoded any
				if err := json.Unmarshal([]byte(value.String()), &decoded); err != nil {
					t.Fatal(err)
				}
				if value.IsAssigned() {
					state[program.SlotName(slot)] = decoded
				}
			}
			if diff := cmp.Diff(c.Run.State, state); diff != "" {
				t.Errorf("state (-want +got):\n%s", diff)
			}
		})
	}
}
