package main

import (
	"encoding/json"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"zipperlang/internal/tools/cases"
)

// zlsJSON gives zls a program on standard input, and decodes its one line of output.
func zlsJSON[T any](t *testing.T, source string, args ...string) (decoded T, exit status) {
	t.Helper()
	command := exec.CommandContext(t.Context(), "zls", append(args, "-")...)
	command.Stdin = strings.NewReader(source)
	output, err := command.Output()
	if line := string(output); !strings.HasPrefix(line, `{"format":1,`) || strings.Index(line, "\n") != len(line)-1 {
		t.Fatalf("zls %v (%v) wrote %q", args, err, line)
	}
	if err := json.Unmarshal(output, &decoded); err != nil {
		t.Fatal(err)
	}
	return decoded, statusOf(err)
}

func expect[T any](t *testing.T, what string, want, got T, options ...cmp.Option) {
	t.Helper()
	if diff := cmp.Diff(want, got, append(options, cmpopts.EquateEmpty())...); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestCases(t *testing.T) {
	for _, c := range cases.All(t) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			checkCase(t, c)
			if c.Run != nil {
				runCase(t, c)
			}
			if c.ZipperEdges != nil {
				graphCase(t, c)
			}
		})
	}
}

func runCase(t *testing.T, c cases.Case) {
	run, exit := zlsJSON[struct {
		Outcome string
		Steps   int64
		State   map[string]any
		Trace   []struct{ Rule, From, To any }
	}](t, c.Source, "run", "--json", "--trace")
	expect(t, "outcome", c.Run.Outcome, run.Outcome)
	expect(t, "status", map[bool]status{true: statusOK, false: statusAtFault}[run.Outcome == "finished"], exit)
	if c.Run.Steps == nil {
		return
	}
	var trace [][3]any
	for _, step := range run.Trace {
		trace = append(trace, [3]any{step.Rule, step.From, step.To})
	}
	expect(t, "steps", *c.Run.Steps, run.Steps)
	expect(t, "state", c.Run.State, run.State)
	expect(t, "trace", c.Run.Trace, trace)
}

type graphs struct {
	Automata []struct {
		Nodes []struct {
			ID      int
			Members []int
		}
		Edges []struct {
			From, To int
			Rule     string
		}
	}
}

func graphCase(t *testing.T, c cases.Case) {
	zipperView, _ := zlsJSON[graphs](t, c.Source, "graph", "--format", "json")
	got, want := map[[3]any]int{}, map[[3]any]int{}
	for _, edge := range zipperView.Automata[0].Edges {
		got[[3]any{float64(edge.From), float64(edge.To), edge.Rule}]++
	}
	for _, edge := range c.ZipperEdges {
		want[edge]++
	}
	expect(t, "zipper edges", want, got)

	closedView, _ := zlsJSON[graphs](t, c.Source, "graph", "--format", "json", "--view", "closed", "--all-nodes")
	nodes := map[int][]int{}
	for _, node := range closedView.Automata[0].Nodes {
		nodes[node.ID] = node.Members
	}
	var edges [][2]int
	for _, edge := range closedView.Automata[0].Edges {
		edges = append(edges, [2]int{edge.From, edge.To})
	}
	expect(t, "closed nodes", c.ClosedAllNodes, nodes)
	expect(t, "closed edges", c.ClosedAllEdges, edges, cmpopts.SortSlices(func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }))
}

type checked struct {
	Verdict  string
	Complete bool
	Findings []struct {
		Kind, Severity string
		Line           int
		Trace          []any
	}
}

func checkCase(t *testing.T, c cases.Case) {
	type finding struct {
		Kind        string
		Line, Steps int
	}
	result, exit := zlsJSON[checked](t, c.Source, "check", "--json", "--all")
	var got, want []finding
	wantVerdict, wantExit := "safe", statusOK
	for _, f := range c.Findings {
		if want = append(want, finding{f.Kind, f.Line, 0}); f.ShortestTrace != nil {
			want[len(want)-1].Steps = *f.ShortestTrace
		}
		if f.Kind != "null-result" && f.Kind != "endless-loop" {
			wantVerdict, wantExit = "unsafe", statusAtFault
		}
	}
	for _, f := range result.Findings {
		switch f.Kind {
		case "unreachable":
		case "endless-loop":
			got = append(got, finding{f.Kind, f.Line, 0})
		case "deadlock", "conflict":
			got = append(got, finding{f.Kind, 0, len(f.Trace)})
		default:
			got = append(got, finding{f.Kind, f.Line, len(f.Trace)})
		}
	}
	expect(t, "findings", want, got, cmpopts.SortSlices(func(a, b finding) bool { return a.Line < b.Line || a.Line == b.Line && a.Kind < b.Kind }))
	expect(t, "verdict", wantVerdict, result.Verdict)
	expect(t, "complete", true, result.Complete)
	expect(t, "status", wantExit, exit)
}

func TestJSONKeepsALongTraceWhole(t *testing.T) {
	result, _ := zlsJSON[checked](t, "n := 0; while n < 5000 do n := n + 1 end; assert false", "check", "--json")
	expect(t, "steps", 1+2*5000+1, len(result.Findings[0].Trace))
}
