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
