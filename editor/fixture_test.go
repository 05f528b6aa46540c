package editor_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton/check"
	"zipperlang/editor"
)

var update = flag.Bool("update", false, `rewrite the "|" lines of the fixtures`)

// A fixture is a series of cases. Each is a program with expectations among its lines:
//
//	== title                  begins a case
//	~~~ error code: words     a diagnostic of just these characters of the line above, whose message has the words
//	~~~ related: words        a place that some diagnostic points at
//	^ question                asks at that character of the line above; see questions_test.go
//	> question                asks of the whole program
//	| answer                  the exact answer to the question above
//
// The program is checked before the first question. Every diagnostic must be expected.
var annotation = regexp.MustCompile(`^( *)(~+|\^|>|\|)(?: (.*))?$`)

func TestFixtures(t *testing.T) {
	files, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(files) == 0 {
		t.Fatalf("no fixtures: %v", err)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var rewritten []string
		for _, fixture := range strings.Split("\n"+string(data), "\n== ")[1:] {
			title, body, _ := strings.Cut(fixture, "\n")
			want := strings.TrimRight(body, "\n")
			got := want
			t.Run(filepath.Base(file)+"/"+title, func(t *testing.T) {
				got = runFixture(t, strings.Split(want, "\n"))
				if diff := cmp.Diff(strings.Split(want, "\n"), strings.Split(got, "\n")); diff != "" && !*update {
					t.Errorf("-want +got:\n%s", diff)
				}
			})
			rewritten = append(rewritten, "== "+title+"\n"+got+"\n")
		}
		if *update {
			if err := os.WriteFile(file, []byte(strings.Join(rewritten, "\n")), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

// A note is a line of a case. Its sign is empty if it is part of the program.
type note struct {
	line, sign, words string
	span              editor.Span
}

func parseFixture(lines []string) (source string, notes []note) {
	above := 0
	for _, line := range lines {
		match := annotation.FindStringSubmatch(line)
		if match == nil {
			above, source = len(source), source+line+"\n"
			notes = append(notes, note{line: line})
			continue
		}
		offset := func(column int) int {
			at := above
			for range column {
				_, size := utf8.DecodeRuneInString(source[at:])
				at += size
			}
			return at
		}
		span := editor.Span{Start: offset(len(match[1])), End: offset(len(match[1]) + len(match[2]))}
		notes = append(notes, note{line, match[2][:1], match[3], span})
	}
	return source, notes
}

// runFixture returns the case with the answers that were really given.
func runFixture(t *testing.T, lines []string) string {
	source, notes := parseFixture(lines)
	b := checked(t, source)
	expectDiagnostics(t, source, b.Diagnostics(), notes)
	var got []string
	for _, n := range notes {
		if n.sign != "|" {
			got = append(got, n.line)
		}
		if n.sign == "^" || n.sign == ">" {
			for _, line := range ask(t, b, n.words, n.span.Start) {
				got = append(got, strings.TrimRight("| "+line, " "))
			}
		}
	}
	return strings.Join(got, "\n")
}

var smallBudget = check.Limits{States: 5000}

func checked(t testing.TB, source string) *editor.Buffer {
	b := editor.NewBuffer(editor.NewDocument(source))
	b.Check(t.Context(), smallBudget, func(bool) {})
	return b
}

func expectDiagnostics(t *testing.T, source string, diagnostics []editor.Diagnostic, notes []note) {
	type mark struct {
		span          editor.Span
		kind, message string
	}
	var marks []mark
	for _, d := range diagnostics {
		marks = append(marks, mark{d.Span, fmt.Sprint(d.Severity, " ", d.Code), d.Message})
		for _, r := range d.Related {
			marks = append(marks, mark{r.Span, "related", r.Message})
		}
	}
	for _, n := range notes {
		if n.sign != "~" {
			continue
		}
		kind, words, _ := strings.Cut(n.words, ":")
		i := slices.IndexFunc(marks, func(m mark) bool {
			return m.span == n.span && m.kind == kind && strings.Contains(m.message, strings.TrimSpace(words))
		})
		if i < 0 {
			t.Errorf("missing at %s: %s", place(source, n.span), n.words)
		} else {
			marks = slices.Delete(marks, i, i+1)
		}
	}
	for _, m := range marks {
		t.Errorf("surplus at %s: %s: %s", place(source, m.span), m.kind, m.message)
	}
}

// place writes a span as its line's number and its text.
func place(source string, s editor.Span) string {
	return fmt.Sprintf("%d«%s»", 1+strings.Count(source[:s.Start], "\n"), strings.ReplaceAll(source[s.Start:s.End], "\n", "⏎"))
}
