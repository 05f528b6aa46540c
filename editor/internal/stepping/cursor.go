package stepping

import (
	"slices"

	"zipperlang/automaton"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Cursor is a machine together with what it remembers of the way there.
type Cursor struct {
	*zipper.Machine
	Steps int64
	// Last is the latest step, and LastVisible the latest edge of a flow graph.
	// The Rule of each is zero if there has been none.
	Last, LastVisible zipper.Step
	Trails            []Trail // by thread
}

// A Trail is a thread's latest move in each view.
type Trail struct {
	Small, Visible zipper.Step
	// ClosedFrom and Closed are the ends of the latest edge of the τ-closed
	// automaton. Such an edge leads to the closure of the ↑ node after an action.
	// No silent edge enters that node, so it is the id of its own closure.
	ClosedFrom, Closed int
}

// A Move selects one of the steps that a configuration allows.
type Move struct {
	Thread int
	Choice int64
}

func newCursor(p *lang.Program) *Cursor {
	return &Cursor{Machine: zipper.NewMachine(p), Trails: make([]Trail, len(p.Threads))}
}

func (c *Cursor) clone() *Cursor {
	clone := *c
	clone.Machine, clone.Trails = c.Clone(), slices.Clone(c.Trails)
	return &clone
}

func (c *Cursor) take(m Move) error {
	step, err := c.Step(m.Thread, m.Choice)
	if err != nil {
		return err
	}
	c.Steps++
	t := &c.Trails[m.Thread]
	c.Last, t.Small = step, step
	if step.From.IsVisible() {
		c.LastVisible, t.Visible = step, step
	}
	if HasAction(step.Rule) {
		t.ClosedFrom, t.Closed = t.Closed, step.To.Node()
	}
	return nil
}

// HasAction reports whether a rule makes an edge of the τ-closed automaton.
func HasAction(rule zipper.Rule) bool { return !automaton.Transition{Rule: rule}.IsSilent() }

// CanMove reports whether a thread can take a step.
func (c *Cursor) CanMove(thread int) bool {
	return c.Running(thread) && (!c.At(thread).IsVisible() || c.Fault(thread) == nil)
}

// usualMove is the step taken when nobody chooses: the first value, by the
// thread that moved last or else the next that can move. A [Bookmark] lists
// the exceptions to this rule, so the rule must never change.
func (c *Cursor) usualMove() (m Move, ok bool) {
	for i := range c.Trails {
		if thread := (c.Last.Thread + i) % len(c.Trails); c.CanMove(thread) {
			return Move{Thread: thread}, true
		}
	}
	return Move{}, false
}

// Movable returns the threads that can take a step.
func (c *Cursor) Movable() []int {
	var threads []int
	for thread := range c.Trails {
		if c.CanMove(thread) {
			threads = append(threads, thread)
		}
	}
	return threads
}

// HasValueChoice reports whether a thread has several ways to take its next step.
func (c *Cursor) HasValueChoice(thread int) bool {
	return c.Running(thread) && c.Choices(thread).Count > 1
}

// HasChoice reports whether there is more than one way to go on.
func (c *Cursor) HasChoice() bool {
	threads := c.Movable()
	return len(threads) > 1 || len(threads) == 1 && c.HasValueChoice(threads[0])
}

// FlowNode returns the node of the flow graph into which at is contracted.
func FlowNode(at zipper.SyntConfig) zipper.SyntConfig {
	for !at.IsVisible() {
		at = automaton.SyntStepImage(at)[0]
	}
	return at
}
