package uppaal

import (
	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// The set-up starts the threads by a broadcast, and the final part waits until
// they have counted themselves down.
//
// No guard can see whether another process is blocked. So once only daemons are
// left, the final part asks them after each of their steps, and those that will
// never move answer.

func (t *template) addBeginning() {
	first := t.Family[0]
	if first.Phase == lang.Setup && len(t.model.templates) > 1 {
		starts := newLocation("", committed)
		starts.edges = []*edge{{to: t.at[lowered.Finished][0], guard: clike.True, sync: t.model.use(start).Text + "!"}}
		t.at[lowered.Finished] = append([]*location{starts}, t.at[lowered.Finished]...)
	}
	if first.Phase == lang.Setup {
		t.initial = t.at[first.Initial][0]
		return
	}
	t.initial = t.add(newLocation(t.names.take("not_started"), patient))
	r := &run{template: t, from: t.initial, guard: clike.True, sync: start + "?"}
	if first.Phase == lang.Final {
		r = t.awaitThreads()
	}
	r.arrive(first.Initial)
}

// awaitThreads returns the edge on which the final part begins.
func (t *template) awaitThreads() *run {
	m := t.model
	r := &run{template: t, from: t.initial, guard: clike.True}
	switch {
	case m.daemons == 0 && m.workers == 0: // every family is empty
		r.sync = start + "?"
		return r
	case m.daemons == 0:
		r.guard = clike.Binary(m.use(threadsLeft), lang.Eq, clike.Zero)
		r.hurry()
		return r
	}
	// The channel is urgent, and only a step of a thread sets mustAsk, so the set-up is over.
	r.guard, r.sync, r.updates = m.use(mustAsk), m.use(askDaemons).Text+"!", []string{mustAsk + " = false"}
	r.cut()
	allRest := clike.Binary(m.use(daemonsAtRest), lang.Eq, clike.Number(int64(m.daemons)))
	r.from.edges = append(r.from.edges, &edge{to: t.initial, guard: clike.Not(allRest), updates: []string{daemonsAtRest + " = 0", midStep + " = false"}})
	r.guard, r.updates = allRest, []string{m.use(threadsOver).Text + " = true"}
	return r
}

func (t *template) answerAtRest(l *location, isBlocked clike.Code) {
	l.edges = append(l.edges, &edge{to: l, guard: isBlocked, sync: askDaemons + "?", updates: []string{daemonsAtRest + " = " + daemonsAtRest + " + 1"}})
}

func (t *template) addEnding() {
	for _, l := range t.at[lowered.Finished] {
		t.add(l)
	}
	end := t.locations[len(t.locations)-1]
	if t.Family[0].IsDaemon() {
		t.answerAtRest(end, clike.True)
	}
	if t == t.model.last() && t.Net.Program.Timed {
		end.urgency = urgent // the clocks stop with the program
	}
}

// noteProgress returns the updates with which a thread comes to a node.
func (t *template) noteProgress(to lowered.NodeID) (updates []string) {
	first, m := t.Family[0], t.model
	if first.Phase != lang.Concurrent {
		return nil
	}
	isLast := to == lowered.Finished && !first.IsDaemon()
	if isLast {
		updates = append(updates, m.use(threadsLeft).Text+" = "+threadsLeft+" - 1")
	}
	if m.daemons > 0 && m.workers == 0 {
		updates = append(updates, m.use(mustAsk).Text+" = true")
	} else if m.daemons > 0 && (isLast || first.IsDaemon()) {
		updates = append(updates, m.use(mustAsk).Text+" = "+m.use(threadsLeft).Text+" == 0")
	}
	return updates
}
