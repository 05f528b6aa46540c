package zipper

import (
	"fmt"
	"slices"
	"strings"

	"zipperlang/lang"
)

// A Deadlock says who waits for what.
type Deadlock struct {
	// Waits holds the fault of each blocked thread, in the order of the threads.
	// Its message names the thread that is waited for, where there is one.
	Waits []*Fault
	// Message says it all in one line, abridged if many threads wait. It ends
	// with a circle of threads that wait for each other, if there is one.
	Message string
}

// Deadlock explains a configuration in which no thread can move.
//
// A thread waits for the holder of a lock. Other objects have no holder; there
// it waits for the one thread, if only one, whose next use of the object would
// let it go on.
func (m *Machine) Deadlock() Deadlock {
	var d Deadlock
	waitsFor, ahead := map[int]int{}, m.usesAhead()
	for thread := range m.at {
		if !m.Waits(thread) || m.WaitsForTime(thread) {
			continue
		}
		fault, other := m.waitOf(thread, ahead)
		if d.Waits = append(d.Waits, fault); other >= 0 {
			waitsFor[thread] = other
		}
	}
	var circle []int
	for _, wait := range d.Waits {
		if circle = circleThrough(wait.Thread, waitsFor); circle != nil {
			break
		}
	}
	if circle == nil {
		m.suggestDaemons(d.Waits)
	}
	d.Message = m.deadlockMessage(d.Waits, circle)
	return d
}

// waitOf returns the fault of a blocked thread, and the thread that it waits for or -1.
func (m *Machine) waitOf(thread int, ahead map[use][]int) (fault *Fault, other int) {
	e := m.explainer(thread)
	m.writes = m.writes[:0]
	_, _, o := m.step(e.thread, m.at[thread], 0)
	defer m.rollBack(0)
	fault = m.explain(thread, o)
	slot, isObject := e.awaited(o.stmt)
	if !isObject {
		return fault, -1
	}
	if m.program.SlotSymbol(slot).Kind == lang.Lock {
		return fault, m.number(slot) - 1
	}
	help := helpFor(o.stmt)
	helpers := ahead[use{slot, help.kind}]
	if len(helpers) != 1 || helpers[0] == thread {
		return fault, -1
	}
	fault.Message = fmt.Sprintf("%s, which %s has yet to %s%s",
		e.whyBlocked(o.stmt), m.program.Threads[helpers[0]].Name, help.verb, m.inCalls(fault.Calls))
	return fault, helpers[0]
}

// circleThrough follows waitsFor from a thread, and returns the way if it leads back.
func circleThrough(start int, waitsFor map[int]int) []int {
	circle := []int{start}
	for len(circle) <= len(waitsFor) {
		next, waits := waitsFor[circle[len(circle)-1]]
		if !waits {
			return nil
		}
		if next == start {
			return circle
		}
		circle = append(circle, next)
	}
	return nil
}

func (m *Machine) deadlockMessage(waits []*Fault, circle []int) string {
	const mostWaits, mostInCircle = 4, 6
	var parts []string
	for _, wait := range waits {
		parts = append(parts, m.program.Threads[wait.Thread].Name+" "+wait.Message)
	}
	if len(parts) > mostWaits+1 {
		parts = append(parts[:mostWaits], fmt.Sprintf("%d more threads wait too", len(parts)-mostWaits))
	}
	if len(circle) > 1 {
		var names []string
		for _, thread := range circle {
			names = append(names, m.program.Threads[thread].Name)
		}
		if len(names) > mostInCircle {
			names = slices.Replace(names, mostInCircle-2, len(names)-1, "…")
		}
		parts = append(parts, "the circle is "+strings.Join(append(names, names[0]), " → "))
	}
	return "deadlock: " + strings.Join(parts, "; ")
}
