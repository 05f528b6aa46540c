// Package task lets a long computation be written as plain loops, and still
// stop at a limit and go on later. It runs as a coroutine: it counts its work
// and its bytes on a [Meter], which hands control back to the caller after each
// slice of work, and before any allocation that there is no room for. The two
// never run at the same time, so this needs no preemption and no locks.
//
// It uses channels and not iter.Pull, which ends the process if it is stopped
// from another operating-system thread than the one that a caller had locked.
package task

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"unsafe"
)

// Slice is the work between two pauses. A unit is a few nanoseconds, about a look at one edge.
const Slice = 1 << 15

// A Status says why [Task.Advance] returned.
type Status uint8

// The statuses.
const (
	Busy Status = iota
	OutOfRoom
	Done
)

// A Meter counts what a computation uses. The zero Meter never pauses.
type Meter struct {
	work        int
	bytes, room int64
	resume      chan struct{}
	paused      chan Status
	panicked    any
}

// A Task is a computation that has been started. Dropping it frees the
// computation, provided that the computation does not itself refer to the Task.
type Task struct {
	meter   *Meter
	cleanup runtime.Cleanup
	ended   bool
}

// Start returns a task that does nothing until it is advanced.
func Start(compute func(*Meter)) *Task {
	m := &Meter{resume: make(chan struct{}), paused: make(chan Status, 1)}
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				m.panicked = fmt.Sprintf("%v\n\n%s", cause, debug.Stack())
			}
			m.paused <- Done
		}()
		m.wait()
		compute(m)
	}()
	t := &Task{meter: m}
	t.cleanup = runtime.AddCleanup(t, func(resume chan struct{}) { close(resume) }, m.resume)
	return t
}

// Advance does a slice of work, during which the task may hold room bytes.
// A panic of the computation goes on in the caller.
func (t *Task) Advance(room int64) Status {
	if t.ended {
		return Done
	}
	t.meter.room = room
	t.meter.resume <- struct{}{}
	status := <-t.meter.paused
	if t.ended = status == Done; t.ended {
		t.cleanup.Stop()
		t.meter.bytes = 0
	}
	if t.meter.panicked != nil {
		panic(t.meter.panicked)
	}
	return status
}

// Bytes returns what the task holds.
func (t *Task) Bytes() int64 { return t.meter.bytes }

// Abandon ends the task now, so that the next collection frees its memory.
func (t *Task) Abandon() {
	if !t.ended {
		t.cleanup.Stop()
		close(t.meter.resume)
		<-t.meter.paused
		t.ended, t.meter.bytes = true, 0
	}
}

func (m *Meter) wait() {
	if _, wanted := <-m.resume; !wanted {
		runtime.Goexit()
	}
}

func (m *Meter) pause(status Status) {
	m.work = 0
	if m.resume != nil {
		m.paused <- status
		m.wait()
	}
}

// Spend counts work.
func (m *Meter) Spend(work int) {
	if m.work += work; m.work >= Slice {
		m.pause(Busy)
	}
}

// Reserve returns once there is room for more bytes.
func (m *Meter) Reserve(bytes int64) {
	for m.resume != nil && bytes > 0 && m.bytes+bytes > m.room {
		m.pause(OutOfRoom)
	}
	m.bytes += bytes
}

// Release gives back bytes that were reserved.
func (m *Meter) Release(bytes int64) { m.bytes -= bytes }

// Bytes returns what is reserved.
func (m *Meter) Bytes() int64 { return m.bytes }

// SizeOf returns the bytes of n values of type T.
func SizeOf[T any](n int) int64 { return int64(n) * int64(unsafe.Sizeof(*new(T))) }

// Make is make([]T, n) with its bytes reserved.
func Make[T any](m *Meter, n int) []T {
	m.Reserve(SizeOf[T](n))
	return make([]T, n)
}

// Append is append with the bytes of any growth reserved.
func Append[T any](m *Meter, list []T, item T) []T {
	if len(list) == cap(list) {
		grown := Make[T](m, len(list)+len(list)/2+8)[:len(list)]
		copy(grown, list)
		Free(m, list)
		list = grown
	}
	return append(list, item)
}

// Free releases the bytes of a list that came from [Make] or [Append].
func Free[T any](m *Meter, list []T) { m.Release(SizeOf[T](cap(list))) }
