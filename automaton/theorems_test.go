package automaton_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"zipperlang/automaton"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A theorem returns an error if it does not hold of a subject.
type theorem func(*subject) error

var (
	subjects     []*subject
	makeSubjects sync.Once
)

// prove checks a theorem on every core program. Then it shows that the check
// can fail: each of the faults, done to a fresh subject, must be noticed.
func prove(t *testing.T, holds theorem, faults map[string]func(*subject)) {
	makeSubjects.Do(func() {
		for _, c := range corePrograms() {
			subjects = append(subjects, newSubject(t, c))
		}
	})
	t.Parallel()
	if len(subjects) != len(corePrograms()) {
		t.Fatal("not every program could be translated")
	}
	for _, s := range subjects {
		if err := holds(s); err != nil {
			t.Fatalf("%v: %v", s.c, err)
		}
	}
	// ↓0 While, ↓1 Seq, ↓2 x := false, ↓3 y := true
	sample := while{expr{variable: "x"}, seq{assign{"x", "false"}, assign{"y", "true"}}}
	for name, damage := range faults {
		s := newSubject(t, sample)
		if damage(s); holds(s) == nil {
			t.Errorf("the check passes even with %s", name)
		}
	}
}

func without[T any](items []T, i int) []T { return slices.Delete(slices.Clone(items), i, i+1) }

func removeEdge(s *subject) { s.m.Edges = without(s.m.Edges, 2) }
func removeNode(s *subject) { s.m.Nodes = without(s.m.Nodes, 4) }
func muteAction(s *subject) { s.m.Edges[4].Action = nil }

func TestReconstructUndoesNavigation(t *testing.T) {
	holds := func(s *subject) error {
		for i, want := range allLocations(s.c, pTop{}) {
			l := s.locations[i]
			if got := asConfig(s.m.Nodes[2*i]).loc; got != want || l.Number != i {
				return fmt.Errorf("location %d is %v, want %v", i, got, want)
			}
			if reconstruct(want.c, want.sp) != s.c || asStmt(l.Reconstruct()) != s.c {
				return fmt.Errorf("location %d reconstructs to %v", i, l.Reconstruct())
			}
			filler := &lang.Stmt{Kind: lang.Seq, First: &lang.Stmt{}, Second: l.Stmt}
			if got := zipper.Reconstruct(filler, l.Path); asStmt(got) != reconstruct(asStmt(filler), want.sp) {
				return fmt.Errorf("filling the hole of location %d gives %v", i, got)
			}
			if got := asConfig(zipper.NextLoc(l)); got != nextLoc(want.c, want.sp) {
				return fmt.Errorf("the next location after %d is %v", i, got)
			}
		}
		return nil
	}
	prove(t, holds, map[string]func(*subject){
		"a path on the wrong side": func(s *subject) { s.locations[2].Path.Kind = zipper.PSeqRight },
		"a path cut short":         func(s *subject) { s.locations[1].Path = zipper.Path{} },
	})
}

func TestMachineFollowsTheRules(t *testing.T) {
	holds := func(s *subject) error {
		for _, start := range startStates {
			steps, last, repeats := literalRun(s.c, start)
			want := zipper.OutcomeFinished
			if repeats {
				want = zipper.OutcomeDiverges
			} else if last.before {
				want = zipper.OutcomeStuck
			}
			m := s.machine(start)
			result := zipper.Run(context.Background(), m, zipper.RunOptions{})
			if result.Outcome != want || result.Steps != int64(len(steps)) {
				return fmt.Errorf("from %v: %s after %d steps, want %s after %d", start, result.Outcome, result.Steps, want, len(steps))
			}
			for _, want := range steps {
				step, err := m.Step(0, 0)
				if err != nil {
					return err
				}
				if to := (semConfig{asConfig(step.To), s.asState(m.State(), start)}); step.Rule.String() != want.rule || to != want.to {
					return fmt.Errorf("from %v: %s to %v, want %s to %v", start, step.Rule, to, want.rule, want.to)
				}
			}
		}
		return nil
	}
	prove(t, holds, map[string]func(*subject){
		"another value assigned": func(s *subject) { s.program.Text = "while x do x := false; y := false end" },
	})
}

