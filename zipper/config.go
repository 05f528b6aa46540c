package zipper

import (
	"strconv"

	"zipperlang/lang"
)

// A SyntConfig is the paper's synt_config: a location, before or after its statement.
type SyntConfig struct {
	Loc    *Loc
	Before bool
}

// NextLoc is the paper's next_loc: where control goes once the statement at l has run.
func NextLoc(l *Loc) SyntConfig {
	switch parent := l.Path.Parent; l.Path.Kind {
	case PSeqLeft, PFor, PCall:
		return SyntConfig{parent.second, true}
	case PSeqRight, PCondLeft, PCondRight, PForNext, PCallReturn, PSelect, PSelectElse, PCase, PCaseNext, PLabel, PResume:
		return SyntConfig{parent, false}
	case PWhile:
		return SyntConfig{parent, true}
	case PTop:
		return SyntConfig{l, false}
	default:
		panic("zipper: unknown kind of path")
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

// IsVisible reports whether c is a node of the flow graph. From any other that
// a run reaches, the one rule that applies is SSeq, SEmpty, SFalse or SLabel.
func (c SyntConfig) IsVisible() bool {
	if !c.Before {
		return c.IsFinal()
	}
	s := c.Loc.Stmt
	if s.Kind == lang.Label {
		return s.First.TakesNoStep()
	}
	return s.Kind != lang.Seq && s.Kind != lang.Empty && !c.IsBypassed()
}

// IsBypassed reports whether c is before a Case or the statement that opens it.
// No rule leads there or from there, because the Select takes that step itself.
func (c SyntConfig) IsBypassed() bool {
	l := c.Loc
	for l.Path.Kind == PSeqLeft {
		l = l.Path.Parent
	}
	return c.Before && (l.Path.Kind == PCase || l.Stmt.Kind == lang.Case)
}

// Settled returns the node of the flow graph to which silent steps lead from c.
// For a bypassed c that is its Select.
func (c SyntConfig) Settled() SyntConfig {
	for !c.IsVisible() {
		switch {
		case !c.Before:
			c = NextLoc(c.Loc)
		case c.IsBypassed():
			c.Loc = c.Loc.Path.Parent
		case c.Loc.Stmt.Kind == lang.Empty:
			c.Before = false
		default:
			c.Loc = c.Loc.first
		}
	}
	return c
}

// String returns ↓n or ↑n.
func (c SyntConfig) String() string { return NodeName(c.Node()) }

// NodeName returns ↓n for node 2n, and ↑n for node 2n+1.
func NodeName(node int) string { return [2]string{"↓", "↑"}[node%2] + strconv.Itoa(node/2) }
