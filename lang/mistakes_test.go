package lang_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"zipperlang/lang"
)

func mistakes(t testing.TB) (texts []string) {
	t.Helper()
	for _, name := range []string{"mistakes", "notations", "misuse"} {
		data, err := os.ReadFile("testdata/" + name + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, strings.Split(string(data), "\n---\n")...)
	}
	return texts
}

func TestMistakes(t *testing.T) {
	for _, text := range mistakes(t) {
		_, diagnostics := lang.Parse(text)
		lines := lang.NewLines(text)
		byLine := map[int][]lang.Diagnostic{}
		for _, d := range diagnostics {
			byLine[lines.Line(d.Span.Start)] = append(byLine[lines.Line(d.Span.Start)], d)
		}
		for n := 1; n <= lines.Count(); n++ {
			checkLine(t, text, lines.Span(n), byLine[n])
		}
	}
}

func checkLine(t *testing.T, text string, line lang.Span, diagnostics []lang.Diagnostic) {
	t.Helper()
	annotated, wantMended, _ := strings.Cut(text[line.Start:line.End], "  #= ")
	parts := strings.Split(annotated, "  #! ")
	source, wanted := parts[0], parts[1:]
	var got []string
	for _, d := range diagnostics {
		got = append(got, "«"+text[d.Span.Start:d.Span.End]+"» "+d.Message)
	}
	if !slices.EqualFunc(got, wanted, strings.HasPrefix) {
		t.Errorf("%s\n got %q\nwant %q", source, got, wanted)
	}
	mended := source
	for _, d := range slices.Backward(diagnostics) {
		if fix := d.Fix; fix != nil {
			mended = mended[:fix.Span.Start-line.Start] + fix.Text + mended[fix.Span.End-line.Start:]
		}
	}
	if wantMended == "" {
		wantMended = source
	}
	if strings.TrimSpace(mended) != strings.TrimSpace(wantMended) {
		t.Errorf("%s\nmends to %q, want %q", source, mended, wantMended)
	}
}
