package report

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// widths ignores the locale, so that output is the same everywhere.
var widths = &runewidth.Condition{StrictEmojiNeutral: true}

const (
	tabAsSpaces = "    "
	gap         = "  " // between the columns of a table
)

// Printable replaces whatever a terminal would obey rather than show: control
// characters, marks that reorder text, and bytes that are not UTF-8.
func Printable(text string) string {
	return strings.Map(printableRune, strings.ReplaceAll(text, "\t", tabAsSpaces))
}

// PrintableSource is Printable for a whole text, whose tabs and lines stay.
func PrintableSource(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' || r == '\n' {
			return r
		}
		return printableRune(r)
	}, strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text))
}

func printableRune(r rune) rune {
	const controlPictures = 0x2400
	switch {
	case r < ' ':
		return controlPictures + r
	case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
		return utf8.RuneError
	default:
		return r
	}
}

// width returns the number of columns that text takes. Styles take none.
func width(text string) int {
	if strings.Contains(text, "\x1b") {
		text = stylePattern().ReplaceAllString(text, "")
	}
	return widths.StringWidth(text)
}

// wrap joins items into lines of at most the given width, and always returns a
// line. An item that is wider has a line to itself.
func wrap(items []string, separator string, most int) []string {
	lines, lineEnd := []string{""}, strings.TrimRight(separator, " ")
	for i, item := range items {
		last, needed := &lines[len(lines)-1], width(separator+item)
		if i < len(items)-1 {
			needed += width(lineEnd)
		}
		switch {
		case i == 0:
			*last = item
		case width(*last)+needed <= most:
			*last += separator + item
		default:
			*last += lineEnd
			lines = append(lines, item)
		}
	}
	return lines
}

// clip cuts text to at most the given width, and marks a cut with "…".
func clip(text string, most int) string { return widths.Truncate(text, most, "…") }

// Fit makes text printable and exactly as wide as given.
func Fit(text string, columns int) string { return padRight(clip(Printable(text), columns), columns) }

func padRight(text string, to int) string { return text + spaces(to-width(text)) }

func padLeft(text string, to int) string { return spaces(to-width(text)) + text }

func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

// A style is the parameter of an ANSI escape sequence.
type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
)

var stylePattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("\x1b\\[[0-9;]*m") })

func (p *Printer) styled(s style, text string) string {
	if !p.screen.Color || s == "" || text == "" {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}