func TestTranslationIsThePapers(t *testing.T) {
	holds := func(s *subject) error {
		return errors.Join(
			compareTA(asTA(s.m, asConfig, asAction), s.literal),
			compareTA(graphAsTA(s.zipperView, func(n automaton.Node) int { return n.ID }), s.numbered),
		)
	}
	prove(t, holds, map[string]func(*subject){
		"an edge removed":       removeEdge,
		"an action made silent": muteAction,
		"a view's edge moved":   func(s *subject) { s.zipperView.Edges[0].To = 4 },
	})
}

// automatonSteps reports whether one step of s.m leads between two configurations of the oracle.
func (s *subject) automatonSteps(step literalStep) bool {
	slots := s.program.InitialState()
	for slot := range slots {
		slots[slot] = values[step.from.s.get(s.program.SlotName(slot))]
	}
	n := slices.Index(s.literal.nodes, step.from.syntConfig)
	from := zipper.SyntConfig{Loc: s.locations[n/2], Before: step.from.before}
	for node, next := range automaton.Step(s.m, from, slots, automaton.ActionEffect(s.program.Threads[0])) {
		if slices.Contains(s.m.Nodes, node) && (semConfig{asConfig(node), s.asState(next, step.from.s)}) == step.to {
			return true
		}
	}
	return false
}

// Lemma 1 speaks of every configuration, reachable or not.
func TestLemma1EachStepIsSimulated(t *testing.T) {
	holds := func(s *subject) error {
		for _, node := range s.literal.nodes {
			for _, start := range startStates {
				from := semConfig{node, start}
				if rule, to := smallStep(from); rule != "" && !s.automatonSteps(literalStep{rule, from, to}) {
					return fmt.Errorf("no edge for %s from %v", rule, from)
				}
			}
		}
		return nil
	}
	prove(t, holds, map[string]func(*subject){
		"an edge removed": removeEdge, "a node removed": removeNode, "an action made silent": muteAction,
	})
}

func TestLemma2StepImageStaysAmongLocations(t *testing.T) {
	holds := func(s *subject) error {
		for _, l := range s.locations {
			for _, from := range []zipper.SyntConfig{{Loc: l, Before: true}, {Loc: l}} {
				var image []syntConfig
				for _, to := range automaton.SyntStepImage(from) {
					if !slices.Contains(s.locations, to.Loc) {
						return fmt.Errorf("%s steps to %s, which is no location", from, to)
					}
					image = append(image, asConfig(to))
				}
				if want := syntStepImage(asConfig(from)); !slices.Equal(image, want) {
					return fmt.Errorf("the image of %s is %v, want %v", from, image, want)
				}
			}
		}
		return nil
	}
	prove(t, holds, map[string]func(*subject){
		"a location removed": func(s *subject) { s.locations = without(s.locations, 3) },
	})
}

func TestLemma3TranslationIsClosed(t *testing.T) {
	holds := func(s *subject) error {
		if !automaton.SyntStepImageClosed(s.m) {
			return fmt.Errorf("nodes closed: %t, edges closed: %t", automaton.NodesClosed(s.m), automaton.EdgesClosed(s.m))
		}
		return nil
	}
	prove(t, holds, map[string]func(*subject){
		"an edge removed": removeEdge, "a node removed": removeNode, "an action made silent": muteAction,
	})
}

func TestTheorem1EachRunIsAPath(t *testing.T) {
	holds := func(s *subject) error {
		if asConfig(s.m.Init) != down(s.c, pTop{}) {
			return fmt.Errorf("the automaton starts at %s", s.m.Init)
		}
		for _, start := range startStates {
			steps, _, _ := literalRun(s.c, start)
			for i, step := range steps {
				if !s.automatonSteps(step) {
					return fmt.Errorf("from %v: no edge for step %d, %s", start, i, step.rule)
				}
			}
		}
		return nil
	}
	prove(t, holds, map[string]func(*subject){
		"an edge removed":       removeEdge,
		"an action made silent": muteAction,
		"another initial node":  func(s *subject) { s.m.Init = s.m.Nodes[2] },
	})
}

func TestTheorem2ClosureSimulates(t *testing.T) {
	holds := func(s *subject) error {
		if !automaton.TauSim(s.m, s.closed) {
			return errors.New("TauSim finds no simulation")
		}
		if !isTauSim(s.numbered, s.closedAsTA(), func(n int, closure set) bool { return closure.has(n) }) {
			return errors.New("membership, the paper's relation, is no simulation")
		}
		return nil
	}
	prove(t, holds, map[string]func(*subject){
		"an edge removed":      func(s *subject) { s.closed.Edges = without(s.closed.Edges, 0) },
		"an action changed":    func(s *subject) { s.closed.Edges[0].Action = s.locations[3].Stmt },
		"another initial node": func(s *subject) { s.closed.Init = s.closed.Nodes[1] },
	})
}

