package lang_test

import (
	"fmt"
	"testing"

	"zipperlang/lang"
)

func TestWatches(t *testing.T) {
	p := mustParse(t, `
		array a[3] := 7; clock c; lock m; channel q
		procedure f(var v, n) do local t := 0; for k in 1..2 do idle end end
		thread p[i in 1..2] do local u := 0; for u in 1..2 do f(a[i], u) end end
		const LATE := 4`, lang.Setting{Name: "a[2]", Value: lang.Int(9)}, lang.Setting{Name: "p[1].u", Value: lang.Int(5)})
	thread, first := p.Threads[2], map[lang.StmtKind]*lang.Stmt{}
	for s := range thread.Body.All() {
		if first[s.Kind] == nil {
			first[s.Kind] = s
		}
	}
	for kind, want := range map[lang.StmtKind]string{
		lang.For: "[i u]", lang.Call: "[i u]", lang.Idle: "[v n t k]", lang.Next: "[v n t k]", lang.Return: "[v n t]", lang.Break: "[i u]",
	} {
		if got := fmt.Sprint(p.NamesAt(thread, first[kind])); got != want {
			t.Errorf("before a statement of kind %d: got %s, want %s", kind, got, want)
		}
	}
	symbols := len(p.Symbols)
	for text, want := range map[string]string{
		"v + LATE + c + len(q)": "13", "p[1].u": "5", "sum j in 0..2: a[j]": "23", "m": "0", "k": "null",
		"i":      "there is no `i` here",
		"b[0]":   "there is no `b` here",
		"v v":    "expected the end of the expression, found `v`",
		"a + 1":  "`a` is an array: name one cell, as in `a[0]`",
		"p at l": "`at` belongs in an `invariant` or `property`",
	} {
		e, err := p.ParseExpr(text, thread, first[lang.Idle])
		got := fmt.Sprint(err)
		if err == nil {
			got = thread.Eval(e, p.InitialState()).String()
		}
		if got != want || len(p.Symbols) != symbols {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
