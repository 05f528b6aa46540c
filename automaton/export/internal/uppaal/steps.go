package uppaal

import (
	"math"
	"slices"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A run is an edge in the making. It is a [clike.Sink].
type run struct {
	*template
	from      *location
	selection string
	guard     clike.Code
	sync      string
	updates   []string
	// isMidStep is set if from lies within a step.
	isMidStep bool
	pins      []string
}

func (t *template) begin(from *location, at lowered.NodeID, open clike.Code) *run {
	flow := t.Family[0].Flow
	r := &run{template: t, from: from, guard: open, isMidStep: flow.Nodes[at].Inner}
	if from.urgency == patient && flow.Out(at)[0].Op != lowered.Idle {
		r.hurry()
	}
	return r
}

// hurry keeps time from passing while the edge is open.
func (r *run) hurry() {
	if r.Net.Program.Timed {
		r.sync = now + "!"
	}
}

func (r *run) fork(condition clike.Code) *run {
	twin := *r
	twin.guard, twin.updates = clike.And(r.guard, condition), slices.Clone(r.updates)
	return &twin
}

func (r *run) isDead() bool { return r.guard.Decided() == clike.False }

func (r *run) emit(to *location, updates ...string) {
	if r.isDead() {
		return
	}
	if r.sync == now+"!" {
		r.model.use(now)
	}
	r.from.edges = append(r.from.edges, &edge{to: to, selection: r.selection, guard: r.guard, sync: r.sync, updates: slices.Concat(r.updates, updates)})
}

// setMidStep returns the update that tells the queries whether a step is half done, if that changes.
func (r *run) setMidStep(isMidStep bool) []string {
	if r.isMidStep == isMidStep {
		return nil
	}
	return []string{r.model.use(midStep).Text + " = " + clike.Truth(isMidStep).Text}
}

// cut ends the edge in a committed location, so that what follows can test what it has done.
func (r *run) cut() {
	if r.isDead() {
		return
	}
	within := r.add(newLocation("", committed))
	r.emit(within, r.setMidStep(true)...)
	*r = run{template: r.template, from: within, guard: clike.True, isMidStep: true, pins: r.pins}
}

// settle is called before a test.
func (r *run) settle() {
	if len(r.updates) > 0 {
		r.cut()
	}
}

func (r *run) arrive(to lowered.NodeID) {
	isInner := r.Family[0].Nodes[to].Inner
	switch {
	case r.at[to] != nil && isInner:
		r.emit(r.at[to][0], r.setMidStep(true)...)
	case r.at[to] != nil:
		r.emit(r.at[to][0], append(r.setMidStep(false), r.noteProgress(to)...)...)
	case isInner && r.Facts.Reached[r.Family[0].Flow][to]:
		r.follow(to, &r.Family[0].Out(to)[0])
	}
}

// fail adds the edge on which the step fails if a condition holds.
func (r *run) fail(flag string, condition clike.Code) {
	if failing := r.fork(condition); !failing.isDead() {
		end := newLocation("", committed)
		end.isFailure = true
		failing.emit(end, append(r.setMidStep(true), r.model.use(flag).Text+" = true")...)
	}
}

func (r *run) require(flag string, condition clike.Code) {
	if condition = condition.Decided(); condition != clike.True {
		r.settle()
		r.fail(flag, clike.Not(condition))
		r.guard = clike.And(r.guard, condition)
	}
}

// Require makes the step stuck unless a condition holds.
func (r *run) Require(condition clike.Code) { r.require(gotStuck, condition) }

func (r *run) set(place string, value clike.Code) {
	r.updates = append(r.updates, place+" = "+value.Text)
}

// Store finds the type of a term before it changes a flag that the term may read.
func (r *run) Store(p clike.Place, t clike.Term) {
	if !t.Total {
		isValue := clike.Or(t.Is[:]...)
		if p.Flags != [ranges.Types]string{} {
			which := clike.Zero
			for kind := range ranges.Types {
				which = r.Conditional(t.Is[kind], clike.Number(int64(kind)+1), which)
				t.Is[kind] = clike.Settle(clike.Binary(r.model.use(storedType), lang.Eq, clike.Number(int64(kind)+1)), t.Is[kind] != clike.False, true)
			}
			r.set(storedType, which)
			isValue = clike.Binary(clike.Atom(storedType), lang.Ne, clike.Zero)
		}
		t.Value = r.Conditional(isValue, t.Value, clike.Zero)
	}
	for kind, flag := range p.Flags {
		if flag != "" {
			r.set(flag+p.Subscript(), t.Is[kind])
		}
	}
	r.set(p.Name+p.Subscript(), t.Value)
}

// Pin keeps the first index of an effect to its end, and any later one until the next.
func (r *run) Pin(index clike.Code) clike.Code {
	name := firstPin
	if len(r.pins) > 0 {
		name = secondPin
	}
	if r.set(name, index); !slices.Contains(r.pins, name) {
		r.pins = append(r.pins, name)
	}
	return r.model.use(name)
}

// follow translates an edge of a node, and all that comes after it up to the next location.
func (r *run) follow(at lowered.NodeID, e *lowered.Edge) {
	if e.Guard != nil {
		test := r.Term(e.Guard)
		if e.Has(lowered.Negated) {
			r.guard = clike.And(r.guard, test.Is[ranges.Bool], clike.Not(test.Value))
		} else if r.Require(test.Is[ranges.Bool]); r.Family[0].Nodes[at].Shape == lowered.Branch {
			r.guard = clike.And(r.guard, test.Value)
		}
	}
	if e.Bound != nil && e.Op != lowered.Assert {
		isDue, isValid := r.compare(e.Source.Span, e.Bound.Clock, lang.Ge, e.Bound.Least)
		if e.Bound.Most == nil {
			r.Require(isValid)
		}
		r.guard, r.sync = clike.And(r.guard, isDue), ""
	}
	for _, way := range r.perform(e) {
		for _, name := range way.pins {
			way.set(name, clike.Zero)
		}
		if way.pins = nil; !way.isDead() {
			way.arrive(e.To)
		}
	}
}

// perform translates an effect, and returns the ways in which the step goes on.
func (r *run) perform(e *lowered.Edge) []*run {
	switch e.Op {
	case lowered.Assert:
		return r.assert(e)
	case lowered.Choose:
		r.choose(e)
	case lowered.Signal, lowered.Notify:
		return r.releaseOne(e)
	case lowered.Reset:
		clock := r.Locate(r, e.Target)
		r.set(clock.Name+clock.Subscript(), clike.Zero)
	case lowered.Hold: // the query for conflicts sees to it
	case lowered.Skip, lowered.Idle, lowered.Progress, lowered.Read, lowered.Assign, lowered.Clear, lowered.Require, lowered.Locate,
		lowered.Lock, lowered.Unlock, lowered.Join, lowered.Proceed, lowered.NotifyAll, lowered.Push, lowered.Pop:
		r.Apply(e, r)
	default:
		panic("uppaal: no translation of the effect " + e.Op.String())
	}
	return []*run{r}
}

func (r *run) assert(e *lowered.Edge) []*run {
	premise := clike.Of(ranges.Bool, clike.True)
	if e.Value != nil {
		premise = r.Term(e.Value)
	}
	if r.Require(premise.Is[ranges.Bool]); e.Bound == nil {
		r.require(assertionFailed, premise.Value)
		return []*run{r}
	}
	limit, op, opposite := e.Bound.Most, lang.Le, lang.Gt
	if limit == nil {
		limit, op, opposite = e.Bound.Least, lang.Ge, lang.Lt
	}
	holds, isValid := r.compare(e.Source.Span, e.Bound.Clock, op, limit)
	fails, _ := r.compare(e.Source.Span, e.Bound.Clock, opposite, limit)
	timed := r.fork(premise.Value)
	timed.Require(isValid)
	timed.fail(assertionFailed, fails)
	return []*run{timed.fork(holds), r.fork(clike.Not(premise.Value))}
}

func (r *run) choose(e *lowered.Edge) {
	const mostValues = 1 << 16
	value := clike.Atom(chosen)
	if e.Value.X == nil {
		target := r.Locate(r, e.Target)
		r.selection = chosen + " : int[0,1]"
		r.Store(target, clike.Of(ranges.Bool, clike.Binary(value, lang.Eq, clike.Number(1))))
		return
	}
	from, to := r.Term(e.Value.X), r.Term(e.Value.Y)
	low, high := r.Ints(e.Value.X), r.Ints(e.Value.Y)
	r.Require(clike.And(from.Is[ranges.Int], to.Is[ranges.Int], clike.Settle(clike.Binary(from.Value, lang.Le, to.Value), low.Lo <= high.Hi, low.Hi > high.Lo)))
	if high.Hi-low.Lo >= mostValues && !r.isDead() {
		r.Refuse(e.Source.Span, "cannot export this choice: UPPAAL makes an edge of each value, and it may have more than "+prose.Number(mostValues))
	}
	target := r.Locate(r, e.Target)
	r.selection = chosen + " : " + rangeType(low.Lo, high.Hi)
	r.guard = clike.And(r.guard,
		clike.Settle(clike.Binary(value, lang.Ge, from.Value), true, low.Lo < low.Hi), clike.Settle(clike.Binary(value, lang.Le, to.Value), true, high.Lo < high.Hi))
	r.Store(target, clike.Of(ranges.Int, value))
}

// releaseOne gives a Signal or a Notify an edge for each waiter, and one for none.
func (r *run) releaseOne(e *lowered.Edge) (ways []*run) {
	object := r.Locate(r, e.Target)
	waiters, nobodyWaits := r.Waiters(object), clike.True
	for _, w := range waiters {
		way := r.fork(w.Waits)
		if object.Symbol.Fifo {
			way = way.fork(clike.Binary(w.Ahead.Term().Value, lang.Eq, clike.Zero))
		}
		way.set(w.WaitsOn.Name+w.WaitsOn.Subscript(), clike.Zero)
		for _, other := range waiters {
			if object.Symbol.Fifo && other != w {
				way.set(other.Ahead.Name+other.Ahead.Subscript(), clike.Binary(other.Ahead.Term().Value, lang.Sub, other.Waits))
			}
		}
		ways, nobodyWaits = append(ways, way), clike.And(nobodyWaits, clike.Not(w.Waits))
	}
	alone := r.fork(nobodyWaits)
	if count := object.Term().Value; e.Op == lowered.Signal {
		alone.Require(r.IsNot(e.Target, count, math.MaxInt32))
		alone.set(object.Name+object.Subscript(), clike.Plus(count, clike.Number(1)))
	}
	return append(ways, alone)
}
