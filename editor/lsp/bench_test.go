package lsp_test

import (
	"fmt"
	"go/parser"
	"go/token"
	"strings"
	"testing"
	"time"
)

const benchLines = 10_000

// tenThousandLines returns a program with a branch, a loop and a comment in every ten lines, and its twin in Go.
func tenThousandLines() (zipper, twin string) {
	var b strings.Builder
	for i := range benchLines / 10 {
		fmt.Fprintf(&b, `// part %[1]d
a%[1]d := %[1]d
b%[1]d := a%[1]d * 2 + 1
if b%[1]d > 10 {
  a%[1]d := a%[1]d - 1
}
while a%[1]d < b%[1]d {
  a%[1]d := a%[1]d + 1
}
total := a%[1]d + b%[1]d
`, i)
	}
	return b.String(), "package p\nfunc f() {\n" + strings.ReplaceAll(b.String(), "while", "for") + "}"
}

// measure times a round trip to the real binary, as a share of a 16 ms frame
// and as a multiple of the time that go/parser takes for the same program.
func measure(b *testing.B, roundTrip func(f *file)) {
	source, twin := tenThousandLines()
	f := start(b, everything).open(source)
	f.diagnostics()
	var ours, peer time.Duration
	for b.Loop() {
		began := time.Now()
		roundTrip(f)
		ours += time.Since(began)

		b.StopTimer()
		f.forget()
		began = time.Now()
		if _, err := parser.ParseFile(token.NewFileSet(), "", twin, parser.ParseComments|parser.SkipObjectResolution); err != nil {
			b.Fatal(err)
		}
		peer += time.Since(began)
		b.StartTimer()
	}
	b.ReportMetric(float64(ours)/float64(b.N)/float64(16*time.Millisecond), "frames/op")
	b.ReportMetric(float64(ours)/float64(peer), "×go/parser")
}

// Every edit makes or mends a syntax error.
func BenchmarkEditToDiagnostics(b *testing.B) {
	const line = benchLines/2 + 1
	measure(b, func(f *file) {
		if f.version%2 == 1 {
			f.edit(span(line, 0, line, 0), "@")
			f.diagnostics("syntax")
		} else {
			f.edit(span(line, 0, line, 1), "")
			f.diagnostics()
		}
	})
}

// The last line is the worst case. The first seconds run beside the document's search.
func BenchmarkHover(b *testing.B) {
	measure(b, func(f *file) { f.expectWords(f.hover(benchLines-1, 2), "Assign") })
}

// The first hover of a version builds its locations, so this is an edit and more.
func BenchmarkEditThenHover(b *testing.B) {
	measure(b, func(f *file) {
		f.edit(span(0, 3, 0, 4), fmt.Sprint(f.version%10))
		f.expectWords(f.hover(benchLines-1, 2), "Assign")
	})
}
