package editor

import (
	"slices"

	"zipperlang/automaton"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A cursor is a machine together with what it remembers of the way there.
type cursor struct {
	*zipper.Machine
	steps int64
	// last is the latest step, and lastVisible the latest edge of a flow graph.
	// The Rule of each is zero if there has been none.
	last, lastVisible zipper.Step
	trails            []trail // by thread
}

// A trail is a thread's latest move in each view.
type trail struct {
	small, visible zipper.Step
	// closedFrom and closed are the ends of the latest edge of the τ-closed
	// automaton. Such an edge leads to the closure of the ↑ node after an action.
	// No silent edge enters that node, so it is the id of its own closure.
	closedFrom, closed int
}

// A move selects one of the steps that a configuration allows.
type move struct {
	thread int
	choice int64
}

func newCursor(p *lang.Program) *cursor {
	return &cursor{Machine: zipper.NewMachine(p), trails: make([]trail, len(p.Threads))}
}

func (c *cursor) clone() *cursor {
	clone := *c
	clone.Machine, clone.trails = c.Clone(), slices.Clone(c.trails)
	return &clone
}

func (c *cursor) take(m move) error {
	step, err := c.Step(m.thread, m.choice)
	if err != nil {
		return err
	}
	c.steps++
	t := &c.trails[m.thread]
	c.last, t.small = step, step
	if step.From.IsVisible() {
		c.lastVisible, t.visible = step, step
	}
	if hasAction(step.Rule) {
		t.closedFrom, t.closed = t.closed, step.To.Node()
	}
	return nil
}

func hasAction(rule zipper.Rule) bool { return !automaton.Transition{Rule: rule}.IsSilent() }

func (c *cursor) canMove(thread int) bool {
	return c.Running(thread) && (!c.At(thread).IsVisible() || c.Fault(thread) == nil)
}

// usualMove is the step taken when nobody chooses: the first value, by the
// thread that moved last or else the next that can move. A [Bookmark] lists
// the exceptions to this rule, so the rule must never change.
func (c *cursor) usualMove() (m move, ok bool) {
	for i := range c.trails {
		if thread := (c.last.Thread + i) % len(c.trails); c.canMove(thread) {
			return move{thread: thread}, true
		}
	}
	return move{}, false
}

// movable returns the threads that can take a step.
func (c *cursor) movable() []int {
	var threads []int
	for thread := range c.trails {
		if c.canMove(thread) {
			threads = append(threads, thread)
		}
	}
	return threads
}

func (c *cursor) hasValueChoice(thread int) bool {
	return c.Running(thread) && c.Choices(thread).Count > 1
}

func (c *cursor) hasChoice() bool {
	threads := c.movable()
	return len(threads) > 1 || len(threads) == 1 && c.hasValueChoice(threads[0])
}

// flowNode returns the node of the flow graph into which at is contracted.
func flowNode(at zipper.SyntConfig) zipper.SyntConfig {
	for !at.IsVisible() {
		at = automaton.SyntStepImage(at)[0]
	}
	return at
}
