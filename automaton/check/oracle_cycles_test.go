package check_test

import (
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/lang"
	"zipperlang/zipper"
)

func closure(from int, neighbours [][]int) map[int]bool {
	seen := map[int]bool{from: true}
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for _, next := range neighbours[queue[0]] {
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	return seen
}

// A state is in a terminal component if all that it reaches reaches it.
func (o *oracle) findTraps() {
	forward, backward := make([][]int, len(o.states)), make([][]int, len(o.states))
	for from, s := range o.states {
		for _, edge := range s.edges {
			forward[from], backward[edge.to] = append(forward[from], edge.to), append(backward[edge.to], from)
		}
	}
	decided := map[int]bool{}
	for id := len(o.states) - 1; id >= 0; id-- {
		if decided[id] {
			continue
		}
		after, before := closure(id, forward), closure(id, backward)
		isTerminal := len(forward[id]) > 0
		for other := range after {
			isTerminal = isTerminal && before[other] && !o.states[other].fails
		}
		for other := range before {
			decided[other] = true
		}
		if isTerminal {
			o.judgeComponent(after)
		}
	}
}

func (o *oracle) judgeComponent(component map[int]bool) {
	steps := make([][]zipper.Step, len(o.program.Threads))
	for id := range component {
		for _, edge := range o.states[id].edges {
			steps[edge.step.Thread] = append(steps[edge.step.Thread], edge.step)
		}
	}
	leaves := func(thread int, loop *zipper.Loc) bool {
		return slices.ContainsFunc(steps[thread], func(step zipper.Step) bool {
			at := step.From.Loc
			for at != nil && at != loop {
				at = at.Path.Parent
			}
			return at == nil
		})
	}
	for id := range component {
		s := o.states[id]
		for _, edge := range s.edges {
			loop := edge.step.From.Loc
			if edge.step.Rule == zipper.SWhileT && loop.Stmt.Expr.String() != "true" && !leaves(edge.step.Thread, loop) {
				o.note(keyOf(check.EndlessLoop, loop.Stmt), s.depth)
			}
		}
		for thread, t := range o.program.Threads {
			if s.m.Running(thread) && !t.IsDaemon() && len(steps[thread]) == 0 {
				o.note(keyOf(check.EndlessWait, s.m.At(thread).Loc.Stmt), s.depth)
			}
		}
	}
}

// findTimeStops takes away states without an instant step until none is left, or a cycle.
func (o *oracle) findTimeStops() {
	isGone := make([]bool, len(o.states))
	for changed := true; changed; {
		changed = false
		for id, s := range slices.Backward(o.states) {
			if !isGone[id] && !slices.ContainsFunc(s.edges, func(e oracleEdge) bool { return !isGone[e.to] && isInstant(s.m, e.step) }) {
				isGone[id], changed = true, true
			}
		}
	}
	if slices.Contains(isGone, false) {
		o.note(key{Kind: check.TimeStops}, 0)
	}
}

func isInstant(before *zipper.Machine, step zipper.Step) bool {
	if step.Rule == zipper.SDelay || step.Rule == zipper.SUse {
		lengths := before.Choices(step.Thread)
		return lengths.Value(lengths.Count-1) == lang.Int(0)
	}
	return step.Rule != zipper.SIdle
}
