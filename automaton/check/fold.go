package check

import "zipperlang/lang"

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
//     thread stands at such an end, so the deadlock is stored.
//   - Neither step of a conflict is private, so both threads stand at the ends
//     of stretches, and the others' private steps change nothing that they read.
//   - From any state, private steps lead to a stored one, so terminal components
//     correspond one to one, with the same steps in them. That keeps endless-loop.
//
// A stretch also ends at the test of a loop that private steps alone could go
// round. So stretches are finite, and no thread keeps the others from moving.

// After a wider choice each value is stored as it is. Otherwise the search
// could go through billions without a limit on states or memory noticing.
const widestFoldedChoice = 1 << 10

// markPrivateSteps fills in t.folds.
func markPrivateSteps(t *thread, sharing *sharing) {
	t.folds = make([]bool, len(t.nodes))
	for at, n := range t.nodes {
		t.folds[at] = n.stmt != nil && !n.inAtomic && !n.hasChoice && sharing.isPrivate(t, n.stmt)
	}
	cutPrivateLoops(t, t.Body)
}

// cutPrivateLoops reports whether folded steps may lead through all of s.
func cutPrivateLoops(t *thread, s *lang.Stmt) bool {
	// Along a chain, s is passable if early is set, or if onChain is and the rest is passable.
	early, onChain := false, true
	for ; s.Second != nil; s = s.Second {
		first := cutPrivateLoops(t, s.First)
		if s.Kind == lang.Seq {
			onChain = onChain && first
		} else {
			onChain = onChain && t.folds[t.nodeOf[s]]
			early = early || onChain && first
		}
	}
	if s.Kind == lang.While && cutPrivateLoops(t, s.First) {
		t.folds[t.nodeOf[s]] = false
	}
	return early || onChain && (s.Kind == lang.Empty || t.folds[t.nodeOf[s]])
}

func (s *stepper) foldPrivateSteps(t *thread, at nodeIndex) nodeIndex {
	for t.folds[at] {
		to, status := s.step(t, at, 0)
		if status != stepped {
			break
		}
		at = to
	}
	return at
}

// catchUp handles a thread that has just started, and whose first stretch has
// no step before it to be folded into. That stretch is then the state's only move.
func (s *stepper) catchUp(running []thread, visit successorVisitor) bool {
	if !s.net.reduced {
		return false
	}
	for i := range running {
		t := &running[i]
		if at := nodeIndex(s.nodes[t.index]); t.folds[at] {
			if to, status := s.makeMove(t, at, 0, 1); status == stepped {
				visit(to)
				return true
			}
		}
	}
	return false
}