func TestTheorem3FastClosureIsTheFixpoint(t *testing.T) {
	holds := func(s *subject) error {
		want := taucloseTA(s.numbered)
		for n, node := range s.m.Nodes {
			near, complete := automaton.ClosureOf(node, len(s.m.Nodes))
			if !complete || asSet(near) != want.nodes[n] || asSet(automaton.TauClose(s.m, node)) != want.nodes[n] {
				return fmt.Errorf("the closure of %s is not %b", node, want.nodes[n])
			}
		}
		for _, n := range slices.Concat(s.closedView.Nodes, s.allClosedView.Nodes) {
			if n.ID != slices.Index(want.nodes, setOf(n.Members()...)) || !slices.IsSorted(n.Members()) {
				return fmt.Errorf("closure %v has the id %d", n.Members(), n.ID)
			}
		}
		members := func(n automaton.Node) set { return setOf(n.Members()...) }
		return errors.Join(
			compareTA(s.closedAsTA(), want),
			compareTA(graphAsTA(s.allClosedView, members), want),
			compareTA(graphAsTA(s.closedView, members), reachablePart(want)),
		)
	}
	prove(t, holds, map[string]func(*subject){
		"a silent edge removed": removeEdge,
		"a member removed":      func(s *subject) { s.closed.Init.Members = s.closed.Init.Members[1:] },
		"an edge listed twice":  func(s *subject) { s.closed.Edges = append(s.closed.Edges, s.closed.Edges[0]) },
		"unreachable nodes":     func(s *subject) { s.closedView = s.allClosedView },
	})
}

// flowStep takes the edge whose guard is true, knowing only the texts on the edges.
func flowStep(g *automaton.Graph, node int, s state) (enabled map[automaton.Transition]state) {
	enabled = map[automaton.Transition]state{}
	for _, t := range g.Out(node) {
		name, negated := strings.CutPrefix(t.Guard(), "not ")
		value := val(name)
		if name == "x" || name == "y" {
			value = s.get(name)
		}
		if name != "" && value != val(strconv.FormatBool(!negated)) {
			continue
		}
		enabled[t] = s
		if vr, vl, isAction := strings.Cut(t.Action(), " := "); isAction {
			enabled[t] = s.with(assign{vr, val(vl)})
		}
	}
	return enabled
}

func TestFlowViewRunsAsTheProgram(t *testing.T) {
	holds := func(s *subject) error {
		for _, start := range startStates {
			if err := s.followFlow(start); err != nil {
				return fmt.Errorf("from %v: %w", start, err)
			}
		}
		return nil
	}
	prove(t, holds, map[string]func(*subject){
		"an edge removed":      func(s *subject) { s.flowView.Edges = without(s.flowView.Edges, 1) },
		"an edge moved":        func(s *subject) { s.flowView.Edges[2].To = 0 },
		"a guard turned over":  func(s *subject) { s.flowView.Edges[1].Rule = zipper.SWhileT },
		"another initial node": func(s *subject) { s.flowView.Initial = 4 },
	})
}

// followFlow walks the flow view beside the oracle, until both end or a configuration comes back.
func (s *subject) followFlow(start state) error {
	node, at := s.flowView.Initial, semConfig{down(s.c, pTop{}), start}
	for seen := map[semConfig]bool{}; ; {
		rule, next := smallStep(at)
		if rule == "SSeq" || rule == "SEmpty" || rule == "SFalse" {
			at = next
			continue
		}
		if s.literal.nodes[node] != at.syntConfig {
			return fmt.Errorf("the flow view is at node %d, the program at %v", node, at)
		}
		enabled := flowStep(s.flowView, node, at.s)
		if seen[at] || rule == "" && len(enabled) == 0 {
			return nil
		}
		edges := slices.Collect(maps.Keys(enabled))
		if len(edges) != 1 || edges[0].Rule.String() != rule || enabled[edges[0]] != next.s {
			return fmt.Errorf("at node %d the flow view can take %v, the program %q", node, enabled, rule)
		}
		seen[at], node, at = true, edges[0].To, next
	}
}
