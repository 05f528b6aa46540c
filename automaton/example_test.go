package automaton_test

import (
	"fmt"
	"log"

	"zipperlang/automaton"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// The flow graph of a loop.
func Example() {
	program, diagnostics := lang.Parse("while n > 0 do n := n - 1 end")
	if len(diagnostics) > 0 {
		log.Fatal(diagnostics)
	}
	graphs, err := automaton.Graphs(program, automaton.FlowView, automaton.ClosureOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range graphs[0].Edges {
		fmt.Printf("%s → %s guard %q, action %q\n", zipper.NodeName(e.From), zipper.NodeName(e.To), e.Guard(), e.Action())
	}
	// Output:
	// ↓0 → ↓1 guard "n > 0", action ""
	// ↓0 → ↑0 guard "not (n > 0)", action ""
	// ↓1 → ↓0 guard "", action "n := n - 1"
}

// Nodes and actions can be of any comparable type. Here "" is silent.
func ExampleTauCloseTA() {
	machine := &automaton.Automaton[string, string]{
		Nodes: []string{"idle", "paid", "ready"},
		Init:  "idle",
		Edges: []automaton.Edge[string, string]{
			{Source: "idle", Action: "coin", Dest: "paid"},
			{Source: "paid", Dest: "ready"},
			{Source: "ready", Action: "tea", Dest: "idle"},
		},
	}
	closed, err := automaton.TauCloseTA(machine, automaton.ClosureOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range closed.Edges {
		fmt.Println(e.Source.Members, e.Action, e.Dest.Members)
	}
	fmt.Println(automaton.TauSim(machine, closed))
	// Output:
	// [idle] coin [paid ready]
	// [paid ready] tea [idle]
	// true
}
