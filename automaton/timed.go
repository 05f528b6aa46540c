package automaton

import (
	"zipperlang/lang"
	"zipperlang/zipper"
)

// "delay a..b" and "use r for a..b" are the same timed automaton, with a clock
// of its own that the texts call elapsed:
//
//	↓delay  –{elapsed := 0}→  ↓resume, invariant elapsed <= b  –[elapsed >= a]→  ↑resume

// Reset returns "elapsed := 0" for the first edge of a delay or use, and otherwise "".
func (t Transition) Reset() string {
	if t.Rule != zipper.SDelay && t.Rule != zipper.SUse {
		return ""
	}
	return timerOf(t.Stmt).String() + " := 0"
}

// Invariant returns "elapsed <= b" for the node at which a delay or use of at
// most b waits, and otherwise "".
func (n Node) Invariant() string {
	if n.ID%2 != 0 || n.Stmt.Kind != lang.Resume {
		return ""
	}
	delay := n.Stmt.Detail.Owner
	if delay.Kind != lang.Delay && delay.Kind != lang.Use {
		return ""
	}
	_, most := boundsOfDelay(delay)
	return comparison(timerOf(delay), lang.Le, most)
}

func boundsOfDelay(s *lang.Stmt) (least, most *lang.Expr) {
	if s.Expr.Op == lang.Range {
		return s.Expr.X, s.Expr.Y
	}
	return s.Expr, s.Expr
}

// timerOf names the clock of a delay. A prime tells it from a variable in the bounds.
func timerOf(delay *lang.Stmt) *lang.Expr {
	name := "elapsed"
	for e := range delay.Expr.All() {
		if e.Symbol != nil && e.Symbol.Name == name {
			name += "′"
		}
	}
	return &lang.Expr{Op: lang.Name, Symbol: &lang.Symbol{Name: name}}
}
