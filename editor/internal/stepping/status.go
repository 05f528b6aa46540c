package stepping

import "zipperlang/zipper"

// A Status says whether a thread can move.
type Status string

// The statuses of a thread.
const (
	Waiting  Status = "waiting" // its phase has not begun
	Running  Status = "running"
	Blocked  Status = "blocked"
	Stuck    Status = "stuck"
	Failed   Status = "failed" // at an assertion that is false
	Finished Status = "finished"
)

// Status returns whether a thread can move, and if not, why.
func (c *Cursor) Status(thread int) (Status, string) {
	switch fault := c.Fault(thread); {
	case c.At(thread).IsFinal():
		return Finished, "it has finished"
	case !c.Running(thread):
		return Waiting, "it has not started"
	case fault == nil:
		return Running, ""
	case fault.Kind == zipper.Blocked:
		return Blocked, fault.Message
	case fault.Kind == zipper.Stuck:
		return Stuck, fault.Message
	default:
		return Failed, fault.Message
	}
}

// Failure returns the fault of a thread that is stuck or at a false assertion, or nil.
func (c *Cursor) Failure() *zipper.Fault {
	for thread := range c.Trails {
		if fault := c.Fault(thread); fault != nil && fault.Kind != zipper.Blocked {
			return fault
		}
	}
	return nil
}

// Outcome returns how the run has ended, or "" while all is well.
func (c *Cursor) Outcome() zipper.Outcome {
	_, canMove := c.usualMove()
	switch failure := c.Failure(); {
	case c.Finished():
		return zipper.OutcomeFinished
	case failure != nil && failure.Kind == zipper.Stuck:
		return zipper.OutcomeStuck
	case failure != nil:
		return zipper.OutcomeAssertion
	case !canMove:
		return zipper.OutcomeDeadlock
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
