package check

import (
	"iter"
	"slices"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Trace is a run of a program. It holds only who moves and what is chosen,
// and takes the steps again by the rules of package zipper when asked, so even
// a very long one is small. The zero Trace has no steps.
type Trace struct {
	start *zipper.Machine
	last  *leg
	// cycle is 1 + the index at which a lasso's cycle begins, or 0.
	cycle   int
	endTime int64
}

// A Step is a visible step: an edge of one thread's flow graph.
type Step struct {
	// Thread indexes Program.Threads.
	Thread int
	// From and To are flow nodes.
	From, To int
	Rule     zipper.Rule
	Stmt     *lang.Stmt
	// Choice is what [zipper.Machine.Step] takes to make this step.
	Choice int64
	// Changes holds the slots whose value the step changed.
	Changes []zipper.Change
	// Time is when the step is taken. It is 0 unless the program is timed.
	Time int64
	// Output holds the lines that the step printed.
	Output []string
}

// A stride is some visible steps of one thread, of which only the first has a
// choice. One with no steps lets minus its choice in time pass.
type stride struct {
	thread, steps int32
	choice        int64
}

// extend adds a stride to a list, as part of the last if it can.
func extend(strides []stride, next stride) []stride {
	if last := len(strides) - 1; last >= 0 && next.choice == 0 && strides[last].thread == next.thread &&
		strides[last].steps > 0 && strides[last].steps < 1<<30 {
		strides[last].steps += next.steps
		return strides
	}
	return append(strides, next)
}

// A leg continues a trace. Traces that begin alike share their first legs.
type leg struct {
	before  *leg
	strides []stride
	steps   int // from the start of the trace
}

func (t Trace) then(strides []stride) Trace {
	steps := t.Len()
	for _, s := range strides {
		steps += int(s.steps)
	}
	t.last = &leg{t.last, strides, steps}
	return t
}

// CycleStart reports whether t stands for an endless run, and where in
// [Trace.Steps] the part begins that repeats. That is Len if the run rests.
func (t Trace) CycleStart() (index int, isLasso bool) { return max(0, t.cycle-1), t.cycle > 0 }

// EndTime returns the time at which t ends, which may be later than its last step.
func (t Trace) EndTime() int64 { return t.endTime }

// Len returns the number of visible steps.
func (t Trace) Len() int {
	if t.last == nil {
		return 0
	}
	return t.last.steps
}

// Steps yields the visible steps.
func (t Trace) Steps() iter.Seq[Step] {
	return func(yield func(Step) bool) {
		var step Step
		open := false // step has begun, and its thread has yet to reach a flow node
		for small := range t.SmallSteps() {
			if small.Rule == zipper.STick {
				continue
			}
			if small.From.IsVisible() {
				step = Step{
					Thread: small.Thread, From: small.From.Node(), Rule: small.Rule,
					Stmt: small.Stmt, Choice: small.Choice, Changes: small.Changes, Time: small.Time, Output: small.Output,
				}
				open = true
			}
			if open && small.To.IsVisible() {
				step.To, open = small.To.Node(), false
				if !yield(step) {
					return
				}
			}
		}
	}
}

// SmallSteps yields every application of a rule, the silent ones and the passing of
// time too. After the last, each running thread stands at a flow node.
func (t Trace) SmallSteps() iter.Seq[zipper.Step] {
	return func(yield func(zipper.Step) bool) {
		if t.start != nil {
			t.replay(t.start.Clone(), yield)
		}
	}
}

func (t Trace) replay(m *zipper.Machine, yield func(zipper.Step) bool) {
	var legs []*leg
	for l := t.last; l != nil; l = l.before {
		legs = append(legs, l)
	}
	r := replayer{m, yield}
	if !r.settleFrom(0) {
		return
	}
	for _, l := range slices.Backward(legs) {
		for _, s := range l.strides {
			if s.steps == 0 && !r.step(int(s.thread), s.choice) {
				return
			}
			for range s.steps {
				if !r.visibleStep(int(s.thread), s.choice) {
					return
				}
				s.choice = 0
			}
		}
	}
}

// The methods of a replayer report whether its consumer wants more.
type replayer struct {
	m     *zipper.Machine
	yield func(zipper.Step) bool
}

func (r replayer) step(thread int, choice int64) bool {
	step, err := r.m.Step(thread, choice)
	if err != nil {
		panic("check: the rules refuse a step that the search took: " + err.Error())
	}
	if choice >= 0 && step.Rule == zipper.STick {
		panic("check: the search took a step that is not due")
	}
	return r.yield(step)
}

func (r replayer) visibleStep(thread int, choice int64) bool {
	if !r.step(thread, choice) || !r.settle(thread) {
		return false
	}
	// A thread that finishes may start the next phase.
	return r.m.Running(thread) || r.settleFrom(thread+1)
}

// settle takes a thread's silent steps.
func (r replayer) settle(thread int) bool {
	for r.m.Running(thread) && !r.m.At(thread).IsVisible() {
		if !r.step(thread, 0) {
			return false
		}
	}
	return true
}

func (r replayer) settleFrom(first int) bool {
	for thread := first; thread < len(r.m.Program().Threads); thread++ {
		if !r.settle(thread) {
			return false
		}
	}
	return true
}
