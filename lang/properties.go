package lang

import (
	"cmp"

	"zipperlang/internal/prose"
)

// This file resolves invariants and properties, which come after all threads.

func (r *resolver) property(d *Decl) {
	var comparison *Expr
	if d.Kind == InvariantDecl {
		e := d.Value
		for e.Op == Forall {
			e = e.Y
		}
		comparison = conclusion(e)
	}
	r.condition(d.Value, comparison)
	r.formula(d.Value)
	r.unroll(r.program.Observer(nil))
	if r.threadCount == 0 && len(r.brokenLines) == 0 {
		keyword := r.wordAt(d.Span)
		r.errorf(keyword, "%s speaks of the states while threads run, and this program has no thread: put its statements into `thread p do … end`, or use `assert`",
			r.quote(keyword))
	}
}

// formula refuses a temporal operator where a value of one state is needed.
func (r *resolver) formula(e *Expr) {
	e.enter()
	for ; e.Op == Not || e.Op.isConnective() || e.Op.isTemporal() || e.Op == Forall || e.Op == Exists; e = e.X {
		if e.Y != nil {
			r.formula(e.Y)
		}
	}
	for part := range e.All() {
		if part.Op.isTemporal() {
			r.errorf(part.Span, "`%s` speaks of a run and has no value in one state, so only `not`, `and`, `or`, `implies`, `forall`, `exists` "+
				"and temporal operators can enclose it", part.Op)
			return
		}
	}
}

func (r *resolver) observation(e *Expr) {
	thread := r.observed(e.X)
	if e.Op == At {
		r.observedLabel(e, thread)
	} else {
		r.observedLocal(e, thread)
	}
}

// observed resolves the thread that an At or Member speaks of. It returns nil after an error.
func (r *resolver) observed(ref *Expr) *body {
	name := ref
	if ref.Op == Index {
		name = ref.X
		r.expr(ref.Y)
	}
	thread := r.threads[r.nameOf(name)]
	if thread == nil {
		if r.standIn(name, Constant); len(r.brokenLines) == 0 {
			r.misdeclared(name, "there is no thread called %s: %s",
				r.guessOr("name one that `thread` declares, as in `p at inside` or `p[0].t`", name, ThreadName))
		}
		return nil
	}
	name.Symbol = thread.decl.Names[0].Symbol
	switch isFamily := thread.decl.Index != nil; {
	case isFamily && ref.Op == Name:
		r.misused(name, "%s is a family of threads: name one, as in %s, or all with `forall`", prose.Code(name.Symbol.Name+"[1]"))
	case !isFamily && ref.Op == Index:
		r.misused(name, "%s is a single thread: leave out the index")
	}
	return thread
}

func (r *resolver) observedLabel(e *Expr, thread *body) {
	label := e.Y
	if label.Symbol = r.labels[r.nameOf(label)]; label.Symbol == nil {
		r.standIn(label, LabelName)
	}
	if thread != nil && !thread.hasLabel[label.Symbol] && r.lacksNothing() {
		r.misused(label, "there is no label %s in thread %s: %s",
			prose.Code(e.X.named().Name), r.guessOr("mark a statement of it, as in "+prose.Code(label.Symbol.Name+": skip"), label, LabelName))
	}
}

func (r *resolver) observedLocal(e *Expr, thread *body) {
	local, name := e.Y, r.nameOf(e.Y)
	if thread != nil {
		if s := cmp.Or(thread.locals[name], thread.borrowed[name]); s != nil {
			local.refer(s)
			return
		}
	}
	if r.standIn(local, Constant); thread == nil || !r.lacksNothing() {
		return
	}
	if r.globals[name] != nil {
		r.misused(local, "%s belongs to no thread: write it without %s", r.quote(Span{e.Span.Start, local.Span.Start}))
	} else {
		r.misused(local, "there is no `local` variable %s in thread %s", prose.Code(e.X.named().Name))
	}
}

// lacksNothing reports whether every statement and call of the threads is in the tree.
func (r *resolver) lacksNothing() bool {
	return len(r.brokenLines) == 0 && r.trustsBlocks && !r.lostCall
}
