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
	// Steps counts the rules applied, and Visible the edges of flow graphs among them.
	Steps, Visible int64
	// Last is the latest step, and LastVisible the latest edge of a flow graph.
	// The Rule of each is zero if there has been none.
	Last, LastVisible zipper.Step
	Trails            []Trail // by thread
	// Output holds the latest lines printed.
	Output []string

	beforeLastVisible int64 // in rules
}

// A Trail is a thread's latest move in each view.
type Trail struct {
	Small, Visible zipper.Step
	// ClosedFrom and Closed are the ends of the latest edge of the τ-closed
	// automaton. Such an edge leads to the closure of the ↑ node after an action.
	// No silent edge enters that node, so it is the id of its own closure.
	ClosedFrom, Closed int
}

// A Move selects one of the steps that a configuration allows. A Choice of -d lets d units of time pass.
type Move struct {
	Thread int
	Choice int64
}

const keptLines = 200

func newCursor(p *lang.Program) *Cursor {
	return &Cursor{Machine: zipper.NewMachine(p), Trails: make([]Trail, len(p.Threads))}
}

func (c *Cursor) clone() *Cursor {
	clone := *c
	clone.Machine, clone.Trails, clone.Output = c.Clone(), slices.Clone(c.Trails), slices.Clip(c.Output)
	return &clone
}

func (c *Cursor) take(m Move) error {
	step, err := c.Step(m.Thread, m.Choice)
	if err != nil {
		return err
	}
	c.Steps++
	if c.Last = step; step.Rule == zipper.STick {
		return nil
	}
	t := &c.Trails[m.Thread]
	t.Small = step
	if step.From.IsVisible() {
		c.Visible++
		c.LastVisible, t.Visible, c.beforeLastVisible = step, step, c.Steps-1
	}
	if HasAction(step) {
		t.ClosedFrom, t.Closed = t.Closed, step.To.Node()
	}
	if len(step.Output) > 0 {
		c.Output = append(c.Output, step.Output...)
		c.Output = c.Output[max(0, len(c.Output)-keptLines):]
	}
	return nil
}

// HasAction reports whether a step is an edge of the τ-closed automaton.
func HasAction(step zipper.Step) bool {
	return step.Rule != 0 && !automaton.Transition{Rule: step.Rule, Stmt: step.Stmt}.IsSilent()
}

// IsVisible reports whether m is an edge of a flow graph.
func (c *Cursor) IsVisible(m Move) bool { return m.Choice >= 0 && c.At(m.Thread).IsVisible() }

// unsettled returns a running thread that has a silent step to take, or -1.
func (c *Cursor) unsettled() int {
	for thread := range c.Trails {
		if c.Running(thread) && !c.At(thread).IsVisible() {
			return thread
		}
	}
	return -1
}

// Settled returns the point that all silent steps lead to, which is c itself if there are none.
func (c *Cursor) Settled() *Cursor {
	settled := c
	for thread := c.unsettled(); thread >= 0; thread = settled.unsettled() {
		if settled == c {
			settled = c.clone()
		}
		_ = settled.take(Move{Thread: thread}) // a silent step cannot fail
	}
	return settled
}

// hidden returns the number in one of a thread's hidden variables, or 0 if it has no such variable.
func (c *Cursor) hidden(thread int, role lang.Role) int64 {
	t := c.Program().Threads[thread]
	if t.Hidden(role) == nil {
		return 0
	}
	n, _ := c.State()[t.Slot(t.Hidden(role))].Int()
	return int64(n)
}

func (c *Cursor) name(thread int) string { return c.Program().Threads[thread].Name }

func (c *Cursor) standsBefore(thread int, kind lang.StmtKind) bool {
	at := c.At(thread)
	return at.Before && at.Loc.Stmt.Kind == kind
}
