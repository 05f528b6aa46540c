// Package wording shortens programs and phrases refusals, alike for every host.
package wording

import (
	"fmt"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// Refuse makes an error whose text is a sentence, to be shown to the user as it is.
func Refuse(format string, args ...any) error { return refusal(fmt.Sprintf(format, args...)) }

type refusal string

func (r refusal) Error() string { return string(r) }

// LongestLabel is the most characters of source that stand for a statement or an expression.
const LongestLabel = 60

// Label returns what the step from before s concerns: "x := 1", "while c", "a; …".
func Label(s *lang.Stmt) string {
	if s.Implicit {
		return "(" + prose.Abridge(s.Head(), LongestLabel-2) + ")"
	}
	return prose.Abridge(s.Head(), LongestLabel)
}

// Expression returns e, abridged if it is long.
func Expression(e *lang.Expr) string { return prose.Abridge(e.String(), LongestLabel) }

// List joins the first few of count items, and says how many it left out.
func List(count, most int, separator string, item func(int) string) string {
	shown := count
	if count > most+1 { // "… 1 more" would be no shorter
		shown = most
	}
	parts := make([]string, shown, shown+1)
	for i := range parts {
		parts[i] = item(i)
	}
	if shown < count {
		parts = append(parts, "… "+prose.Number(count-shown)+" more")
	}
	return strings.Join(parts, separator)
}
