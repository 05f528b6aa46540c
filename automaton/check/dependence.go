package check

import (
	"maps"
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// A dependence says, for stubborn sets, which shared cells each step may use,
// and which each thread may yet use from each of its nodes.
//
// A gate of a cell is a step that waits for a condition on that cell alone, such
// as "await not fork[2]". While the cell is unchanged and all of a thread's
// gates are closed, the thread gets to nothing that lies behind them. So it
// cannot be the first to use the cell if all its ways there pass a gate.
type dependence struct {
	// steps is by thread and node.
	steps [][][]cellUse
}

// A sharedCell is a variable, an array's cell or a synchronisation object.
type sharedCell struct{ users []cellUser }

type cellUse struct {
	cell   *sharedCell
	writes bool
}

// A cellUser is one thread's dealings with a cell.
type cellUser struct {
	thread int
	// ahead holds, by node, what the thread may do to the cell from there on.
	ahead []future
	gates []*lang.Expr
}

// A future has mayRead and mayWrite and, shifted by ungated, the same for the ways that pass no gate.
type future uint8

const (
	mayRead future = 1 << iota
	mayWrite
	ungated = 2
)

// observedCell stands for all that the invariants see.
const observedCell = -1

// withPartialOrder returns nil if the reduction does not apply, or its tables would be too large.
func (net *network) withPartialOrder(observed *observed, m *task.Meter) *network {
	const mostEdges, mostEntries = 1 << 16, 1 << 22
	concurrent := net.phases[lang.Concurrent]
	if net.asksLiveness || net.clocks != nil || len(concurrent) < 2 || net.edgesOfThreads() > mostEdges {
		return nil
	}
	b := dependenceBuilder{observed, m, map[int]*sharedCell{}, mostEntries}
	d := &dependence{steps: make([][][]cellUse, len(net.threads))}
	for i := range concurrent {
		if d.steps[concurrent[i].index] = b.addThread(&concurrent[i]); b.entriesLeft < 0 {
			return nil
		}
	}
	m.Reserve(int64(mostEntries - b.entriesLeft))
	reduced := net.clone()
	reduced.dependence = d
	return reduced
}

type dependenceBuilder struct {
	observed    *observed
	meter       *task.Meter
	cells       map[int]*sharedCell // by first slot
	entriesLeft int
}

func (b *dependenceBuilder) addThread(t *thread) [][]cellUse {
	steps, reached := make([][]cellUse, len(t.Nodes)), t.reachableBy(t.Thread)
	// own holds, by cell and node, what the step from there does to it.
	own := map[int][]future{}
	note := func(at nodeID, slot int, does future) {
		if own[slot] == nil {
			own[slot] = make([]future, len(t.Nodes))
			b.entriesLeft -= len(t.Nodes) + 64
		}
		own[slot][at] |= does
	}
	for at := finished + 1; int(at) < len(t.Nodes) && b.entriesLeft >= 0; at++ {
		if !reached[at] || t.Nodes[at].Inner {
			continue
		}
		if b.observed.isVisible(t.family, at) {
			note(at, observedCell, mayWrite)
		}
		t.eachUse(at, b.meter, func(u lowered.Use) {
			does, slots := mayRead, u.Slots(t.Thread)
			if u.Writes {
				does = mayWrite
			}
			for slot := slots.First; slot < slots.End && u.Symbol.Kind != lang.Local && b.entriesLeft >= 0; slot += u.Symbol.Stride() {
				b.meter.Spend(4)
				note(at, slot, does)
			}
		})
	}
	for _, slot := range slices.Sorted(maps.Keys(own)) {
		if b.cells[slot] == nil {
			b.cells[slot] = &sharedCell{}
		}
		cell := b.cells[slot]
		for at, does := range own[slot] {
			if does != 0 {
				steps[at] = append(steps[at], cellUse{cell, does&mayWrite != 0})
				b.entriesLeft -= 16
			}
		}
		cell.users = append(cell.users, b.lookAhead(t, slot, own[slot]))
	}
	return steps
}

// lookAhead spreads what each step does to a cell back along the thread's edges.
func (b *dependenceBuilder) lookAhead(t *thread, slot int, own []future) cellUser {
	u := cellUser{thread: t.index, ahead: own}
	isGate := make([]bool, len(own))
	for at, does := range own {
		if does == 0 {
			continue
		}
		if gate := gateOf(t, nodeID(at), slot); gate != nil {
			isGate[at], u.gates = true, append(u.gates, gate)
		} else {
			own[at] |= does << ungated
		}
	}
	for changed := true; changed; {
		changed = false
		b.meter.Spend(8 * len(own))
		for at := nodeID(len(own) - 1); at > finished; at-- {
			now := own[at]
			for edges := t.Out(at); len(edges) > 0; edges = edges[1:] {
				if !isShut(t.Thread, &edges[0]) {
					now |= own[edges[0].To]
				}
			}
			if isGate[at] {
				now &= mayRead | mayWrite
			}
			changed, own[at] = changed || now != own[at], now
		}
	}
	return u
}

// gateOf returns the condition that the step from a node first waits for, if that reads one cell and nothing else.
func gateOf(t *thread, at nodeID, slot int) *lang.Expr {
	e := &t.Out(at)[0]
	for t.Nodes[at].Shape == lowered.Single && e.Guard == nil && e.Op == lowered.Skip && t.Nodes[e.To].Inner {
		at = e.To
		e = &t.Out(at)[0]
	}
	if t.Nodes[at].Shape != lowered.Single || e.Guard == nil {
		return nil
	}
	guard, isAlone := lowered.WithoutParameters(e.Guard), true
	lowered.Reads(guard, func(u lowered.Use) {
		isAlone = isAlone && u.Symbol.Kind != lang.Local && u.Slots(t.Thread) == lowered.Slots{First: slot, End: slot + u.Symbol.Stride()}
	})
	if !isAlone {
		return nil
	}
	return guard
}

// hasCycles reports whether a thread could be put off for ever.
func (net *network) hasCycles() bool {
	for _, f := range net.families {
		if f.isConcurrent() && len(f.Loops) > 0 {
			return true
		}
	}
	return false
}

// reachableBy returns the nodes that a thread can get to, as far as its constants tell.
func (f *family) reachableBy(t *lang.Thread) []bool {
	reached := make([]bool, len(f.Nodes))
	reached[f.Initial] = true
	for pending := []nodeID{f.Initial}; len(pending) > 0; pending = pending[1:] {
		for edges := f.Out(pending[0]); len(edges) > 0; edges = edges[1:] {
			if e := &edges[0]; !reached[e.To] && !isShut(t, e) {
				reached[e.To], pending = true, append(pending, e.To)
			}
		}
	}
	return reached
}

// isShut reports whether a constant guard keeps a thread off an edge.
func isShut(t *lang.Thread, e *lowered.Edge) bool {
	if e.Guard == nil {
		return false
	}
	value, isKnown := lowered.Constant(t, e.Guard)
	return isKnown && value == lang.Bool(e.Has(lowered.Negated))
}
