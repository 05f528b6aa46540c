package editor

import (
	"unicode/utf8"

	"zipperlang/lang"
)

// Format returns the edits that give the text its standard layout: none if it
// has that already, and an error if the formatter refuses it.
func (d *Document) Format() ([]Edit, error) {
	formatted, errors := lang.Format(d.text)
	switch {
	case len(errors) > 0:
		return nil, errNotAProgram
	case formatted == d.text:
		return []Edit{}, nil
	}
	// Leaving the common ends alone keeps the user's marks in them.
	old := d.text
	start, kept := 0, 0
	for start < min(len(old), len(formatted)) && old[start] == formatted[start] {
		start++
	}
	for !isBoundary(old, start) || !isBoundary(formatted, start) {
		start--
	}
	for kept < min(len(old), len(formatted))-start && old[len(old)-1-kept] == formatted[len(formatted)-1-kept] {
		kept++
	}
	for kept > 0 && (!isBoundary(old, len(old)-kept) || !isBoundary(formatted, len(formatted)-kept)) {
		kept--
	}
	return []Edit{{Span{start, len(old) - kept}, formatted[start : len(formatted)-kept]}}, nil
}

// isBoundary reports whether offset splits neither a character nor a CRLF.
func isBoundary(text string, offset int) bool {
	if offset == 0 || offset == len(text) {
		return true
	}
	return utf8.RuneStart(text[offset]) && text[offset-1:offset+1] != "\r\n"
}
