package lang

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// Lines maps byte offsets in a text to lines and columns. LF, CRLF and CR each end a line.
type Lines struct {
	text   string
	starts []int
	// runesBefore[i] counts the characters before byte i*runeStride, so that a
	// column on a very long line is cheap.
	runesBefore []int
}

const runeStride = 256

// NewLines indexes text.
func NewLines(text string) *Lines {
	// Slices that grow would leave five times their size in garbage, on top of a large program's tree.
	breaks := strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
	l := &Lines{text: text, starts: make([]int, 1, 1+breaks), runesBefore: make([]int, 0, len(text)/runeStride+2)}
	if strings.HasPrefix(text, "\uFEFF") {
		l.starts[0] = len("\uFEFF")
	}
	runes := 0
	for i, r := range text {
		for len(l.runesBefore)*runeStride <= i {
			l.runesBefore = append(l.runesBefore, runes)
		}
		runes++
		if r == '\n' || r == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			l.starts = append(l.starts, i+1)
		}
	}
	l.runesBefore = append(l.runesBefore, runes)
	return l
}

// Count returns the number of lines. The text after the last line break is a line, even if empty.
func (l *Lines) Count() int { return len(l.starts) }

// Line returns the line of an offset, counted from 1.
func (l *Lines) Line(offset int) int { return max(1, sort.SearchInts(l.starts, offset+1)) }

// Position returns the line and column of an offset. Both count from 1, columns in characters.
func (l *Lines) Position(offset int) (line, column int) {
	offset = min(max(offset, l.starts[0]), len(l.text))
	line = l.Line(offset)
	return line, 1 + l.runesUpTo(offset) - l.runesUpTo(l.starts[line-1])
}

func (l *Lines) runesUpTo(offset int) int {
	block := offset / runeStride
	start := block * runeStride
	// A character that straddles the block's edge was counted with the block before.
	for back := 1; back < utf8.UTFMax && back <= start; back++ {
		if _, size := utf8.DecodeRuneInString(l.text[start-back:]); size > back {
			start += size - back
			break
		}
	}
	return l.runesBefore[block] + utf8.RuneCountInString(l.text[min(start, offset):offset])
}

// Span returns the extent of a line, counted from 1, without its line break.
func (l *Lines) Span(line int) Span {
	span := Span{l.starts[line-1], len(l.text)}
	if line < len(l.starts) {
		span.End = span.Start + len(strings.TrimRight(l.text[span.Start:l.starts[line]], "\r\n"))
	}
	return span
}
