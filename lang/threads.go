package lang

import (
	"fmt"
	"slices"

	"zipperlang/internal/prose"
)

// part resolves main or final.
func (r *resolver) part(t *Thread) {
	r.body = newBody(nil)
	r.statements(t.Body, context{})
	r.spendLocals(1, Span{t.Body.Span.Start, t.Body.Span.Start})
	r.start(t)
	r.unroll(t)
}

// thread resolves a thread's body once, then makes each member of its family.
func (r *resolver) thread(d *Decl) {
	name := r.threadName(d)
	first, last := r.threadRange(d)
	p := r.program
	outer := len(p.Symbols)
	if d.Index != nil {
		index := r.newSymbol(d.Index, ThreadIndex)
		index.Owner = d
		r.locals[index.Name] = index
	}
	for _, local := range r.declareLocals(d) {
		r.newSlot(local)
	}
	r.statements(d.Body, context{})
	if !r.spendLocals(int(last-first+1), r.wordAt(d.Span)) {
		last = first
	}
	if last < first {
		p.Symbols = p.Symbols[:outer+len(slices.DeleteFunc(p.Symbols[outer:], func(s *Symbol) bool { return s.Owner == d }))]
	}
	start := len(p.Threads)
	for i := first; i <= last; i++ {
		t := &Thread{Name: name, Phase: Concurrent, Body: d.Body, Decl: d}
		if d.Index != nil {
			t.Name, t.index = subscripted(name, int(i)), Int(int32(i))
		}
		r.start(t)
	}
	members := slices.Clone(p.Threads[start:])
	if len(d.Names) > 0 {
		d.Names[0].Symbol.slot = len(p.families)
		p.families = append(p.families, family{members, start})
	}
	r.unroll(members...)
}

func (r *resolver) spendLocals(threads int, at Span) (fits bool) {
	if r.localSlots += len(r.slots) * threads; r.localSlots > maxLocalSlots {
		r.limit(at, "too many local variables: the limit is 1,048,576 over all threads")
	}
	return r.localSlots <= maxLocalSlots
}

// start adds a thread of the current body to the program, with slots of its own.
func (r *resolver) start(t *Thread) {
	p := r.program
	t.program, t.localBase = p, len(p.initial)
	t.locals, t.hidden, t.qualified = r.slots, r.hidden, r.qualified
	p.initial = append(p.initial, make(State, len(r.slots))...)
	for _, s := range t.hidden {
		if s != nil {
			p.initial[t.Slot(s)] = Int(0)
		}
	}
	p.Threads = append(p.Threads, t)
}

func (r *resolver) threadName(d *Decl) string {
	if len(d.Names) == 0 {
		return "?"
	}
	s := r.newSymbol(d.Names[0], ThreadName)
	switch {
	case d.Index == nil && (s.Name == "main" || s.Name == "final"):
		r.errorf(s.Definition, "`main` and `final` name the parts before and after the threads: call this thread something else")
	case d.Index != nil && len(s.Name) > maxFamilyName:
		r.limit(s.Definition, "this name is too long for a family of threads: the limit is 64 KiB")
		return "?"
	case r.threads[s.Name] != nil:
		r.errorf(s.Definition, "there is already a thread called %s", prose.Code(s.Name))
		return s.Name
	}
	r.threads[s.Name] = r.body
	return s.Name
}

// threadRange gives a range of one after an error, so that the body still has a thread.
func (r *resolver) threadRange(d *Decl) (first, last int64) {
	span := r.wordAt(d.Span)
	if d.From != nil {
		span = Span{d.From.Span.Start, max(d.From.Span.End, d.To.Span.End)}
		from, knowsFrom := r.integer(d.From, "the start of a range of threads")
		to, knowsTo := r.integer(d.To, "the end of a range of threads")
		switch {
		case !knowsFrom || !knowsTo:
		case from <= to:
			first, last = from, to
		case d.From.Op == Literal && d.To.Op == Literal:
			r.errorf(span, "the range %d..%d is empty, so it makes no thread: write the lower end first", from, to)
		default:
			return 1, 0 // as in 1..N when N is 0
		}
	}
	if total := int64(r.threadCount) + last - first + 1; total > maxThreads {
		r.limit(span, fmt.Sprintf("too many threads (%s): the limit is 256", prose.Number(total)))
		return first, first
	}
	r.threadCount += int(last - first + 1)
	return first, last
}
