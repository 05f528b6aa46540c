package stepping

import (
	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// Explain says in words what a step did.
func (s *Session) Explain(step zipper.Step) string {
	statement := step.From.Loc.Stmt
	condition := func(value string) string {
		if statement.Expr.Op == lang.Any {
			return "The choice is " + value
		}
		return wording.Expression(statement.Expr) + " is " + value
	}
	switch step.Rule {
	case zipper.SEmpty:
		return "There is nothing to do."
	case zipper.SSeq:
		return "A sequence begins with its first statement."
	case zipper.SCondT:
		return condition("true") + ", so the first branch runs."
	case zipper.SCondF:
		return condition("false") + ", so the second branch runs."
	case zipper.SWhileT:
		return condition("true") + ", so the body runs."
	case zipper.SWhileF:
		return condition("false") + ", so the loop ends."
	case zipper.SAssert, zipper.SAwait:
		return condition("true") + ", so the thread goes on."
	case zipper.SFalse:
		return explainNextLoc(step.From.Loc.Path.Kind)
	}
	if len(step.Changes) == 0 {
		return "No value changes."
	}
	const most = 6
	return wording.List(len(step.Changes), most, ", ", func(i int) string {
		return s.at.Program().SlotName(step.Changes[i].Slot) + " becomes " + step.Changes[i].New.String()
	}) + "."
}

func explainNextLoc(kind zipper.PathKind) string {
	switch kind {
	case zipper.PSeqLeft:
		return "The first statement of a sequence has run, so the second is next."
	case zipper.PSeqRight:
		return "The second statement has run, and with it the sequence."
	case zipper.PWhile:
		return "The body has run, so the loop is tested again."
	default:
		return "The branch has run, and with it the conditional."
	}
}
