package export

import (
	"io"

	"zipperlang/automaton/export/internal/promela"
	"zipperlang/lang"
)

// Promela writes a model on which SPIN finds an error exactly when p can fail an
// assertion, get stuck, deadlock or break an invariant. It has a claim for each
// property and for freedom from starvation, and its head says how to check them.
// Conflicts and warnings are not exported. If SPIN cannot take some part of p,
// such as time or strong fairness, Promela writes nothing and returns an
// [*UnsupportedError].
func Promela(w io.Writer, p *lang.Program) error {
	model, refusal := promela.Translate(p)
	if refusal != nil {
		return &UnsupportedError{Span: refusal.Span, Message: refusal.Message}
	}
	_, err := io.WriteString(w, model)
	return err
}

// An UnsupportedError names a part of a program that cannot be exported faithfully.
type UnsupportedError struct {
	Span    lang.Span
	Message string
}

// Error returns the message.
func (e *UnsupportedError) Error() string { return e.Message }
