package lang

import "strings"

var opSpellings = func() (table [Rem + 1]string) {
	table[Not], table[Neg] = "not", "-"
	for kind, op := range binaryOps {
		if op != Invalid {
			table[op] = spellings[kind]
		}
	}
	return table
}()

// String returns the sign or word of an operator, or "" for any other Op.
func (op Op) String() string { return opSpellings[op] }

// String returns e in the standard spelling, with no more parentheses than it needs.
func (e *Expr) String() string {
	var b strings.Builder
	e.print(&b, orLevel)
	return b.String()
}

func (e *Expr) print(b *strings.Builder, context int) {
	e.enter()
	level := e.Op.level()
	if level < context {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch e.Op {
	case Invalid:
		b.WriteByte('?')
	case Literal:
		b.WriteString(e.Value.String())
	case Name:
		b.WriteString(e.Symbol.Name)
	case Index:
		e.X.print(b, orLevel)
		b.WriteByte('[')
		e.Y.print(b, orLevel)
		b.WriteByte(']')
	case Any:
		b.WriteString("any")
		if e.X != nil {
			b.WriteString(" in ")
			e.X.print(b, orLevel)
			b.WriteString("..")
			e.Y.print(b, orLevel)
		}
	case Not:
		b.WriteString("not ")
		e.X.print(b, level)
	case Neg:
		b.WriteByte('-')
		e.X.print(b, level)
	default:
		e.printChain(b, level)
	}
}

// printChain loops over the operators of one level. Comparisons do not chain.
func (e *Expr) printChain(b *strings.Builder, level int) {
	operators := append(make([]*Expr, 0, 4), e)
	for ; e.X.Op.level() == level && level != comparisonLevel; e = e.X {
		operators = append(operators, e.X)
	}
	e.X.print(b, level+1)
	for i := len(operators) - 1; i >= 0; i-- {
		b.WriteString(" " + operators[i].Op.String() + " ")
		operators[i].Y.print(b, level+1)
	}
}

// String returns s on one line, in the standard spelling. Parsing it gives the same tree.
func (s *Stmt) String() string {
	var b strings.Builder
	s.print(&b)
	return b.String()
}

// Head returns what the step from before s concerns, on one line: all of a
// leaf, "if c" of a Cond, "while c" of a While, and "a; …" of a Seq.
func (s *Stmt) Head() string {
	switch s.Kind {
	case Seq:
		return s.Leading().Head() + "; …"
	case Cond:
		return "if " + s.Expr.String()
	case While:
		return "while " + s.Expr.String()
	default:
		return s.String()
	}
}

func (s *Stmt) print(b *strings.Builder) {
	for ; s.Kind == Seq; s = s.Second {
		if s.First.Kind == Seq {
			b.WriteByte('(')
			s.First.print(b)
			b.WriteByte(')')
		} else {
			s.First.print(b)
		}
		b.WriteString("; ")
	}
	switch s.Kind {
	case Assign, Choose:
		if s.Local {
			b.WriteString("local ")
		}
		s.Target.print(b, orLevel)
		b.WriteString(" := ")
		s.Expr.print(b, orLevel)
	case Cond:
		s.printBranches(b)
	case While:
		b.WriteString(s.Head() + " do ")
		s.First.print(b)
		b.WriteString(" end")
	case Atomic:
		b.WriteString("atomic do ")
		s.First.print(b)
		b.WriteString(" end")
	case Assert:
		b.WriteString("assert " + s.Expr.String())
	case Await:
		b.WriteString("await " + s.Expr.String())
	default:
		b.WriteString("skip")
	}
}

func (s *Stmt) printBranches(b *strings.Builder) {
	for prefix := ""; s.Kind == Cond; s, prefix = s.Second, " el" {
		b.WriteString(prefix + s.Head() + " then ")
		s.First.print(b)
	}
	if !s.Implicit {
		b.WriteString(" else ")
		s.print(b)
	}
	b.WriteString(" end")
}
