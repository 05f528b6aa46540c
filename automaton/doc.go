// Package automaton turns programs into finite automata, as in sections 4 to 7
// of "Abstracting an operational semantics to finite automata".
//
// The nodes of a program's automaton are the places where its zipper can stand:
// before (↓) and after (↑) each statement. The edges are the moves that some
// state would allow. Only an edge that writes has an action; the rest are
// silent (τ). For "if b then a := 5 end" the three views are
//
//	zipper   ↓0 –τ→ ↓1 –a := 5→ ↑1 –τ→ ↑0    and    ↓0 –τ→ ↓2 –τ→ ↑2 –τ→ ↑0
//	closed   {↓0 ↑0 ↓1 ↓2 ↑2} –a := 5→ {↑0 ↑1}
//	flow     ↓0 –[b]→ ↓1 –a := 5→ ↑0         and    ↓0 –[not b]→ ↑0
//
// The first two ignore conditions, so they have every run of the program and
// usually more. The flow view keeps them as guards, and has exactly its runs.
//
// To follow the paper, start at [Automaton], [StmtToTA], [TauCloseTA] and
// [TauSim], which work for any node and action type. To draw or analyse a
// program, start at [Graphs], which gives the same automata as plain data with
// numbered nodes. Both rest on one step image and one closure algorithm.
//
// A delay is a small timed automaton: its first edge has a [Transition.Reset],
// the node where it waits a [Node.Invariant], and its last edge a guard.
//
// Each thread has its own automaton. Their product is left to package check.
package automaton
