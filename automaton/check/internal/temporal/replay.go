package temporal

import (
	"maps"
	"slices"

	"zipperlang/automaton/check/internal/ltl"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// This file knows only the rules, and nothing of the graph in which a run was found.

// A Step is a visible step, as [zipper.Machine.Step] takes it.
type Step struct {
	Thread int
	Choice int64
}

// A Run takes its steps, and then those from CycleStart on again and again. If there are none such it rests.
type Run struct {
	Steps      []Step
	CycleStart int
}

// A replayer keeps every running thread at a flow node.
type replayer struct {
	*zipper.Machine
	meter *task.Meter
}

func newReplayer(m *task.Meter, start *zipper.Machine, steps []Step) replayer {
	r := replayer{start.Clone(), m}
	r.settle()
	for _, step := range steps {
		r.take(step)
	}
	return r
}

func (r replayer) threads() int { return len(r.Program().Threads) }

func (r replayer) small(thread int, choice int64) zipper.Step {
	r.meter.Spend(32)
	step, err := r.Step(thread, choice)
	if err != nil {
		panic("check: the rules refuse a step of a lasso: " + err.Error())
	}
	return step
}

func (r replayer) take(s Step) zipper.Step {
	defer r.settle()
	return r.small(s.Thread, s.Choice)
}

func (r replayer) settle() {
	r.meter.Spend(r.threads())
	for thread := range r.threads() {
		for r.Running(thread) && !r.At(thread).IsVisible() {
			r.small(thread, 0)
		}
	}
}

func (r replayer) isWhere(other replayer) bool {
	r.meter.Spend(len(r.State())/8 + r.threads())
	for thread := range r.threads() {
		if r.At(thread) != other.At(thread) {
			return false
		}
	}
	return slices.Equal(r.State(), other.State())
}

// close moves the start of the cycle on until the cycle ends where it begins.
// A reduced search forgets values that are never read again, and those may
// differ until the first round has overwritten them.
func (run *Run) close(m *task.Meter, start *zipper.Machine) (closes bool) {
	before := newReplayer(m, start, run.Steps[:run.CycleStart])
	after := newReplayer(m, before.Machine, run.Steps[run.CycleStart:])
	for latest := run.CycleStart + 2*(len(run.Steps)-run.CycleStart); !before.isWhere(after); run.CycleStart++ {
		if run.CycleStart == latest {
			return false
		}
		step := run.Steps[run.CycleStart]
		before.take(step)
		after.take(step)
		run.Steps = task.Append(m, run.Steps, step)
	}
	return true
}

// A flowEdge is told from the others of its node by its rule and by the small step that it begins with.
type flowEdge struct {
	thread, from, to int
	rule             zipper.Rule
}

func edgeOf(s zipper.Step) flowEdge { return flowEdge{s.Thread, s.From.Node(), s.To.Node(), s.Rule} }

// A round is what happens in a run's cycle, or where it rests.
type round struct {
	// machine stands where the round begins and ends.
	machine *zipper.Machine
	// conduct is by thread.
	conduct         []conduct
	possible, taken map[flowEdge]bool
	rests           bool
}

// A conduct is one thread's part in a round.
type conduct struct {
	moves bool
	// Of the thread's states, some allow a step other than idle, and some do not.
	isEverAble, isEverUnable bool
	progress                 *lang.Stmt
	// first is the earliest place in the text at which it stands, and so the head of its loop if it moves.
	first *zipper.Loc
}

func (run Run) round(m *task.Meter, start *zipper.Machine) *round {
	r := newReplayer(m, start, run.Steps[:run.CycleStart])
	ro := &round{r.Machine, make([]conduct, r.threads()), map[flowEdge]bool{}, map[flowEdge]bool{}, run.CycleStart == len(run.Steps)}
	ro.look(r)
	for _, s := range run.Steps[run.CycleStart:] {
		step, c := r.take(s), &ro.conduct[s.Thread]
		if c.moves, ro.taken[edgeOf(step)] = true, true; step.Rule == zipper.SProgress {
			c.progress = step.Stmt
		}
		ro.look(r)
	}
	return ro
}

// look notes what each thread could do now.
func (ro *round) look(r replayer) {
	for thread := range ro.conduct {
		c, here := &ro.conduct[thread], r.At(thread).Loc
		if c.first == nil || here.Number < c.first.Number {
			c.first = here
		}
		if r.meter.Spend(8); !r.Running(thread) || r.Waits(thread) || here.Stmt.Kind == lang.Idle {
			c.isEverUnable = true
			continue
		}
		c.isEverAble = true
		choices := r.Choices(thread).Count
		if here.Stmt.Kind == lang.Choose {
			choices = 1 // all its values are one edge
		}
		for choice := range choices {
			step := r.small(thread, choice)
			r.Undo(step)
			ro.possible[edgeOf(step)] = true
		}
	}
}

func (ro *round) isFair(fairness lang.Fairness) bool {
	if ro.rests {
		return len(ro.possible) == 0
	}
	switch fairness {
	case lang.NoFairness:
		return true
	case lang.WeakFairness:
		return !slices.ContainsFunc(ro.conduct, func(c conduct) bool { return !c.moves && !c.isEverUnable })
	case lang.StrongFairness:
		return !slices.ContainsFunc(slices.Collect(maps.Keys(ro.possible)), func(e flowEdge) bool { return !ro.taken[e] })
	default:
		panic("check: unknown fairness " + fairness)
	}
}

func (ro *round) starves(thread int) bool {
	c := ro.conduct[thread]
	return ro.machine.Running(thread) && c.progress == nil && (c.moves || c.first.Stmt.Kind != lang.Idle)
}

// satisfies reports whether a formula over the atoms of p is true of a run from the end of its set-up on.
func (run Run) satisfies(m *task.Meter, start *zipper.Machine, p *property, formula *ltl.Formula) bool {
	r, setUp := newReplayer(m, start, nil), 0
	for ; r.Running(0); setUp++ {
		r.take(run.Steps[setUp])
	}
	p.at = r.AtLabel
	positions := max(len(run.Steps), run.CycleStart+1) - setUp
	values := newValuation(m, p, positions)
	defer values.free()
	for position := range positions {
		if position > 0 {
			r.take(run.Steps[setUp+position-1])
		}
		values.record(position, r.State())
	}
	return formula.Holds(m, ltl.Word{Len: positions, Loop: run.CycleStart - setUp, Has: values.has})
}
