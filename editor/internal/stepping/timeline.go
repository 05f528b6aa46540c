package stepping

import (
	"iter"
	"slices"
	"sort"

	"zipperlang/lang"
)

// A timeline is one run, and a cursor somewhere on it.
//
// It does not store the steps. It stores the decisions, the few steps that were
// not the usual move, and reaches a step by running again from a checkpoint.
// When the checkpoints outgrow their allowance, every other one is dropped and
// their spacing doubles, so memory does not grow with the length of the run.
type timeline struct {
	at                    *Cursor
	length, visibleLength int64
	decisions             []decision // in order
	// goal is the point that a trace or a bookmark was loaded to show, or zero.
	goal    int64
	subject *Subject
	cycle   *Cycle

	// These belong to the way the user came to the cursor, and not to the run.
	switched *int  // a thread, until the cursor moves
	round    int64 // the times that the cycle has wrapped
	leaps    []leap

	checkpoints    []*Cursor // checkpoints[i] has taken i*spacing steps
	spacing        int64
	maxCheckpoints int
	// recent lies a little before the last step sought, which makes a series of Backs cheap.
	recent *Cursor
}

// A decision is the move made after a number of steps.
type decision struct {
	after int64
	Move
}

const (
	firstSpacing    = 256
	checkpointBytes = 16 << 20
)

func newTimeline(p *lang.Program) *timeline {
	const bytesPerSlot, bytesPerThread = 8, 200
	start := newCursor(p)
	size := len(start.State())*bytesPerSlot + len(p.Threads)*bytesPerThread
	return &timeline{
		at: start, checkpoints: []*Cursor{start.clone()}, spacing: firstSpacing,
		maxCheckpoints: min(max(checkpointBytes/size, 4), 256),
	}
}

// Now returns the present point. The caller must not step it, nor keep it past the next move.
func (t *timeline) Now() *Cursor { return t.at }

// Length returns the number of rules on the whole timeline.
func (t *timeline) Length() int64 { return t.length }

// VisibleLength returns the number of its visible steps.
func (t *timeline) VisibleLength() int64 { return t.visibleLength }

// Ahead returns the next move on the timeline or, at its end, the usual one, if any is possible.
func (t *timeline) Ahead() (Move, bool) {
	if t.wraps() {
		return t.cycle.first, true
	}
	return t.recordedMove(t.at)
}

// All yields the point after each step of the timeline. It is one cursor, moved on each time.
func (t *timeline) All() iter.Seq[*Cursor] {
	return func(yield func(*Cursor) bool) {
		for c := t.checkpoints[0].clone(); c.Steps < t.length && t.follow(c); {
			if !yield(c) {
				return
			}
		}
	}
}

// HasFuture reports whether steps lie ahead on the timeline.
func (t *timeline) HasFuture() bool { return t.at.Steps < t.length }

// LeadsOn reports whether the timeline has a next move: one ahead, or the first of another round.
func (t *timeline) LeadsOn() bool { return t.HasFuture() || t.wraps() }

func (t *timeline) decisionsBefore(steps int64) int {
	return sort.Search(len(t.decisions), func(i int) bool { return t.decisions[i].after >= steps })
}

// recordedMove returns the move that the run makes from c.
func (t *timeline) recordedMove(c *Cursor) (Move, bool) {
	if i := t.decisionsBefore(c.Steps); i < len(t.decisions) && t.decisions[i].after == c.Steps {
		return t.decisions[i].Move, true
	}
	return c.usualMove()
}

// follow moves c one step along the run, and reports whether there was one to take.
func (t *timeline) follow(c *Cursor) bool {
	m, ok := t.recordedMove(c)
	return ok && c.take(m) == nil
}

// Forward takes the move [timeline.Ahead].
func (t *timeline) Forward() bool {
	if t.wraps() {
		t.seek(t.cycle.Steps)
		t.round++
	}
	if !t.follow(t.at) {
		return false
	}
	if t.switched = nil; t.at.Steps > t.length {
		t.length, t.visibleLength, t.cycle = t.at.Steps, t.at.Visible, nil
	}
	t.keepCheckpoint()
	return true
}

// Take makes a move that the caller knows to be possible. If the run went
// another way, its future is forgotten.
func (t *timeline) Take(m Move) bool {
	if m.Choice == 0 && t.at.WaitsForTime(m.Thread) {
		m.Choice = -t.at.Leeway()
	}
	if recorded, _ := t.Ahead(); recorded != m {
		t.forgetFuture()
		if usual, _ := t.at.usualMove(); usual != m {
			t.decisions = append(t.decisions, decision{t.at.Steps, m})
		}
	}
	return t.Forward()
}

func (t *timeline) forgetFuture() {
	t.length, t.visibleLength, t.recent, t.cycle = t.at.Steps, t.at.Visible, nil, nil
	if t.goal > t.length {
		t.goal = 0
	}
	if t.subject != nil && t.subject.at > t.length {
		t.subject = nil
	}
	t.decisions = t.decisions[:t.decisionsBefore(t.length)]
	t.checkpoints = slices.Delete(t.checkpoints, int(t.length/t.spacing)+1, len(t.checkpoints))
}

func (t *timeline) keepCheckpoint() {
	if t.at.Steps != int64(len(t.checkpoints))*t.spacing {
		return
	}
	t.checkpoints = append(t.checkpoints, t.at.clone())
	if len(t.checkpoints) > t.maxCheckpoints {
		t.spacing *= 2
		t.checkpoints = slices.DeleteFunc(t.checkpoints, func(c *Cursor) bool { return c.Steps%t.spacing != 0 })
	}
}

// seek puts the cursor after the given number of steps, or at the nearer end.
func (t *timeline) seek(steps int64) {
	t.at, t.switched = t.cursorAt(steps), nil
	if t.cycle == nil || t.at.Steps < t.cycle.Steps {
		t.round = 0
	}
}

// cursorAt returns a new cursor after the given number of steps, or at the nearer end.
func (t *timeline) cursorAt(steps int64) *Cursor {
	steps = min(max(steps, 0), t.length)
	from := t.checkpoints[steps/t.spacing]
	for _, c := range []*Cursor{t.recent, t.at} {
		if c != nil && from.Steps <= c.Steps && c.Steps <= steps {
			from = c
		}
	}
	c := from.clone()
	for c.Steps < steps && t.follow(c) {
		if c.Steps == steps-firstSpacing {
			t.recent = c.clone()
		}
	}
	return c
}

// pointAfter returns a new cursor that shows so many visible steps done: the
// start, the end, or else just before the next visible step or passing of time.
func (t *timeline) pointAfter(visible int64) *Cursor {
	switch {
	case visible <= 0:
		return t.cursorAt(0)
	case visible >= t.visibleLength:
		return t.cursorAt(t.length)
	}
	later := sort.Search(len(t.checkpoints), func(i int) bool { return t.checkpoints[i].Visible >= visible })
	c := t.checkpoints[later-1].clone()
	for c.Visible < visible {
		t.follow(c)
	}
	t.finishStep(c)
	return c
}

// finishStep moves c from just after a visible step to the point that shows it done.
func (t *timeline) finishStep(c *Cursor) {
	for c.Steps < t.length {
		if m, _ := t.recordedMove(c); c.Visible < t.visibleLength && (m.Choice < 0 || c.IsVisible(m)) {
			return
		}
		t.follow(c)
	}
}
