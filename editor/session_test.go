package editor_test

import (
	"context"
	"encoding/json"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton"
	"zipperlang/editor"
	"zipperlang/examples"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// subjects returns the examples and some random programs.
func subjects(random int) (sources []string) {
	for _, example := range examples.All() {
		sources = append(sources, example.Source)
	}
	for seed := range random {
		sources = append(sources, randprog.Concurrent(uint64(seed)))
	}
	return sources
}

// withCourse adds random programs that have procedures, objects, invariants or time.
func withCourse(random int) []string {
	sources := subjects(random)
	for seed := range random {
		sources = append(sources, randprog.Mixed(uint64(seed)))
	}
	return sources
}

// runOf leaves out of a position what depends on how the user came there.
func runOf(p *editor.Position) string {
	run := *p
	run.Current = ""
	return asJSON(run)
}

func newSession(source string) *editor.Session { return must(editor.NewDocument(source).NewSession()) }

func asJSON(value any) string { return string(must(json.Marshal(value))) }

func anyPick(p *editor.Position, random *rand.Rand) (pick editor.Pick) {
	if len(p.Choices) > 0 && random.IntN(2) == 0 {
		choice := p.Choices[random.IntN(len(p.Choices))]
		pick = editor.Pick{Thread: choice.Thread, Value: []lang.Value{choice.First, choice.Last}[random.IntN(2)]}
	}
	return pick
}

// wander moves a session as a restless user would.
func wander(ctx context.Context, s *editor.Session, random *rand.Rand) {
	p := s.Position()
	switch pick := anyPick(p, random); random.IntN(14) {
	case 10:
		_ = s.Previous()
	case 11:
		_ = s.SwitchThread(pick.Thread)
	case 12:
		_ = s.PassTime(random.Int64N(3))
	case 13:
		s.GoToVisible(random.Int64N(p.VisibleLength + 1))
	case 0:
		_ = s.Back()
	case 1:
		s.GoTo(random.Int64N(p.Length + 1))
	case 2:
		over, cancel := context.WithCancel(ctx)
		cancel() // so that an endless loop takes only a few steps
		_, _ = s.Continue(over, pick)
	case 3, 4, 5:
		_ = s.Next(pick)
	default:
		_ = s.Step(pick)
	}
}

// Whatever the user has done, the timeline is a run by the zipper rules, and
// the session showed the configuration of that run.
func TestTimelineIsARun(t *testing.T) {
	for seed, source := range withCourse(100) {
		doc := editor.NewDocument(source)
		s, random := must(doc.NewSession()), rand.New(rand.NewPCG(1, uint64(seed)))
		for range 60 {
			wander(t.Context(), s, random)
		}
		shown := s.Position()
		s.GoTo(0)
		m := zipper.NewMachine(doc.Program())
		for steps := int64(0); ; steps++ {
			p := s.Position()
			if steps == shown.Steps && runOf(p) != runOf(shown) {
				t.Fatalf("%s\nafter %d steps: %s", source, steps, cmp.Diff(asJSON(shown), asJSON(p)))
			}
			expectConfiguration(t, source, p, m)
			if p.Ahead == nil {
				break
			}
			thread, stepErr := slices.Index(doc.Threads(), p.Ahead.Thread), s.Step(editor.Pick{})
			if _, err := m.Step(thread, choiceTaken(m, thread, p, s.Position())); err != nil || stepErr != nil {
				t.Fatalf("%s\nstep %d is not possible: %v, %v", source, steps, err, stepErr)
			}
		}
	}
}

// choiceTaken returns the zipper's number for the step between two positions.
func choiceTaken(m *zipper.Machine, thread int, before, after *editor.Position) (choice int64) {
	if after.Last.Rule == "STick" {
		return *before.Time - *after.Time
	}
	if index, _ := before.Ahead.Value.Int(); !m.Choices(thread).Value(0).IsAssigned() {
		return int64(index)
	}
	for m.Choices(thread).Value(choice) != before.Ahead.Value {
		choice++
	}
	return choice
}

func expectConfiguration(t *testing.T, source string, p *editor.Position, m *zipper.Machine) {
	t.Helper()
	for thread, at := range p.Threads {
		if at.Node != m.At(thread).Node() {
			t.Fatalf("%s\nafter %d steps %s is at %s, want %s", source, p.Steps, at.Name, at.NodeName, m.At(thread))
		}
	}
	var got, want []string
	for _, v := range p.Variables {
		if v.Assigned {
			got = append(got, v.Name+" = "+v.Text)
		}
	}
	for v := range zipper.Variables(m.Program(), m.State()) {
		want = append(want, v.Name+" = "+v.Text)
	}
	if !slices.Equal(got, want) {
		t.Fatalf("%s\nafter %d steps the state is %v, want %v", source, p.Steps, got, want)
	}
}

// This is the simulation theorem as the playground shows it: in every view the
// marker is on a node, and moves only along the edge that it names.
func TestMarkersFollowTheirGraphs(t *testing.T) {
	for seed, source := range withCourse(60) {
		doc := editor.NewDocument(source)
		for _, view := range []automaton.View{automaton.ZipperView, automaton.ClosedView, automaton.FlowView} {
			s := must(doc.NewSession())
			for before := s.Position(); before.Steps < 60 && s.Step(s.RandomPick(uint64(seed))) == nil; {
				after := s.Position()
				thread := slices.Index(doc.Threads(), after.Thread)
				from, to := before.Threads[thread].Markers[view], after.Threads[thread].Markers[view]
				g := must(doc.Graph(editor.GraphRequest{Thread: after.Thread, View: view}))
				node := slices.IndexFunc(g.Nodes, func(n editor.Node) bool { return n.ID == to.Node })
				isTaken := func(e editor.Edge) bool { return e.ID == to.Edge && e.From == from.Node && e.To == to.Node }
				switch {
				case node < 0, from.Node != to.Node && !slices.ContainsFunc(g.Edges, isTaken):
					t.Fatalf("%s\n%s view: %s went from %v to %v", source, view, after.Thread, from, to)
				case view == automaton.ClosedView && !slices.Contains(g.Nodes[node].Members, after.Node):
					t.Fatalf("%s\nnode %d is not in the closure %v", source, after.Node, g.Nodes[node].Members)
				}
				before = after
			}
		}
	}
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestContinueOnAnEndlessLoop(t *testing.T) {
	s := newSession("array a[1000] := 0\nn := 0\nwhile true do n := n + 1 end")
	before := liveBytes()
	for s.Position().Steps < 3_000_000 {
		if paused, err := s.Continue(t.Context(), editor.Pick{}); !paused || err != nil {
			t.Fatalf("paused is %v, and the error %v", paused, err)
		}
	}
	if grown := liveBytes() - before; grown > 8<<20 {
		t.Errorf("three million steps took %d bytes", grown)
	}
	// Three steps lead to the loop, and a turn takes three, of which the second counts.
	for end, back := s.Position().Steps, int64(1); back < 600; back++ {
		if err := s.Back(); err != nil {
			t.Fatal(err)
		}
		p := s.Position()
		n := p.Variables[slices.IndexFunc(p.Variables, func(v editor.Variable) bool { return v.Name == "n" })].Value
		if p.Steps != end-back || n != lang.Int(int32((p.Steps-2)/3)) {
			t.Fatalf("%d steps back from %d: step %d, n = %s", back, end, p.Steps, n)
		}
	}
}

func TestLongTraceKeepsItsEnds(t *testing.T) {
	s := newSession("n := 0; while n < 50 do n := n + 1 end")
	must(s.Continue(t.Context(), editor.Pick{}))
	whole, short := s.Trace(0), s.Trace(5)
	if whole.Total != 102 || short.Total != 102 || asJSON(short.Rows) != asJSON(slices.Concat(whole.Rows[:2], whole.Rows[99:])) {
		t.Errorf("of %d rows, kept %s", whole.Total, asJSON(short.Rows))
	}
}
