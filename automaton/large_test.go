package automaton_test

import (
	"runtime/debug"
	"strings"
	"testing"

	"zipperlang/automaton"
)

const large = 100_000

// useSmallStack makes recursion along a program crash the test, as it would a browser.
func useSmallStack(t *testing.T) {
	usual := debug.SetMaxStack(256 << 10)
	t.Cleanup(func() { debug.SetMaxStack(usual) })
}

func TestLargePrograms(t *testing.T) {
	const refused = -1
	useSmallStack(t)
	for name, c := range map[string]struct {
		source               string
		zipper, closed, flow int // nodes
	}{
		"assignments":  {strings.Repeat("x := 1\n", large), 4*large - 2, large + 1, large + 1},
		"silent chain": {strings.Repeat("skip\n", large), 4*large - 2, 1, 1},
		"silent cycle": {"while b do\n" + strings.Repeat("skip\n", large) + "end", 4 * large, 1, 2},
		"elif chain":   {"if b then x := 1\n" + strings.Repeat("elif b then x := 1\n", large-1) + "end", 4*large + 2, refused, 2*large + 1},
		"ifs in a row": {strings.Repeat("if b then x := 1 end\n", large), 8*large - 2, refused, 2*large + 1},
	} {
		t.Run(name, func(t *testing.T) {
			thread := parse(t, c.source).Threads[0]
			for i, want := range []int{c.zipper, c.closed, c.flow} {
				got := refused
				if g, err := automaton.NewGraph(thread, views[i], automaton.ClosureOptions{}); err == nil {
					got = len(g.Nodes)
				}
				if got != want {
					t.Errorf("the %s view has %d nodes, want %d", views[i], got, want)
				}
			}
		})
	}
}

func TestLargeGenericAutomaton(t *testing.T) {
	useSmallStack(t)
	m := automaton.StmtToTA(parse(t, strings.Repeat("x := 1\n", large/4)).Threads[0].Body)
	closed, err := automaton.TauCloseTA(m, automaton.ClosureOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if !automaton.SyntStepImageClosed(m) || !automaton.TauSim(m, closed) {
		t.Error("the theorems do not hold")
	}
}

// Each ↑Seq of a sequence has all outer ones in its closure, but no action leads to it.
func TestAllNodesOfALongSequenceAreRefusedWithAdvice(t *testing.T) {
	program := parse(t, strings.Repeat("x := 1\n", large))
	_, err := automaton.Graphs(program, automaton.ClosedView, automaton.ClosureOptions{AllNodes: true})
	const want = "the τ-closure is too large, with more than 10,000,000 members and edges; " +
		"ask for the reachable nodes only, or use the flow view, which grows only as the program does"
	if err == nil || err.Error() != want {
		t.Errorf("error %v, want %s", err, want)
	}
}
