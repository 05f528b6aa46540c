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
package zipper

import (
	"strconv"

	"zipperlang/lang"
)

// A PathKind is a constructor of the paper's stmt_path.
type PathKind uint8

// The constructors, named after the hole that each leaves in its parent.
const (
	PTop PathKind = iota
	PSeqLeft
	PSeqRight
	PCondLeft
	PCondRight
	PWhile
)

// String returns the paper's name for k.
func (k PathKind) String() string {
	return [...]string{"PTop", "PSeqLeft", "PSeqRight", "PCondLeft", "PCondRight", "PWhile"}[k]
}

// A Path is the paper's stmt_path: the tree around a statement, turned inside
// out. The condition and the sibling that the paper stores in it are those of
// Parent.Stmt, and the rest of the path is Parent.Path.
type Path struct {
	Kind   PathKind
	Parent *Loc // nil for PTop
}

// A Loc is the paper's stmt_location.
type Loc struct {
	Stmt *lang.Stmt
	Path Path
	// Number is the statement's place in preorder.
	Number int

	first, second *Loc
}

// Children returns the locations of Stmt.First and Stmt.Second, or nil where
// there is none. An atomic statement is a leaf.
func (l *Loc) Children() (first, second *Loc) { return l.first, l.second }

// AllLocations is the paper's all_locations c PTop, in preorder.
func AllLocations(c *lang.Stmt) []*Loc {
	store := make([]Loc, countLocations(c))
	locations := make([]*Loc, 0, len(store))
	var visit func(c *lang.Stmt, path Path, hole **Loc)
	visit = func(c *lang.Stmt, path Path, hole **Loc) {
		for c != nil {
			l := &store[len(locations)]
			l.Stmt, l.Path, l.Number = c, path, len(locations)
			*hole, locations = l, append(locations, l)
			switch c.Kind {
			case lang.Seq:
				visit(c.First, Path{PSeqLeft, l}, &l.first)
				path = Path{PSeqRight, l}
			case lang.Cond:
				visit(c.First, Path{PCondLeft, l}, &l.first)
				path = Path{PCondRight, l}
			case lang.While:
				visit(c.First, Path{PWhile, l}, &l.first)
			}
			c, hole = c.Second, &l.second
		}
	}
	visit(c, Path{Kind: PTop}, new(*Loc))
	return locations
}

func countLocations(c *lang.Stmt) (count int) {
	for ; c != nil; c = c.Second {
		if count++; c.Kind != lang.Atomic {
			count += countLocations(c.First)
		}
	}
	return count
}

// Reconstruct is the paper's reconstruct: the whole tree, with c in the hole of path.
func Reconstruct(c *lang.Stmt, path Path) *lang.Stmt {
	for ; path.Kind != PTop; path = path.Parent.Path {
		parent := *path.Parent.Stmt
		switch path.Kind {
		case PSeqLeft, PCondLeft, PWhile:
			parent.First = c
		default:
			parent.Second = c
		}
		c = &parent
	}
	return c
}

// Reconstruct is the paper's reconstruct_loc.
func (l *Loc) Reconstruct() *lang.Stmt { return Reconstruct(l.Stmt, l.Path) }

// A SyntConfig is the paper's synt_config: a location, before or after its statement.
type SyntConfig struct {
	Loc    *Loc
	Before bool
}

// NextLoc is the paper's next_loc: where control goes once the statement at l has run.
func NextLoc(l *Loc) SyntConfig {
	switch parent := l.Path.Parent; l.Path.Kind {
	case PSeqLeft:
		return SyntConfig{parent.second, true}
	case PSeqRight, PCondLeft, PCondRight:
		return SyntConfig{parent, false}
	case PWhile:
		return SyntConfig{parent, true}
	default:
		return SyntConfig{l, false}
	}
}

// Node returns the number of c's automaton node: 2n before statement n, 2n+1 after it.
func (c SyntConfig) Node() int {
	if c.Before {
		return 2 * c.Loc.Number
	}
	return 2*c.Loc.Number + 1
}

// IsFinal reports whether c is after the root, where no rule applies.
func (c SyntConfig) IsFinal() bool { return !c.Before && c.Loc.Path.Kind == PTop }

// IsVisible reports whether c is a node of the flow graph. From any other, the
// one rule that applies is SSeq, SEmpty or SFalse.
func (c SyntConfig) IsVisible() bool {
	if !c.Before {
		return c.IsFinal()
	}
	return c.Loc.Stmt.Kind != lang.Seq && c.Loc.Stmt.Kind != lang.Empty
}

// String returns ↓n or ↑n.
func (c SyntConfig) String() string { return NodeName(c.Node()) }

// NodeName returns ↓n for node 2n, and ↑n for node 2n+1.
func NodeName(node int) string { return [2]string{"↓", "↑"}[node%2] + strconv.Itoa(node/2) }
