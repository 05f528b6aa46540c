package zipper

import "zipperlang/lang"

// Stopped reports whether a thread is a daemon that was left waiting when the
// threads were over. It never runs again.
func (m *Machine) Stopped(thread int) bool {
	return m.stopped > 0 && m.program.Threads[thread].Phase == lang.Concurrent && !m.at[thread].IsFinal()
}

// stopDaemons ends the threads' phase if only daemons are left, and none of
// them can move, now or after some time.
func (m *Machine) stopDaemons() {
	if m.phase() != lang.Concurrent || m.unfinished[lang.Concurrent] > m.daemons {
		return
	}
	for thread, t := range m.program.Threads {
		if m.Running(thread) && (!t.IsDaemon() || !m.blocked(thread) || m.timeToEvent(thread) > 0) {
			return
		}
	}
	m.stopped, m.unfinished[lang.Concurrent] = m.unfinished[lang.Concurrent], 0
}

func (m *Machine) restartDaemons() {
	m.unfinished[lang.Concurrent] += m.stopped
	m.stopped = 0
}

// suggestDaemons adds advice to the waits of a deadlock in which some thread has
// finished, and all that are left are daemons or look like servers.
func (m *Machine) suggestDaemons(waits []*Fault) {
	var servers []*Fault
	for _, wait := range waits {
		if m.program.Threads[wait.Thread].IsDaemon() {
			continue
		}
		if !awaitsRequest(m.at[wait.Thread].Loc) {
			return
		}
		servers = append(servers, wait)
	}
	threads := 0
	for _, t := range m.program.Threads {
		if t.Phase == lang.Concurrent {
			threads++
		}
	}
	if m.phase() == lang.Concurrent && len(waits) == m.unfinished[lang.Concurrent] && len(waits) < threads && len(servers) > 0 {
		servers[0].Message += "; if it need not finish, make it a `daemon thread`"
	}
}

// awaitsRequest reports whether l waits for a message, a signal or a case as the
// first thing in a "while true", or for a notification anywhere in one.
func awaitsRequest(l *Loc) bool {
	if l.Stmt.Kind == lang.Resume {
		l = l.Path.Parent
	}
	kind := l.Stmt.Kind
	if kind != lang.Receive && kind != lang.Wait && kind != lang.Select && kind != lang.WaitCondition {
		return false
	}
	for ; l.Path.Parent != nil; l = l.Path.Parent {
		if l.Path.Kind == PWhile && l.Path.Parent.Stmt.Expr.Value == lang.Bool(true) {
			return true
		}
		if l.Path.Kind == PSeqRight && kind != lang.WaitCondition {
			return false
		}
	}
	return false
}
