package check

import "zipperlang/lang"

// A Result is what a search has established so far.
type Result struct {
	Verdict Verdict
	// Complete reports that no reachable state was left out.
	Complete bool
	// Stop says why an incomplete search ended. Beside Complete it is TimeLimit or
	// Cancelled: all is established, and another call may find shorter traces.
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
	// Reductions names those that the search used.
	Reductions []Reduction
	// Claims holds each invariant, property and freedom from starvation, in source order.
	Claims []Claim
	// Outcomes is nil unless [Options.Outcomes] is set. It is empty unless every
	// state was visited. OutcomesCut reports that there are more, which would follow.
	Outcomes    []Outcome
	OutcomesCut bool

	fairness lang.Fairness
}

// A Reduction lets one stored state stand for many. Later releases may add reductions.
type Reduction string

// The reductions.
const (
	Folding      Reduction = "folding"
	Forgetting   Reduction = "forgetting"
	PartialOrder Reduction = "partial order"
	Symmetry     Reduction = "symmetry"
)

// A Claim is something that a program asks to have established.
type Claim struct {
	// Kind is Invariant, Property or Starvation.
	Kind Kind
	// Stmt is that of a [Finding] against the claim.
	Stmt *lang.Stmt
	// Verdict is Safe if the claim holds, Unsafe if it fails, and Unknown if it was not judged.
	Verdict Verdict
}

// An Outcome is one way in which the shared variables and arrays can end.
type Outcome struct {
	// Slots ascend, and leave out variables that were never assigned. Values is parallel to it.
	Slots  []int
	Values []lang.Value
	// Trace is a run that ends so.
	Trace Trace
}

// A ValueSet lists values in order: null, false, true, integers upwards, then enum names as declared.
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
	// FormulaLimit means that a property was too large to be judged.
	FormulaLimit Stop = "formula-limit"
)

// Growth names a variable, and the least and greatest integers that it has in a sample of the states.
type Growth struct {
	Variable string
	Min, Max int32
	// Choice is set if the cause is the range of one "any in Min..Max": it is that statement.
	Choice *lang.Stmt
}

// A Kind is a kind of finding. Later releases may add kinds.
type Kind string

// The kinds of finding: errors, then warnings.
const (
	Assertion  Kind = "assertion"
	Stuck      Kind = "stuck"
	Deadlock   Kind = "deadlock"
	Conflict   Kind = "conflict"
	Invariant  Kind = "invariant"
	Starvation Kind = "starvation"
	Property   Kind = "property"
	TimeStops  Kind = "time-stops"

	EndlessWait Kind = "endless-wait"
	Suspicious  Kind = "suspicious"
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
	case NullResult, EndlessLoop, EndlessWait, Unreachable, Suspicious:
		return Warning
	case Assertion, Stuck, Deadlock, Conflict, Invariant, Starvation, Property, TimeStops, arrival:
	}
	return Error
}

// A Finding is one kind of fault at one statement.
type Finding struct {
	Kind Kind
	// Stmt is the statement at fault; inside atomic, the inner one. A finding
	// about a declaration or a name has a stand-in with that Span: an Assert of
	// an invariant's or property's formula, and otherwise an implicit Empty.
	Stmt *lang.Stmt
	// Thread indexes Program.Threads: who stands at Stmt when Trace ends.
	Thread int
	// Message is one line that needs no context but the statement.
	Message string
	// Related holds what each thread of a deadlock waits for, and both sides of a conflict.
	Related []Related
	// Trace leads from the start to the state that has the fault, and leaves
	// out the failing step. An Unreachable or Suspicious has none.
	Trace Trace
	// Fix is the likely mend of a Suspicious, if it has one.
	Fix *lang.Fix
}

// Related is one thread's part in a [Finding].
type Related struct {
	Thread  int
	Stmt    *lang.Stmt
	Message string
}
