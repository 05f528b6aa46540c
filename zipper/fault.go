package zipper

import (
	"fmt"
	"slices"

	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A FaultKind says why no rule applies. Later releases may add kinds.
type FaultKind uint8

// The kinds of fault. Only Blocked can pass, when another thread moves or time does.
const (
	Blocked FaultKind = iota + 1
	Stuck
	AssertionFailed
	InvariantFailed
)

// A Fault is a thread's reason not to step, or an invariant that does not hold.
type Fault struct {
	Kind FaultKind
	// Thread is 0 for an invariant.
	Thread int
	// Stmt is the statement at fault; inside atomic or select, the inner one.
	// An invariant has a stand-in: an Assert with the Span of its declaration.
	Stmt *lang.Stmt
	// Message is one line that names the values at fault, and the call if Stmt lies in one.
	Message string
	// Calls holds the calls in whose bodies Stmt lies, innermost first.
	Calls []*lang.Stmt
}

// Error returns the message.
func (f *Fault) Error() string { return f.Message }

func (m *Machine) explain(thread int, o obstacle) *Fault {
	e := m.explainer(thread)
	fault := &Fault{Kind: o.kind, Thread: thread, Stmt: o.stmt, Calls: m.callsAround(thread, o.stmt)}
	switch o.kind {
	case Blocked:
		fault.Message = e.whyBlocked(o.stmt)
	case AssertionFailed:
		fault.Message = "assertion fails: " + e.whyFalse(o.stmt.Expr)
	case Stuck, InvariantFailed: // the second is no step's obstacle
		fault.Message = "stuck: " + e.whyStuck(o)
	}
	fault.Message += m.inCalls(fault.Calls)
	return fault
}

func (m *Machine) explainInvariant(invariant *lang.Decl) *Fault {
	e, cond := explainer{m, m.Observer(), true}, invariant.Value
	standIn := &lang.Stmt{Kind: lang.Assert, Span: invariant.Span, Expr: cond}
	if e.eval(cond) != lang.Bool(false) {
		return &Fault{Kind: Stuck, Stmt: standIn, Message: "stuck: " + e.wrongValue("the invariant", cond, "a Boolean")}
	}
	return &Fault{Kind: InvariantFailed, Stmt: standIn, Message: "invariant fails: " + e.whyFalse(cond)}
}

// callsAround returns the calls around s, which a thread's next step executes.
func (m *Machine) callsAround(thread int, s *lang.Stmt) (calls []*lang.Stmt) {
	if !m.calls {
		return nil
	}
	l := m.at[thread].Loc
	for call := range l.Stmt.All() {
		if l.Stmt == s {
			break
		}
		if call.Kind == lang.Call && call != s && contains(call, s) {
			calls = slices.Insert(calls, 0, call)
		}
	}
	for _, call := range l.Calls() {
		calls = append(calls, call.Stmt)
	}
	return calls
}

func contains(outer, s *lang.Stmt) bool {
	for inner := range outer.All() {
		if inner == s {
			return true
		}
	}
	return false
}

// inCalls names the innermost call and, if that is another, the one in the thread itself.
func (m *Machine) inCalls(calls []*lang.Stmt) string {
	site := func(call *lang.Stmt) string {
		line, _ := m.lines().Position(call.Span.Start)
		return fmt.Sprintf("%s on line %d", prose.Code(call.Head()), line)
	}
	switch len(calls) {
	case 0:
		return ""
	case 1:
		return ", in the call " + site(calls[0])
	default:
		return ", in the call " + site(calls[0]) + " from " + site(calls[len(calls)-1])
	}
}
