package stepping

import (
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Status says whether a thread can move.
type Status string

// The statuses of a thread.
const (
	Waiting  Status = "waiting" // its phase has not begun
	Running  Status = "running"
	Blocked  Status = "blocked"
	Delayed  Status = "delayed" // time alone will let it go on
	Stuck    Status = "stuck"
	Failed   Status = "failed"  // at an assertion that is false
	Stopped  Status = "stopped" // a daemon that was left waiting
	Finished Status = "finished"
)

// Status returns whether a thread can move, and if not, why.
func (c *Cursor) Status(thread int) (Status, string) {
	switch fault := c.failureOf(thread); {
	case c.At(thread).IsFinal():
		return Finished, "it has finished"
	case c.Stopped(thread):
		return Stopped, "it is a daemon, and the threads are over"
	case !c.Running(thread):
		return Waiting, "it has not started"
	case c.WaitsForTime(thread):
		return Delayed, c.whyDelayed(thread)
	case c.Waits(thread):
		return Blocked, c.Fault(thread).Message
	case fault == nil:
		return Running, ""
	case fault.Kind == zipper.Stuck:
		return Stuck, fault.Message
	default:
		return Failed, fault.Message
	}
}

func (c *Cursor) whyDelayed(thread int) string {
	switch s := c.At(thread).Loc.Stmt; {
	case c.standsBefore(thread, lang.Resume):
		return "waits until time " + prose.Number(c.Time()+c.hidden(thread, lang.TimeLeft))
	case c.standsBefore(thread, lang.Await):
		return "waits for " + prose.Code(s.Expr.String())
	default:
		return "waits for a case of its `select`"
	}
}

func (c *Cursor) failureOf(thread int) *zipper.Fault {
	if !c.Running(thread) || c.Waits(thread) {
		return nil
	}
	for choice := range c.fates(thread) {
		if fault := c.PreviewChoice(thread, choice, nil); fault != nil {
			return fault
		}
	}
	return nil
}

// Failure returns the fault of a thread that is stuck or at a false assertion, or nil.
func (c *Cursor) Failure() *zipper.Fault {
	for thread := range c.Trails {
		if fault := c.failureOf(thread); fault != nil {
			return fault
		}
	}
	return nil
}

// fault returns the failure of a thread, or else that of an invariant, or nil.
func (c *Cursor) fault() *zipper.Fault {
	if failure := c.Failure(); failure != nil {
		return failure
	}
	if broken := c.BrokenInvariants(); len(broken) > 0 {
		return broken[0]
	}
	return nil
}

// Outcome returns how the run has ended, or "" while all is well.
func (c *Cursor) Outcome() zipper.Outcome {
	_, canMove := c.usualMove()
	switch fault := c.fault(); {
	case fault != nil && fault.Kind == zipper.Stuck:
		return zipper.OutcomeStuck
	case fault != nil && fault.Kind == zipper.InvariantFailed:
		return zipper.OutcomeInvariant
	case fault != nil:
		return zipper.OutcomeAssertion
	case c.Finished():
		return zipper.OutcomeFinished
	case !canMove:
		return zipper.OutcomeDeadlock
	default:
		return ""
	}
}

// Ending says what is remarkable about the present point: a fault, a deadlock,
// what a replayed run was to show, or the end. It is "" if nothing is.
func (s *Session) Ending() string {
	c, outcome := s.at, s.at.Outcome()
	switch failure, fault := c.Failure(), c.fault(); {
	case failure != nil && len(c.Trails) > 1:
		return "In " + c.name(failure.Thread) + ", " + failure.Message + "."
	case fault != nil:
		return capitalised(fault.Message) + "."
	case outcome == zipper.OutcomeDeadlock:
		return capitalised(c.Deadlock().Message) + "."
	case s.subject != nil && s.subject.at == c.Steps:
		return s.subject.String() + "."
	case outcome == zipper.OutcomeFinished:
		return "The program has finished."
	default:
		return ""
	}
}

func (c *Cursor) whyStandstill() string {
	switch failure := c.Failure(); {
	case c.Finished():
		return "The program has finished."
	case failure != nil:
		return "The run cannot go on: " + failure.Message + "."
	default:
		return "The run is in a deadlock: no thread can move."
	}
}

// capitalised takes words that begin with one of ours, never with a name of the user's.
func capitalised(words string) string { return strings.ToUpper(words[:1]) + words[1:] }
