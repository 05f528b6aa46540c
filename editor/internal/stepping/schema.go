package stepping

import (
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A schema states a rule for the statement c, which leads from before c to a configuration and a state.
type schema struct{ premise, c, to, state string }

// after stands for the configuration after the statement itself.
const after = ""

// schemas states the rules in the paper's notation. Where the paper assigns a
// value, we assign an expression's. The thread is t. Owner is the location of the
// loop or call that a statement ends, and clear unassigns its variables.
var schemas = [zipper.STick + 1]schema{
	zipper.SEmpty:  {"", "Empty", after, "s"},
	zipper.SAssign: {"", "(Assign x e)", after, "s(x ↦ eval e s)"},
	zipper.SSeq:    {"", "(Seq c1 c2)", "(Loc c1 (PSeqLeft sp c2), True)", "s"},
	zipper.SCondT:  {"eval e s = Bool True", "(Cond e c1 c2)", "(Loc c1 (PCondLeft e sp c2), True)", "s"},
	zipper.SCondF:  {"eval e s = Bool False", "(Cond e c1 c2)", "(Loc c2 (PCondRight e c1 sp), True)", "s"},
	zipper.SWhileT: {"eval e s = Bool True", "(While e c)", "(Loc c (PWhile e sp), True)", "s"},
	zipper.SWhileF: {"eval e s = Bool False", "(While e c)", after, "s"},
	zipper.SFalse:  {"sp ≠ PTop", "c", "next_loc c sp", "s"},

	zipper.SChoose: {"v ∈ values r s", "(Choose x r)", after, "s(x ↦ v)"},
	zipper.SAssert: {"eval e s = Bool True", "(Assert e)", after, "s"},
	zipper.SAwait:  {"eval e s = Bool True", "(Await e)", after, "s"},
	zipper.SAtomic: {"((Loc c PTop, True), s) →* ((Loc c PTop, False), s′)", "(Atomic c)", after, "s′"},

	zipper.SForT:     {"eval a s ≤ eval b s", "(For x a b c)", "(Loc c (PFor sp), True)", "s(x ↦ eval a s, last ↦ eval b s)"},
	zipper.SForF:     {"eval a s > eval b s", "(For x a b c)", after, "s"},
	zipper.SNextT:    {"s x < s last", "(Next x)", "(body (owner sp), True)", "s(x ↦ s x + 1)"},
	zipper.SNextF:    {"s x = s last", "(Next x)", "(owner sp, False)", "clear (owner sp) s"},
	zipper.SBreak:    {"", "Break", "(owner sp, False)", "clear (owner sp) s"},
	zipper.SCall:     {"", "(Call xs es c)", "(Loc c (PCall sp), True)", "s(xs ↦ eval es s)"},
	zipper.SReturn:   {"", "(Return e)", "(owner sp, False)", "clear (owner sp) (s(result ↦ eval e s))"},
	zipper.SSelect:   {"l ∈ openers cs,  ((l, True), s) → ((l, False), s′)", "(Select cs c)", "(l, False)", "s′"},
	zipper.SElse:     {"∀ l ∈ openers cs. waits l s", "(Select cs c)", "(Loc c (PSelectElse cs sp), True)", "s"},
	zipper.SLabel:    {"", "(Label n c)", "(Loc c (PLabel n sp), True)", "s"},
	zipper.SIdle:     {"", "Idle", after, "s"},
	zipper.SProgress: {"", "Progress", after, "s"},
	zipper.SPrint:    {"", "(Print es)", after, "s"},

	zipper.SWait:          {"s x > 0", "(Wait x)", after, "s(x ↦ s x − 1)"},
	zipper.SWaitJoin:      {"s x = 0", "(Wait x)", resume, "join t x s"},
	zipper.SSignal:        {"s′ = wake u s for a waiter u of x, or s(x ↦ s x + 1) if it has none", "(Signal x)", after, "s′"},
	zipper.SAcquire:       {"s m = Free", "(Acquire m)", after, "s(m ↦ t)"},
	zipper.SRelease:       {"s m = t", "(Release m)", after, "s(m ↦ Free)"},
	zipper.SWaitCondition: {"s m = t", "(WaitCondition x m)", resume, "join t x (s(m ↦ Free))"},
	zipper.SNotify:        {"s′ = wake u s for a waiter u of x, or s if it has none", "(Notify x)", after, "s′"},
	zipper.SNotifyAll:     {"", "(NotifyAll x)", after, "wake (waiters x s) s"},
	zipper.SSend:          {"length (s x) < holds x", "(Send x es)", after, "s(x ↦ s x @ [eval es s])"},
	zipper.SOffer:         {"holds x = 0,  s x = []", "(Send x es)", resume, "join t x (s(x ↦ [eval es s]))"},
	zipper.SReceive:       {"s x = vs # rest", "(Receive x ys)", after, "wake (waiters x s) (s(x ↦ rest, ys ↦ vs))"},

	zipper.SDelay:  {"0 ≤ eval a s ≤ d ≤ eval b s", "(Delay a b)", resume, "s(left t ↦ d)"},
	zipper.SUse:    {"0 ≤ eval a s ≤ d ≤ eval b s", "(Use x a b)", resume, "s(left t ↦ d)"},
	zipper.SResume: {"t is no waiter,  s (left t) = 0,  s′ = s with any lock that t freed taken again", "Resume", after, "s′"},
	zipper.STick:   {"every thread waits or idles,  0 < d ≤ time to the next event", "c", "(Loc c sp, True)", "s(clocks ↦ +d, left ↦ −d)"},
}

const resume = "(Loc Resume (PResume sp), True)"

// Schema states the rule that a step applied. An axiom has no premise.
func Schema(step zipper.Step) (premise, conclusion string) {
	s, before := schemas[step.Rule], "True"
	if !step.From.Before {
		before = "False"
	} else if e := step.From.Loc.Stmt; e.Target == nil && e.Expr != nil && e.Expr.Op == lang.Any {
		s.premise = "e = any"
	}
	if s.to == after {
		s.to = "(Loc " + s.c + " sp, False)"
	}
	return s.premise, "((Loc " + s.c + " sp, " + before + "), s) → (" + s.to + ", " + s.state + ")"
}
