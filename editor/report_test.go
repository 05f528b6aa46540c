package editor_test

import (
	"strings"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/editor"
)

func TestTheSummaryBlamesAWideRange(t *testing.T) {
	search := must(editor.NewDocument("x := any in 0..1000000000\ny := x").NewCheck())
	if summary := search.Run(t.Context(), check.Limits{States: 200_000}).Summary; !strings.Contains(summary, "the range 0..1000000000 of x has too many values") {
		t.Errorf("the summary is %q", summary)
	}
}
