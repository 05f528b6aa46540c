package editor

import (
	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// An Inference is one application of a rule.
type Inference struct {
	Thread string `json:"thread"`
	Rule   string `json:"rule"`
	From   int    `json:"from"`
	To     int    `json:"to"`
	// Text and Span are those of the statement that the rule was applied to.
	Text string `json:"text"`
	Span Span   `json:"span"`
	// Premise and Conclusion state the rule in the paper's notation. An axiom has no premise.
	Premise    string `json:"premise"`
	Conclusion string `json:"conclusion"`
	// Explanation says in words what this application did.
	Explanation string `json:"explanation"`
}

// schemas states the rules. Where the paper assigns a value, we assign an expression's.
var schemas = map[zipper.Rule]struct{ premise, from, to string }{
	zipper.SEmpty:  {"", "((Loc Empty sp, True), s)", "((Loc Empty sp, False), s)"},
	zipper.SAssign: {"", "((Loc (Assign x e) sp, True), s)", "((Loc (Assign x e) sp, False), s(x ↦ eval e s))"},
	zipper.SSeq:    {"", "((Loc (Seq c1 c2) sp, True), s)", "((Loc c1 (PSeqLeft sp c2), True), s)"},
	zipper.SCondT:  {"eval e s = Bool True", "((Loc (Cond e c1 c2) sp, True), s)", "((Loc c1 (PCondLeft e sp c2), True), s)"},
	zipper.SCondF:  {"eval e s = Bool False", "((Loc (Cond e c1 c2) sp, True), s)", "((Loc c2 (PCondRight e c1 sp), True), s)"},
	zipper.SWhileT: {"eval e s = Bool True", "((Loc (While e c) sp, True), s)", "((Loc c (PWhile e sp), True), s)"},
	zipper.SWhileF: {"eval e s = Bool False", "((Loc (While e c) sp, True), s)", "((Loc (While e c) sp, False), s)"},
	zipper.SFalse:  {"sp ≠ PTop", "((Loc c sp, False), s)", "(next_loc c sp, s)"},
	zipper.SChoose: {"v ∈ values r s", "((Loc (Choose x r) sp, True), s)", "((Loc (Choose x r) sp, False), s(x ↦ v))"},
	zipper.SAssert: {"eval e s = Bool True", "((Loc (Assert e) sp, True), s)", "((Loc (Assert e) sp, False), s)"},
	zipper.SAwait:  {"eval e s = Bool True", "((Loc (Await e) sp, True), s)", "((Loc (Await e) sp, False), s)"},
	zipper.SAtomic: {"((Loc c PTop, True), s) →* ((Loc c PTop, False), s′)", "((Loc (Atomic c) sp, True), s)", "((Loc (Atomic c) sp, False), s′)"},
}

func (s *Session) inference(step zipper.Step) *Inference {
	l, schema := s.loc(step.Thread, step.From), schemas[step.Rule]
	if step.From.Before && l.Stmt.Target == nil && l.Stmt.Expr != nil && l.Stmt.Expr.Op == lang.Any {
		schema.premise = "e = any"
	}
	return &Inference{
		Thread: s.threadName(step.Thread), Rule: step.Rule.String(), From: step.From.Node(), To: step.To.Node(),
		Text: wording.Label(l.Stmt), Span: s.doc.markerSpan(step.Thread, l, step.From.Before),
		Premise: schema.premise, Conclusion: schema.from + " → " + schema.to,
		Explanation: s.run.Explain(step),
	}
}
