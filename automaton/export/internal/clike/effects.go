package clike

import (
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A Sink takes the parts of an effect in order. Each is evaluated after those before it.
type Sink interface {
	// Require makes the step fail unless a condition holds.
	Require(Code)
	// Store must write the flags before the value, which the term may read. It reads no flag of p.
	Store(p Place, t Term)
	// Pin returns a code that keeps the present value of an index until the effect ends.
	Pin(index Code) Code
}

// Apply translates the effect of an edge, without its guard. Those that make a
// choice or speak of time are the export's own.
func (s *Scope) Apply(e *lowered.Edge, sink Sink) {
	holder := memberOf(s.Family, s.Index(), s.Family[0].Number+1)
	switch e.Op {
	case lowered.Skip, lowered.Idle, lowered.Progress, lowered.Read, lowered.Proceed:
	case lowered.Assign:
		sink.Store(s.Locate(sink, e.Target), s.Term(e.Value))
	case lowered.Clear:
		for _, name := range e.Operands {
			sink.Store(s.own(name.Symbol), Null)
		}
	case lowered.Assert, lowered.Require:
		sink.Require(s.Term(e.Value).Holds())
	case lowered.Locate:
		_, exists := s.Place(e.Target)
		sink.Require(exists)
	case lowered.Lock:
		sink.Store(s.Locate(sink, e.Target), Of(ranges.Int, holder))
	case lowered.Unlock:
		lock := s.Locate(sink, e.Target)
		sink.Require(Binary(s.load(lock).Value, lang.Eq, holder))
		sink.Store(lock, Of(ranges.Int, Zero))
	case lowered.Join:
		s.join(s.Locate(sink, e.Target), sink)
	case lowered.NotifyAll:
		for _, w := range s.Waiters(s.Locate(sink, e.Target)) {
			sink.Store(w.WaitsOn, Of(ranges.Int, s.Conditional(w.Waits, Zero, s.load(w.WaitsOn).Value)))
		}
	case lowered.Push:
		s.push(e, sink)
	case lowered.Pop:
		s.pop(e, sink)
	case lowered.Choose, lowered.Signal, lowered.Notify, lowered.Reset, lowered.Hold:
		fallthrough
	default:
		panic(unknown(e.Op))
	}
}

// Locate requires that a place exists. It pins an index that would change with a write to the place, or to one of others.
func (s *Scope) Locate(sink Sink, place *lang.Expr, others ...*lang.Expr) Place {
	p, exists := s.Place(place)
	sink.Require(exists)
	changes := false
	lowered.Reads(place.Y, func(u lowered.Use) {
		read := s.Variable(s.Family, u.Symbol)
		for _, other := range append(others[:len(others):len(others)], place) {
			changes = changes || read == s.Variable(s.Family, lowered.SymbolOf(other))
		}
	})
	if changes {
		p.Index = sink.Pin(p.Index)
	}
	return p
}

// message returns where a channel keeps a field of its nth oldest message.
func message(channel Place, field *Variable, n Code) Place {
	switch {
	case channel.Cells == 0 && channel.room() == 1:
		return Place{field, Zero}
	case channel.Cells == 0:
		return Place{field, n}
	case channel.room() == 1:
		return Place{field, channel.Index}
	default:
		return Place{field, Plus(Binary(channel.Index, lang.Mul, Number(int64(channel.room()))), n)}
	}
}

func (s *Scope) push(e *lowered.Edge, sink Sink) {
	channel := s.Locate(sink, e.Target)
	length := s.load(channel).Value
	for i, field := range channel.fields {
		sink.Store(message(channel, field, length), s.Term(e.Operands[i]))
	}
	sink.Store(channel, Of(ranges.Int, Plus(length, Number(1))))
}

// pop moves the other messages up last, since no expression can see them.
func (s *Scope) pop(e *lowered.Edge, sink Sink) {
	channel := s.Locate(sink, e.Target, e.Operands...)
	sink.Store(channel, Of(ranges.Int, Plus(s.load(channel).Value, Number(-1))))
	for i, field := range channel.fields {
		sink.Store(s.Locate(sink, e.Operands[i]), s.load(message(channel, field, Zero)).settled(field.Values))
	}
	for _, field := range channel.fields {
		last := int64(channel.room() - 1)
		for n := range last {
			sink.Store(message(channel, field, Number(n)), s.load(message(channel, field, Number(n+1))))
		}
		sink.Store(message(channel, field, Number(last)), Null)
	}
}
