package check

import "zipperlang/lang"

// A Result is what a search has established so far.
type Result struct {
	Verdict Verdict
	// Complete reports that no reachable state was left out.
	Complete bool
	// Stop says why an incomplete search ended.
	Stop Stop
	// States counts the states stored.
	States int
	// Reduced reports that each of those states stands for many of the program's.
	Reduced bool
	// Depth is the number of breadth-first levels below the start.
	Depth int
	// Growing is set when a limit ended the search while one variable was
	// still taking new values.
	Growing *Growth
	// Findings is in source order.
	Findings []Finding
	// Values holds, by slot, the values that each variable can be given. It is
	// nil unless [Options.Values] is set and the search is complete.
	Values []ValueSet
}

// A ValueSet lists values in order: null, false, true, then integers upwards.
type ValueSet struct {
	Values []lang.Value
	// Abridged reports that some are left out just before the last.
	Abridged bool
}

// A Verdict sums up a [Result].
type Verdict string

// The verdicts.
const (
	Safe    Verdict = "safe"    // a complete search found no error
	Unsafe  Verdict = "unsafe"  // some run has an error
	Unknown Verdict = "unknown" // the search was cut short before any error
)

// A Stop is the reason why a search is incomplete, or "" if it is complete.
type Stop string

// The reasons to stop.
const (
	FirstError  Stop = "first-error"
	StateLimit  Stop = "state-limit"
	MemoryLimit Stop = "memory-limit"
	TimeLimit   Stop = "time-limit"
	Cancelled   Stop = "cancelled"
)

// Growth names a variable, and the least and greatest integers that it has in a sample of the states.
type Growth struct {
	Variable string
	Min, Max int32
}

// A Kind is a kind of finding. Later releases may add kinds.
type Kind string

// The kinds of finding: four errors, then three warnings.
const (
	Assertion   Kind = "assertion"
	Stuck       Kind = "stuck"
	Deadlock    Kind = "deadlock"
	Conflict    Kind = "conflict"
	NullResult  Kind = "null-result"
	EndlessLoop Kind = "endless-loop"
	Unreachable Kind = "unreachable"
)

// A Severity says whether a finding makes a program unsafe.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Severity returns the severity of all findings of kind k.
func (k Kind) Severity() Severity {
	switch k {
	case NullResult, EndlessLoop, Unreachable:
		return Warning
	default:
		return Error
	}
}

// A Finding is one kind of fault at one statement.
type Finding struct {
	Kind Kind
	// Stmt is the statement at fault; inside atomic, the inner one.
	Stmt *lang.Stmt
	// Thread indexes Program.Threads: who stands at Stmt when Trace ends.
	Thread int
	// Message is one line that needs no context but the statement.
	Message string
	// Related holds what each thread of a deadlock waits for, and both sides of a conflict.
	Related []Related
	// Trace leads from the start to the state that has the fault, and leaves
	// out the failing step. An Unreachable has none.
	Trace Trace
}

// Related is one thread's part in a [Finding].
type Related struct {
	Thread  int
	Stmt    *lang.Stmt
	Message string
}
