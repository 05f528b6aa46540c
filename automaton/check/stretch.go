package check

import (
	"zipperlang/automaton/internal/lowered"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// Folding may take one step that is not always private into a stretch
// (fold.go). With one at most, stretches stay finite. There are two kinds.
//
// A step is private in those states in which the left end of its guard decides,
// and reads only what is private: "await k = i or level[k] < l" when k = i. No
// other thread can change that, so the argument for folding holds as it is.
//
// The step after a delay need not be private at all. The end of a delay that
// holds nothing, and that no invariant can notice, commutes with every step of
// the others and stays possible until time passes; so do the private steps after
// it. In any run they can be put off until just before the thread's next step, or
// until time passes, when that step must be waiting. The stretch takes the step
// if it can, and otherwise stops before it, so it covers both. A fault that comes
// first does not need them, unless it is a conflict with that step, which is why
// one that uses an exclusive variable is left out. So is one that time may pass
// before, and any in a program whose cycles are searched for time-stops.

// A shortcut says that a step is private if a condition has a value.
type shortcut struct {
	condition *lang.Expr
	value     lang.Value
}

// shortcutOf takes the longest left end of a guard that is private and can decide it.
func shortcutOf(guard *lang.Expr, isPrivate func(*lang.Expr) bool) shortcut {
	const deepest = 8
	if guard.Op != lang.Or && guard.Op != lang.And && guard.Op != lang.Implies {
		return shortcut{}
	}
	for e, depth := guard, 0; e.Op == guard.Op && depth < deepest; e, depth = e.X, depth+1 {
		if isPrivate(e.X) {
			return shortcut{e.X, lang.Bool(guard.Op == lang.Or)}
		}
		if guard.Op == lang.Implies {
			break // in "(a implies b) implies c", a decides nothing
		}
	}
	return shortcut{}
}

func (f *family) addShortcut(at nodeID, s shortcut) {
	if f.shortcuts == nil {
		f.shortcuts = make([]shortcut, len(f.Nodes))
	}
	f.shortcuts[at] = s
}

// A delayRole says how a step takes part in the stretch that a delay's end begins.
type delayRole uint8

const (
	staysApart delayRole = iota
	endsQuietly
	mayFollow
)

// markDelays fills in f.delayRoles.
func (net *network) markDelays(f *family, observed *observed, m *task.Meter) {
	if net.clocks == nil || net.clocks.mayStop {
		return
	}
	f.delayRoles = make([]delayRole, len(f.Nodes))
	for at := finished + 1; int(at) < len(f.Nodes); at++ {
		if f.Nodes[at].Inner || f.traits[at]&(hasChoice|touchesExclusive) != 0 {
			continue
		}
		isUrgent := true
		f.Step(at, func(_ edgeID, e *lowered.Edge) {
			m.Spend(4)
			isUrgent = isUrgent && e.Bound == nil && e.Op != lowered.Idle
		})
		if isUrgent {
			f.delayRoles[at] = mayFollow
		} else if isDelayEnd(&f.Out(at)[0]) && !observed.isVisible(f, at) {
			f.delayRoles[at] = endsQuietly
		}
	}
}

// finishStretch takes the rest of a move whose first step led from one node to another.
func (s *stepper) finishStretch(t *thread, from, at nodeID) nodeID {
	at = s.foldPrivateSteps(t, at)
	if t.delayRoles != nil && t.delayRoles[from] == endsQuietly && t.delayRoles[at] == mayFollow || s.isShortcut(t, at) {
		if to, status := s.step(t, at, 0); status == stepped {
			return s.foldPrivateSteps(t, to)
		}
	}
	return at
}

func (s *stepper) isShortcut(t *thread, at nodeID) bool {
	if t.shortcuts == nil || t.shortcuts[at].condition == nil {
		return false
	}
	if t.weights != nil {
		s.work += int(t.weights[at])
	}
	return t.Eval(t.shortcuts[at].condition, s.values) == t.shortcuts[at].value
}
