package dap

import (
	"strings"
	"time"

	protocol "github.com/google/go-dap"
)

// A motion does a little of what the client has asked for, each time that it is
// called, and returns a halt once it is done.
type motion func() *halt

const (
	sliceTime = 10 * time.Millisecond
	// A slice also ends with this many printed lines, and the next then waits for
	// sliceTime. An editor that is sent more would be too busy to ask for a pause.
	sliceLines = 50
)

func (a *adapter) move(m motion) { a.motion, a.handles = m, handles{} }

// nextSlice returns a channel that is ready when the motion should go on, and never if there is none.
func (a *adapter) nextSlice() <-chan time.Time {
	if a.motion == nil {
		return nil
	}
	return time.After(time.Until(a.restUntil))
}

// advance runs the motion for one slice.
func (a *adapter) advance() {
	// So many calls are made however slow the machine, so a step is over before the next request is read.
	const leastCalls = 8
	err := a.guard(func() error {
		var h *halt
		start := time.Now()
		for calls := 0; h == nil && len(a.run.printed) < sliceLines; calls++ {
			if calls >= leastCalls && time.Since(start) > sliceTime {
				break
			}
			h = a.motion()
		}
		a.sendPrinted()
		if h != nil {
			a.stop(h)
		}
		return nil
	})
	if err != nil {
		a.end(1)
	}
}

func (a *adapter) sendPrinted() {
	lines := a.run.printed
	if len(lines) >= sliceLines {
		a.restUntil = time.Now().Add(sliceTime)
	}
	if len(lines) > 0 {
		a.say(programOutput, strings.Join(lines, "\n"))
	}
	a.run.printed = nil
}

func (a *adapter) pause(protocol.PauseArguments) (reply, error) {
	if a.motion != nil {
		a.move(func() *halt { return a.run.standing(a.run.mover(), pauseReason) })
	}
	return reply{}, nil
}

// judge returns the reason to stop after a stride, or nil.
func (a *adapter) judge(s stride) *halt {
	if h := a.run.fault(); h != nil || a.launched.NoDebug {
		return h
	}
	return a.breakpoints.hit(a.run, s)
}

func (a *adapter) proceed(arguments protocol.ContinueArguments) (reply, error) {
	thread, err := a.threadOf(arguments.ThreadId)
	if err != nil {
		thread = a.halted.thread // all threads run, so clients may name none
	}
	if a.halted.isFatal {
		a.move(func() *halt { return &halt{endsSession: true} })
	} else {
		a.move(a.runOn(thread))
	}
	return reply{body: protocol.ContinueResponseBody{AllThreadsContinued: true}}, nil
}

// runOn follows the timeline to its end. From there the threads take turns, the given one first.
func (a *adapter) runOn(thread int) motion {
	r := a.run
	turns := newTurns(r, thread)
	return func() *halt {
		switch {
		case r.LeadsOn():
			s := r.follow()
			turns.first = -1
			if h := a.judge(s); h != nil || r.HasFuture() || !r.LeadsOn() {
				return h
			}
			return r.standing(r.mover(), stepReason) // one round of a cycle
		case r.Now().Finished():
			return &halt{endsSession: true}
		default:
			return a.judge(r.drive(turns.next()))
		}
	}
}
