package automaton_test

// This file and oracle_automata_test.go are the oracle: the paper's definitions
// taken literally, however slow. They use nothing of the packages under test.
// Go compares these values structurally, as the paper does.

type val string // "true", "false" or "null"

type expr struct {
	variable string // "" for a constant
	constant val
}

type (
	stmt   any
	empty  struct{}
	assign struct {
		vr string
		vl val
	}
	seq  struct{ c1, c2 stmt }
	cond struct {
		e      expr
		c1, c2 stmt
	}
	while struct {
		e expr
		c stmt
	}
)

type (
	path     any
	pTop     struct{}
	pSeqLeft struct {
		sp path
		c2 stmt
	}
	pSeqRight struct {
		c1 stmt
		sp path
	}
	pCondLeft struct {
		e  expr
		sp path
		c2 stmt
	}
	pCondRight struct {
		e  expr
		c1 stmt
		sp path
	}
	pWhile struct {
		e  expr
		sp path
	}
)

type loc struct {
	c  stmt
	sp path
}

type syntConfig struct {
	loc
	before bool
}

// A state covers the two variables that generated programs use. "" is None.
type state struct{ x, y val }

func (s state) get(variable string) val {
	if variable == "x" {
		return s.x
	}
	return s.y
}

func (s state) with(a assign) state {
	if a.vr == "x" {
		return state{a.vl, s.y}
	}
	return state{s.x, a.vl}
}

func eval(e expr, s state) val {
	switch {
	case e.variable == "":
		return e.constant
	case s.get(e.variable) == "":
		return "null"
	default:
		return s.get(e.variable)
	}
}

func reconstruct(c stmt, sp path) stmt {
	switch p := sp.(type) {
	case pSeqLeft:
		return reconstruct(seq{c, p.c2}, p.sp)
	case pSeqRight:
		return reconstruct(seq{p.c1, c}, p.sp)
	case pCondLeft:
		return reconstruct(cond{p.e, c, p.c2}, p.sp)
	case pCondRight:
		return reconstruct(cond{p.e, p.c1, c}, p.sp)
	case pWhile:
		return reconstruct(while{p.e, c}, p.sp)
	default:
		return c
	}
}

func down(c stmt, sp path) syntConfig { return syntConfig{loc{c, sp}, true} }
func up(c stmt, sp path) syntConfig   { return syntConfig{loc{c, sp}, false} }

func nextLoc(c stmt, sp path) syntConfig {
	switch p := sp.(type) {
	case pSeqLeft:
		return down(p.c2, pSeqRight{c, p.sp})
	case pSeqRight:
		return up(seq{p.c1, c}, p.sp)
	case pCondLeft:
		return up(cond{p.e, c, p.c2}, p.sp)
	case pCondRight:
		return up(cond{p.e, p.c1, c}, p.sp)
	case pWhile:
		return down(while{p.e, c}, p.sp)
	default:
		return up(c, sp)
	}
}

type semConfig struct {
	syntConfig
	s state
}

// smallStep is the eight rules. The rule is "" if none applies.
func smallStep(from semConfig) (rule string, to semConfig) {
	sp, s := from.sp, from.s
	if !from.before {
		if sp == (pTop{}) {
			return "", from
		}
		return "SFalse", semConfig{nextLoc(from.c, sp), s}
	}
	switch c := from.c.(type) {
	case empty:
		return "SEmpty", semConfig{up(c, sp), s}
	case assign:
		return "SAssign", semConfig{up(c, sp), s.with(c)}
	case seq:
		return "SSeq", semConfig{down(c.c1, pSeqLeft{sp, c.c2}), s}
	case cond:
		switch eval(c.e, s) {
		case "true":
			return "SCondT", semConfig{down(c.c1, pCondLeft{c.e, sp, c.c2}), s}
		case "false":
			return "SCondF", semConfig{down(c.c2, pCondRight{c.e, c.c1, sp}), s}
		}
	case while:
		switch eval(c.e, s) {
		case "true":
			return "SWhileT", semConfig{down(c.c, pWhile{c.e, sp}), s}
		case "false":
			return "SWhileF", semConfig{up(c, sp), s}
		}
	}
	return "", from
}

// A literalStep is one step of a run.
type literalStep struct {
	rule     string
	from, to semConfig
}

// literalRun steps c until no rule applies, or until a configuration comes back.
func literalRun(c stmt, s state) (steps []literalStep, last semConfig, repeats bool) {
	last = semConfig{down(c, pTop{}), s}
	for seen := map[semConfig]bool{}; !seen[last]; {
		seen[last] = true
		rule, next := smallStep(last)
		if rule == "" {
			return steps, last, false
		}
		steps, last = append(steps, literalStep{rule, last, next}), next
	}
	return steps, last, true
}
