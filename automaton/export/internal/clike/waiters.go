package clike

import (
	"slices"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// addQueues numbers, from 1, each cell of an object that a thread may wait on.
func (l *Layout) addQueues() {
	next := 1
	var waiting []*Variable
	for _, family := range l.Net.Families {
		t := family[0]
		for _, e := range t.Edges {
			if e.Op != lowered.Join {
				continue
			}
			object := l.Variable(family, lowered.SymbolOf(e.Target))
			if object.queue == nil {
				object.queue = &Constant{Name: object.Symbol.Name + "_queue", Value: lang.Int(int32(next))}
				l.Constants, next = append(l.Constants, object.queue), next+max(1, object.Cells)
			}
			if !slices.ContainsFunc(object.waiters, func(other []lowered.Thread) bool { return other[0].Number == t.Number }) {
				object.waiters = append(object.waiters, family)
			}
		}
		if role := t.Hidden(lang.WaitsOn); role != nil && l.Variable(family, role) != nil {
			waiting = append(waiting, l.Variable(family, role))
		}
		if role := t.Hidden(lang.QueuePlace); role != nil {
			l.Variable(family, role).publish("waiters_ahead")
		}
	}
	for _, v := range waiting {
		v.publish("waits_in")
		v.Values.Ints.Hi = int64(next)
	}
}

// A Waiter is a thread that may be among the waiters of an object.
type Waiter struct {
	// Waits is the condition that it is.
	Waits Code
	// WaitsOn is 0 once it is released. Ahead is set only for a fifo semaphore, and counts those before it.
	WaitsOn, Ahead Place
}

// Waiters lists those of one cell of an object.
func (s *Scope) Waiters(object Place) (waiters []Waiter) {
	for _, family := range object.waiters {
		if len(family) == 1 && family[0].Number == s.Family[0].Number {
			continue // it is taking a step
		}
		for n, t := range family {
			w := Waiter{WaitsOn: Place{s.Variable(family, t.Hidden(lang.WaitsOn)), Number(int64(n))}}
			if w.Waits = Binary(s.load(w.WaitsOn).Value, lang.Eq, queueOf(object)); object.Symbol.Fifo {
				w.Ahead = Place{s.Variable(family, t.Hidden(lang.QueuePlace)), w.WaitsOn.Index}
			}
			waiters = append(waiters, w)
		}
	}
	return waiters
}

func queueOf(object Place) Code {
	if object.Cells == 0 {
		return object.queue.code()
	}
	return Plus(object.queue.code(), object.Index)
}

func (s *Scope) join(object Place, sink Sink) {
	if t := s.Family[0]; object.Symbol.Fifo {
		ahead := Zero
		for _, w := range s.Waiters(object) {
			ahead = Plus(ahead, w.Waits)
		}
		sink.Store(s.own(t.Hidden(lang.QueuePlace)), Of(ranges.Int, ahead))
	}
	sink.Store(s.own(s.Family[0].Hidden(lang.WaitsOn)), Of(ranges.Int, queueOf(object)))
}
