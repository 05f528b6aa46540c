package zipper

import (
	"errors"
	"slices"

	"zipperlang/lang"
)

// A Machine is the paper's sem_config for a network of threads: a [SyntConfig]
// for each, and one state. Threads are named by their index in Program.Threads.
// A Machine is not safe for concurrent use, but its clones are independent.
type Machine struct {
	program   *lang.Program
	locations [][]*Loc
	at        []SyntConfig
	state     lang.State
	// unfinished counts, per phase, the threads that are not yet after their root.
	unfinished [lang.Final + 1]int

	writes  []Change         // of the step being taken
	observe func(*lang.Stmt) // called before each statement inside atomic
}

// A Step is one application of a rule.
type Step struct {
	Thread   int
	Rule     Rule
	From, To SyntConfig
	Choice   int64
	// Changes lists each slot that the step left with another value, once.
	Changes []Change
}

// A Change is a slot's value before and after a step.
type Change struct {
	Slot     int
	Old, New lang.Value
}

// Errors of [Machine.Step] that are the caller's doing, not the program's.
var (
	ErrNotRunning = errors.New("the thread has finished or has not started")
	ErrNoChoice   = errors.New("the step has no such choice")
)

// NewMachine returns the initial configuration of a program that has no diagnostics.
func NewMachine(p *lang.Program) *Machine {
	m := &Machine{program: p, state: p.InitialState()}
	for i, t := range p.Threads {
		if i > 0 && t.Body == p.Threads[i-1].Body {
			m.locations = append(m.locations, m.locations[i-1])
		} else {
			m.locations = append(m.locations, AllLocations(t.Body))
		}
		m.at = append(m.at, SyntConfig{m.locations[i][0], true})
		m.unfinished[t.Phase]++
	}
	return m
}

// Clone returns a machine in the same configuration.
func (m *Machine) Clone() *Machine {
	return &Machine{
		program: m.program, locations: m.locations, unfinished: m.unfinished,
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

// Finished reports whether every thread has run to its end.
func (m *Machine) Finished() bool { return m.phase() > lang.Final }

// Running reports whether a thread has started and not finished. It may be blocked or stuck.
func (m *Machine) Running(thread int) bool {
	return m.program.Threads[thread].Phase == m.phase() && !m.at[thread].IsFinal()
}

// Choices returns the ways in which a running thread can take its next step.
func (m *Machine) Choices(thread int) Choices {
	c := m.at[thread]
	if !c.Before {
		return Choices{Count: 1}
	}
	return choicesOf(m.program.Threads[thread], c.Loc.Stmt.Expr, m.state)
}

// Step moves a thread by one rule. The choice is 0 unless [Machine.Choices]
// offers more. If the program allows no step, the error is a [*Fault]. After
// any error the machine is as it was.
func (m *Machine) Step(thread int, choice int64) (Step, error) {
	if !m.Running(thread) {
		return Step{}, ErrNotRunning
	}
	if choice < 0 || choice >= max(1, m.Choices(thread).Count) {
		return Step{}, ErrNoChoice
	}
	from := m.at[thread]
	rule, fault := m.advance(thread, choice)
	if fault.stmt != nil {
		defer m.rollBack()
		return Step{}, m.explain(thread, fault)
	}
	return Step{thread, rule, from, m.at[thread], choice, netChanges(m.writes)}, nil
}

// Undo takes back s, which must be the last step that m took.
func (m *Machine) Undo(s Step) {
	for _, change := range s.Changes {
		m.state[change.Slot] = change.Old
	}
	if s.To.IsFinal() {
		m.unfinished[m.program.Threads[s.Thread].Phase]++
	}
	m.at[s.Thread] = s.From
}

// Fault returns why a running thread cannot step, or nil if it can.
func (m *Machine) Fault(thread int) *Fault { return m.Preview(thread, nil) }

// Preview tries a running thread's next step and takes it back, and returns its
// fault if it has one. Unless visit is nil, it is called just before each
// statement that the step executes, with [Machine.State] as that statement finds
// it: the statement at the zipper, then, for an atomic, those inside but Seq.
func (m *Machine) Preview(thread int, visit func(*lang.Stmt)) *Fault {
	if !m.Running(thread) {
		return nil
	}
	if c := m.at[thread]; visit != nil && c.Before {
		visit(c.Loc.Stmt)
	}
	m.observe = visit
	fault := m.attempt(thread)
	m.observe = nil
	defer m.rollBack()
	if fault.stmt == nil {
		return nil
	}
	return m.explain(thread, fault)
}

// attempt applies a rule without moving the thread. The caller rolls back.
// Whether a step has a fault never depends on the choice.
func (m *Machine) attempt(thread int) obstacle {
	m.writes = m.writes[:0]
	_, _, fault := m.step(m.program.Threads[thread], m.at[thread], 0)
	return fault
}

// advance takes a step. On a fault it leaves the state as the failing statement
// found it, for explain, and the caller rolls back.
func (m *Machine) advance(thread int, choice int64) (Rule, obstacle) {
	t := m.program.Threads[thread]
	m.writes = m.writes[:0]
	rule, to, fault := m.step(t, m.at[thread], choice)
	if fault.stmt == nil {
		m.at[thread] = to
		if to.IsFinal() {
			m.unfinished[t.Phase]--
		}
	}
	return rule, fault
}

func (m *Machine) rollBack() {
	for _, write := range slices.Backward(m.writes) {
		m.state[write.Slot] = write.Old
	}
	m.writes = m.writes[:0]
}

// netChanges merges the writes to each slot, and drops those that changed nothing.
func netChanges(writes []Change) []Change {
	var changes []Change
	place := map[int]int{}
	for _, write := range writes {
		if i, seen := place[write.Slot]; seen {
			changes[i].New = write.New
		} else {
			place[write.Slot] = len(changes)
			changes = append(changes, write)
		}
	}
	return slices.DeleteFunc(changes, func(c Change) bool { return c.Old == c.New })
}

// blocked is a Fault of kind Blocked, without the cost of explaining it.
func (m *Machine) blocked(thread int) bool {
	c := m.at[thread]
	s := c.Loc.Stmt
	if s.Kind == lang.Atomic {
		s = s.First.Leading()
	}
	return c.Before && s.Kind == lang.Await && m.require(m.program.Threads[thread], s, Blocked).kind == Blocked
}
