// Package blocking tells whether a step can begin, by an expression over the
// state before it.
//
// A step waits until its whole body can run, but a model's indivisible step can
// only wait at its start. So the step is executed symbolically. In
//
//	atomic do x := x + 1; if b then await x > y end end
//
// the await is reached if b holds, and x is then x + 1, so the step is open if
// !b || x + 1 > y. A step that fails before it would wait is open.
//
// Paths are merged where they meet, and a value is only written out where a wait
// depends on it. The expression can still be exponential in the step, so it has limits.
package blocking

import (
	"maps"
	"slices"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// mostWork is the limit on the edges taken, and the places written, before the last wait.
const mostWork = 10_000

// Open returns the condition that the step which begins with an edge of a Single
// or a Fork is not blocked. It leaves out a Bound and the flag Otherwise. The
// condition has no side effect and is safe to evaluate wherever the thread
// stands before the step. If it is too large, s has a refusal.
func Open(s *clike.Scope, first *lowered.Edge) clike.Code {
	open, isDone := execute(*s, first)
	if !isDone { // the turns of a loop may depend on the thread
		open, isDone = clike.False, true
		for i := 0; i < len(s.Family) && isDone && !open.Overlong(); i++ {
			one := *s
			one.Only = &s.Family[i]
			its, isCounted := execute(one, first)
			if isDone = isCounted; len(s.Family) > 1 {
				its = clike.And(clike.Binary(s.Index(), lang.Eq, one.Index()), its)
			}
			open = clike.Or(open, its)
		}
	}
	if !isDone || open.Overlong() {
		s.Refuse(first.Source.Span, "cannot export this step: "+s.Tool+" must know before it begins whether it would wait, and that takes more than "+
			prose.Number(mostWork)+" operations or "+prose.Number(clike.LongestCode)+" characters to say; wait earlier in it, or split it")
		return clike.True
	}
	return open
}

type execution struct {
	clike.Scope
	flow *lowered.Flow
	// ahead holds the paths that have got to inner nodes.
	ahead map[lowered.NodeID]path
	// last is the last node from which a wait can be reached.
	last lowered.NodeID
	open clike.Code
	work int
	path // the one being followed
	// visit is nil unless the step is followed to its end.
	visit Visitor
}

// execute reports false if it meets a loop whose turns it cannot count, or has too much work.
func execute(s clike.Scope, first *lowered.Edge) (open clike.Code, isDone bool) {
	x := &execution{Scope: s, flow: s.Family[0].Flow, ahead: map[lowered.NodeID]path{}, open: clike.True}
	x.Read, x.last = x.read, lastWait(x.flow, first.To)
	x.wait(first)
	x.take(first)
	isDone = x.finish()
	return x.open, isDone
}

// finish follows the paths that have got to inner nodes.
func (x *execution) finish() (isDone bool) {
	for len(x.ahead) > 0 && !x.open.Overlong() {
		at := slices.Min(slices.Collect(maps.Keys(x.ahead)))
		before, edges := x.ahead[at], x.flow.Out(at)
		delete(x.ahead, at)
		for i := range edges {
			e := &edges[i]
			if x.path = before; !x.pass(at, e) {
				return false
			}
		}
	}
	return true
}

// pass follows the path along one edge of a node, and reports whether the execution can go on.
func (x *execution) pass(at lowered.NodeID, e *lowered.Edge) bool {
	if x.visit != nil && e.Guard != nil && !e.Has(lowered.Negated) {
		x.visit(&x.Scope, x.conditions.since(nil), &lowered.Edge{Source: e.Source, Guard: e.Guard, Extra: &lowered.Extra{}})
	}
	if x.flow.Nodes[at].Shape != lowered.Branch {
		x.wait(e)
	} else if isDecided := x.branch(e); !isDecided && x.flow.Nodes[e.To].Inner && e.To <= at {
		return false
	}
	if effect := *e; x.visit != nil && !x.isDead {
		effect.Guard = nil
		x.visit(&x.Scope, x.conditions.since(nil), &effect)
	}
	x.take(e)
	return x.work <= mostWork
}

// lastWait returns Finished if no inner node of a step waits.
func lastWait(f *lowered.Flow, from lowered.NodeID) (last lowered.NodeID) {
	if !f.Nodes[from].Inner {
		return lowered.Finished
	}
	f.Step(from, func(id lowered.EdgeID, e *lowered.Edge) {
		if at := f.From(id); e.Guard != nil && f.Nodes[at].Shape == lowered.Single {
			last = max(last, at)
		}
	})
	wait := last
	f.Step(from, func(id lowered.EdgeID, e *lowered.Edge) {
		if f.Nodes[e.To].Inner && e.To <= wait {
			last = max(last, f.From(id))
		}
	})
	return last
}

// wait leaves the guard out of the path's conditions: what is added to open later is only evaluated where it held.
func (x *execution) wait(e *lowered.Edge) {
	if e.Guard != nil {
		t := x.Term(e.Guard)
		if x.Require(t.Is[ranges.Bool]); !x.isDead {
			x.open = clike.And(x.open, clike.Or(clike.Not(x.conditions.since(nil)), t.Value))
		}
	}
}

func (x *execution) branch(e *lowered.Edge) (isDecided bool) {
	t := x.Term(e.Guard)
	taken := t.Value.Decided()
	if e.Has(lowered.Negated) {
		taken = clike.Not(taken)
	}
	x.Require(t.Is[ranges.Bool])
	x.Require(taken)
	return taken == clike.True || x.isDead
}

func (x *execution) take(e *lowered.Edge) {
	if x.work++; x.isDead || !x.flow.Nodes[e.To].Inner || e.To > x.last || !x.Facts.Reached[x.flow][e.To] {
		return
	}
	if e.Op != lowered.Reset && e.Op != lowered.Hold { // no expression can see these
		x.Apply(e, x)
	}
	if x.isDead {
		return
	}
	if other, meets := x.ahead[e.To]; meets {
		x.merge(other)
	}
	x.ahead[e.To] = x.path
}
