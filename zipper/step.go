package zipper

import (
	"errors"
	"slices"

	"zipperlang/lang"
)

// A Step is one application of a rule.
type Step struct {
	Thread   int
	Rule     Rule
	From, To SyntConfig
	// Choice is, for STick, minus the time that passed.
	Choice int64
	// Changes lists each slot that the step left with another value, once.
	Changes []Change
	// Stmt is the statement at From or, for SSelect, the one that opens the case.
	Stmt *lang.Stmt
	// Time is the time after the step.
	Time int64
	// Output holds the lines that the step printed.
	Output []string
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

// Step moves a thread by one rule. The choice is 0 unless [Machine.Choices]
// offers more. A choice of -d lets d units of time pass instead, up to
// [Machine.Leeway]; so does choice 0 of a thread that [Machine.WaitsForTime].
// If the program allows no step, the error is a [*Fault]. After any error the
// machine is as it was.
func (m *Machine) Step(thread int, choice int64) (Step, error) {
	choice, err := m.meaningOf(thread, choice)
	if err != nil {
		return Step{}, err
	}
	from := m.at[thread]
	rule, fault := m.advanceAloud(thread, choice)
	if fault.stmt != nil {
		defer m.rollBack(0)
		return Step{}, m.explain(thread, fault)
	}
	return m.stepTaken(thread, rule, from, choice), nil
}

// meaningOf checks a choice, and makes it negative if it stands for a tick.
func (m *Machine) meaningOf(thread int, choice int64) (int64, error) {
	switch {
	case !m.Running(thread):
		return 0, ErrNotRunning
	case choice < 0 && choice < -m.Leeway(), choice > 0 && choice >= m.Choices(thread).Count:
		return 0, ErrNoChoice
	case choice == 0 && m.WaitsForTime(thread):
		return -m.Leeway(), nil
	}
	return choice, nil
}

func (m *Machine) stepTaken(thread int, rule Rule, from SyntConfig, choice int64) Step {
	step := Step{
		Thread: thread, Rule: rule, From: from, To: m.at[thread], Choice: choice,
		Changes: netChanges(m.writes), Stmt: from.Loc.Stmt, Time: m.time, Output: m.output,
	}
	if rule == SSelect {
		step.Stmt = step.To.Loc.Stmt
	}
	return step
}

// Undo takes back s, which must be the last step that m took.
func (m *Machine) Undo(s Step) {
	for _, change := range s.Changes {
		m.state[change.Slot] = change.Old
	}
	phase := m.program.Threads[s.Thread].Phase
	if phase != lang.Final {
		m.restartDaemons()
	}
	if s.To.IsFinal() {
		m.unfinished[phase]++
	}
	if s.Rule == STick {
		m.time += s.Choice
	}
	m.at[s.Thread] = s.From
}

// Fault returns why a running thread cannot step under choice 0, or nil if it
// can. Only at a select may another choice fare differently.
func (m *Machine) Fault(thread int) *Fault { return m.PreviewChoice(thread, 0, nil) }

// Preview is [Machine.PreviewChoice] for choice 0.
func (m *Machine) Preview(thread int, visit func(*lang.Stmt)) *Fault {
	return m.PreviewChoice(thread, 0, visit)
}

// PreviewChoice tries a step that [Machine.Step] offers and takes it back, and
// returns its fault if it has one. Unless visit is nil, it is called just before
// each statement that the step executes, with [Machine.State] as that statement
// finds it: the statement at the zipper; for a select, then the one that opens
// the case; and for an atomic, then those inside but Seq.
func (m *Machine) PreviewChoice(thread int, choice int64, visit func(*lang.Stmt)) *Fault {
	choice, err := m.meaningOf(thread, choice)
	if err != nil {
		return nil
	}
	c := m.at[thread]
	if visit != nil && c.Before {
		visit(c.Loc.Stmt)
	}
	if choice < 0 {
		return nil
	}
	m.writes, m.observe = m.writes[:0], visit
	_, _, fault := m.step(m.program.Threads[thread], c, choice)
	m.observe = nil
	defer m.rollBack(0)
	if fault.stmt == nil {
		return nil
	}
	return m.explain(thread, fault)
}

// advance takes a step. On a fault it leaves the state as the failing statement
// found it, for explain, and the caller rolls back.
func (m *Machine) advance(thread int, choice int64) (Rule, obstacle) {
	t := m.program.Threads[thread]
	m.writes = m.writes[:0]
	if choice < 0 {
		m.tick(-choice)
		return STick, obstacle{}
	}
	rule, to, fault := m.step(t, m.at[thread], choice)
	if fault.stmt != nil {
		return rule, fault
	}
	if m.at[thread] = to; to.IsFinal() {
		m.unfinished[t.Phase]--
	}
	if m.daemons > 0 {
		m.stopDaemons()
	}
	return rule, fault
}

// advanceAloud is advance that keeps what the step prints.
func (m *Machine) advanceAloud(thread int, choice int64) (Rule, obstacle) {
	m.output, m.aloud = nil, true
	rule, fault := m.advance(thread, choice)
	m.aloud = false
	return rule, fault
}

// rollBack undoes all writes but the first few.
func (m *Machine) rollBack(keep int) {
	for _, write := range slices.Backward(m.writes[keep:]) {
		m.state[write.Slot] = write.Old
	}
	m.writes = m.writes[:keep]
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
