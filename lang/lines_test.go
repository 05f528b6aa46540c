package lang_test

import (
	"slices"
	"strings"
	"testing"

	"zipperlang/lang"
)

func TestLineSpans(t *testing.T) {
	const text = "\uFEFFa\r\n\rb\n\nc\r"
	lines := lang.NewLines(text)
	var got []string
	for n := 1; n <= lines.Count(); n++ {
		got = append(got, text[lines.Span(n).Start:lines.Span(n).End])
	}
	if want := []string{"a", "", "b", "", "c", ""}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	for offset, want := range map[int][2]int{-1: {1, 1}, 0: {1, 1}, 3: {1, 1}, 4: {1, 2}, 99: {6, 1}} {
		if line, column := lines.Position(offset); [2]int{line, column} != want {
			t.Errorf("offset %d is at %d:%d, want %v", offset, line, column, want)
		}
	}
}

func TestPositionsOnLongLines(t *testing.T) {
	for padding := range 520 {
		checkPositions(t, repeat("a", padding)+repeat("𐐀é\xFF≤", 30)+"\r\n"+repeat("𐐀", padding%70))
	}
}

// checkPositions compares Lines with counting from the start.
func checkPositions(t *testing.T, text string) {
	t.Helper()
	lines := lang.NewLines(text)
	line, column := 1, 1
	for offset, r := range text + " " {
		if gotLine, gotColumn := lines.Position(offset); gotLine != line || gotColumn != column {
			t.Fatalf("%q: offset %d is at %d:%d, want %d:%d", text, offset, gotLine, gotColumn, line, column)
		}
		if r == '\n' || r == '\r' && !strings.HasPrefix(text[offset:], "\r\n") {
			line, column = line+1, 1
		} else if offset > 0 || r != '\uFEFF' {
			column++
		}
	}
}

func TestIndexingLeavesNoGarbage(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		text := strings.Repeat("x := 1"+lineEnd, 10_000)
		const structAndItsTwoSlices = 3
		if got := testing.AllocsPerRun(1, func() { lang.NewLines(text) }); got > structAndItsTwoSlices {
			t.Errorf("lines that end in %q took %v allocations", lineEnd, got)
		}
	}
}
