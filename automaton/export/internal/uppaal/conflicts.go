package uppaal

import (
	"slices"

	"zipperlang/automaton/export/internal/blocking"
	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// An access is a use of an exclusive place by one thread's next step.
type access struct {
	clike.Place
	thread int
	// when is the condition that the thread stands before the step, can take it, and makes this use.
	when            clike.Code
	writes, guarded bool
	span            lang.Span
}

// conflict returns the condition that two threads can use one exclusive place.
func (m *model) conflict() clike.Code {
	var accesses []access
	for _, t := range m.templates {
		for member := 0; member < len(t.Family) && t.Family[0].Phase == lang.Concurrent; member++ {
			accesses = append(accesses, t.accessesOf(member)...)
		}
	}
	some := clike.False
	for i, a := range accesses {
		with := clike.False
		for _, b := range accesses[i+1:] {
			if a.thread == b.thread || a.Variable != b.Variable || !a.writes && !b.writes || a.guarded && b.guarded {
				continue
			}
			meets := b.when
			if a.Cells > 0 {
				meets = clike.And(meets, clike.Binary(a.Index, lang.Eq, b.Index).Decided())
			}
			with = clike.Or(with, meets).Bounded()
		}
		if some = clike.Or(some, clike.And(a.when, with)); some.Overlong() {
			refuseConflict(m.Layout, a.span)
			break
		}
	}
	return some
}

func refuseConflict(l *clike.Layout, span lang.Span) {
	l.Refuse(span, "cannot export the query for conflicts: with this use of an `exclusive` variable it takes more than "+
		prose.Number(clike.LongestCode)+" characters to say; use fewer threads, or leave out `exclusive`")
}

func (t *template) accessesOf(member int) (accesses []access) {
	defer t.qualifyLocals(member)()
	s, flow := *t.Scope, t.Family[0].Flow
	s.Only = &t.Family[member]
	for i, locations := range t.at {
		at := lowered.NodeID(i)
		if locations == nil || flow.Nodes[at].Inner || !touchesExclusive(flow, at) {
			continue
		}
		opens, _ := openings(&s, at)
		for j, first := range flow.Out(at) {
			common := access{thread: s.Only.Number, guarded: first.Has(lowered.Guarded), span: first.Source.Span}
			canStep := clike.And(t.standsAt(member, at), opens[j])
			isDone := blocking.Follow(&s, at, &first, func(s *clike.Scope, reached clike.Code, part *lowered.Edge) {
				f := accessFinder{s, common, accesses}
				f.edge(part, clike.And(canStep, reached))
				accesses = f.found
			})
			if !isDone {
				refuseConflict(t.Layout, common.span)
			}
		}
	}
	return accesses
}

func touchesExclusive(flow *lowered.Flow, at lowered.NodeID) (touches bool) {
	flow.Step(at, func(_ lowered.EdgeID, e *lowered.Edge) {
		e.Uses(func(u lowered.Use) { touches = touches || u.Symbol.Exclusive })
	})
	return touches
}

// qualifyLocals names them as a query must, until the function that it returns is called.
func (t *template) qualifyLocals(member int) (restore func()) {
	locals := t.locals()
	var plain []clike.Variable
	for _, v := range locals {
		plain = append(plain, *v)
		v.Name = t.processes[member] + "." + v.Name
		for kind, flag := range v.Flags {
			if flag != "" {
				v.Flags[kind] = t.processes[member] + "." + flag
			}
		}
	}
	return func() {
		for i, v := range locals {
			*v = plain[i]
		}
	}
}

type accessFinder struct {
	*clike.Scope
	common access
	found  []access
}

func (f *accessFinder) edge(e *lowered.Edge, when clike.Code) {
	var written []*clike.Variable
	e.Roots(func(x *lang.Expr) { f.reads(x, when) }, func(place *lang.Expr) {
		lowered.Reads(place.Y, func(u lowered.Use) {
			if readsExclusive(place) && slices.Contains(written, f.Variable(f.Family, u.Symbol)) {
				f.Refuse(place.Span, "cannot export the query for conflicts: this index depends on an earlier field of the same message; receive into a `local` first")
			}
		})
		f.reads(place.Y, when)
		f.add(place, when, true)
		written = append(written, f.Variable(f.Family, lowered.SymbolOf(place)))
	})
}

func (f *accessFinder) add(place *lang.Expr, when clike.Code, writes bool) {
	if !lowered.SymbolOf(place).Exclusive {
		return
	}
	a := f.common
	p, exists := f.Place(place)
	if a.Place, a.when, a.writes = p, clike.And(when, exists).Bounded(), writes; a.when.Decided() != clike.False && !slices.Contains(f.found, a) {
		f.found = append(f.found, a)
	}
}

func readsExclusive(e *lang.Expr) (reads bool) {
	lowered.Reads(e, func(u lowered.Use) { reads = reads || u.Symbol.Exclusive })
	return reads
}

// reads follows the evaluation of e, which may skip a right side or the later terms of a quantifier.
func (f *accessFinder) reads(e *lang.Expr, when clike.Code) {
	if !readsExclusive(e) || when == clike.False {
		return
	}
	switch op := e.Op; {
	case op == lang.Name || op == lang.Index:
		f.reads(e.Y, when)
		f.add(e, when, false)
	case op >= lang.Forall && op <= lang.Sum:
		low, _ := f.Only.Eval(e.X.X, nil).Int()
		high, _ := f.Only.Eval(e.X.Y, nil).Int()
		outer := f.Only
		for k := int64(low); k <= int64(high) && !when.Overlong(); k++ {
			inner := *outer
			inner.Thread, f.Only = outer.Bind(e.Symbol, lang.Int(int32(k))), &inner
			f.Bind(e.Symbol, k)
			f.reads(e.Y, when)
			when = clike.And(when, goesOn(op, f.Term(e.Y))).Bounded()
		}
		if f.Only = outer; when.Overlong() {
			refuseConflict(f.Layout, e.Span)
		}
	default:
		if f.reads(e.X, when); op == lang.And || op == lang.Or || op == lang.Implies {
			when = clike.And(when, goesOn(op, f.Term(e.X))).Bounded()
		}
		f.reads(e.Y, when)
	}
}

// goesOn is the condition that an operator evaluates what follows a term.
func goesOn(op lang.Op, t clike.Term) clike.Code {
	switch {
	case op == lang.Or || op == lang.Exists:
		return clike.And(t.Is[ranges.Bool], clike.Not(t.Value))
	case op == lang.Count:
		return t.Is[ranges.Bool]
	case op == lang.Sum:
		return t.Is[ranges.Int]
	default:
		return t.Holds()
	}
}
