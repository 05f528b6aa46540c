package clike

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Spell writes a name in ASCII, short enough for SPIN's buffers, and without the
// leading underscore that marks the names of the tools and of the C compiler.
func Spell(name string) string {
	const longest = 32
	var b strings.Builder
	for _, r := range norm.NFD.String(name) {
		switch {
		case b.Len() >= longest:
		case r <= unicode.MaxASCII:
			b.WriteRune(r)
		case !unicode.IsMark(r):
			fmt.Fprintf(&b, "u%04x", r)
		}
	}
	if b.Len() == 0 || b.String()[0] == '_' {
		return "v" + b.String()
	}
	return b.String()
}
