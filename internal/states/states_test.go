package states_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/internal/states"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
	"zipperlang/zipper"
)

func parse(t *testing.T, source string) *lang.Program {
	t.Helper()
	p, diagnostics := lang.Parse(source)
	if len(diagnostics) > 0 {
		t.Fatalf("%s\n%s", diagnostics[0].Message, source)
	}
	return p
}

func configuration(m *zipper.Machine) string {
	var nodes []int
	for thread := range m.Program().Threads {
		nodes = append(nodes, m.At(thread).Settled().Node())
	}
	return fmt.Sprintf("%v %#v", nodes, m.State())
}

var generators = map[string]func(uint64) string{"concurrent": randprog.Concurrent, "course": randprog.Mixed}

func TestDiagramsHaveTheCheckersErrors(t *testing.T) {
	for name, generate := range generators {
		seen := map[string]bool{}
		for seed := range uint64(150) {
			p := parse(t, generate(seed))
			d := states.Explore(p, 1500)
			if !d.Complete() {
				continue
			}
			got, want := map[string]bool{}, map[string]bool{}
			for _, n := range d.Nodes {
				for _, fault := range n.Faults() {
					got[fault.Kind], seen[fault.Kind] = true, true
				}
			}
			for _, f := range check.Run(t.Context(), p, check.Options{All: true, ErrorsOnly: true, Workers: 1}, check.Limits{}).Findings {
				if !slices.Contains([]check.Kind{check.TimeStops, check.Starvation, check.Property}, f.Kind) {
					want[string(f.Kind)] = true
				}
			}
			if !maps.Equal(got, want) {
				t.Fatalf("the diagram has %v, and the checker %v:\n%s", got, want, p.Text)
			}
			if !p.Timed {
				expectFaithful(t, d)
			}
		}
		if len(seen) < 4 {
			t.Errorf("%s programs have only %v", name, seen)
		}
	}
}

// expectFaithful holds the keys against whole configurations.
func expectFaithful(t *testing.T, d *states.Diagram) {
	t.Helper()
	seen := map[string]bool{}
	for _, n := range d.Nodes {
		if seen[configuration(n.Machine)] {
			t.Fatalf("node %d is there twice:\n%s", n.Index, n.Machine.Program().Text)
		}
		seen[configuration(n.Machine)] = true
		for _, e := range n.Edges {
			m := n.Machine.Clone()
			if _, err := m.Step(e.Thread, e.Choice); err != nil || configuration(m) != configuration(e.To.Machine) || e.Label() == "" {
				t.Fatalf("%q does not lead from node %d to %d (%v):\n%s", e.Label(), n.Index, e.To.Index, err, m.Program().Text)
			}
		}
	}
}

func edgeLabels(d *states.Diagram) string {
	var labels []string
	for _, n := range d.Nodes {
		for _, e := range n.Edges {
			labels = append(labels, fmt.Sprintf("%d>%d %s", n.Index, e.To.Index, e.Label()))
		}
	}
	return strings.Join(labels, "; ")
}

func TestTimeIsFinite(t *testing.T) {
	for source, want := range map[string]string{
		"while true do delay 1000 end": "0>1 [true]; 1>2 delay 1000; 2>3 time + 1,000; 3>0 end of delay 1000",
		// The clock counts to 3, one unit at a time, since the thread may go on at any of them.
		"clock c\nidle; assert c <= 2": "0>1 idle; 0>2 time + 1; 1>3 assert c <= 2; 2>4 idle; 2>5 time + 1; 4>6 assert c <= 2; " +
			"5>7 idle; 5>8 time + 1; 7>9 assert c <= 2; 8>10 idle",
		"clock c\ninvariant c <= 50\nthread p do await false end": "0>1 time + 51",
		"clock c\nwhile true do idle end":                         "0>1 [true]; 1>0 idle",
	} {
		if d := states.Explore(parse(t, source), 100); edgeLabels(d) != want || !d.Complete() {
			t.Errorf("%q has %s", source, edgeLabels(d))
		}
	}
}

func TestLimitsHold(t *testing.T) {
	for source, most := range map[string]int{
		"x := any in 0..2000000000":                                   500,
		"n := 0; while true do n := n + 1 end":                        500,
		"array a[65536] := 0\nthread p[i in 0..255] do a[i] := 1 end": 260,
	} {
		if d := states.Explore(parse(t, source), 500); d.Complete() || len(d.Nodes) > most || len(d.Nodes) < most/2 {
			t.Errorf("%q has %d nodes", source, len(d.Nodes))
		}
	}
}
