package dap

import (
	"strings"

	protocol "github.com/google/go-dap"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/zipper"
)

// The protocol's reasons to stop.
const (
	entryReason          = "entry"
	stepReason           = "step"
	pauseReason          = "pause"
	breakpointReason     = "breakpoint"
	dataBreakpointReason = "data breakpoint"
	exceptionReason      = "exception"
)

// A halt is where and why a motion ends.
type halt struct {
	reason      string
	thread      int
	text        string
	breakpoints []int
	// exception is the kind of a fault, and isFatal is set unless the run can go on from it.
	exception check.Kind
	isFatal   bool
	// byRule shows threads at their very nodes, not at the statements that those lead to.
	byRule bool
	// endsSession is set where a debugger expects the program to be gone.
	endsSession bool
}

func exception(kind check.Kind, thread int, message string, isFatal bool) *halt {
	return &halt{reason: exceptionReason, thread: thread, text: message, exception: kind, isFatal: isFatal}
}

func exceptionOf(fault *zipper.Fault, isFatal bool) *halt {
	kind := check.Stuck
	switch fault.Kind {
	case zipper.Blocked, zipper.Stuck:
	case zipper.AssertionFailed:
		kind = check.Assertion
	case zipper.InvariantFailed:
		kind = check.Invariant
	}
	return exception(kind, fault.Thread, fault.Message, isFatal)
}

// fault returns what is wrong here, or nil. On the way along a timeline nothing
// is: a finding's run may well pass another fault.
func (r *run) fault() *halt {
	if f := r.finding; f != nil && r.Subject() != nil && r.Now().Steps >= r.findingAt && r.Now().Visible == r.findingAfter {
		return exception(f.Kind, f.Thread, f.Message, r.standstill() != nil)
	}
	broken := r.Now().BrokenInvariants()
	breaks := len(broken) > 0 && !r.wasBroken
	r.wasBroken = len(broken) > 0
	if r.LeadsOn() {
		return nil
	}
	if h := r.standstill(); h != nil || !breaks {
		return h
	}
	h := exceptionOf(broken[0], false)
	h.thread = r.Now().Last.Thread
	return h
}

// standstill returns a failing step or a deadlock, or nil.
func (r *run) standstill() *halt {
	c := r.Now()
	if fault := c.Failure(); fault != nil {
		return exceptionOf(fault, true)
	}
	if _, goesOn := r.Ahead(); goesOn || c.Finished() {
		return nil
	}
	deadlock := c.Deadlock()
	return exception(check.Deadlock, deadlock.Waits[0].Thread, deadlock.Message, true)
}

// standing returns the halt for this point: its fault, or else a plain one.
func (r *run) standing(thread int, reason string) *halt {
	r.wasBroken = false
	if h := r.fault(); h != nil {
		return h
	}
	if !r.Now().Running(thread) {
		thread = r.mover()
	}
	return &halt{reason: reason, thread: thread}
}

// stop tells the client of a halt, and first where on which timeline that is.
func (a *adapter) stop(h *halt) {
	a.motion, a.halted = nil, h
	if h.exception != "" {
		a.say(faultOutput, h.text)
	}
	if h.endsSession || a.launched.NoDebug && h.exception != "" {
		a.exit(h)
		return
	}
	a.emit("zipper/position", struct {
		Bookmark bookmark `json:"bookmark"`
		Thread   string   `json:"thread"`
	}{bookmark(a.run.Bookmark()), a.run.program.Threads[h.thread].Name})
	body := protocol.StoppedEventBody{
		Reason: h.reason, ThreadId: threadID(h.thread), Text: h.text, AllThreadsStopped: true, HitBreakpointIds: h.breakpoints,
	}
	if h.exception != "" {
		body.Description = "Paused on " + string(h.exception)
	} else if a.run.Now().Finished() {
		body.Description = "Finished"
	}
	a.emit("stopped", body)
}

// exit ends the program with the status that zls run would have.
func (a *adapter) exit(h *halt) {
	if !a.run.Now().Finished() || h.exception != "" {
		a.end(1)
		return
	}
	var values []string
	for v := range zipper.Variables(a.run.program, a.run.Now().State()) {
		values = append(values, v.Name+" = "+v.Text)
	}
	const mostValues = 40
	summary := wording.List(len(values), mostValues, ", ", func(i int) string { return values[i] })
	a.say(remarkOutput, strings.TrimSuffix("Finished: "+prose.Abridge(summary, 2000), ": "))
	a.end(0)
}

func (a *adapter) end(status int) {
	a.motion, a.halted = nil, nil
	a.emit("exited", protocol.ExitedEventBody{ExitCode: status})
	a.emit("terminated", nil)
}

func (a *adapter) exceptionInfo(protocol.ExceptionInfoArguments) (reply, error) {
	h := a.halted
	if h.exception == "" {
		return reply{}, wording.Refuse("The program has not stopped at a fault.")
	}
	// An editor shows the kind above the description.
	description := strings.TrimPrefix(h.text, string(h.exception)+": ")
	if h.exception == check.Deadlock {
		description = strings.ReplaceAll(description, "; ", "\n")
	}
	return reply{body: protocol.ExceptionInfoResponseBody{ExceptionId: string(h.exception), Description: description, BreakMode: "always"}}, nil
}
