package editor

import (
	"strings"
	"unicode/utf8"

	"zipperlang/lang"
)

// Format returns, in order, the edits that give the text its standard layout:
// none if it has that already, and an error if the formatter refuses it.
func (d *Document) Format() ([]Edit, error) {
	const mostEdits = 10_000
	formatted, errors := lang.Format(d.text)
	if len(errors) > 0 {
		return nil, errNotAProgram
	}
	// Small edits leave the user's cursor and marks where they are. The formatter
	// seldom joins or splits a line, so lines are paired off if they can be.
	old, wanted := writtenLines(d.text), writtenLines(formatted)
	if len(old) != len(wanted) || len(old) > mostEdits {
		old, wanted = []string{d.text}, []string{formatted}
	}
	edits, offset := []Edit{}, 0
	for i, line := range old {
		if line != wanted[i] {
			start, kept := commonEnds(line, wanted[i])
			edits = append(edits, Edit{Span{offset + start, offset + len(line) - kept}, wanted[i][start : len(wanted[i])-kept]})
		}
		offset += len(line)
	}
	return edits, nil
}

// writtenLines cuts text between the lines that are not blank, before any blank ones.
func writtenLines(text string) []string {
	var pieces []string
	start, end, written := 0, 0, len(strings.TrimRight(text, " \t\r\n"))
	for line := range strings.Lines(text) {
		if end += len(line); end < written && strings.TrimSpace(line) != "" {
			pieces, start = append(pieces, text[start:end]), end
		}
	}
	return append(pieces, text[start:])
}

// commonEnds returns the lengths of the beginning and of the end that a and b share.
func commonEnds(a, b string) (start, kept int) {
	for start < min(len(a), len(b)) && a[start] == b[start] {
		start++
	}
	for !isBoundary(a, start) || !isBoundary(b, start) {
		start--
	}
	for kept < min(len(a), len(b))-start && a[len(a)-1-kept] == b[len(b)-1-kept] {
		kept++
	}
	for kept > 0 && (!isBoundary(a, len(a)-kept) || !isBoundary(b, len(b)-kept)) {
		kept--
	}
	return start, kept
}

// isBoundary reports whether offset splits neither a character nor a CRLF.
func isBoundary(text string, offset int) bool {
	if offset == 0 || offset == len(text) {
		return true
	}
	return utf8.RuneStart(text[offset]) && text[offset-1:offset+1] != "\r\n"
}
