package zipper

import (
	"fmt"
	"slices"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// An explainer words why a thread's statement fails in the machine's state.
type explainer struct {
	*Machine
	thread *lang.Thread
	// observes marks the thread as the observer of an invariant.
	observes bool
}

func (m *Machine) explainer(thread int) explainer {
	return explainer{Machine: m, thread: m.program.Threads[thread]}
}

func (e explainer) eval(x *lang.Expr) lang.Value { return e.thread.Eval(x, e.state) }

// slot returns where a place is that is known to exist.
func (e explainer) slot(place *lang.Expr) int {
	slot, _ := e.thread.Locate(place, e.state)
	return slot
}

func (e explainer) name(slot int) string { return prose.Code(e.program.SlotName(slot)) }

func (e explainer) whyFalse(cond *lang.Expr) string {
	part, values := e.falsePart(cond)
	message := prose.Code(part.String()) + " is false"
	if part.Op != lang.Name {
		message += values
	}
	return message
}

// falsePart narrows a false conjunction or forall to its first false term, and lists its values.
func (e explainer) falsePart(cond *lang.Expr) (part *lang.Expr, values string) {
	var bound []binding
	for cond.Op == lang.And || cond.Op == lang.Forall {
		if cond.Op == lang.Forall {
			bound = append(bound, e.counterexample(cond))
			e.thread, cond = e.thread.Bind(cond.Symbol, bound[len(bound)-1].value), cond.Y
		} else if e.eval(cond.X) == lang.Bool(false) {
			cond = cond.X
		} else {
			cond = cond.Y
		}
	}
	return cond, e.values(cond, bound...)
}

// A binding is a value of a quantifier's variable.
type binding struct {
	symbol *lang.Symbol
	value  lang.Value
}

// counterexample returns the first value that makes a false forall so.
func (e explainer) counterexample(forall *lang.Expr) binding {
	n, last, _ := boundsOf(e.thread, forall.X, e.state)
	for n < last && e.thread.Bind(forall.Symbol, lang.Int(n)).Eval(forall.Y, e.state) != lang.Bool(false) {
		n++
	}
	return binding{forall.Symbol, lang.Int(n)}
}

// values lists the variables that x reads and the labels at which it finds threads, as " (a = 1, p at inside)".
func (e explainer) values(x *lang.Expr, bound ...binding) string {
	const most = 8
	var parts []string
	add := func(part string) {
		if !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	reader := e.thread
	if e.observes {
		reader = e.program.Observer(func(thread int, label *lang.Symbol) bool {
			isAt := e.AtLabel(thread, label)
			if isAt {
				add(e.program.Threads[thread].Name + " at " + label.Name)
			}
			return isAt
		})
	}
	for _, b := range bound {
		add(b.symbol.Name + " = " + b.value.String())
		reader = reader.Bind(b.symbol, b.value)
	}
	reader.Reads(x, e.state, func(slot int) {
		if len(parts) > most {
			return
		}
		if v, isShown := VariableAt(e.program, e.state, slot); isShown {
			add(v.Name + " = " + v.Text)
		}
	})
	if len(parts) == 0 {
		return ""
	}
	if len(parts) > most {
		parts = append(parts[:most], "…")
	}
	return " (" + strings.Join(parts, ", ") + ")"
}

func (e explainer) whyStuck(o obstacle) string {
	s := o.stmt
	if o.place != nil {
		return e.whyNoPlace(s, o.place)
	}
	switch s.Kind { //nolint:exhaustive // the others are stuck only on a place
	case lang.Cond, lang.While, lang.Assert, lang.Await:
		return e.wrongValue("the condition", s.Expr, "a Boolean")
	case lang.Choose, lang.For, lang.Delay, lang.Use:
		return e.wrongBounds(s)
	case lang.Return:
		return fmt.Sprintf("%s returns no value, but one is wanted", prose.Code(s.Detail.Owner.Detail.Name.Symbol.Name))
	case lang.Signal:
		return "the count of " + e.name(e.slot(s.Target)) + " overflows 32 bits"
	case lang.Release:
		return "cannot release " + e.lockNotHeld(s.Target)
	case lang.WaitCondition:
		return "cannot wait without holding " + e.lockNotHeld(s.Detail.Held)
	default:
		panic(noRule(s.Kind))
	}
}

func (e explainer) whyNoPlace(s *lang.Stmt, place *lang.Expr) string {
	verb := "go on"
	if s.Kind == lang.Call {
		verb = "call"
	} else if s.Detail == nil || s.Kind == lang.Return || s.Kind == lang.Receive && place != s.Target {
		verb = "write"
	}
	return "cannot " + verb + ", because " + e.thread.WhyNoCell(place, e.state)
}

func (e explainer) wrongBounds(s *lang.Stmt) string {
	ends, role := endsOf(s.Expr), "the bound"
	if ends[0] == ends[1] {
		role = "the length"
	}
	for _, end := range ends {
		if _, isInt := e.eval(end).Int(); !isInt {
			return e.wrongValue(role, end, "an integer")
		}
	}
	low, high := e.eval(ends[0]), e.eval(ends[1])
	if s.Kind != lang.Choose && numberIn(low) < 0 {
		return e.wrongValue(role, ends[0], "0 or more")
	}
	return fmt.Sprintf("the range %s..%s is empty, so there is nothing to choose%s", low, high, e.values(s.Expr))
}

func (e explainer) lockNotHeld(lock *lang.Expr) string {
	slot := e.slot(lock)
	return "lock " + e.name(slot) + ", which is " + lockText(e.program, e.state[slot])
}

func (e explainer) wrongValue(role string, x *lang.Expr, wanted string) string {
	value := e.eval(x)
	if x.Op == lang.Literal || x.String() == value.String() {
		return fmt.Sprintf("%s is %s, not %s", role, value, wanted)
	}
	message := fmt.Sprintf("%s %s is %s, not %s", role, prose.Code(x.String()), value, wanted)
	if value.IsNull() {
		message += ", because " + e.thread.WhyNull(x, e.state)
	}
	return message
}
