package lowered

import (
	"fmt"

	"zipperlang/lang"
)

// statement is the lowering of each kind.
func (b *builder) statement(s *lang.Stmt, in exits) exits {
	switch s.Kind {
	case lang.Empty:
		return in
	case lang.Assign:
		if SymbolOf(s.Target).Kind == lang.Clock {
			return b.step(s, in, Edge{Op: Reset, Target: s.Target})
		}
		return b.step(s, in, Edge{Op: Assign, Target: s.Target, Value: s.Expr, Flags: Written})
	case lang.Cond:
		return b.conditional(s, in)
	case lang.While:
		return b.while(s, in)
	case lang.Choose:
		return b.step(s, in, Edge{Op: Choose, Target: s.Target, Value: s.Expr})
	case lang.Assert:
		if premise, comparison := s.Expr.ClockBound(); comparison != nil {
			return b.step(s, in, Edge{Op: Assert, Value: premise, Extra: &Extra{Bound: boundOf(comparison)}})
		}
		return b.step(s, in, Edge{Op: Assert, Value: s.Expr})
	case lang.Await:
		if _, comparison := s.Expr.ClockBound(); comparison != nil {
			return b.step(s, in, Edge{Extra: &Extra{Bound: boundOf(comparison)}, Flags: Guarded})
		}
		return b.step(s, in, Edge{Guard: s.Expr, Flags: Guarded})
	case lang.Atomic:
		return b.indivisibly(s.First, b.step(s, in, Edge{Flags: Guarded}), cause{})
	case lang.For:
		return b.forLoop(s, in)
	case lang.Break:
		return b.jump(s.Detail.Owner, b.chain(s, in, clearing(s.Detail.Owner)...))
	case lang.Call:
		return b.call(s, in)
	case lang.Return:
		return b.jump(s.Detail.Owner, b.chain(s, in, append(result(s), clearing(s.Detail.Owner)...)...))
	case lang.Select:
		return b.selection(s, in)
	case lang.Label:
		defer b.open(&b.Labels, s)()
		if s.First.TakesNoStep() {
			in = b.step(s, in, Edge{})
		}
		return b.block(s.First, in, cause{})
	case lang.Idle:
		return b.step(s, in, Edge{Op: Idle})
	case lang.Progress:
		return b.step(s, in, Edge{Op: Progress})
	case lang.Print:
		return b.step(s, in, reading(s.Detail.Args...))
	case lang.Wait:
		return b.wait(s, in)
	case lang.Signal:
		return b.step(s, in, Edge{Op: Signal, Target: s.Target})
	case lang.Acquire:
		return b.step(s, in, Edge{Guard: isZero(s.Target), Op: Lock, Target: s.Target})
	case lang.Release:
		return b.step(s, in, Edge{Op: Unlock, Target: s.Target})
	case lang.WaitCondition:
		return b.waitForCondition(s, in)
	case lang.Notify:
		return b.step(s, in, Edge{Op: Notify, Target: s.Target})
	case lang.NotifyAll:
		return b.step(s, in, Edge{Op: NotifyAll, Target: s.Target})
	case lang.Send:
		return b.send(s, in)
	case lang.Receive:
		return b.receive(s, in)
	case lang.Delay, lang.Use:
		return b.delay(s, in)
	case lang.Seq, lang.Next, lang.Case, lang.Resume: // each is lowered with the statement around it
	}
	panic(fmt.Sprintf("lowered: a statement of kind %d has no lowering here", s.Kind))
}

// conditional loops along a chain of elifs.
func (b *builder) conditional(s *lang.Stmt, in exits) (out exits) {
	for {
		whenTrue, whenFalse := b.branch(s, in, s.Expr, Edge{}, Edge{})
		out = b.merge(out, b.block(s.First, whenTrue, because(NeverTrue, s, in)))
		why := because(NeverFalse, s, in)
		if s.Second.Kind != lang.Cond {
			return b.merge(out, b.block(s.Second, whenFalse, why))
		}
		s, in = s.Second, whenFalse
		b.coverage.visit(s, in.reach, why)
	}
}

func (b *builder) while(s *lang.Stmt, in exits) exits {
	defer b.open(&b.Loops, s)()
	test := b.nextNode()
	whenTrue, whenFalse := b.branch(s, in, s.Expr, Edge{}, Edge{})
	b.connect(b.block(s.First, whenTrue, because(NeverTrue, s, in)), test)
	return b.merge(whenFalse, b.landing(s))
}

func (b *builder) forLoop(s *lang.Stmt, in exits) exits {
	low, high := s.Expr.X, s.Expr.Y
	entered, skipped := b.branch(s, in, binary(lang.Le, low, high), Edge{Op: Assign, Target: s.Target, Value: low}, Edge{})
	entered = b.then(s, entered, binding(s)...)
	body := b.nextNode()
	roundEnd := b.block(s.First, entered, because(NeverEntered, s, in))
	last := Edge{Op: Clear, Extra: &Extra{Operands: s.Detail.Scope}}
	again, done := b.branch(s.Second, roundEnd, binary(lang.Lt, s.Target, s.Detail.High), add(s.Target, 1), last)
	b.connect(again, body)
	return b.merge(b.merge(skipped, done), b.landing(s))
}

func (b *builder) call(s *lang.Stmt, in exits) exits {
	defer b.open(&b.Calls, s)()
	b.statement(s.Second, b.block(s.First, b.chain(s, in, binding(s)...), because(NeverPassed, s, in)))
	return b.landing(s)
}

func result(s *lang.Stmt) []Edge {
	switch target := s.Detail.Owner.Target; {
	case target != nil && s.Expr != nil:
		return []Edge{{Op: Assign, Target: target, Value: s.Expr, Flags: Written}}
	case target != nil:
		return []Edge{{Op: Require, Value: literal(lang.Bool(false))}}
	case s.Expr != nil:
		return []Edge{reading(s.Expr)}
	default:
		return nil
	}
}

// selection gives each case an edge into its first statement, which becomes the rest of that step.
func (b *builder) selection(s *lang.Stmt, in exits) (out exits) {
	b.node(s, in, Fork, false)
	var entries []exits
	for c := s.First; c != nil; c = c.Second {
		var e Edge
		head := c.First.Leading()
		if head.Kind == lang.Await || head.Kind == lang.Atomic {
			e.Flags = Guarded
		}
		entries = append(entries, b.edge(head, in, e))
	}
	var otherwise exits
	if s.Second != nil {
		otherwise = b.edge(s, in, Edge{Flags: Otherwise})
	}
	for c := s.First; c != nil; c, entries = c.Second, entries[1:] {
		head := c.First.Leading()
		rest, _ := b.sequence(c.First, b.indivisibly(head, entries[0], cause{}), because(NeverPassed, head, in), head)
		out = b.merge(out, rest)
	}
	if s.Second != nil {
		out = b.merge(out, b.block(s.Second, otherwise, because(NeverBlocked, s, in)))
	}
	return out
}
