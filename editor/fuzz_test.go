package editor_test

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/editor"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
)

// interrogate asks everything of a text, which may be half typed.
func interrogate(t *testing.T, text string, offset int) {
	doc := editor.NewDocument(text)
	b := editor.NewBuffer(doc)
	limits := check.Limits{States: 200}
	b.Check(t.Context(), limits, func(bool) {})
	for _, name := range []editor.CommandName{editor.ReplayCommand, editor.RunToCommand, editor.NextCommand, editor.BackCommand} {
		expectSpansInside(t, text, b.Execute(t.Context(), editor.Command{Name: name, Offset: &offset}, limits))
	}
	formatted, _ := doc.Format()
	renamed, _ := doc.Rename(offset, "renamed")
	graph, _ := doc.Graph(editor.GraphRequest{View: "closed", MaxNodes: 5, Around: offset})
	hover := b.Hover(offset)
	expectSpansInside(t, text, []any{
		formatted, renamed, graph, hover, b.Diagnostics(), b.Lenses(), b.Actions(offset), b.Markers(), b.Hints(editor.Span{End: len(text)}),
		doc.Complete(offset), doc.References(offset), doc.StatementAt(offset), doc.Symbols(), doc.Folds(), doc.Tokens(), doc.Parameters(),
	})
	if hover != nil && slices.ContainsFunc(hover.Sections, func(s editor.Section) bool { return strings.ContainsAny(s.Title, "\r\n") }) {
		t.Errorf("%q: a title leaves its line in %s", text, hover.Markdown())
	}
	if s, err := b.Session(); err == nil {
		diagram := must(s.States(editor.StatesRequest{MaxNodes: 8, Expand: []int{offset}}))
		expectSpansInside(t, text, []any{diagram, s.GoToState(t.Context(), offset%8), must(s.Tree(doc.Threads()[len(doc.Threads())/2], 10))})
	}
	for _, s := range doc.Symbols() {
		if name := s.Definition.Span; s.Name == "" || name.Start < s.Span.Start || name.End > s.Span.End {
			t.Errorf("%q: editors refuse the symbol %+v", text, s)
		}
	}
	if want, _ := lang.Format(text); applied(text, formatted...) != want {
		t.Errorf("the edits %v do not make %q into %q", formatted, text, want)
	}
}

func expectSpansInside(t *testing.T, text string, answer any) {
	t.Helper()
	for _, rest := range strings.Split(strings.ToLower(asJSON(answer)), `"span":`)[1:] {
		var s editor.Span
		if err := json.NewDecoder(strings.NewReader(rest)).Decode(&s); err != nil || s.Start < 0 || s.Start > s.End || s.End > len(text) {
			t.Fatalf("%q has the span %v (%v) before %.200s", text, s, err, rest)
		}
	}
}

func courseSubjects(count uint64) (sources []string) {
	for seed := range count {
		sources = append(sources, randprog.Mixed(seed))
	}
	return sources
}

func TestEveryNameCanBeRenamed(t *testing.T) {
	for _, source := range courseSubjects(25) {
		doc := editor.NewDocument(source)
		for _, token := range doc.Tokens() {
			if !token.Defines {
				continue
			}
			edits, err := doc.Rename(token.Span.Start, "fresh")
			if err != nil {
				t.Fatalf("%s: %v\n%s", place(source, token.Span), err, source)
			}
			if renamed := editor.NewDocument(applied(source, edits...)); len(renamed.Program().InitialState()) < len(doc.Program().InitialState()) {
				t.Fatalf("renaming %s loses a variable:\n%s", place(source, token.Span), source)
			}
		}
	}
}

func TestHalfTypedPrograms(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, source := range append(subjects(20), courseSubjects(40)...) {
		for range 15 {
			from := random.IntN(len(source))
			to := min(from+[]int{0, 1, 5, 30, len(source)}[random.IntN(5)], len(source))
			interrogate(t, source[:from]+source[to:], from)
		}
	}
}

func FuzzQuestions(f *testing.F) {
	for _, source := range append(slices.Concat(subjects(5), courseSubjects(5)), "procedure f(", "select case", "p: p:", "invariant p[0].", `print("`, "", "\uFEFF", "thread", "const", "array [", "thread p[", "if", "x := (", "local a[", "(* (* *)") {
		for _, offset := range []int{-1, 0, len(source) / 2, len(source), len(source) + 9} {
			f.Add(source, offset)
		}
	}
	f.Fuzz(interrogate)
}
