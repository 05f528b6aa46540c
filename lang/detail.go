package lang

// A Detail holds what the statements beyond the paper's need besides the fields
// of [Stmt]. [StmtKind] says which of them a kind uses.
type Detail struct {
	// Name is the procedure of a Call, or the name of a Label.
	Name *Expr
	// Args are the arguments as written. Those of a Send or Receive leave out the channel.
	Args []*Expr
	// Owner is the loop that a Break leaves, the For of a Next, the Call that a
	// Return ends, or the statement that a Resume completes.
	Owner *Stmt

	// Bindings are made, in order, by the statement's first step.
	Bindings []Binding
	// Low, High and Held are operands as the statement's later steps see them:
	// each is constant for a thread, or reads only what Bindings stored.
	// High is the last value of a For, Low and High are the bounds of a Delay or
	// Use, and Held is the lock of a WaitCondition or the place of a Use.
	Low, High, Held *Expr
	// Scope holds the variables, as Names, that are unassigned again once the
	// statement is left. That of a Call includes the scopes of the loops in its body.
	Scope []*Expr

	// localArgs marks, by argument, the places of a Receive that are written with "local".
	localArgs []bool
	// Of a Call: the number of blocks around it, and its parameters and locals.
	depth int
	names []*Symbol
}

// A Binding fixes an operand for the rest of a statement.
type Binding struct {
	// Place, unless nil, is an Index that must name a cell, or the step is stuck.
	Place *Expr
	// Target, unless nil, is a Name that takes Value.
	Target, Value *Expr
}

// A Role is the job of one of a thread's hidden variables.
type Role uint8

// The roles.
const (
	// WaitsOn is 0, or 1 + the slot of the semaphore, condition or channel among whose waiters the thread is.
	WaitsOn Role = iota
	// QueuePlace is the number of waiters ahead of the thread on a fifo semaphore, and otherwise 0.
	QueuePlace
	// TimeLeft is what remains of the thread's delay or use, and otherwise 0.
	TimeLeft
	roles
)

// Hidden returns the Local that has a role in t, or nil if t has no use for one.
func (t *Thread) Hidden(role Role) *Symbol { return t.hidden[role] }

// Stride returns the number of slots of one cell of s. A channel has its length,
// then its messages, oldest first; anything else has one slot.
func (s *Symbol) Stride() int {
	if s.Kind != Channel {
		return 1
	}
	return 1 + max(1, s.Holds)*s.Fields
}

// A Fairness says which endless runs count.
type Fairness string

// The kinds of fairness.
const (
	NoFairness     Fairness = "none"
	WeakFairness   Fairness = "weak"
	StrongFairness Fairness = "strong"
)
