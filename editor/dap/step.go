package dap

import (
	protocol "github.com/google/go-dap"

	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A stepKind reports whether a step is over, for a thread that began it inside so many calls and has come to at.
type stepKind func(calls int, at *zipper.Loc) bool

func stepIn(int, *zipper.Loc) bool { return true }

func stepOver(calls int, at *zipper.Loc) bool {
	return len(at.Calls()) <= calls && at.Stmt.Kind != lang.Resume
}

func stepOut(calls int, at *zipper.Loc) bool { return len(at.Calls()) < calls }

const byInstruction = "instruction"

// stepper returns the handler of a request to step. The thread that was stopped
// in follows the timeline, if that goes on; another thread, or a target, leaves it.
func (a *adapter) stepper(isOver stepKind) func(protocol.StepInArguments) (reply, error) {
	return func(arguments protocol.StepInArguments) (reply, error) {
		thread, err := a.threadOf(arguments.ThreadId)
		if err != nil {
			return reply{}, err
		}
		r, choice := a.run, int64(max(arguments.TargetId-1, 0))
		if arguments.TargetId != 0 && (arguments.TargetId < 0 || choice >= r.settled(thread).Choices(thread).Count) {
			return reply{}, wording.Refuse("%s has no such choice to make.", r.program.Threads[thread].Name)
		}
		// An empty pick follows the timeline or, at its end, moves the next thread that can.
		pick := stepping.Pick{Thread: r.program.Threads[thread].Name}
		if thread == a.halted.thread && r.LeadsOn() || !r.Now().CanMove(thread) && !a.halted.isFatal {
			pick = stepping.Pick{}
		}
		switch {
		case r.Now().Finished():
			a.move(a.runOn(thread))
		case arguments.TargetId != 0:
			a.move(func() *halt { return a.stepToTarget(thread, choice) })
		case arguments.Granularity == byInstruction:
			a.move(func() *halt { return r.applyRule(pick) })
		default:
			a.move(a.step(thread, pick, isOver))
		}
		return reply{}, nil
	}
}

// step takes visible steps until isOver says so of the thread that took the first, or that cannot go on.
func (a *adapter) step(thread int, pick stepping.Pick, isOver stepKind) motion {
	r, calls := a.run, -1
	return func() *halt {
		var refusal error
		s := r.stride(func() { refusal = r.Next(pick) })
		if calls < 0 && s.isVisible() {
			thread, calls = s.step.Thread, len(s.step.From.Loc.Calls())
		}
		if h := a.judge(s); h != nil {
			return h
		}
		if pick = (stepping.Pick{}); !r.HasFuture() {
			pick.Thread = r.program.Threads[thread].Name
		}
		goesOn := r.Now().CanMove(thread) || r.Now().Running(thread) && r.HasFuture()
		if refusal == nil && goesOn && (calls < 0 || !isOver(calls, r.next(thread))) {
			return nil
		}
		if r.LeadsOn() {
			thread = r.mover()
		}
		return r.standing(thread, stepReason)
	}
}

func (a *adapter) stepToTarget(thread int, choice int64) *halt {
	if h := a.judge(a.run.drive(thread, choice)); h != nil {
		return h
	}
	return a.run.standing(thread, stepReason)
}

func (r *run) applyRule(pick stepping.Pick) *halt {
	r.stride(func() { _ = r.Step(pick) }) // where no rule applies, the halt says why
	h := r.standing(r.Now().Last.Thread, stepReason)
	h.byRule = true
	return h
}

// settled returns a copy of the machine in which a thread has come to its next visible step.
func (r *run) settled(thread int) *zipper.Machine {
	m := r.Now().Clone()
	for !m.At(thread).IsVisible() {
		if _, err := m.Step(thread, 0); err != nil {
			break
		}
	}
	return m
}

// stepInTargets offers the ways in which a thread can take its next step.
func (a *adapter) stepInTargets(arguments protocol.StepInTargetsArguments) (reply, error) {
	const mostTargets = 1000
	f, err := a.handles.frame(arguments.FrameId)
	if err != nil {
		return reply{}, err
	}
	targets := []protocol.StepInTarget{}
	if m := a.run.settled(f.thread); m.Running(f.thread) && m.Choices(f.thread).Count > 1 {
		for choice := range min(m.Choices(f.thread).Count, mostTargets) {
			targets = append(targets, protocol.StepInTarget{Id: int(choice) + 1, Label: m.ChoiceText(f.thread, choice)})
		}
	}
	return reply{body: protocol.StepInTargetsResponseBody{Targets: targets}}, nil
}
