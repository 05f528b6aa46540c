package editor

import (
	"strings"

	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
)

var errNotAProgram = wording.Refuse("The program has errors. Mend them first.")

// constructor returns the paper's name for the kind of s, or one in its manner.
func constructor(s *lang.Stmt) string {
	return [lang.Resume + 1]string{
		"Empty", "Assign", "Seq", "Cond", "While", "Choose", "Assert", "Await", "Atomic",
		"For", "Next", "Break", "Call", "Return", "Select", "Case", "Label", "Idle", "Progress", "Print",
		"Wait", "Signal", "Acquire", "Release", "WaitCondition", "Notify", "NotifyAll", "Send", "Receive", "Delay", "Use", "Resume",
	}[s.Kind]
}

// headSpan returns the part of s worth marking, which leaves out its blocks,
// and all but the first statement of a sequence.
func headSpan(s *lang.Stmt) Span {
	s = s.Leading()
	span := Span(s.Span)
	switch kind := s.Kind; {
	case kind == lang.Cond || kind == lang.While || kind == lang.For:
		span.End = s.Expr.Span.End
	case kind == lang.Select:
		span.End = min(span.End, span.Start+len("select"))
	case (kind == lang.Label || kind == lang.Case) && !s.First.Implicit:
		span.End = headSpan(s.First).End
	}
	return Span{span.Start, max(span.Start, span.End)}
}

// declarationText returns a declaration in the standard spelling, without its body or a kind of fairness.
func declarationText(d *lang.Decl) string {
	var names []string
	for i, name := range d.Names {
		size := d.Size
		if i < len(d.Sizes) {
			size = d.Sizes[i]
		}
		names = append(names, name.String()+enclosed("[", size, "]"))
	}
	name := strings.Join(names, ", ")
	switch d.Kind {
	case lang.ConstDecl:
		return "const " + name + enclosed(" := ", d.Value, "")
	case lang.ArrayDecl:
		return "array " + name + enclosed(" := ", d.Value, "")
	case lang.ExclusiveDecl:
		return "exclusive " + name
	case lang.ThreadDecl:
		return wordIf(d.Daemon, "daemon ") + "thread " + name + familyRange(d)
	case lang.EnumDecl:
		return "enum " + name
	case lang.ProcedureDecl:
		return "procedure " + name + "(" + strings.Join(parameterTexts(d), ", ") + ")"
	case lang.SemaphoreDecl:
		isFifo := len(d.Names) > 0 && d.Names[0].Symbol != nil && d.Names[0].Symbol.Fifo
		return wordIf(isFifo, "fifo ") + "semaphore " + name + enclosed(" := ", d.Value, "")
	case lang.LockDecl:
		return "lock " + name
	case lang.ConditionDecl:
		return "condition " + name
	case lang.ClockDecl:
		return "clock " + name
	case lang.ChannelDecl:
		return "channel " + name + enclosed(" holds ", d.Value, "")
	case lang.InvariantDecl:
		return "invariant" + enclosed(" ", d.Value, "")
	case lang.PropertyDecl:
		return "property" + enclosed(" ", d.Value, "")
	case lang.FairnessDecl:
		return "fairness"
	default:
		panic("editor: unknown kind of declaration")
	}
}

// familyRange returns "[i in 0..2]", or "" for a single thread.
func familyRange(d *lang.Decl) string {
	if d.Index == nil {
		return ""
	}
	return "[" + d.Index.String() + " in " + enclosed("", d.From, "") + ".." + enclosed("", d.To, "") + "]"
}

func parameterTexts(procedure *lang.Decl) (texts []string) {
	for _, param := range procedure.Params {
		texts = append(texts, wordIf(param.Symbol != nil && param.Symbol.ByReference, "var ")+param.String())
	}
	return texts
}

// enclosed returns "" for a nil e.
func enclosed(before string, e *lang.Expr, after string) string {
	if e == nil {
		return ""
	}
	return before + e.String() + after
}

func wordIf(applies bool, word string) string {
	if applies {
		return word
	}
	return ""
}
