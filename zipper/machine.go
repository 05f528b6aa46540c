package zipper

import (
	"slices"

	"zipperlang/lang"
)

// A Machine is the paper's sem_config for a network of threads: a [SyntConfig]
// for each, and one state. Threads are named by their index in Program.Threads.
// A Machine is not safe for concurrent use, but its clones are independent.
type Machine struct {
	*layout
	at    []SyntConfig
	state lang.State
	time  int64
	// unfinished counts, per phase, the threads that are neither after their root nor stopped.
	unfinished [lang.Final + 1]int
	stopped    int

	writes   []Change         // of the step being taken
	output   []string         // likewise, while aloud is set
	aloud    bool             // print is worth its cost
	observe  func(*lang.Stmt) // called before each statement inside atomic or select
	observer *lang.Thread
}

// NewMachine returns the initial configuration of a program that has no diagnostics.
func NewMachine(p *lang.Program) *Machine {
	m := &Machine{layout: newLayout(p), state: p.InitialState()}
	for i, t := range p.Threads {
		m.at = append(m.at, SyntConfig{m.locations[i][0], true})
		m.unfinished[t.Phase]++
	}
	return m
}

// stateOnly returns a machine without locations, which can perform a statement or word it.
func stateOnly(p *lang.Program, s lang.State) *Machine {
	return &Machine{layout: &layout{program: p}, state: s}
}

// Clone returns a machine in the same configuration.
func (m *Machine) Clone() *Machine {
	return &Machine{
		layout: m.layout, time: m.time, unfinished: m.unfinished, stopped: m.stopped,
		at: slices.Clone(m.at), state: slices.Clone(m.state),
	}
}

// Program returns the program that m runs.
func (m *Machine) Program() *lang.Program { return m.program }

// State returns the current state. Steps change it in place; the caller must not.
func (m *Machine) State() lang.State { return m.state }

// At returns where a thread stands.
func (m *Machine) At(thread int) SyntConfig { return m.at[thread] }

// Locations returns a thread's locations in preorder. Clones share them.
func (m *Machine) Locations(thread int) []*Loc { return m.locations[thread] }

// phase returns the first phase with work left, or one past Final.
func (m *Machine) phase() lang.Phase {
	phase := lang.Setup
	for phase <= lang.Final && m.unfinished[phase] == 0 {
		phase++
	}
	return phase
}

// Finished reports whether every thread has run to its end, or is [Machine.Stopped].
func (m *Machine) Finished() bool { return m.phase() > lang.Final }

// Running reports whether a thread has started, and has neither finished nor
// been stopped. It may be blocked or stuck.
func (m *Machine) Running(thread int) bool {
	return m.program.Threads[thread].Phase == m.phase() && !m.at[thread].IsFinal()
}

// Waits reports whether a running thread has no step to take or to fail at this
// instant. It costs less than [Machine.Fault], which also says why.
func (m *Machine) Waits(thread int) bool { return m.Running(thread) && m.blocked(thread) }
