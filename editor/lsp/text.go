package lsp

import (
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"zipperlang/editor"
)

// A position is the protocol's, but takes the negative and the huge numbers that some clients send.
type position struct {
	Line      int64 `json:"line"`
	Character int64 `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

// A text is what the client holds, with the means to go between its positions
// and byte offsets. It never changes.
//
// Unlike lang.Lines it counts a byte-order mark as a character: a client that
// sends one has it in its buffer, and counts it too.
type text struct {
	content string
	utf8    bool  // columns count bytes, not UTF-16 units
	starts  []int // of the lines

	// unitsBefore[i] counts the UTF-16 units before byte i*stride. It is built for the first long line.
	unitsBefore []int
	index       sync.Once
}

const stride = 256

func newText(content string, utf8 bool) *text {
	return &text{content: content, utf8: utf8, starts: appendStarts([]int{0}, content, 0, len(content))}
}

// appendStarts adds the start of the line after each break in content[from:to].
func appendStarts(starts []int, content string, from, to int) []int {
	for i := from; i < to; i++ {
		if content[i] == '\n' || content[i] == '\r' && !strings.HasPrefix(content[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return starts
}

// replace scans only the new text and the byte before it, a CR that may have gained or lost its LF.
func (t *text) replace(old editor.Span, with string) *text {
	content := t.content[:old.Start] + with + t.content[old.End:]
	from, to := max(0, old.Start-1), old.Start+len(with)
	starts := slices.Grow(slices.Clone(t.starts[:t.line(from)+1]), len(t.starts)-t.line(from))
	starts = appendStarts(starts, content, from, to)
	for _, start := range t.starts[t.line(old.End)+1:] {
		starts = append(starts, start+to-old.End)
	}
	return &text{content: content, utf8: t.utf8, starts: starts}
}

func (t *text) line(offset int) int { return sort.SearchInts(t.starts, offset+1) - 1 }

// lineEnd returns the offset of a line's break.
func (t *text) lineEnd(line int) int {
	if line+1 == len(t.starts) {
		return len(t.content)
	}
	return t.starts[line] + len(strings.TrimRight(t.content[t.starts[line]:t.starts[line+1]], "\r\n"))
}

// offset takes a position past the end of a line or of the text for that end,
// and one inside a character for its start.
func (t *text) offset(p position) int {
	switch {
	case p.Line < 0:
		return 0
	case p.Line >= int64(len(t.starts)):
		return len(t.content)
	}
	offset, end := t.starts[p.Line], t.lineEnd(int(p.Line))
	for left := p.Character; offset < end; {
		_, size := utf8.DecodeRuneInString(t.content[offset:end])
		if left -= int64(t.width(offset, offset+size)); left < 0 || p.Character < 0 {
			break
		}
		offset += size
	}
	return offset
}

func (t *text) span(r span) editor.Span {
	start, end := t.offset(r.Start), t.offset(r.End)
	return editor.Span{Start: min(start, end), End: max(start, end)}
}

func (t *text) position(offset int) protocol.Position {
	offset = min(max(offset, 0), len(t.content))
	line := t.line(offset)
	return protocol.Position{Line: uint32(line), Character: uint32(t.width(t.starts[line], offset))}
}

func (t *text) rangeOf(s editor.Span) protocol.Range {
	return protocol.Range{Start: t.position(s.Start), End: t.position(s.End)}
}

// width returns the number of columns between two offsets, in constant time.
func (t *text) width(from, to int) int {
	switch {
	case t.utf8:
		return to - from
	case to-from <= stride:
		return utf16Units(t.content[from:to])
	default:
		return t.unitsUpTo(to) - t.unitsUpTo(from)
	}
}

func (t *text) unitsUpTo(offset int) int {
	t.index.Do(func() {
		t.unitsBefore = make([]int, len(t.content)/stride+1)
		for i := range len(t.unitsBefore) - 1 {
			t.unitsBefore[i+1] = t.unitsBefore[i] + utf16Units(t.content[i*stride:][:stride])
		}
	})
	block := offset / stride
	return t.unitsBefore[block] + utf16Units(t.content[block*stride:offset])
}

// utf16Units counts a character at its first byte, so s may be cut anywhere.
// What comes out of JSON is valid UTF-8.
func utf16Units(s string) (units int) {
	const firstOfFourBytes = 0xF0
	for i := range len(s) {
		if s[i] >= firstOfFourBytes {
			units += 2
		} else if utf8.RuneStart(s[i]) {
			units++
		}
	}
	return units
}
