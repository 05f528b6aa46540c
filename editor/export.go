package editor

import (
	"io"
	"strings"

	"zipperlang/automaton/export"
	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
)

// Export returns the program as a model for another tool. The format is "promela" or "uppaal".
func (d *Document) Export(format string) (string, error) {
	write := map[string]func(io.Writer, *lang.Program) error{"promela": export.Promela, "uppaal": export.Uppaal}[format]
	switch {
	case write == nil:
		return "", wording.Refuse("There is no format called %q: models are exported as promela or uppaal.", format)
	case d.Program() == nil:
		return "", errNotAProgram
	}
	var text strings.Builder
	if err := write(&text, d.Program()); err != nil {
		return "", err
	}
	return text.String(), nil
}
