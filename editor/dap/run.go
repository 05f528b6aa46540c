package dap

import (
	"zipperlang/automaton/check"
	"zipperlang/editor/internal/stepping"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A run is a stepping session that moves a stride at a time, which is how a
// debugger counts: one visible step, with the silent ones around it.
type run struct {
	*stepping.Session
	program *lang.Program

	// finding is what was replayed, or nil. It is at the end of findingAt rules, of which findingAfter are visible.
	finding                 *check.Finding
	findingAt, findingAfter int64
	// wasBroken is set while an invariant is false, so that it stops the run only as it becomes so.
	wasBroken bool
	// printed holds the lines that the client has yet to be sent.
	printed []string
}

func newRun(p *lang.Program) *run { return &run{Session: stepping.New(p), program: p} }

// A stride is what one move of the debugger did.
type stride struct {
	// step is the visible step. Its Rule is zero if only silent steps were left, or only time passed.
	step zipper.Step
	// startsPhase is set if threads have just started.
	startsPhase bool
}

func (s stride) isVisible() bool { return s.step.Rule != 0 }

// stride makes some moves, of which at most one is a visible step.
func (r *run) stride(moves func()) (s stride) {
	phase, visible := r.phase(), r.Now().Visible
	_, round := r.Cycle()
	moves()
	if _, newRound := r.Cycle(); r.Now().Visible != visible || newRound > round {
		s.step = r.Now().LastVisible
		r.printed = append(r.printed, s.step.Output...)
	}
	s.startsPhase = r.phase() != phase
	return s
}

func (r *run) phase() lang.Phase {
	for thread, t := range r.program.Threads {
		if r.Now().Running(thread) {
			return t.Phase
		}
	}
	return lang.Final
}

func (r *run) isSilent(m stepping.Move) bool {
	return m.Choice >= 0 && !r.Now().At(m.Thread).IsVisible()
}

// follow takes a stride along the timeline, and no further than its end.
func (r *run) follow() stride {
	return r.stride(func() {
		for passed := false; r.HasFuture() || !passed && r.LeadsOn(); {
			m, _ := r.Ahead()
			if passed && !r.isSilent(m) {
				return
			}
			passed = passed || r.Now().IsVisible(m)
			r.Forward()
		}
	})
}

// drive takes a stride by one thread, wherever the timeline leads. If time must pass first, only that happens.
func (r *run) drive(thread int, choice int64) stride {
	return r.stride(func() {
		r.settle(thread)
		m, ok := r.Now().MoveOf(thread)
		if ok && choice > 0 && r.Now().PreviewChoice(thread, choice, nil) == nil {
			m.Choice = choice
		}
		if ok {
			r.Take(m)
			r.settle(thread)
		}
	})
}

func (r *run) settle(thread int) {
	for r.Now().Running(thread) && !r.Now().At(thread).IsVisible() {
		r.Take(stepping.Move{Thread: thread})
	}
}

// rewind goes to the first visible step, past a main that has none.
func (r *run) rewind() *halt {
	r.GoTo(0)
	for m, ok := r.Ahead(); ok && r.isSilent(m) && r.Forward(); {
		m, ok = r.Ahead()
	}
	return r.standing(r.mover(), entryReason)
}

// mover returns the thread that moves next unless another is chosen, or else the one that moved last.
func (r *run) mover() int {
	if thread, ok := r.Current(); ok {
		return thread
	}
	return r.Now().Last.Thread
}

// next returns the location of the statement that a thread runs next, or waits at.
func (r *run) next(thread int) *zipper.Loc { return r.Now().At(thread).Settled().Loc }

// A bookmark is [stepping.Bookmark] as the language server spells it.
type bookmark struct {
	Steps     int64      `json:"steps"`
	Length    int64      `json:"length"`
	Decisions [][3]int64 `json:"decisions,omitempty"`
	Cycle     *int64     `json:"cycle,omitempty"`
}
