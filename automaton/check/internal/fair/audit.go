package fair

import (
	"slices"

	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// An audit tells whether visiting some nodes and taking some edges, all of them
// again and again, is fair and meets the goal.
//
// A duty is what fairness may ask for: a thread's moving if it is weak, and an
// edge of a flow automaton if it is strong. A duty is neglected if it is never done
// though it is possible at every visit (weak) or at some visit (strong).
type audit struct {
	finder   *Finder
	fairness lang.Fairness
	duties   []duty
	// met lists the duties that have been possible.
	met    []uint32
	visits uint32
	owed   uint64
}

type duty struct {
	// possible counts visits, of which lastVisit is the latest.
	possible, lastVisit uint32
	done                bool
}

func newAudit(f *Finder) audit {
	most := len(f.labels)
	for _, label := range f.labels {
		most = max(most, label.Thread+1)
	}
	return audit{finder: f, duties: task.Make[duty](f.meter, most), met: task.Make[uint32](f.meter, most)[:0]}
}

func (a *audit) reset() {
	for _, d := range a.met {
		a.duties[d] = duty{}
	}
	a.met, a.visits, a.owed = a.met[:0], 0, ^uint64(0)
}

func (a *audit) dutyOf(e Edge) (d uint32, exists bool) {
	label := &a.finder.labels[e.Label]
	if a.fairness == lang.StrongFairness {
		return e.Label, !label.Idle
	}
	return uint32(label.Thread), !label.Idle && a.fairness != lang.NoFairness
}

// possibleAt returns the program's moves, which may be more than the goal allows.
func (a *audit) possibleAt(node uint32) []Edge {
	edges := a.finder.states.Edges(a.finder.stateOf(node))
	a.finder.meter.Spend(1 + len(edges))
	return edges
}

func (a *audit) visit(node uint32) {
	a.visits++
	if a.owed != 0 {
		a.owed &= a.finder.goal.owes(node)
	}
	for _, e := range a.possibleAt(node) {
		if id, exists := a.dutyOf(e); exists && a.duties[id].lastVisit != a.visits {
			d := &a.duties[id]
			if d.possible == 0 {
				a.met = append(a.met, id)
			}
			d.possible, d.lastVisit = d.possible+1, a.visits
		}
	}
}

// take counts an edge from a node that has been visited.
func (a *audit) take(e Edge) {
	if d, exists := a.dutyOf(e); exists {
		a.duties[d].done = true
	}
	if a.finder.labels[e.Label].Thread == a.finder.goal.starver {
		a.owed = 0
	}
}

func (a *audit) isNeglected(id uint32) bool {
	d := a.duties[id]
	return !d.done && d.possible > 0 && (a.fairness == lang.StrongFairness || d.possible == a.visits)
}

func (a *audit) neglects(e Edge) bool {
	d, exists := a.dutyOf(e)
	return exists && a.isNeglected(d)
}

func (a *audit) passes() bool {
	a.finder.meter.Spend(len(a.met))
	return a.owed == 0 && !slices.ContainsFunc(a.met, a.isNeglected)
}

// helper returns a test for the edges that, taken next, pay a debt or end the neglect of a duty.
func (a *audit) helper() func(Edge) bool {
	var excusable []uint32
	if a.fairness == lang.WeakFairness {
		excusable = slices.DeleteFunc(slices.Clone(a.met), func(d uint32) bool { return !a.isNeglected(d) })
	}
	g := &a.finder.goal
	return func(e Edge) bool {
		if a.neglects(e) || a.owed != 0 && (a.finder.labels[e.Label].Thread == g.starver || a.owed&^g.owes(e.To) != 0) {
			return true
		}
		return slices.ContainsFunc(excusable, func(d uint32) bool {
			return !slices.ContainsFunc(a.possibleAt(e.To), func(next Edge) bool {
				other, exists := a.dutyOf(next)
				return exists && other == d
			})
		})
	}
}
