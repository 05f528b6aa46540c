package lang_test

import (
	"iter"
	"os"
	"slices"
	"strings"
	"testing"

	"zipperlang/internal/tools/cases"
	"zipperlang/lang"
)

// realPrograms returns valid programs in every style.
func realPrograms(t testing.TB) (texts []string) {
	t.Helper()
	for _, c := range cases.All(t) {
		texts = append(texts, c.Source)
	}
	for _, name := range []string{"testdata/braces.zl", "testdata/branches.zl", "testdata/everything.zl", "testdata/timed.zl"} {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(data))
	}
	return texts
}

var vocabulary = strings.Fields(`z 7 := = + < not ; , .. ( ) [ ] { } @
	if then elif else end while do atomic any in await skip const array thread local
	for select case : procedure`)

// A slip replaces the text in a span.
type slip struct {
	lang.Span
	with string
}

// slips yields each way to delete, insert or replace one token.
func slips(text string) iter.Seq2[string, slip] {
	return func(yield func(string, slip) bool) {
		for token := range lang.Tokens(text) {
			if token.Class == lang.CommentToken {
				continue
			}
			before := lang.Span{Start: token.Span.Start, End: token.Span.Start}
			if !yield("delete", slip{token.Span, " "}) {
				return
			}
			for _, word := range vocabulary {
				if !yield("insert", slip{before, " " + word + " "}) || !yield("replace", slip{token.Span, " " + word + " "}) {
					return
				}
			}
		}
	}
}

// leafOffsets returns where the statements that hold no others start.
func leafOffsets(p *lang.Program) (offsets []int) {
	var bodies []*lang.Stmt
	for _, thread := range p.Threads {
		bodies = append(bodies, thread.Body)
	}
	for _, d := range p.Decls {
		bodies = append(bodies, d.Body)
	}
	for _, body := range bodies {
		for s := range body.All() {
			if (s.First == nil || s.First.Kind == lang.Resume || s.Kind == lang.Call) && !s.Implicit {
				offsets = append(offsets, s.Span.Start)
			}
		}
	}
	return offsets
}

// keepsOtherLines reports whether the slip cost no statement beyond its own line.
func keepsOtherLines(before, after *lang.Program, lines *lang.Lines, s slip) bool {
	kept := leafOffsets(after)
	for _, offset := range leafOffsets(before) {
		if lines.Line(offset) == lines.Line(s.Start) {
			continue
		}
		if offset > s.Start {
			offset += len(after.Text) - len(before.Text)
		}
		if !slices.Contains(kept, offset) {
			return false
		}
	}
	return true
}

func TestOneSlipGivesOneMessageAndKeepsTheRest(t *testing.T) {
	type tally struct{ refused, oneMessage, restKept int }
	tallies := map[string]*tally{"delete": {}, "insert": {}, "replace": {}}
	for _, text := range realPrograms(t) {
		original, lines := mustParse(t, text), lang.NewLines(text)
		for kind, s := range slips(text) {
			program, diagnostics := lang.Parse(text[:s.Start] + s.with + text[s.End:])
			if len(diagnostics) == 0 {
				continue
			}
			tallies[kind].refused++
			if len(diagnostics) == 1 {
				tallies[kind].oneMessage++
			}
			if keepsOtherLines(original, program, lines, s) {
				tallies[kind].restKept++
			}
		}
	}
	for kind, n := range tallies {
		one, kept := 100*float64(n.oneMessage)/float64(n.refused), 100*float64(n.restKept)/float64(n.refused)
		t.Logf("%s: %d refused, %.1f%% with one message, %.1f%% with all other lines in the tree", kind, n.refused, one, kept)
		if one < 99 || kept < 99 {
			t.Errorf("%s: recovery has got worse", kind)
		}
	}
}
