package lowered

import (
	"slices"

	"zipperlang/lang"
)

// A DeadStretch is a written statement that no run reaches, though runs get to just before it.
type DeadStretch struct {
	Source *lang.Stmt
	// Thread is the first that has the statement.
	Thread int
	Reason Reason
	// Cause is the statement that Reason speaks of, or nil for NeverStarted and NeverCalled.
	Cause *lang.Stmt
}

// A Reason says why a stretch is dead.
type Reason uint8

// The reasons.
const (
	inDeadStretch Reason = iota
	NeverStarted         // its thread's phase never begins
	NeverCalled          // it begins a procedure that nothing calls
	NeverPassed          // no run gets past the statement before it
	NeverTrue            // the condition before it is never true
	NeverFalse           // or never false
	NeverEntered         // the range of its loop is always empty
	NeverBlocked         // it is the else of a select that always has an open case
)

type cause struct {
	reason Reason
	stmt   *lang.Stmt
}

// because gives a reason only if runs get to s, by in. Otherwise the stretch began earlier.
func because(reason Reason, s *lang.Stmt, in exits) cause {
	if in.reach != reached {
		return cause{}
	}
	return cause{reason, s}
}

type reach uint8

const (
	dead reach = iota
	// switchedOff is code that another value of a constant may bring to life.
	switchedOff
	reached
)

// A coverage follows a second lowering of a family, and so learns which written
// statements the taken edges lead to, even those that have no node. The methods
// of a nil coverage do nothing.
type coverage struct {
	family  []Thread
	started bool
	taken   []bool
	// excused is by the start of a statement, so that one copy of a procedure speaks for all.
	excused map[int]bool
	found   []DeadStretch
}

// DeadStretches takes, by family, the edges that some run has taken, or nil for a family that never starts.
// Before a lowering grows, awaitRoom is told all the bytes that it will then hold.
func (net *Network) DeadStretches(taken [][]bool, awaitRoom func(bytes int64)) []DeadStretch {
	c := &coverage{excused: map[int]bool{}}
	hasProcedures := slices.ContainsFunc(net.Program.Decls, func(d *lang.Decl) bool { return d.Kind == lang.ProcedureDecl })
	for i, family := range net.Families {
		if c.family, c.taken, c.started = family, taken[i], taken[i] != nil; !c.started || hasProcedures || slices.Contains(c.taken, false) {
			var held int64
			lower(family[0].Thread, c, func(bytes int64) {
				if held += bytes; bytes > 0 {
					awaitRoom(held)
				}
			})
		}
	}
	c.findUncalled(net)
	return slices.DeleteFunc(c.found, func(d DeadStretch) bool {
		isExcused := c.excused[d.Source.Span.Start]
		c.excused[d.Source.Span.Start] = true // its other copies
		return isExcused
	})
}

func (c *coverage) start() reach {
	if c != nil && c.started {
		return reached
	}
	return dead
}

func (c *coverage) startCause() cause { return cause{reason: NeverStarted} }

// after returns the reach of an edge, from that of its node.
func (c *coverage) after(from reach, id EdgeID, e *Edge) reach {
	switch {
	case c == nil || from == dead:
		return dead
	case c.taken[id]:
		return reached
	case from == switchedOff || e.Guard != nil && c.isSwitch(e.Guard, !e.Has(Negated)):
		return switchedOff
	default:
		return dead
	}
}

// isSwitch reports whether a named constant keeps a guard from the value that it needs, for the whole family.
func (c *coverage) isSwitch(guard *lang.Expr, needed bool) bool {
	for guard.Op == lang.Not || needed && guard.Op == lang.And || !needed && guard.Op == lang.Or {
		if guard.Op == lang.Not {
			needed = !needed
		} else if c.isSwitch(guard.Y, needed) {
			return true
		}
		guard = guard.X
	}
	for _, t := range c.family {
		if value, isKnown := Constant(t.Thread, guard); !isKnown || value != lang.Bool(!needed) {
			return false
		}
	}
	return namesConstant(guard)
}

func namesConstant(root *lang.Expr) bool {
	for e := range root.All() {
		if e.Op == lang.Name && (e.Symbol.Kind == lang.Constant || namesConstant(e.Symbol.Fixed)) {
			return true
		}
	}
	return false
}

func (c *coverage) visit(s *lang.Stmt, r reach, why cause) {
	switch {
	case c == nil || s.Implicit:
	case r == dead && why.reason != inDeadStretch:
		c.found = append(c.found, DeadStretch{s, c.family[0].Number, why.reason, why.stmt})
	case r != dead && len(c.family[0].Calls) > 0:
		c.excused[s.Span.Start] = true
	}
}

// findUncalled leaves a procedure alone if any text calls it: the stretch begins at that call, or before.
func (c *coverage) findUncalled(net *Network) {
	var procedures []*lang.Decl
	var bodies []*lang.Stmt
	for _, d := range net.Program.Decls {
		if d.Kind == lang.ProcedureDecl {
			procedures = append(procedures, d)
		}
		bodies = append(bodies, d.Body)
	}
	if len(procedures) == 0 {
		return
	}
	called := map[string]bool{}
	for _, body := range append(bodies, net.Threads[0].Body, net.Threads[len(net.Threads)-1].Body) {
		for s := range body.All() {
			if s.Kind == lang.Call {
				called[s.Detail.Name.Symbol.Name] = true
			}
		}
	}
	for _, d := range procedures {
		if first := d.Body.Leading(); !called[d.Names[0].Symbol.Name] && !first.Implicit {
			c.found = append(c.found, DeadStretch{Source: first, Reason: NeverCalled})
		}
	}
}
