package ranges

import (
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// An env describes the states at one point of a thread, and is nil if there are
// none. It has a Set per tracked variable, all cells of an array sharing one, and
// after those the tallies of threads.go. A function that takes an env and
// returns one may reuse it.
type env []Set

func (a *analysis) clone(e env) env {
	a.fuel -= 1 + len(e)/8
	return slices.Clone(e)
}

func (a *analysis) join(into, other env) env {
	if into == nil {
		return other
	}
	a.fuel -= 1 + len(other)/8
	for i, s := range other {
		into[i] = into[i].Join(s)
	}
	return into
}

// Loops holds, by the first node of some loops, the node after each of them, outer ones first.
type Loops map[lowered.NodeID][]lowered.NodeID

// LoopsOf finds the loops of a flow. They nest, and only an edge within one leads back to its first node.
func LoopsOf(f *lowered.Flow) Loops {
	loops := Loops{}
	for _, r := range f.Loops {
		loops[r.First] = []lowered.NodeID{r.End}
	}
	for at := lowered.Finished + 1; int(at) < len(f.Nodes); at++ {
		for _, e := range f.Out(at) {
			if ends := loops[e.To]; e.To != lowered.Finished && e.To <= at && (ends == nil || ends[0] <= at) {
				loops[e.To] = slices.Insert(ends, 0, at+1)
			}
		}
	}
	return loops
}

// A walk takes the nodes of a thread in order, and so keeps an env only for
// those ahead that an edge has led to.
type walk struct {
	*analysis
	ahead map[lowered.NodeID]env
	turns []turn // of the open loops
}

// A turn is one pass through a loop.
type turn struct {
	first, end lowered.NodeID
	back       env
	canLeave   bool
}

// run returns the states in which t has finished.
func (a *analysis) run(start env, t lowered.Thread) env {
	a.thread = t
	w := &walk{analysis: a, ahead: map[lowered.NodeID]env{t.Initial: start}}
	w.nodes(lowered.Finished+1, lowered.NodeID(len(t.Nodes)))
	return w.ahead[lowered.Finished]
}

func (w *walk) nodes(at, end lowered.NodeID) {
	w.enter()
	for ; at < end && w.fuel > 0; at++ {
		env := w.ahead[at]
		if env == nil {
			continue
		}
		delete(w.ahead, at)
		if ends := w.loops[w.thread.Flow][at]; ends != nil {
			w.loop(env, at, ends)
			at = ends[0] - 1
		} else {
			w.node(env, at)
		}
	}
}

func (w *walk) node(before env, at lowered.NodeID) {
	w.fuel--
	w.facts.Reached[w.thread.Flow][at] = true
	if !w.thread.Nodes[at].Inner {
		w.letOthersRun(before, at)
	}
	edges := w.thread.Out(at)
	yes, no := before, env(nil)
	if guard := edges[0].Guard; guard != nil {
		yes, no, _ = w.split(before, guard)
	}
	for i := range edges {
		e, open := &edges[i], yes
		if e.Has(lowered.Negated) {
			open = no
		} else if w.thread.Nodes[at].Shape == lowered.Fork {
			open = w.clone(before)
		}
		if open != nil {
			w.arrive(w.apply(open, e), at, e.To)
		}
	}
}

func (w *walk) arrive(after env, from, to lowered.NodeID) {
	if after == nil {
		return
	}
	for i := len(w.turns) - 1; i >= 0; i-- {
		t := &w.turns[i]
		if to == t.first && to <= from {
			t.back = w.join(t.back, after)
			return
		}
		if t.first < to && to < t.end {
			break
		}
		t.canLeave = true
	}
	w.ahead[to] = w.join(w.ahead[to], after)
}

// turn goes through the first of the loops that begin at a node.
func (w *walk) turn(head env, first lowered.NodeID, ends []lowered.NodeID) turn {
	w.turns = append(w.turns, turn{first: first, end: ends[0]})
	if len(ends) > 1 {
		w.loop(head, first, ends[1:])
		w.nodes(ends[1], ends[0])
	} else {
		w.node(head, first)
		w.nodes(first+1, ends[0])
	}
	last := w.turns[len(w.turns)-1]
	w.turns = w.turns[:len(w.turns)-1]
	return last
}

// loop follows a loop turn by turn for as long as it certainly goes on, which
// is exact for a short counted loop, and then looks for an invariant.
func (w *walk) loop(head env, first lowered.NodeID, ends []lowered.NodeID) {
	guard := w.thread.Out(first)[0].Guard
	isEndless := len(ends) == 1 && guard != nil && guard.Op == lang.Literal
	for count := 0; count < w.effort.turns && head != nil && !isEndless; count++ {
		t := w.turn(head, first, ends)
		if head = t.back; t.canLeave {
			break
		}
	}
	for pass := 0; head != nil && w.fuel > 0; pass++ {
		grown := w.join(w.turn(w.clone(head), first, ends).back, w.clone(head))
		if slices.Equal(grown, head) {
			return
		}
		for i := range grown {
			if pass >= plainPasses && i < len(w.tracked) {
				grown[i] = head[i].widen(grown[i], w.stopsFor(pass))
			} else if pass >= plainPasses {
				grown[i] = head[i].widen(grown[i], nil)
			}
		}
		head = grown
	}
}

// plainPasses is the number of passes that a range may grow before it is widened.
const plainPasses = 2

// stopsFor returns where a range that is still growing may come to rest.
func (a *analysis) stopsFor(pass int) []int64 {
	if pass < a.effort.passes {
		return a.stops
	}
	return nil
}
