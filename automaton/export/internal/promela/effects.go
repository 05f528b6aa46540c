package promela

import (
	"math"
	"slices"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// An effect collects the statements of one edge. It is a [clike.Sink].
type effect struct {
	*clike.Scope
	steps   []step
	failure string // the comment on a check
	// hasFailed reports that no run gets past the steps.
	hasFailed bool
	pinned    []string
}

func (t *translator) effect(at node, e *lowered.Edge) []step {
	f := &effect{Scope: t.scope, failure: t.line(e.Source.Span) + " is stuck if this fails"}
	if e.Guard != nil && t.Nodes[at].Shape == lowered.Single { // the whole step has waited for it
		f.Require(f.Term(e.Guard).Is[ranges.Bool])
	}
	switch e.Op {
	case lowered.Assert:
		f.add(assertion(f.Term(e.Value).Holds(), t.line(e.Source.Span)))
	case lowered.Read:
		if e.Source.Detail != nil {
			f.print(e.Source.Detail.Args)
		}
	case lowered.Choose:
		f.choose(e)
	case lowered.Signal, lowered.Notify:
		f.releaseOne(e)
	case lowered.Progress:
		f.add(t.setDue(true))
	case lowered.Skip, lowered.Idle, lowered.Assign, lowered.Clear, lowered.Require, lowered.Locate, lowered.Lock, lowered.Unlock,
		lowered.Join, lowered.Proceed, lowered.NotifyAll, lowered.Push, lowered.Pop:
		f.Apply(e, f)
	case lowered.Reset, lowered.Hold: // a timed program has been refused
		fallthrough
	default:
		panic("promela: no translation of the effect " + e.Op.String())
	}
	for _, name := range f.pinned {
		f.add(set(name, "", clike.Zero))
	}
	t.countQueueing(e, f.steps)
	return f.steps
}

func (f *effect) add(steps ...step) {
	if !f.hasFailed {
		f.steps = append(f.steps, steps...)
	}
}

// Require leaves out a check that has just been made.
func (f *effect) Require(condition clike.Code) {
	check := assertion(condition, f.failure)
	if condition != clike.True && (len(f.steps) == 0 || f.steps[len(f.steps)-1].text != check.text) {
		f.add(check)
	}
	f.hasFailed = f.hasFailed || condition == clike.False
}

// Pin is also needed because SPIN cannot take back a write to a[a[0]].
// The first pin of an effect lasts to its end, and any later one only until the next.
func (f *effect) Pin(index clike.Code) clike.Code {
	name := cellScratch
	if len(f.pinned) > 0 {
		name = placeScratch
	}
	if f.add(set(name, "", index)); !slices.Contains(f.pinned, name) {
		f.pinned = append(f.pinned, name)
	}
	return clike.Atom(name)
}

// Store makes a case of each type that a term may have.
func (f *effect) Store(p clike.Place, t clike.Term) {
	if t.Total {
		f.add(store(p, t)...)
		return
	}
	choice := oneOf()
	for kind := range ranges.Types {
		if t.Is[kind] != clike.False {
			choice.options = append(choice.options, option(guard(t.Is[kind]), store(p, clike.Of(kind, t.Value))))
		}
	}
	null := store(p, clike.Null)
	null[len(null)-1].comment = "null"
	choice.options = append(choice.options, option(otherwise, null))
	f.add(choice)
}

// store writes a total term. The value comes last, because the term may read the old one.
func store(p clike.Place, t clike.Term) (steps []step) {
	for kind, flag := range p.Flags {
		if flag != "" {
			steps = append(steps, set(flag, p.Subscript(), t.Is[kind]))
		}
	}
	return append(steps, set(p.Name, p.Subscript(), t.Value))
}

func (f *effect) choose(e *lowered.Edge) {
	const mostListed = 8
	list := func(values ...lang.Value) {
		target, choice := f.Locate(f, e.Target), oneOf()
		for _, value := range values {
			choice.options = append(choice.options, store(target, f.Literal(value)))
		}
		f.add(choice)
	}
	if e.Value.X == nil {
		list(lang.Bool(true), lang.Bool(false))
		return
	}
	from, to := f.Term(e.Value.X), f.Term(e.Value.Y)
	low, high := f.Ints(e.Value.X), f.Ints(e.Value.Y)
	inOrder := clike.Settle(clike.Binary(from.Value, lang.Le, to.Value), low.Lo <= high.Hi, low.Hi > high.Lo)
	if f.Require(clike.And(from.Is[ranges.Int], to.Is[ranges.Int], inOrder)); low.Lo == low.Hi && high.Lo == high.Hi && high.Hi-low.Lo < mostListed {
		var values []lang.Value
		for n := low.Lo; n <= high.Hi; n++ {
			values = append(values, lang.Int(int32(n)))
		}
		list(values...)
		return
	}
	target := f.Locate(f, e.Target)
	f.add(set(lowScratch, "", from.Value), set(highScratch, "", to.Value), step{text: pick + "()"})
	f.add(store(target, clike.Of(ranges.Int, clike.Atom(lowScratch)))...)
	f.add(set(lowScratch, "", clike.Zero), set(highScratch, "", clike.Zero))
}

// releaseOne writes a Signal or a Notify.
func (f *effect) releaseOne(e *lowered.Edge) {
	object := f.Locate(f, e.Target)
	var nobody, moveUp []step
	if e.Op == lowered.Signal {
		count := object.Term().Value
		if fits := f.IsNot(e.Target, count, math.MaxInt32); fits != clike.True {
			nobody = []step{assertion(fits, f.failure)}
		}
		nobody = append(nobody, set(object.Name, object.Subscript(), clike.Plus(count, clike.Number(1))))
	}
	choice := oneOf()
	for _, w := range f.Waiters(object) {
		isNext := w.Waits
		if object.Symbol.Fifo {
			ahead := w.Ahead.Term().Value
			isNext = clike.And(isNext, clike.Binary(ahead, lang.Eq, clike.Zero))
			moveUp = append(moveUp, set(w.Ahead.Name, w.Ahead.Subscript(), clike.Binary(ahead, lang.Sub, w.Waits)))
		}
		choice.options = append(choice.options, []step{guard(isNext), set(w.WaitsOn.Name, w.WaitsOn.Subscript(), clike.Zero)})
	}
	if choice.options == nil {
		f.add(nobody...)
		return
	}
	choice.options = append(choice.options, option(otherwise, nobody))
	f.add(choice)
	f.add(moveUp...)
}
