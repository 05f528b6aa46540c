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
}

// A move is some visible steps of one thread, of which only the first has a choice.
type move struct {
	thread, steps int
	choice        int64
}

// A leg continues a trace. Traces that begin alike share their first legs.
type leg struct {
	before *leg
	moves  []move
	steps  int // from the start of the trace
}

func (t Trace) then(moves ...move) Trace {
	steps := t.Len()
	for _, m := range moves {
		steps += m.steps
	}
	return Trace{t.start, &leg{t.last, moves, steps}}
}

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
			if small.From.IsVisible() {
				step = Step{
					Thread: small.Thread, From: small.From.Node(), Rule: small.Rule,
					Stmt: small.From.Loc.Stmt, Choice: small.Choice, Changes: small.Changes,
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

// SmallSteps yields every application of a rule, the silent ones too. After the
// last, each running thread stands at a flow node.
func (t Trace) SmallSteps() iter.Seq[zipper.Step] {
	return func(yield func(zipper.Step) bool) {
		if t.start != nil {
			t.replay(t.start.Clone(), yield)
		}
	}
}

// end returns the configuration that t leads to.
func (t Trace) end() *zipper.Machine {
	m := t.start.Clone()
	t.replay(m, func(zipper.Step) bool { return true })
	return m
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
		for _, move := range l.moves {
			for range move.steps {
				if !r.visibleStep(move.thread, move.choice) {
					return
				}
				move.choice = 0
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
