package lsp

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

var lineWithBreak = regexp.MustCompile(`([^\r\n]*)(\r\n|\r|\n|$)`)

// naiveOffset reads the whole text again for each position.
func naiveOffset(content string, p position, countsBytes bool) int {
	lines := lineWithBreak.FindAllStringSubmatchIndex(content, -1)
	if p.Line >= int64(len(lines)) {
		return len(content)
	}
	start, end := lines[p.Line][2], lines[p.Line][3]
	columns := 0
	for i, r := range content[start:end] {
		if countsBytes {
			columns += utf8.RuneLen(r)
		} else {
			columns += utf16.RuneLen(r)
		}
		if int64(columns) > p.Character {
			return start + i
		}
	}
	return end
}

// expectEditsExact reads edits from script, five bytes each: two positions, which
// may be anywhere and in either order, and a piece of text.
func expectEditsExact(t *testing.T, content string, script []byte, countsBytes bool) {
	pieces := []string{"", "a", "\r", "\n", "\r\n", "\n\r", "é", "𐐀", "\uFEFF", "\u2028", "a\nb\rc", strings.Repeat("é𐐀a", 60)}
	content = strings.ToValidUTF8(content, "\uFFFD") // as JSON would
	edited := newText(content, countsBytes)
	for ; len(script) >= 5 && len(content) < 1<<12; script = script[5:] {
		r := span{position{int64(script[0] % 8), int64(script[1])}, position{int64(script[2] % 8), int64(script[3])}}
		piece := pieces[int(script[4])%len(pieces)]
		from, to := naiveOffset(content, r.Start, countsBytes), naiveOffset(content, r.End, countsBytes)
		content = content[:min(from, to)] + piece + content[max(from, to):]
		if edited = edited.replace(edited.span(r), piece); edited.content != content {
			t.Fatalf("%v => %q gives %q, want %q", r, piece, edited.content, content)
		}
	}
	for offset := range content + " " {
		if offset > 0 && strings.HasPrefix(content[offset-1:], "\r\n") || offset%(1+len(content)/64) != 0 {
			continue
		}
		p := edited.position(offset)
		if back := naiveOffset(content, position{int64(p.Line), int64(p.Character)}, countsBytes); back != offset {
			t.Fatalf("in %q, offset %d is at %v, which is offset %d", content, offset, p, back)
		}
	}
}

func TestRandomEdits(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for i := range 300 {
		script := make([]byte, 100)
		_, _ = random.Read(script)
		for j := range script {
			if j%5 != 4 && i%3 > 0 {
				script[j] %= 4 // where line breaks meet
			}
		}
		expectEditsExact(t, "a\r\nb\rc\n", script, i%2 == 0)
	}
}

func FuzzEdits(f *testing.F) {
	f.Add("a\rb\nc", []byte{1, 0, 1, 1, 0}, false)
	f.Add("a\r\nb", []byte{0, 9, 1, 0, 2, 1, 0, 1, 0, 3}, true)
	f.Add("\uFEFF𐐀", []byte{0, 2, 0, 2, 11, 0, 255, 7, 0, 7}, false)
	f.Fuzz(expectEditsExact)
}
