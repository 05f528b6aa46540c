package lang

import (
	"strings"

	"zipperlang/internal/hoststack"
)

// String returns s on one line, in the standard spelling. Parsing it gives the
// same tree. A call is written as a call, without its copy of the body.
func (s *Stmt) String() string {
	var b strings.Builder
	s.print(&b)
	return b.String()
}

// Head returns what the step from before s concerns, on one line: all of a leaf
// or a call, the header of a statement with a body, such as "while c", and
// "a; …" of a Seq. A Next is "next k", and a Resume is like "resume wait(s)".
func (s *Stmt) Head() string {
	switch s.Kind {
	case Empty:
		return "skip"
	case Assign, Choose:
		return s.storing() + s.Expr.String()
	case Seq:
		return s.Leading().Head() + "; …"
	case Cond:
		return "if " + s.Expr.String()
	case While:
		return "while " + s.Expr.String()
	case Atomic:
		return s.String()
	case For:
		return "for " + s.Target.String() + " in " + s.Expr.String()
	case Next:
		return "next " + s.Detail.Owner.Target.String()
	case Case:
		return "case " + s.First.Head()
	case Label:
		return s.Detail.Name.String() + ": " + s.First.Head()
	case Call:
		return s.storing() + s.Detail.Name.String() + s.arguments(nil)
	case Print, Wait, Signal, Acquire, Release, WaitCondition, Notify, NotifyAll, Send, Receive:
		return s.Kind.keyword() + s.arguments(s.Target)
	case Use:
		return "use " + s.Target.String() + " for " + s.Expr.String()
	case Assert, Await, Break, Return, Select, Idle, Progress, Delay:
		if s.Expr == nil {
			return s.Kind.keyword()
		}
		return s.Kind.keyword() + " " + s.Expr.String()
	case Resume:
		return "resume " + s.Detail.Owner.Head()
	default:
		panic(unknown(s.Kind))
	}
}

// stmtKeywords holds the word that a statement begins with.
var stmtKeywords = [Resume + 1]tokenKind{
	Empty: tSkip, Cond: tIf, While: tWhile, Assert: tAssert, Await: tAwait, Atomic: tAtomic,
	For: tFor, Break: tBreak, Return: tReturn, Select: tSelect, Case: tCase, Idle: tIdle, Progress: tProgress,
	Print: tPrint, Wait: tWait, Signal: tSignal, Acquire: tAcquire, Release: tRelease, WaitCondition: tWait,
	Notify: tNotify, NotifyAll: tNotifyAll, Send: tSend, Receive: tReceive, Delay: tDelay, Use: tUse,
}

func (k StmtKind) keyword() string { return spellings[stmtKeywords[k]] }

func (s *Stmt) storing() string {
	switch {
	case s.Target == nil:
		return ""
	case s.Local:
		return "local " + s.Target.String() + " := "
	default:
		return s.Target.String() + " := "
	}
}

// arguments writes the parentheses of a call, with the object first unless it is nil.
func (s *Stmt) arguments(object *Expr) string {
	var written []string
	if object != nil {
		written = append(written, object.String())
	}
	for i, arg := range s.Detail.Args {
		if s.Detail.isLocalArg(i) {
			written = append(written, "local "+arg.String())
		} else {
			written = append(written, arg.String())
		}
	}
	return "(" + strings.Join(written, ", ") + ")"
}

func (d *Detail) isLocalArg(i int) bool { return i < len(d.localArgs) && d.localArgs[i] }

func (s *Stmt) print(b *strings.Builder) {
	if s.First != nil {
		hoststack.Unwind()
	}
	for ; s.Kind == Seq; s = s.Second {
		s.First.printGrouped(b)
		b.WriteString("; ")
	}
	switch s.Kind {
	case Cond:
		s.printBranches(b)
	case While, For:
		s.First.printBody(b, s.Head())
	case Atomic:
		s.First.printBody(b, "atomic")
	case Select:
		s.printCases(b)
	case Label:
		b.WriteString(s.Detail.Name.String() + ": ")
		s.First.printGrouped(b)
	case Empty, Assign, Seq, Choose, Assert, Await, Next, Break, Call, Return, Case, Idle, Progress, Print,
		Wait, Signal, Acquire, Release, WaitCondition, Notify, NotifyAll, Send, Receive, Delay, Use, Resume:
		b.WriteString(s.Head())
	default:
		panic(unknown(s.Kind))
	}
}

func (s *Stmt) printGrouped(b *strings.Builder) {
	if s.Kind == Seq {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	s.print(b)
}

func (s *Stmt) printBody(b *strings.Builder, header string) {
	b.WriteString(header + " do ")
	s.print(b)
	b.WriteString(" end")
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

func (s *Stmt) printCases(b *strings.Builder) {
	b.WriteString("select")
	for c := s.First; c != nil; c = c.Second {
		b.WriteString(" case ")
		c.First.print(b)
	}
	if s.Second != nil {
		b.WriteString(" else ")
		s.Second.print(b)
	}
	b.WriteString(" end")
}
