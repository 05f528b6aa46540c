package lang_test

import (
	"fmt"
	"strings"
	"testing"

	"zipperlang/lang"
)

// BenchmarkParse reads 10,000 lines, as an editor does at each key.
func BenchmarkParse(b *testing.B) {
	var text strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&text, "%[1]s := %[2]d\ny := %[1]s + 1\nif y < 5 then\n  y := y * 2\nelse\n  y := y - 1\nend\n"+
			"while y > 0 do // down\n  y := y - %[1]s\nend\n", fmt.Sprint("v", i%100), i)
	}
	for name, text := range map[string]string{"valid": text.String(), "mistake": "if x = \n" + text.String()} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				lang.Parse(text)
			}
		})
	}
}

func BenchmarkEval(b *testing.B) {
	p := mustParse(b, "const N := 4; array a[N] := 1; thread p[i in 1..1] { local k := k < N and (a[(i + 1) % N] = 0 or not b) }",
		lang.Setting{Name: "p[1].k", Value: lang.Int(2)}, lang.Setting{Name: "b", Value: lang.Bool(false)})
	thread, state := p.Threads[1], p.InitialState()
	for b.Loop() {
		thread.Eval(thread.Body.Expr, state)
	}
}
