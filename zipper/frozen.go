package zipper

import "fmt"

// Threads that spin keep time from passing. If there are several, the run has
// choices and never counts as diverging, so it is asked now and then whether
// any choice at all could let time pass again.

// A frostWatch spaces those questions out.
type frostWatch struct {
	time   int64 // at the last look
	nextAt int64 // in steps
}

func (w *frostWatch) isFrozen(r *runner) bool {
	if r.steps < w.nextAt {
		return false
	}
	stood := r.steps > 0 && w.time == r.m.time
	w.time, w.nextAt = r.m.time, 2*r.steps
	// The search may cost a part of what the run has, and only so much memory.
	return stood && r.m.timeCannotPass(int(min(r.steps/32, 1<<21)))
}

// timeCannotPass reports whether every run from m goes on for ever at this
// instant, without a fault. It gives up, with false, after copying so many slots.
func (m *Machine) timeCannotPass(slots int) bool {
	work, seen := 0, map[string]bool{}
	for pending := []*Machine{m.Clone()}; len(pending) > 0; {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if at.Finished() || at.Leeway() > 0 || len(at.BrokenInvariants()) > 0 {
			return false
		}
		for thread := range at.at {
			if !at.Running(thread) || at.blocked(thread) {
				continue
			}
			for choice := range max(1, at.Choices(thread).Count) {
				next := at.Clone()
				_, fault := next.advance(thread, choice)
				if work += len(next.state) + len(next.at); fault.stmt != nil || work > slots {
					return false
				}
				if key := next.fingerprint(); !seen[key] {
					seen[key], pending = true, append(pending, next)
				}
			}
		}
	}
	return true
}

// fingerprint is equal for two machines of a program exactly when their configurations are.
func (m *Machine) fingerprint() string {
	text := fmt.Append(nil, m.at)
	for _, v := range m.state {
		if text = append(text, ' '); v.IsAssigned() {
			text = append(text, v.String()...)
		}
	}
	return string(text)
}
