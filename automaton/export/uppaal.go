package export

import (
	"io"

	"zipperlang/automaton/export/internal/uppaal"
	"zipperlang/lang"
)

// Uppaal writes p as a network of timed automata in UPPAAL's XML, with a query
// each for assertions, stuck steps, deadlock, conflicts and every invariant. If
// some part of p cannot be exported faithfully, it writes nothing and returns an
// [*UnsupportedError].
func Uppaal(w io.Writer, p *lang.Program) error {
	model, refusal := uppaal.Translate(p)
	if refusal != nil {
		return &UnsupportedError{Span: refusal.Span, Message: refusal.Message}
	}
	_, err := io.WriteString(w, model)
	return err
}
