package blocking_test

import (
	"strings"
	"testing"

	"zipperlang/automaton/export/internal/blocking"
	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// open returns the condition of an atomic, where each variable may have several values.
func open(t *testing.T, body string) (string, *clike.Refusal) {
	t.Helper()
	p, diagnostics := lang.Parse(`array a[3] := 0; lock m; channel c holds 2
		x := any in 0..2; y := any in 0..2; b := any; a[x] := y; if b then send(c, x) end
		thread p[i in 0..1] do atomic do ` + body + ` end end`)
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	net := lowered.New(p)
	layout := clike.NewLayout(net, ranges.Analyse(net), clike.Dialect{Tool: "the tool", Then: " ? ", Else: " : "})
	family := net.Families[1]
	return blocking.Open(layout.Scope(family), &family[0].Out(family[0].Initial)[0]).Text, layout.Refusal
}

func TestOpen(t *testing.T) {
	for body, want := range map[string]string{
		"x := 1; assert b":                                 "true",
		"await b; x := 1":                                  "b",
		"await b; await x = y":                             "b && x == y",
		"x := x + 1; if b then await x > y end":            "!b || x + 1 > y",
		"if b then x := 1 end; await x = y":                "(b ? 1 : x) == y",
		"a[x] := 1; await a[y] = 1":                        "(x == y ? 1 : a[y]) == 1",
		"assert b; await x = 0":                            "!b || x == 0",
		"await 2 / x = 1":                                  "!(x != 0) || 2 / x == 1",
		"acquire(m); release(m); acquire(m)":               "m == 0",
		"receive(c, local t); await t = 1":                 "c_len > 0 && c_field1[0] == 1",
		"send(c, 1); send(c, 2)":                           "c_len < 2 && c_len + 1 < 2",
		"for k in 0..1 do await a[k] = 0 end":              "a[0] == 0 && a[1] == 0",
		"for k in 0..i do await a[k] = 0 end":              "i == 0 && a[0] == 0 || i == 1 && a[0] == 0 && a[1] == 0",
		strings.Repeat("x := x * x % 3; ", 40) + "await b": "b",
	} {
		if got, refusal := open(t, body); got != want || refusal != nil {
			t.Errorf("%.60s is open if %s, want %s (refusal: %v)", body, got, want, refusal)
		}
	}
}

func TestLimitsAreRefusedByName(t *testing.T) {
	for _, body := range []string{strings.Repeat("x := x * x % 3; ", 40) + "await x = 0", "for k in 1..20000 do x := k end; await b"} {
		if _, refusal := open(t, body); refusal == nil || !strings.Contains(refusal.Message, "more than 10,000 operations or 50,000 characters") {
			t.Errorf("%.60s: %v", body, refusal)
		}
	}
}
