package lowered

import "zipperlang/lang"

// These statements may stop half-way, at their Resume.

func (b *builder) wait(s *lang.Stmt, in exits) exits {
	passed, joined := b.branch(s, in, isPositive(s.Target), add(s.Target, -1), Edge{Op: Join, Target: s.Target})
	return b.merge(passed, b.step(s.First, joined, b.proceeding(s)))
}

func (b *builder) proceeding(s *lang.Stmt) Edge {
	return Edge{Guard: isZero(name(b.thread.Hidden(lang.WaitsOn))), Op: Proceed, Target: s.Target}
}

func (b *builder) waitForCondition(s *lang.Stmt, in exits) exits {
	lock := s.Detail.Held
	joined := b.chain(s, in, append(binding(s), Edge{Op: Unlock, Target: lock}, Edge{Op: Join, Target: s.Target})...)
	notified := b.proceeding(s)
	notified.Guard = binary(lang.And, notified.Guard, isZero(lock))
	return b.chain(s.First, joined, append([]Edge{notified, {Op: Lock, Target: lock}}, clearing(s)...)...)
}

func (b *builder) send(s *lang.Stmt, in exits) exits {
	holds := SymbolOf(s.Target).Holds
	hasRoom := binary(lang.Lt, length(s.Target), integer(max(1, holds)))
	sent := b.step(s, in, Edge{Guard: hasRoom, Op: Push, Target: s.Target, Extra: &Extra{Operands: s.Detail.Args}})
	if holds > 0 {
		return sent
	}
	return b.step(s.First, b.then(s, sent, Edge{Op: Join, Target: s.Target}), b.proceeding(s))
}

func (b *builder) receive(s *lang.Stmt, in exits) exits {
	edges := []Edge{{Op: Pop, Target: s.Target, Extra: &Extra{Operands: s.Detail.Args}}}
	if SymbolOf(s.Target).Holds == 0 {
		// First, since a field may overwrite the channel's index.
		edges = []Edge{{Op: NotifyAll, Target: s.Target}, edges[0]}
	}
	edges[0].Guard = isPositive(length(s.Target))
	return b.chain(s, in, edges...)
}

// delay uses the thread's TimeLeft to name its timer, a clock that counts up from the first step.
func (b *builder) delay(s *lang.Stmt, in exits) exits {
	d, timer := s.Detail, name(b.thread.Hidden(lang.TimeLeft))
	inOrder := binary(lang.And, binary(lang.Le, integer(0), d.Low), binary(lang.Le, d.Low, d.High))
	first := append(binding(s), Edge{Op: Require, Value: inOrder})
	last := Edge{Extra: &Extra{Bound: &Bound{timer, d.Low, d.High}}}
	if s.Kind == lang.Use {
		first = append(first, Edge{Op: Hold, Target: d.Held})
		last.Op, last.Target = Hold, d.Held
	}
	begun := b.chain(s, in, append(first, Edge{Op: Reset, Target: timer})...)
	return b.chain(s.First, begun, append([]Edge{last}, clearing(s)...)...)
}
