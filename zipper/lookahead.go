package zipper

import (
	"slices"

	"zipperlang/lang"
)

// Only a lock has a holder. To say whom a thread waits for on any other object,
// a deadlock's explanation reads ahead in the text of the other threads.

// A use is a kind of statement on the object at a slot. NotifyAll counts as Notify.
type use struct {
	slot int
	kind lang.StmtKind
}

// A help is the kind of statement that ends a wait, and a verb for it.
type help struct {
	kind lang.StmtKind
	verb string
}

func helpFor(blocked *lang.Stmt) help {
	if blocked.Kind == lang.Resume {
		blocked = blocked.Detail.Owner
	}
	return map[lang.StmtKind]help{
		lang.Wait:          {lang.Signal, "signal"},
		lang.WaitCondition: {lang.Notify, "notify"},
		lang.Send:          {lang.Receive, "receive from"},
		lang.Receive:       {lang.Send, "send"},
	}[blocked.Kind]
}

// usesAhead lists the running threads by their next use of each object.
func (m *Machine) usesAhead() map[use][]int {
	users := map[use][]int{}
	for thread, t := range m.program.Threads {
		if !m.Running(thread) {
			continue
		}
		met := map[int]bool{hidden(t, lang.WaitsOn, m.state) - 1: true}
		for _, l := range m.locationsAhead(thread) {
			if slot, ok := m.objectAhead(t, l); ok && !met[slot] {
				next := use{slot, l.Stmt.Kind}
				if next.kind == lang.NotifyAll {
					next.kind = lang.Notify
				}
				met[slot], users[next] = true, append(users[next], thread)
			}
		}
	}
	return users
}

// locationsAhead returns what follows a thread in the text, going once more
// round the loops that it is in. It looks only so far.
func (m *Machine) locationsAhead(thread int) []*Loc {
	const farthest = 1000
	here := m.at[thread].Loc
	loop := here
	for l := here; l != nil; l = l.Path.Parent {
		if l.Stmt.Kind == lang.While || l.Stmt.Kind == lang.For {
			loop = l
		}
	}
	all, end := m.locations[thread], extentOf(loop).last+1
	var ahead []*Loc
	for _, stretch := range [][]*Loc{all[here.Number:end], all[loop.Number:here.Number], all[end:]} {
		ahead = append(ahead, stretch[:min(len(stretch), farthest-len(ahead))]...)
	}
	return ahead
}

// objectAhead returns the object that the statement at l would name if the calls
// around it that have not begun were made now.
func (m *Machine) objectAhead(t *lang.Thread, l *Loc) (slot int, ok bool) {
	if !namesObject(l.Stmt) {
		return 0, false
	}
	defer m.rollBack(len(m.writes))
	if m.calls && l.Stmt.Target.Op == lang.Index {
		for _, call := range slices.Backward(l.Calls()) {
			for _, b := range call.Stmt.Detail.Bindings {
				if b.Target != nil && !m.state[t.Slot(b.Target.Symbol)].IsAssigned() {
					m.write(t.Slot(b.Target.Symbol), t.Eval(b.Value, m.state))
				}
			}
		}
	}
	return t.Locate(l.Stmt.Target, m.state)
}
