package check

import (
	"context"
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// Reach looks for a shortest run from the configuration of m to one in which
// some thread has just come to stand before target. A thread that is there
// already must come round again. For a target inside an atomic the run ends
// before that atomic, and for a Seq, before its first statement; a skip is no
// node of the flow graph, and is never found. A statement of a procedure is
// found in any call.
//
// If there is no such run, stop is "". Any other stop means that a limit came first.
func Reach(ctx context.Context, m *zipper.Machine, target *lang.Stmt, limits Limits) (trace Trace, found bool, stop Stop) {
	p := newPlan(m.Program(), Options{ErrorsOnly: true})
	search := start(p, func() {
		net := newNetwork(m.Program(), p.meter)
		net.startFrom(m.Clone())
		if net.goal = net.newGoal(target); net.goal == nil {
			return
		}
		e := p.newExplorer(net)
		if w := e.startWalk(); w.hasSettledOn(net.goal, m) {
			p.offer(Finding{Kind: arrival, Stmt: target, Trace: w.trace()}, true)
			return
		}
		for stop := e.run(); isLimit(stop) || stop == metWideChoice; stop = e.run() {
			if isLimit(stop) {
				p.wait(stop)
			}
		}
	})
	defer search.task.Abandon()
	stop = search.advance(ctx, limits)
	f, found := p.findings[findingKey{arrival, target.Span.Start}]
	return f.Trace, found, stop
}

// startFrom makes state 0 stand for the configuration of m.
func (net *network) startFrom(m *zipper.Machine) {
	net.start, net.asksLiveness, net.invariants, net.exclusive = func() *zipper.Machine { return m }, false, nil, nil
	copy(net.initial, m.State())
	for i := range net.threads {
		t := &net.threads[i]
		if t.initial = t.nodeAt(m.At(i).Settled()); m.Stopped(i) {
			net.initial[net.daemonsStopped()] = lang.Bool(true)
		}
		if t.initial != finished && isDelayEnd(&t.Out(t.initial)[0]) {
			net.fixDelay(t)
		}
	}
}

func (f *family) nodeAt(c zipper.SyntConfig) nodeID {
	for at, n := range f.Nodes {
		if !c.IsFinal() && n.Source == c.Loc.Stmt && !n.Inner {
			return nodeID(at)
		}
	}
	return finished
}

// A goal is the nodes from which a step executes some written statement.
type goal struct {
	stmt *lang.Stmt
	// nodes is by family and node.
	nodes [][]bool
}

// newGoal returns nil if no step executes target.
func (net *network) newGoal(target *lang.Stmt) *goal {
	first := target.Leading()
	for first.Kind == lang.Label && !first.First.TakesNoStep() {
		first = first.First.Leading()
	}
	g, exists := &goal{stmt: target}, false
	for _, f := range net.families {
		nodes := make([]bool, len(f.Nodes))
		for at := finished + 1; int(at) < len(f.Nodes); at++ {
			if s := f.Nodes[at].Source; s.Span == first.Span && s.Kind == first.Kind {
				nodes[f.stepOf(at)], exists = true, true
			}
		}
		g.nodes = append(g.nodes, nodes)
	}
	if !exists {
		return nil
	}
	return g
}

// stepOf returns the node from which the step through an inner node starts.
func (f *family) stepOf(inner nodeID) nodeID {
	at := inner
	for isPart := !f.Nodes[inner].Inner; !isPart; {
		if at--; !f.Nodes[at].Inner {
			f.Step(at, func(_ edgeID, e *lowered.Edge) { isPart = isPart || e.To == inner })
		}
		if at == finished {
			break // nothing leads to it
		}
	}
	return at
}

// hasSettledOn reports whether the silent steps from a configuration have brought a thread to the goal.
func (w *walk) hasSettledOn(g *goal, before *zipper.Machine) bool {
	return slices.ContainsFunc(w.net.threads, func(t thread) bool {
		moved := !before.Running(t.index) || before.At(t.index) != w.machine.At(t.index)
		return moved && w.machine.Running(t.index) && g.nodes[t.number][t.initial]
	})
}

// noteArrival sees whether the move just made brings its thread to the goal, or starts one that begins there.
func (w *worker) noteArrival(at nodeID) {
	g, mover := w.net.goal, &w.net.threads[w.move.thread]
	arrived := at != finished && g.nodes[mover.number][at]
	if !arrived && mover.Phase != lang.Final && (at == finished || w.net.hasDaemons) {
		if w.ahead == nil {
			w.ahead = newStepper(w.net, w.layout)
		}
		w.ahead.load(w.packed)
		arrived = slices.ContainsFunc(w.ahead.running(), func(t thread) bool { return t.Phase > mover.Phase && g.nodes[t.number][t.initial] })
	}
	if arrived && w.log.wants(arrival, g.stmt) {
		w.log.add(violation{kind: arrival, stmt: g.stmt, move: w.move, thread: mover.index})
	}
}
