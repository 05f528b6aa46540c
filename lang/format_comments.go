package lang

import (
	"math"
	"strings"
)

// This file places comments for the formatter.

func (f *formatter) comment(p piece) {
	text := f.text[p.Start:p.End]
	switch {
	case !f.started:
	case f.breaks > 0 && p.headsBranch:
		f.newLine(len(f.open) - 1)
	case f.breaks > 0:
		f.newLine(f.depthOf(p.next))
	case p.gap != "" && strings.Trim(p.gap, " ") == "":
		f.out.WriteString(p.gap) // it may align a column of comments
	default:
		f.out.WriteByte(' ')
	}
	if strings.ContainsAny(text, "\r\n") {
		f.writeShifted(text, column(f.out.String())-column(f.text[:p.Start]))
	} else {
		f.out.WriteString(text)
	}
	f.started, f.afterComment, f.breaks = true, true, 0
	f.afterLineComment = text[0] == '#' || text[1] == '/'
}

// writeShifted moves the later lines of a comment as far as its first has moved.
func (f *formatter) writeShifted(text string, shift int) {
	for shift != 0 && f.out.Len() <= MaxSourceBytes {
		length := strings.IndexAny(text, "\r\n") + 1
		if length == 0 {
			break
		}
		f.out.WriteString(text[:length])
		line := text[length:]
		if text = strings.TrimLeft(line, " \t"); text[0] != '\r' && text[0] != '\n' {
			f.out.WriteString(strings.Repeat(" ", max(0, column(line[:len(line)-len(text)])+shift)))
		}
	}
	f.out.WriteString(text)
}

// column returns the width of the last line of text.
func column(text string) (width int) {
	const tabWidth = 4
	for _, r := range text[strings.LastIndexAny(text, "\r\n")+1:] {
		if width++; r == '\t' {
			width += (tabWidth - width%tabWidth) % tabWidth
		}
	}
	return width
}

// indentation returns that of the line which a gap of blanks begins, or the largest if it begins none.
func indentation(gap string) int {
	if !strings.ContainsAny(gap, "\r\n") {
		return math.MaxInt
	}
	return column(gap)
}
