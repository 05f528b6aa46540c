package check

import (
	"context"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// Reach looks for a shortest run from the configuration of m to one in which
// some thread has just come to stand before target. A thread that is there
// already must come round again. For a target inside an atomic the run ends
// before that atomic, and for a Seq, before its first statement; a skip is no
// node of the flow graph, and is never found.
//
// If there is no such run, stop is "". Any other stop means that a limit came first.
func Reach(ctx context.Context, m *zipper.Machine, target *lang.Stmt, limits Limits) (trace Trace, found bool, stop Stop) {
	net := newNetwork(m.Clone())
	net.goal = net.visibleStatement(target.Leading())
	if net.goal == nil {
		return Trace{}, false, ""
	}
	e := newExplorer(net, Options{ErrorsOnly: true})
	silent := e.traceTo(0)
	for thread, settled := 0, silent.end(); thread < len(net.threads); thread++ {
		moved := !m.Running(thread) || m.At(thread) != settled.At(thread)
		if moved && settled.Running(thread) && settled.At(thread).Loc.Stmt == net.goal {
			return silent, true, ""
		}
	}
	b := newBudget(ctx, limits, nil)
	if stop := e.run(b, b.room); stop != FirstError {
		return Trace{}, false, stop
	}
	return e.traceOf(e.found[findingKey{arrival, net.goal}]), true, ""
}

// visibleStatement returns the statement whose step executes s, or nil.
func (net *network) visibleStatement(s *lang.Stmt) *lang.Stmt {
	for i := range net.threads {
		t := &net.threads[i]
		if at, has := t.nodeOf[s]; has {
			for t.nodes[at].inAtomic {
				at--
			}
			return t.nodes[at].stmt
		}
	}
	return nil
}

// noteArrival sees whether the move just made brings its thread to the goal, or starts one that begins there.
func (w *worker) noteArrival(at nodeIndex) {
	mover := w.move.thread
	arrived := w.net.threads[mover].nodes[at].stmt == w.net.goal
	if at == finished {
		before := w.nodes[mover]
		w.nodes[mover] = uint64(finished)
		for _, t := range w.running() {
			arrived = arrived || t.Phase > w.net.threads[mover].Phase && t.nodes[t.initial].stmt == w.net.goal
		}
		w.nodes[mover] = before
	}
	if arrived && w.notebook.wants(arrival, w.net.goal) {
		w.notebook.add(sighting{findingKey: findingKey{arrival, w.net.goal}, move: w.move, thread: mover})
	}
}
