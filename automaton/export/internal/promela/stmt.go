package promela

import (
	"fmt"
	"slices"

	"zipperlang/internal/hoststack"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A step is a Promela statement: a simple one, an if or a do with its options,
// or an atomic with its body.
type step struct {
	text    string // all of a simple statement, or else the keyword
	comment string
	options [][]step
	body    []step
	// isGuard marks a condition that leads to the next step with an arrow.
	isGuard bool
	// writes is the variable or array that an assignment changes.
	writes string
	source *lang.Stmt
}

var (
	skip      = step{text: "skip"}
	otherwise = step{text: "else", isGuard: true}
)

// indivisible makes one step of several.
func (m *model) indivisible(steps []step) []step {
	if m.inAtomic || len(steps) == 1 && steps[0].options == nil {
		return steps
	}
	return []step{{text: "atomic", body: steps}}
}

func option(guard step, body []step) []step {
	if len(body) == 0 {
		body = []step{skip}
	}
	return append([]step{guard}, body...)
}

// guard returns the step that waits for a condition. It is never a bare
// constant, because pan rejects a loop that comes down to "true" alone.
func (m *model) guard(condition code) step {
	if condition == yes {
		condition = atom(always)
	} else if m.names.isConstant[condition.text] {
		condition = binary(condition, lang.Eq, yes)
	}
	return step{text: condition.text, isGuard: true}
}

func (m *model) line(s *lang.Stmt) string { return fmt.Sprintf("line %d", m.lines.Line(s.Span.Start)) }

// notStuck returns the check of a condition without which s is stuck, if it needs one.
func (m *model) notStuck(s *lang.Stmt, condition code) []step {
	if condition == yes {
		return nil
	}
	return []step{{text: "assert(" + condition.text + ")", comment: m.line(s) + " is stuck if this fails"}}
}

func (m *model) block(s *lang.Stmt) (steps []step) {
	hoststack.Unwind()
	m.depth++
	defer func() { m.depth-- }()
	for s != nil {
		first, rest := s, (*lang.Stmt)(nil)
		if s.Kind == lang.Seq {
			first, rest = s.First, s.Second
		}
		if !m.facts.Reached[first] && first.Kind != lang.Empty {
			// The assertion has SPIN confirm what the analysis claims.
			comment := m.line(first) + " is never reached: " + prose.Abridge(first.Leading().Head(), 60)
			return append(steps, step{text: "assert(false)", comment: comment})
		}
		translated := m.statement(first)
		for i := range translated {
			if translated[i].source == nil {
				translated[i].source = first
			}
		}
		steps, s = append(steps, translated...), rest
	}
	return steps
}

func (m *model) statement(s *lang.Stmt) []step {
	switch s.Kind {
	case lang.Seq:
		return m.block(s)
	case lang.Assign:
		return m.assign(s)
	case lang.Choose:
		return m.choose(s)
	case lang.Cond:
		return m.branch(s)
	case lang.While:
		return m.loop(s)
	case lang.Assert:
		t := m.term(s.Expr)
		return []step{{text: "assert(" + and(t.isBool, t.value).text + ")", comment: m.line(s)}}
	case lang.Await:
		t := m.term(s.Expr)
		wait := m.guard(or(not(t.isBool), t.value))
		return m.indivisible(append([]step{wait}, m.notStuck(s, t.isBool)...))
	case lang.Atomic:
		m.inAtomic = true
		body := m.block(s.First)
		if m.inAtomic = false; len(body) == 0 {
			return nil
		}
		return m.indivisible(body)
	default:
		return nil
	}
}

// test returns the options of an if or a while.
func (m *model) test(s *lang.Stmt, then, orElse []step) [][]step {
	if s.Expr.Op == lang.Any {
		return [][]step{option(m.guard(yes), then), option(m.guard(yes), orElse)}
	}
	t := m.term(s.Expr)
	var options [][]step
	if t.isBool != yes {
		stuck := step{text: "assert(false)", comment: m.line(s) + " is stuck: its condition is not a Boolean"}
		options = append(options, option(m.guard(not(t.isBool)), []step{stuck}))
	}
	return append(options, option(m.guard(and(t.isBool, t.value)), then), option(otherwise, orElse))
}

// branch keeps each test of an elif chain a step of its own, since other
// threads may move in between. A short chain nests. A long one would nest too
// deeply for SPIN, so its branches jump to a label after it.
func (m *model) branch(s *lang.Stmt) []step {
	const longestNestedChain, deepestNestedChain = 4, 50
	var chain []*lang.Stmt
	last := s
	for ; last.Kind == lang.Cond && m.facts.Reached[last]; last = last.Second {
		chain = append(chain, last)
	}
	if len(chain) == 1 || len(chain) <= longestNestedChain && m.depth <= deepestNestedChain {
		return []step{{text: "if", options: m.test(s, m.block(s.First), m.block(s.Second))}}
	}
	label := m.names.unique("after_if")
	var steps []step
	for _, link := range chain {
		then := append(m.block(link.First), step{text: "goto " + label})
		steps = append(steps, step{text: "if", options: m.test(link, then, nil), source: link})
	}
	return slices.Concat(steps, m.block(last), []step{{text: label + ": skip"}})
}

func (m *model) loop(s *lang.Stmt) []step {
	body := m.block(s.First)
	if s.Expr.Op != lang.Literal || s.Expr.Value != lang.Bool(true) {
		return []step{{text: "do", options: m.test(s, body, []step{{text: "break"}})}}
	}
	if len(body) == 0 || body[0].text == "do" { // two loops must not share their first state
		body = option(m.guard(yes), body)
	}
	return []step{{text: "do", options: [][]step{body}}}
}
