package lowered

import (
	"fmt"
	"strings"
)

var opNames = [...]string{
	Skip: "skip", Idle: "idle", Progress: "progress", Read: "read", Assign: "assign", Choose: "choose", Clear: "clear",
	Assert: "assert", Require: "require", Locate: "locate", Lock: "lock", Unlock: "unlock", Join: "join", Proceed: "proceed",
	Signal: "signal", Notify: "notify", NotifyAll: "notify-all", Push: "push", Pop: "pop", Reset: "reset", Hold: "hold",
}

func (op Op) String() string { return opNames[op] }

// String lists the edges of f, one to a line. An inner node is indented.
func (f *Flow) String() string {
	var b strings.Builder
	for at := Finished + 1; int(at) < len(f.Nodes); at++ {
		for _, e := range f.Out(at) {
			if f.Nodes[at].Inner {
				b.WriteString("  ")
			}
			fmt.Fprintf(&b, "%d %s → %d\n", at, &e, e.To)
		}
	}
	return b.String()
}

func (e *Edge) String() string {
	var parts []string
	switch {
	case e.Has(Otherwise):
		parts = append(parts, "[otherwise]")
	case e.Has(Negated):
		parts = append(parts, "[not "+e.Guard.String()+"]")
	case e.Guard != nil:
		parts = append(parts, "["+e.Guard.String()+"]")
	}
	parts = append(parts, e.Op.String())
	if e.Target != nil {
		parts = append(parts, e.Target.String())
	}
	if e.Value != nil {
		parts = append(parts, "("+e.Value.String()+")")
	}
	for _, operand := range e.Operands {
		parts = append(parts, "("+operand.String()+")")
	}
	if e.Bound != nil {
		parts = append(parts, "{"+e.Bound.String()+"}")
	}
	return strings.Join(parts, " ")
}

func (b *Bound) String() string {
	text := b.Clock.String()
	if b.Least != nil {
		text = b.Least.String() + " <= " + text
	}
	if b.Most != nil {
		text += " <= " + b.Most.String()
	}
	return text
}
