package editor

import (
	"strings"

	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// Rename returns the edits that give a new name to what the name at offset
// stands for. It refuses a name that would change the meaning of the program.
func (d *Document) Rename(offset int, name string) ([]Edit, error) {
	references := d.References(offset)
	switch {
	case len(references) == 0:
		return nil, wording.Refuse("There is no name here to rename.")
	case d.Program() == nil:
		return nil, errNotAProgram // the parser may have skipped an occurrence
	case !lang.IsName(name):
		return nil, wording.Refuse("%s cannot be a name. A name is letters, digits and `_`, starts with no digit, and is no keyword.", prose.Code(name))
	}
	edits := make([]Edit, len(references))
	for i, reference := range references {
		edits[i] = Edit{reference.Span, name}
	}
	renamed := NewDocument(apply(d.text, edits))
	if _, errors := renamed.parse(); len(errors) > 0 {
		return nil, wording.Refuse("With that name the program would have an error: %s.", errors[0].Message)
	}
	if !d.bindsLike(renamed) {
		return nil, wording.Refuse("%s already stands for something else here.", prose.Code(name))
	}
	return edits, nil
}

// apply takes edits that are in order and do not overlap.
func apply(text string, edits []Edit) string {
	var b strings.Builder
	copied := 0
	for _, edit := range edits {
		b.WriteString(text[copied:edit.Span.Start])
		b.WriteString(edit.Text)
		copied = edit.Span.End
	}
	b.WriteString(text[copied:])
	return b.String()
}

// bindsLike reports whether two occurrences name the same thing in d exactly when they do in other.
func (d *Document) bindsLike(other *Document) bool {
	var symbols []*lang.Symbol
	for o := range d.occurrences() {
		symbols = append(symbols, o.Symbol)
	}
	partners := map[*lang.Symbol]*lang.Symbol{}
	for o := range other.occurrences() {
		if len(symbols) == 0 {
			return false
		}
		if partners[symbols[0]] == nil && partners[o.Symbol] == nil {
			partners[symbols[0]], partners[o.Symbol] = o.Symbol, symbols[0]
		}
		if partners[symbols[0]] != o.Symbol {
			return false
		}
		symbols = symbols[1:]
	}
	return len(symbols) == 0
}
