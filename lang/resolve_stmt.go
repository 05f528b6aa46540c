package lang

import "zipperlang/internal/hoststack"

// A context says where a statement stands.
type context struct {
	loop *Stmt // the nearest in this thread, procedure or copy
	// inAtomic is set inside an "atomic", be it around a call that leads here.
	// Then atomicCall is the first such call.
	inAtomic   bool
	atomicCall *Stmt
	// These are set if a "break" or a "return" would leave an "atomic".
	breakLeaves, returnLeaves bool
	// opener is the first statement of the nearest case of choice, a Select.
	opener, choice *Stmt
}

// statements loops along Second, where a tree may be of any depth.
func (r *resolver) statements(s *Stmt, c context) {
	if r.depth++; r.depth%(tallHeight/2) == 0 {
		hoststack.Unwind()
	}
	for ; s != nil; s = s.Second {
		r.statement(s, c)
		if c.inAtomic {
			r.judgeInAtomic(s, c)
		}
		if s.Kind == For || s.Kind == Call {
			break // their Second is implicit
		}
	}
	r.depth--
}

// statement resolves all of s but its Second.
func (r *resolver) statement(s *Stmt, c context) {
	switch s.Kind {
	case Empty, Idle:
	case Assign, Choose:
		r.assignment(s)
	case Seq, Cond:
		r.expr(s.Expr)
		r.statements(s.First, c)
	case While:
		r.expr(s.Expr)
		c.loop, c.breakLeaves = s, false
		r.statements(s.First, c)
	case Assert, Await:
		r.condition(s.Expr, r.clockComparison(s, c))
	case Atomic:
		c.inAtomic, c.breakLeaves, c.returnLeaves = true, true, true
		r.statements(s.First, c)
	case For:
		r.forLoop(s, c)
	case Break:
		r.breakStmt(s, c)
	case Call:
		r.callStmt(s, c)
	case Return:
		r.returnStmt(s, c)
	case Select:
		c.choice = s
		r.statements(s.First, c)
	case Case:
		c.opener = s.First.Leading()
		r.statements(s.First, c)
		r.judgeOpener(s, c.opener)
	case Label:
		r.label(s.Detail.Name)
		r.statements(s.First, c)
	case Progress:
		r.progresses = append(r.progresses, s)
	case Print:
		r.exprs(s.Detail.Args)
	case Wait, Signal, Acquire, Release, WaitCondition, Notify, NotifyAll:
		r.synchronisation(s)
	case Send, Receive:
		r.message(s)
	case Delay, Use:
		r.timedStmt(s)
	case Next, Resume:
		panic("lang: an implicit step has nothing to resolve")
	default:
		panic(unknown(s.Kind))
	}
}

func (r *resolver) exprs(list []*Expr) {
	for _, e := range list {
		r.expr(e)
	}
}

func (r *resolver) assignment(s *Stmt) {
	name := r.single(s.Target, Shared)
	r.expr(s.Expr)
	if name != nil && (name.Symbol.Kind != Clock || s.Expr.Value != Int(0)) {
		r.assign(name)
	}
}

func (r *resolver) forLoop(s *Stmt, c context) {
	d, outer := s.Detail, len(r.toUnroll)
	r.expr(s.Expr)
	if r.call == nil {
		r.standIn(s.Target, Local)
		s.Target.Symbol.Assigned, s.Target.Symbol.counts = true, true
	}
	// The slot comes first: once visible, the variable would hide a local that it clashes with.
	slot := r.freeName(s.Target.Symbol.Name, "for")
	variable, leave := r.enterScope(s.Target.Symbol)
	d.Scope = append(d.Scope, r.borrow(variable, slot))
	s.Target.refer(variable)
	d.High = r.keep(d, s.Expr.Y)
	c.loop, c.breakLeaves = s, false
	r.statements(s.First, c)
	leave()
	r.release(d.Scope)
	r.call.include(d.Scope)
	if c.inAtomic {
		r.toUnroll = append(r.toUnroll[:outer], unrollable{stmt: s})
	}
}

func (r *resolver) breakStmt(s *Stmt, c context) {
	switch s.Detail.Owner = c.loop; {
	case c.loop == nil && r.inProcedure():
		r.misplaced(s.Span, "`break` leaves a loop, and this procedure has none around it: to leave the procedure, write `return`")
	case c.loop == nil:
		r.misplaced(s.Span, "`break` leaves a `while` or `for`, and there is none around it: remove it, or skip what follows with `if`")
	case c.breakLeaves:
		r.misplaced(s.Span, "`break` cannot leave an `atomic`: set a variable inside, and test it after the `end`")
	}
}

func (r *resolver) returnStmt(s *Stmt, c context) {
	r.expr(s.Expr)
	switch {
	case !r.inProcedure():
		r.misplaced(r.wordAt(s.Span), "`return` ends a procedure, and this is not inside one: a thread ends at its `end`, and `break` leaves a loop")
	case c.returnLeaves:
		r.misplaced(r.wordAt(s.Span), "`return` cannot leave an `atomic`: keep the result in a `local`, and return it after the `end`")
	}
	if r.call != nil {
		s.Detail.Owner = r.call.stmt
	}
}

func (b *body) inProcedure() bool {
	return b.call != nil || b.decl != nil && b.decl.Kind == ProcedureDecl
}
