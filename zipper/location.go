package zipper

import (
	"fmt"
	"slices"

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

// The constructors beyond the paper.
const (
	PFor        PathKind = iota + PWhile + 1 // the body of a For
	PForNext                                 // its Next
	PCall                                    // the body of a Call
	PCallReturn                              // its implicit Return
	PSelect                                  // the first Case of a Select
	PSelectElse                              // its else
	PCase                                    // the block of a Case
	PCaseNext                                // the following Case
	PLabel                                   // the statement of a Label
	PResume                                  // the Resume of a statement that waits half-way
)

// String returns the paper's name for k.
func (k PathKind) String() string {
	return [...]string{
		"PTop", "PSeqLeft", "PSeqRight", "PCondLeft", "PCondRight", "PWhile",
		"PFor", "PForNext", "PCall", "PCallReturn", "PSelect", "PSelectElse", "PCase", "PCaseNext", "PLabel", "PResume",
	}[k]
}

// holes returns the constructors for First and Second of a statement, with PTop
// where the zipper does not go.
func holes(kind lang.StmtKind) (first, second PathKind) {
	switch kind {
	case lang.Seq:
		return PSeqLeft, PSeqRight
	case lang.Cond:
		return PCondLeft, PCondRight
	case lang.While:
		return PWhile, PTop
	case lang.For:
		return PFor, PForNext
	case lang.Call:
		return PCall, PCallReturn
	case lang.Select:
		return PSelect, PSelectElse
	case lang.Case:
		return PCase, PCaseNext
	case lang.Label:
		return PLabel, PTop
	case lang.Wait, lang.WaitCondition, lang.Send, lang.Delay, lang.Use:
		return PResume, PTop
	case lang.Empty, lang.Assign, lang.Choose, lang.Assert, lang.Await, lang.Atomic,
		lang.Next, lang.Break, lang.Return, lang.Idle, lang.Progress, lang.Print,
		lang.Signal, lang.Acquire, lang.Release, lang.Notify, lang.NotifyAll, lang.Receive, lang.Resume:
		return PTop, PTop
	default:
		panic(noRule(kind))
	}
}

func noRule(kind lang.StmtKind) string {
	return fmt.Sprintf("zipper: no rule for a statement of kind %d here", kind)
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

	// A Break or Return has no children, and keeps in second the location that it leaves.
	first, second *Loc
}

// Children returns the locations of Stmt.First and Stmt.Second, or nil where
// there is none. An atomic statement is a leaf.
func (l *Loc) Children() (first, second *Loc) {
	if l.first == nil {
		return nil, nil
	}
	return l.first, l.second
}

// Owner returns the location of Stmt.Detail.Owner for a Break, Return, Next or
// Resume, and nil for any other statement.
func (l *Loc) Owner() *Loc {
	if l.Path.Kind == PForNext || l.Path.Kind == PResume {
		return l.Path.Parent
	}
	if l.first == nil {
		return l.second
	}
	return nil
}

// Calls returns the calls in whose bodies l lies, innermost first.
func (l *Loc) Calls() []*Loc {
	var calls []*Loc
	for ; l.Path.Kind != PTop; l = l.Path.Parent {
		if l.Path.Kind == PCall || l.Path.Kind == PCallReturn {
			calls = append(calls, l.Path.Parent)
		}
	}
	return calls
}

// AllLocations is the paper's all_locations c PTop, in preorder.
func AllLocations(c *lang.Stmt) []*Loc {
	store := make([]Loc, countLocations(c))
	locations := make([]*Loc, 0, len(store))
	var around []*Loc // the statements in whose First the visit is
	var visit func(c *lang.Stmt, path Path, hole **Loc)
	visit = func(c *lang.Stmt, path Path, hole **Loc) {
		for c != nil {
			l := &store[len(locations)]
			l.Stmt, l.Path, l.Number = c, path, len(locations)
			*hole, locations = l, append(locations, l)
			first, second := holes(c.Kind)
			if first != PTop {
				around = append(around, l)
				visit(c.First, Path{first, l}, &l.first)
				around = around[:len(around)-1]
			} else if c.Kind == lang.Break || c.Kind == lang.Return {
				l.second = leftBy(l, around)
			}
			c, path, hole = c.Second, Path{second, l}, &l.second
		}
	}
	visit(c, Path{Kind: PTop}, new(*Loc))
	return locations
}

// leftBy finds the loop of a Break, or the call of a Return. In a part of a tree
// that lacks it, the statement leaves only itself.
func leftBy(l *Loc, around []*Loc) *Loc {
	if l.Path.Kind == PCallReturn {
		return l.Path.Parent
	}
	for _, outer := range slices.Backward(around) {
		if outer.Stmt == l.Stmt.Detail.Owner {
			return outer
		}
	}
	return l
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
		if first, _ := holes(parent.Kind); path.Kind == first {
			parent.First = c
		} else {
			parent.Second = c
		}
		c = &parent
	}
	return c
}

// Reconstruct is the paper's reconstruct_loc.
func (l *Loc) Reconstruct() *lang.Stmt { return Reconstruct(l.Stmt, l.Path) }
