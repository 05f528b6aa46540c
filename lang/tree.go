package lang

// A Span is the bytes of a program's text from Start up to, not including, End.
type Span struct{ Start, End int }

// A StmtKind is a constructor of the paper's stmt, or an addition.
// Later releases may add kinds.
type StmtKind uint8

// The kinds of statement, each with the fields of [Stmt] that it uses.
const (
	Empty  StmtKind = iota // skip
	Assign                 // Target := Expr
	Seq                    // First; Second
	Cond                   // if Expr then First else Second end
	While                  // while Expr do First end
	Choose                 // Target := Expr, where Expr is an Any
	Assert                 // assert Expr
	Await                  // await Expr
	Atomic                 // atomic do First end; a leaf to the zipper
)

// The kinds of a concurrency course. Each has a [Detail].
const (
	For           StmtKind = iota + Atomic + 1 // for Target in Expr do First end, where Expr is a Range; Second is its Next
	Next                                       // the implicit end of a round of a For
	Break                                      // break
	Call                                       // [Target :=] Name(Args); First is this call's copy of the body, and Second its implicit Return
	Return                                     // return [Expr]; the result goes to Owner.Target
	Select                                     // select First [else Second] end, where First is a Case; Second is nil without an else
	Case                                       // case First; Second is the next Case, or nil
	Label                                      // Name: First
	Idle                                       // idle
	Progress                                   // progress
	Print                                      // print(Args)
	Wait                                       // wait(Target), on a semaphore; First is its Resume
	Signal                                     // signal(Target)
	Acquire                                    // acquire(Target)
	Release                                    // release(Target)
	WaitCondition                              // wait(Target, Args[0]); First is its Resume
	Notify                                     // notify(Target)
	NotifyAll                                  // notify_all(Target)
	Send                                       // send(Target, Args); First is its Resume if the channel holds nothing
	Receive                                    // receive(Target, Args)
	Delay                                      // delay Expr, where Expr may be a Range; First is its Resume
	Use                                        // use Target for Expr, likewise
	Resume                                     // the implicit last step of a statement that waits half-way
)

// A Stmt is a node of the syntax tree.
type Stmt struct {
	Kind StmtKind
	// Local marks an Assign, Choose or Call written with "local".
	Local bool
	// Implicit marks an Empty that nobody wrote: an empty block, a missing
	// else, or the stand-in for a statement that could not be read. It also
	// marks a Next, a Resume, and the Return at the end of a procedure.
	Implicit bool
	Span     Span
	// Target is a Name or an Index.
	Target        *Expr
	Expr          *Expr
	First, Second *Stmt
	// Detail is nil for the kinds up to Atomic.
	Detail *Detail
}

// An Op says what an expression computes. Later releases may add operators.
type Op uint8

// The operators, each with the fields of [Expr] that it uses.
const (
	Invalid Op = iota // could not be read; only beside a diagnostic
	Literal           // Value
	Name              // Symbol
	Index             // X[Y], where X is a Name
	Any               // any, or any in X..Y; only as a whole condition or right side
	Not               // not X
	Neg               // -X
	Or                // X or Y, and so on for the rest
	And
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	Add
	Sub
	Mul
	Div
	Rem
)

// The operators of a concurrency course.
const (
	Implies    Op = iota + Rem + 1 // X implies Y
	Range                          // X..Y; only in a For, Delay, Use or quantifier
	Forall                         // forall Symbol in X: Y, where X is a Range
	Exists                         // likewise
	Count                          // likewise
	Sum                            // likewise
	Len                            // len(X)
	Text                           // "text", which is Symbol.Name; only as an argument of print
	At                             // X at Y, where X is a Name or Index of a ThreadName, and Y a Name
	Member                         // X.Y, likewise
	Always                         // always X
	Eventually                     // eventually X
	Until                          // X until Y
	LeadsTo                        // X leadsto Y
)

// An Expr is an expression. Parentheses add no node, and a + b + c is (a + b) + c.
// Value is set wherever the expression is made of literals and constants alone.
type Expr struct {
	Op     Op
	height uint8 // stops growing at tallHeight
	home   home
	Value  Value
	slot   int32 // as in Symbol, if home says so
	Span   Span
	Symbol *Symbol
	X, Y   *Expr
}

// A DeclKind is the keyword of a declaration. Later releases may add kinds.
type DeclKind uint8

// The kinds of declaration, each with the fields of [Decl] that it uses.
const (
	ConstDecl     DeclKind = iota // const Names[0] := Value
	ArrayDecl                     // array Names[0][Size] := Value
	ExclusiveDecl                 // exclusive Names
	ThreadDecl                    // thread Names[0][Index in From..To] do Body end
	EnumDecl                      // enum Names
	ProcedureDecl                 // procedure Names[0](Params) do Body end
	SemaphoreDecl                 // [fifo] semaphore Names[0][Size] := Value
	LockDecl                      // lock Names, with Sizes
	ConditionDecl                 // condition Names, with Sizes
	ClockDecl                     // clock Names, with Sizes
	ChannelDecl                   // channel Names[0][Size] holds Value
	InvariantDecl                 // invariant Value
	PropertyDecl                  // property Value
	FairnessDecl                  // fairness, which sets Program.Fairness
)

// A Decl is a top-level form that is not a statement.
type Decl struct {
	Kind DeclKind
	Span Span
	// Names holds Name expressions. It is empty if no name could be read.
	Names       []*Expr
	Size, Value *Expr
	// Index, From and To are nil for a single thread.
	Index, From, To *Expr
	Body            *Stmt
	// Sizes is by name, with nil for a name that has no size.
	Sizes []*Expr
	// Params holds Name expressions.
	Params []*Expr
	Daemon bool

	fifo bool
	// Of a procedure: whether an error may have hidden parameters, how deeply its body nests, and its "end".
	lostParams bool
	depth      int
	end        Span
}
