package check

import (
	"fmt"
	"math"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// operate performs an effect on the object whose first slot is given.
func (s *stepper) operate(t *thread, e *lowered.Edge, slot int, option int64) status {
	switch op := e.Op; {
	case op == lowered.Lock:
		s.setNumber(slot, t.index+1)
	case op == lowered.Unlock:
		if s.number(slot) != t.index+1 {
			return stuck
		}
		s.setNumber(slot, 0)
	case op == lowered.Join:
		if lowered.SymbolOf(e.Target).Fifo {
			s.setNumber(t.Slot(t.Hidden(lang.QueuePlace)), s.countWaiters(slot))
		}
		s.setNumber(t.Slot(t.Hidden(lang.WaitsOn)), slot+1)
	case op == lowered.Signal && s.countWaiters(slot) == 0:
		if s.number(slot) == math.MaxInt32 {
			return stuck
		}
		s.setNumber(slot, s.number(slot)+1)
	case op == lowered.Signal, op == lowered.Notify, op == lowered.NotifyAll:
		s.release(e, slot, option)
	case op == lowered.Push:
		s.push(t, e, slot)
	case op == lowered.Pop:
		return s.pop(t, e, slot)
	case op == lowered.Reset:
		s.resetClock(slot)
	case op != lowered.Hold:
		panic(fmt.Sprintf("check: effect %d has no object", op))
	}
	return stepped
}

func (s *stepper) number(slot int) int {
	n, _ := s.values[slot].Int()
	return int(n)
}

func (s *stepper) setNumber(slot, n int) { s.set(slot, lang.Int(int32(n))) }

// waitsOn reports whether a thread is among the waiters of an object.
func waitsOn(t *lang.Thread, state lang.State, object int) bool {
	symbol := t.Hidden(lang.WaitsOn)
	return symbol != nil && state[t.Slot(symbol)] == lang.Int(int32(object+1))
}

func (s *stepper) countWaiters(object int) (count int) {
	for _, t := range s.net.Program.Threads {
		if waitsOn(t, s.values, object) {
			count++
		}
	}
	return count
}

// release lets go the waiter that option picks, or the first of a fifo, or all.
func (s *stepper) release(e *lowered.Edge, object int, option int64) {
	isFifo := lowered.SymbolOf(e.Target).Fifo
	for _, t := range s.net.Program.Threads {
		if !waitsOn(t, s.values, object) {
			continue
		}
		isReleased := e.Op == lowered.NotifyAll || option == 0
		if option--; isFifo {
			place := t.Slot(t.Hidden(lang.QueuePlace))
			if isReleased = s.number(place) == 0; !isReleased {
				s.setNumber(place, s.number(place)-1)
			}
		}
		if isReleased {
			s.setNumber(t.Slot(t.Hidden(lang.WaitsOn)), 0)
		}
	}
}

// push evaluates the whole message before the channel's length changes.
func (s *stepper) push(t *thread, e *lowered.Edge, channel int) {
	length := s.number(channel)
	for field, operand := range e.Operands {
		s.set(channel+1+length*len(e.Operands)+field, s.eval(t.Thread, operand))
	}
	s.setNumber(channel, length+1)
}

func (s *stepper) pop(t *thread, e *lowered.Edge, channel int) status {
	fields, length := len(e.Operands), s.number(channel)
	message := append(make([]lang.Value, 0, 8), s.values[channel+1:][:fields]...)
	end := channel + 1 + length*fields
	for slot := channel + 1; slot < end; slot++ {
		var value lang.Value
		if slot+fields < end {
			value = s.values[slot+fields]
		}
		s.set(slot, value)
	}
	s.setNumber(channel, length-1)
	s.work += length * fields
	for field, place := range e.Operands {
		slot, exists := s.locate(t, place)
		if !exists {
			return stuck
		}
		s.set(slot, message[field])
	}
	return stepped
}
