package stepping

import (
	"slices"

	"zipperlang/zipper"
)

// A Cycle says that a timeline ends in a configuration that it has been in
// before. A step from the end goes on from that earlier point, so a run can go
// round for ever on a timeline that does not grow.
type Cycle struct {
	// Steps and Visible count what comes before the cycle.
	Steps, Visible int64
	// Rests marks an empty cycle: the run stays at its end.
	Rests bool
	// Edges holds one of its steps for each edge that a thread takes in it.
	Edges []zipper.Step

	first Move
}

// Cycle returns the timeline's cycle, or nil, and the round that the run is in, counted from 1.
func (t *timeline) Cycle() (cycle *Cycle, round int64) { return t.cycle, t.round + 1 }

// wraps reports whether the next step begins another round.
func (t *timeline) wraps() bool { return t.cycle != nil && !t.cycle.Rests && t.at.Steps == t.length }

// closeCycle makes the timeline's end, where the cursor stands, lead back to
// an earlier point. It reports false if the configuration there is another.
func (t *timeline) closeCycle(start int64) bool {
	c := t.cursorAt(start)
	for thread := range c.Trails {
		if c.At(thread) != t.at.At(thread) {
			return false
		}
	}
	if !slices.Equal(c.State(), t.at.State()) || start < t.length && c.Visible == t.at.Visible {
		return false
	}
	t.cycle = &Cycle{Steps: start, Visible: c.Visible, Rests: start == t.length}
	t.cycle.first, _ = t.recordedMove(c)
	seen := map[[4]int]bool{}
	for c.Steps < t.length && t.follow(c) {
		step := c.Last
		if edge := [4]int{step.Thread, step.From.Node(), step.To.Node(), int(step.Rule)}; !seen[edge] {
			seen[edge], t.cycle.Edges = true, append(t.cycle.Edges, step)
		}
	}
	return true
}
