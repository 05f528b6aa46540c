package promela

import (
	"fmt"
	"strings"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A step is a Promela statement: a simple one, an if or a do with its options,
// or an atomic with its body. Or it is the label of what follows.
type step struct {
	text    string // all of a simple statement, the keyword, or the label
	comment string
	options [][]step
	body    []step
	// isGuard marks a condition that leads to the next step with an arrow.
	isGuard, isLabel bool
	// writes is the variable or array that an assignment changes.
	writes string
	source *lang.Stmt
}

var (
	skip      = step{text: "skip"}
	otherwise = step{text: "else", isGuard: true}
)

// indivisible makes one step of several.
func indivisible(steps []step) []step {
	if len(steps) == 0 || len(steps) == 1 && steps[0].options == nil {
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

func oneOf(options ...[]step) step { return step{text: "if", options: options} }

// guard returns the step that waits for a condition. It is never a bare
// constant, because pan rejects a loop that comes down to "true" alone.
func guard(condition clike.Code) step {
	if condition == clike.True {
		condition = clike.Atom(always)
	} else if condition.Decided() == clike.True && condition.Enclosed() == condition.Text {
		condition = clike.Binary(condition, lang.Eq, clike.True)
	}
	return step{text: condition.Text, isGuard: true}
}

func set(name, subscript string, value clike.Code) step {
	return step{text: name + subscript + " = " + value.Text, writes: name}
}

func assertion(condition clike.Code, comment string) step {
	return step{text: "assert(" + condition.Text + ")", comment: comment}
}

// commented gives the first step a comment, unless it has one.
func commented(steps []step, comment string) []step {
	if len(steps) > 0 && steps[0].comment == "" {
		steps[0].comment = comment
	}
	return steps
}

func (m *model) line(span lang.Span) string { return fmt.Sprintf("line %d", m.lines.Line(span.Start)) }

func (m *model) quote(span lang.Span, text string) string {
	return m.line(span) + ": " + prose.Abridge(text, 60)
}

func (s step) isJump() bool {
	return s.isLabel || s.text == "break" || strings.HasPrefix(s.text, "goto ")
}
