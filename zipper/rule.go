package zipper

// A Rule is an inference rule of the semantics. Later releases may add rules.
type Rule uint8

// The paper's eight rules, then those of the added leaves.
const (
	SEmpty Rule = iota + 1
	SAssign
	SSeq
	SCondT
	SCondF
	SWhileT
	SWhileF
	SFalse
	SChoose
	SAssert
	SAwait
	SAtomic
)

// The rules of a concurrency course.
const (
	SForT          Rule = iota + SAtomic + 1 // enters a for loop
	SForF                                    // skips one whose range is empty
	SNextT                                   // begins its next round
	SNextF                                   // leaves it after the last
	SBreak                                   // leaves the nearest loop
	SCall                                    // evaluates the arguments
	SReturn                                  // stores the result, and leaves the call
	SSelect                                  // takes the first step of an open case
	SElse                                    // enters the else of a select
	SLabel                                   // enters a labelled statement
	SIdle                                    // does nothing
	SProgress                                // does nothing
	SPrint                                   // shows a line
	SWait                                    // lowers a semaphore's count
	SWaitJoin                                // joins its waiters instead
	SSignal                                  // releases a waiter, or raises the count
	SAcquire                                 // takes a free lock
	SRelease                                 // frees it
	SWaitCondition                           // frees a lock, and joins a condition's waiters
	SNotify                                  // releases one of them, if there is one
	SNotifyAll                               // releases all of them
	SSend                                    // appends a message to a channel
	SOffer                                   // offers one on a channel that holds nothing
	SReceive                                 // removes the oldest, and stores its fields
	SDelay                                   // begins a delay, and fixes its length
	SUse                                     // likewise begins a use
	SResume                                  // ends a statement that waited half-way
	STick                                    // lets time pass, and moves no thread
)

var ruleNames = [STick + 1]string{
	"", "SEmpty", "SAssign", "SSeq", "SCondT", "SCondF", "SWhileT", "SWhileF", "SFalse",
	"SChoose", "SAssert", "SAwait", "SAtomic",
	"SForT", "SForF", "SNextT", "SNextF", "SBreak", "SCall", "SReturn", "SSelect", "SElse",
	"SLabel", "SIdle", "SProgress", "SPrint",
	"SWait", "SWaitJoin", "SSignal", "SAcquire", "SRelease", "SWaitCondition", "SNotify", "SNotifyAll",
	"SSend", "SOffer", "SReceive", "SDelay", "SUse", "SResume", "STick",
}

// String returns the rule's name, or "" for the zero Rule.
func (r Rule) String() string { return ruleNames[r] }
