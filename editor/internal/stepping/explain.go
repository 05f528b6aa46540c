package stepping

import (
	"strings"

	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// mostListed bounds the variables or threads that a sentence lists.
const mostListed = 6

// Caption says what the latest visible step did, and what time has passed since. It is "" at the start.
func (s *Session) Caption() string {
	told := s.LastTold()
	if told == nil && s.at.Time() > 0 {
		return prose.Count(s.at.Time(), "time unit") + " passed."
	} else if told == nil {
		return ""
	}
	caption := told.Caption()
	if passed := s.at.Time() - told.Time; passed > 0 {
		caption += " Then " + prose.Count(passed, "time unit") + " passed."
	}
	return caption
}

// Caption says who ran what, and with what effect: "p[0] ran `x := 1`: x becomes 1."
func (t *Telling) Caption() string {
	verb := "ran"
	switch {
	case t.isOneOf(zipper.SCondT, zipper.SCondF, zipper.SWhileT, zipper.SWhileF):
		verb = "tested"
	case t.isOneOf(zipper.SWaitJoin, zipper.SWaitCondition, zipper.SOffer, zipper.SDelay, zipper.SUse):
		verb = "began"
	case t.Rule == zipper.SResume:
		verb = "finished"
	case t.isOneOf(zipper.SSelect, zipper.SElse):
		verb = "selected"
	case t.Rule == zipper.SAtomic:
		verb = "atomically ran"
	}
	if t.actor == "" {
		verb = capitalised(verb)
	} else {
		verb = t.actor + " " + verb
	}
	source, words := t.effect("it")
	return verb + " " + prose.Code(t.Text) + ": " + source + words + "."
}

// Explanation says what the step did, without naming thread or statement.
func (t *Telling) Explanation() string {
	condition := ""
	if t.Stmt.Expr != nil {
		condition = wording.Expression(t.Stmt.Expr)
	}
	source, words := t.effect(condition)
	if source == "" {
		words = capitalised(words)
	}
	return source + words + "."
}

// Explain says what a step did that is not a visible one.
func Explain(step zipper.Step) string { return (&Telling{Step: step}).Explanation() }

// effect returns a clause in two parts, of which the first may begin with a
// name of the user's. It calls the statement's condition as it is told.
func (t *Telling) effect(condition string) (source, words string) {
	switch t.Rule {
	case zipper.SEmpty:
		return "", "there is nothing to do"
	case zipper.SSeq:
		return "", "a sequence begins with its first statement"
	case zipper.SFalse:
		return "", explainNextLoc(t.From.Loc.Path.Kind)
	case zipper.SCondT:
		return t.tested(condition, "true, so the first branch runs")
	case zipper.SCondF:
		return t.tested(condition, "false, so the second branch runs")
	case zipper.SWhileT:
		return t.tested(condition, "true, so the body runs")
	case zipper.SWhileF:
		return t.tested(condition, "false, so the loop ends")
	case zipper.SAssert, zipper.SAwait:
		return t.tested(condition, "true, so the thread goes on")
	case zipper.SAssign, zipper.SChoose, zipper.SAtomic, zipper.SWait, zipper.SSignal, zipper.SAcquire, zipper.SRelease, zipper.SSend, zipper.SReceive:
		return t.changes("", "no value changes")
	case zipper.SSelect:
		return t.changes("", "this case is open, so it runs")
	case zipper.SElse:
		return "", "every case would wait, so the else branch runs"
	case zipper.SForT:
		return t.changes(", and the body runs", "the body runs")
	case zipper.SNextT:
		return t.changes(", and the body runs again", "the body runs again")
	case zipper.SForF:
		return "", "the range is empty, so the loop is skipped"
	case zipper.SNextF:
		return "", "that was the last round, so the loop ends"
	case zipper.SBreak:
		return "", "the loop is left"
	case zipper.SCall:
		return t.changes(", and the procedure begins", "the procedure begins")
	case zipper.SReturn:
		return t.changes(", and the call ends", "the call ends")
	case zipper.SLabel:
		return "", "the thread is at the label " + t.Stmt.Detail.Name.String()
	case zipper.SIdle:
		return "", "the thread stops idling"
	case zipper.SProgress:
		return "", "the thread makes progress"
	case zipper.SPrint:
		return "", "it prints " + prose.Code(strings.Join(t.Output, " "))
	case zipper.SWaitJoin:
		return "", "the count is 0, so the thread joins the waiters"
	case zipper.SWaitCondition:
		return "", "the thread frees the lock and joins the waiters"
	case zipper.SNotify, zipper.SNotifyAll:
		return t.changes("", "nobody waits, so nothing happens")
	case zipper.SOffer:
		return "", "the thread waits until its offer is received"
	case zipper.SDelay, zipper.SUse:
		return "", "it will take " + prose.Count(t.length, "time unit")
	case zipper.SResume:
		return t.resumed()
	case zipper.STick:
		return "", "time passes, from " + prose.Number(t.Time+t.Choice) + " to " + prose.Number(t.Time)
	default:
		panic("stepping: no words for the rule " + t.Rule.String())
	}
}

func (t *Telling) tested(condition, verdict string) (source, words string) {
	if t.Stmt.Expr.Op == lang.Any {
		return "", "the choice is " + verdict
	}
	return condition, " is " + verdict
}

func (t *Telling) resumed() (source, words string) {
	if t.endsDelay() {
		return "", "its time is up, at " + prose.Number(t.Time)
	}
	return t.changes(", and the thread goes on", "the wait is over")
}

// changes lists the new values and the threads woken, followed by more words, or else returns those for no change.
func (t *Telling) changes(then, otherwise string) (source, words string) {
	source = wording.List(len(t.Changed), mostListed, ", ", func(i int) string { return t.Changed[i].becomes() })
	switch {
	case len(t.released) > 0 && t.isOneOf(zipper.SSignal, zipper.SNotify, zipper.SNotifyAll):
		return "", "it wakes " + t.releasedText()
	case len(t.released) > 0:
		return source, ", and " + t.releasedText() + " can go on"
	case source == "":
		return "", otherwise
	default:
		return source, then
	}
}

func explainNextLoc(kind zipper.PathKind) string {
	switch kind {
	case zipper.PSeqLeft:
		return "the first statement of a sequence has run, so the second is next"
	case zipper.PSeqRight:
		return "the second statement has run, and with it the sequence"
	case zipper.PWhile:
		return "the body has run, so the loop is tested again"
	case zipper.PCondLeft, zipper.PCondRight:
		return "the branch has run, and with it the conditional"
	case zipper.PFor:
		return "the body has run, so the round ends"
	case zipper.PCall:
		return "the body has run, so the procedure returns"
	case zipper.PSelect, zipper.PSelectElse, zipper.PCase, zipper.PCaseNext:
		return "the case has run, and with it the select"
	case zipper.PLabel:
		return "the labelled statement has run"
	case zipper.PResume, zipper.PForNext, zipper.PCallReturn, zipper.PTop:
		return "the statement has taken its last step"
	default:
		panic("stepping: no words for the path " + kind.String())
	}
}
