package slips

import (
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/internal/written"
	"zipperlang/lang"
)

// progressLabel finds SPIN's way to ask for progress, which here asks nothing.
func (f *finder) progressLabel(o written.Occurrence) {
	if !strings.HasPrefix(strings.ToLower(o.Symbol.Name), "progress") || f.uses[o.Symbol].reads > 0 || o.Stmt.First.Leading().Kind == lang.Progress {
		return
	}
	slip := Slip{Span: o.Span, Message: prose.Code(o.Symbol.Name+":") + " is only a label: to look for starvation, write `progress` as a statement of its own"}
	if !f.program.Timed && strings.HasPrefix(f.program.Text[o.Span.End:], ":") {
		slip.Fix = change(lang.Span{Start: o.Span.Start, End: o.Span.End + 1}, o.Symbol.Name+":", "progress;")
	}
	f.add(slip)
}
