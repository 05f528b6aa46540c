package check

import (
	"zipperlang/automaton/internal/lowered"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// Reduction: fold private steps into the step before them.
//
// A step is private if it has no choice, reads nothing that a concurrent thread
// writes, and writes nothing that one reads or writes. It then commutes with
// every step of the others, and they can neither enable nor disable it. So any
// run can be reordered, and extended at its end, into one in which each thread
// takes its private steps at once, and only the states between such stretches
// are stored. No finding is lost or gained:
//
//   - Every step of the original run is still taken, and reads the same values.
//     That keeps assertion, stuck, null-result and unreachable.
//   - A stretch ends before a step that blocks or fails. In a deadlock every
//     thread stands at such an end, so the deadlock is stored. So is each outcome.
//   - Neither step of a conflict is private, so both threads stand at the ends
//     of stretches, and the others' private steps change nothing that they read.
//   - From any state, private steps lead to a stored one, so terminal components
//     correspond one to one, with the same steps in them. That keeps
//     endless-loop and endless-wait.
//   - A step that an invariant or property could notice is not private, so they
//     see the same values in the same order, only repeated less often.
//   - Under weak fairness a thread cannot put off a private step for ever, so
//     taking it early keeps a run fair or unfair. Under the other two that
//     fails, and a program with a progress or a property is not folded.
//   - A private step takes no time and keeps time from passing, so it is only
//     moved within one instant. No step that tests a clock is private.
//
// A stretch also ends in each loop that private steps alone could go round. So
// stretches are finite, and no thread keeps the others from moving.
// stretch.go lets one further step into each.

// After a wider choice each value is stored as it is. Otherwise the search
// could go through billions without a limit on states or memory noticing.
const widestFoldedChoice = 1 << 10

func (net *network) canFold() bool {
	return !net.asksLiveness || net.Program.Fairness == lang.WeakFairness
}

// markPrivateSteps fills in f.isPrivate and f.shortcuts.
func (net *network) markPrivateSteps(f *family, sharing *sharing, observed *observed, m *task.Meter) {
	f.isPrivate = make([]bool, len(f.Nodes))
	readsPrivately := func(e *lang.Expr) bool {
		private := true
		lowered.Reads(e, func(u lowered.Use) { private = private && sharing.allows(f, u) })
		return private
	}
	for at := finished + 1; int(at) < len(f.Nodes); at++ {
		if f.Nodes[at].Inner || f.traits[at]&hasChoice != 0 {
			continue
		}
		private, guard := !observed.isVisible(f, at), f.Out(at)[0].Guard
		f.Step(at, func(id edgeID, e *lowered.Edge) {
			m.Spend(16)
			rest := *e
			if id >= f.Nodes[at].FirstEdge && int(id-f.Nodes[at].FirstEdge) < len(f.Out(at)) {
				rest.Guard = nil
			}
			private = private && net.mayBePrivate(e)
			rest.Uses(func(u lowered.Use) { private = private && sharing.allows(f, u) })
		})
		if f.isPrivate[at] = private && readsPrivately(guard); private && !f.isPrivate[at] {
			if s := shortcutOf(guard, readsPrivately); s.condition != nil {
				f.addShortcut(at, s)
			}
		}
	}
	if f.hasLoop {
		f.cutPrivateLoops(m)
	}
}

func (net *network) mayBePrivate(e *lowered.Edge) bool {
	switch {
	case e.Bound != nil:
		return false
	case e.Op == lowered.Idle || e.Op == lowered.Progress:
		return !net.asksLiveness && net.clocks == nil
	case e.Op == lowered.Reset:
		return lowered.SymbolOf(e.Target).Hidden // an invariant may watch any other clock run
	default:
		return true
	}
}

// cutPrivateLoops walks the private steps depth-first, and cuts the target of each edge that leads back.
func (f *family) cutPrivateLoops(m *task.Meter) {
	const onPath, left = 1, 2
	type entry struct {
		at   nodeID
		edge int32
	}
	marks := make([]uint8, len(f.Nodes))
	var path []entry
	for root := finished + 1; int(root) < len(f.Nodes); root++ {
		if f.isPrivate[root] && marks[root] == 0 {
			marks[root], path = onPath, append(path, entry{at: root})
		}
		for ; len(path) > 0; m.Spend(2) {
			top := &path[len(path)-1]
			edges := f.Out(top.at)
			if int(top.edge) == len(edges) {
				marks[top.at], path = left, path[:len(path)-1]
				continue
			}
			to := edges[top.edge].To
			if top.edge++; marks[to] == onPath {
				f.isPrivate[to] = false
			} else if marks[to] == 0 && (f.isPrivate[to] || f.Nodes[to].Inner) {
				marks[to], path = onPath, append(path, entry{at: to})
			}
		}
	}
}

func (s *stepper) foldPrivateSteps(t *thread, at nodeID) nodeID {
	for t.isPrivate[at] {
		to, status := s.step(t, at, 0)
		if status != stepped {
			break
		}
		at = to
		s.compactWrites()
	}
	return at
}

// catchUp handles a thread that has just started, and whose first stretch has
// no step before it to be folded into. That stretch is then the state's only move.
func (s *stepper) catchUp(running []thread, visit successorVisitor) bool {
	for i := range running {
		t := &running[i]
		if at := s.node(t); t.isPrivate[at] {
			s.move = move{thread: t.index}
			if to, status := s.makeMove(t, at, 1); status == stepped {
				visit(to)
				return true
			}
		}
	}
	return false
}
