// Package zipper runs programs by moving a zipper through their syntax tree, as
// in section 3 of "Abstracting an operational semantics to finite automata".
//
// A [Loc] is a statement with the [Path] that leads from it back to the root.
// A [SyntConfig] adds whether that statement is about to run (↓) or has run
// (↑). The program
//
//	while e do x := true; y := false end
//
// starts like this when e is true:
//
//	↓0 While  –SWhileT→  ↓1 Seq  –SSeq→  ↓2 x := true  –SAssign→  ↑2  –SFalse→  ↓3 y := false
//
// The paper builds a new location at each step. Here [AllLocations] builds each
// one once, so a step follows a pointer, and equal locations are equal pointers.
//
// A [Machine] holds a SyntConfig per thread and the state that they share, and
// takes one step at a time. [Run] drives one to its end.
//
// The paper's rules are in rules.go. Each family of additions has a file beside
// it: leaves, structure, selection, synchronisation, channels and time.
package zipper
