package automaton_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"golang.org/x/tools/go/cfg"

	"zipperlang/automaton"
)

var views = []automaton.View{automaton.ZipperView, automaton.ClosedView, automaton.FlowView}

// Each block has ten written statements. It starts with an action, so that no
// silent path crosses it and the τ-closure grows as the program does.
const (
	statementsPerBlock = 10

	zipperBlock = `x := x + %d
if x < y then
  y := y - 1
  z := x * 2
else
  z := 0
end
while z > 0 do
  z := z - 1
  y := y + z
end
w := x + y
x := w %% 7
`
	goBlock = `x = x + %d
if x < y {
  y = y - 1
  z = x * 2
} else {
  z = 0
}
for z > 0 {
  z = z - 1
  y = y + z
}
w = x + y
x = w %% 7
`
)

func repeatBlock(block string, statements int) string {
	var b strings.Builder
	for i := range statements / statementsPerBlock {
		fmt.Fprintf(&b, block, i)
	}
	return b.String()
}

// BenchmarkParseAndTranslate goes from source to each view, at two sizes a factor of ten apart.
func BenchmarkParseAndTranslate(b *testing.B) {
	for _, view := range views {
		for _, statements := range []int{10_000, 100_000} {
			source := repeatBlock(zipperBlock, statements)
			b.Run(fmt.Sprintf("%s/%d", view, statements), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := automaton.Graphs(parse(b, source), view, automaton.ClosureOptions{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkGoParserAndCFG is the peer of BenchmarkParseAndTranslate at 100,000 statements.
func BenchmarkGoParserAndCFG(b *testing.B) {
	source := "package p\nfunc f(w, x, y, z int) {\n" + repeatBlock(goBlock, 100_000) + "}\n"
	b.ReportAllocs()
	for b.Loop() {
		file, err := parser.ParseFile(token.NewFileSet(), "p.go", source, parser.SkipObjectResolution)
		if err != nil {
			b.Fatal(err)
		}
		cfg.New(file.Decls[0].(*ast.FuncDecl).Body, func(*ast.CallExpr) bool { return true })
	}
}

// BenchmarkTranslate leaves out parsing.
func BenchmarkTranslate(b *testing.B) {
	for _, view := range views {
		for _, statements := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", view, statements), func(b *testing.B) {
				program := parse(b, repeatBlock(zipperBlock, statements))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := automaton.Graphs(program, view, automaton.ClosureOptions{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
