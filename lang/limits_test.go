package lang_test

import (
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"zipperlang/lang"
)

var repeat = strings.Repeat

func numbered(format string, count int) string {
	var b strings.Builder
	for i := range count {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func nest(before, opener, inside, closer string) func(int) string {
	return func(n int) string { return before + repeat(opener, n) + inside + repeat(closer, n) }
}

var nestings = map[string]func(levels int) string{
	"groups":         nest("", "(", "skip", "; skip)"),
	"while":          nest("", "while a do\n", "skip", "\nend"),
	"sequences":      nest("", "while a do ", "skip", "; skip end"),
	"branches":       nest("", "if a then skip else ", "skip", "; skip end"),
	"if":             nest("", "if a { ", "skip", " }"),
	"else":           nest("", "if a then else ", "skip", " end"),
	"parentheses":    nest("x := ", "(", "1", ")"),
	"indices":        nest("array a[1] := 0; x := ", "a[", "y", "]"),
	"not":            nest("x := ", "not ", "y", ""),
	"minus":          nest("x := ", "-", "y", ""),
	"every level":    nest("x := ", "false or true and 1 = 1 + 1 * (", "y", ")"),
	"to the left":    nest("x := ", "(", "y", " + 1) * 2"),
	"to the right":   nest("const N := ", "1 + (", "1", ")"),
	"for":            nest("", "for k in 1..n do ", "skip", "; skip end"),
	"select":         nest("", "select case skip; ", "skip", "; skip end"),
	"labels":         nest("", "l: ", "skip", ""),
	"implies":        nest("x := ", "true implies ", "y", ""),
	"quantifiers":    nest("x := ", "sum k in 1..1: k + ", "1", ""),
	"always":         nest("thread p {}\nproperty ", "always ", "y", ""),
	"unrolled":       func(n int) string { return "atomic {" + nest("", "for k in 1..1 { ", "skip", "; skip }")(n-1) + "}" },
	"in a procedure": func(n int) string { return "f()\nprocedure f() {" + nest("", "if a { ", "skip", "; skip }")(n-1) + "}" },
	"calls": func(n int) string {
		var b strings.Builder
		n = min(n, 10_000) // or another limit speaks first
		for i := range n - 1 {
			fmt.Fprintf(&b, "procedure f%d(var v, k) { f%d(v, k + k); skip }\n", i, i+1)
		}
		return b.String() + fmt.Sprintf("procedure f%d(var v, k) { v := k }\nf0(x, 1)", n-1)
	},
	"mixed": func(n int) string {
		return nest("thread p do ", "if a then ", nest("x := ", "(", "1", ")")(n-501), " end")(500) + " end"
	},
}

func wantLimit(t *testing.T, text, limit string) {
	t.Helper()
	program, diagnostics := lang.Parse(text)
	if len(diagnostics) != 1 || diagnostics[0].Code != lang.LimitError || !strings.Contains(diagnostics[0].Message, limit) {
		t.Errorf("%.60q: got %.3v, want one refusal that names %s", text, diagnostics, limit)
	}
	if program.Text != text || program.Threads[0].Body == nil {
		t.Errorf("%.60q: no program came with the refusal", text)
	}
}

// useEverything calls each function that recurses on a tree.
func useEverything(t *testing.T, text string) (statements int) {
	t.Helper()
	p := mustParse(t, text)
	state := p.InitialState()
	for _, thread := range p.Threads {
		if thread.Body.String() == "" {
			t.Error("a body prints as nothing")
		}
		for s := range thread.Body.All() {
			statements++
			for e := range s.Exprs() {
				thread.Reads(e, state, func(int) {})
				if thread.Eval(e, state).IsNull() && thread.WhyNull(e, state) == "" {
					t.Errorf("no reason for the null of %.60s", s)
				}
			}
		}
	}
	if _, diagnostics := lang.Format(text); len(diagnostics) > 0 {
		t.Error(diagnostics)
	}
	return statements
}

func TestDeepNesting(t *testing.T) {
	// In WebAssembly the host's stack fills only once Go's has grown, and a collection shrinks Go's.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	for name, program := range nestings {
		t.Run(name, func(t *testing.T) {
			useEverything(t, program(1000))
			useEverything(t, program(1000))
			wantLimit(t, program(1001), "1,000 levels")
			wantLimit(t, program(100_000), "1,000 levels")
		})
	}
}

func TestLongChainsAreNotNesting(t *testing.T) {
	const n = 100_000
	for chain, want := range map[string]string{
		"1" + repeat(" + y * 2 - y", n):                   "100001",
		"y = 1" + repeat(" and not y < 0", n):             "true",
		"y = 0" + repeat(" or a[y] = 0", n):               "false",
		"a[0" + repeat(" * y", n) + "]":                   "7",
		"y" + repeat(" + 1", n) + " / 0 + u":              "`1 / 0` divides by zero",
		"null" + repeat(" * y", n):                        "`*` gives null whenever an operand is `null`",
		"true or " + repeat("u and ", n) + "u or 1 / 0":   "true",
		"-(2147483647" + repeat(" + y - y", n) + ") * 10": "`2147483647 + y` overflows 32 bits (2147483647 + 1)",
	} {
		text := nest("array a[2] := 7; exclusive y;", "if true then ", "x := "+chain, " end")(990)
		p := mustParse(t, text, lang.Setting{Name: "y", Value: lang.Int(1)})
		main, s := p.Threads[0], p.Threads[0].Body
		for s.Kind == lang.Cond {
			s = s.First
		}
		got := main.Eval(s.Expr, p.InitialState()).String()
		if got == "null" {
			got = main.WhyNull(s.Expr, p.InitialState())
		}
		if got != want || s.Expr.String() != chain {
			t.Errorf("%.30s: got %s, want %s; it prints as %.30s", chain, got, want, s.Expr)
		}
	}
	useEverything(t, "const N := 0"+repeat(" + 1", n)+"; x := N"+repeat(" - N", n))
}

func TestLongSequencesAreNotNesting(t *testing.T) {
	const n = 100_000
	for text, want := range map[string]int{
		repeat("x := x + 1\n", n):                               2*n - 1,
		"atomic {" + repeat("skip;", n) + "}":                   2 * n,
		"if a then" + repeat(" elif b then", n-1) + " end":      2*n + 1,
		"if a {}" + repeat(" else if b {}", n-1) + "else{}":     2*n + 1,
		"select" + repeat(" case skip", n) + " end":             2*n + 1,
		"f(); procedure f() {" + repeat("skip;", n) + "}":       2*n + 1,
		"f(); procedure f() { x := y" + repeat(" + y", n) + "}": 3,
	} {
		if got := useEverything(t, text); got != want {
			t.Errorf("%.30q has %d nodes, want %d", text, got, want)
		}
	}
}

func TestCountedLimits(t *testing.T) {
	for _, c := range []struct {
		format string
		most   int
		name   string
	}{
		{"thread p[i in 1..%d] do skip end", 256, "256"},
		{"x := 0; thread q {} thread p[i in 2..%d] {} assert true", 256, "256"},
		{"array a[%d] := 0", 65536, "65,536"},
		{"array a[65000] := 0; array b[%d - 65000] := 0", 65536, "65,536"},
	} {
		mustParse(t, fmt.Sprintf(c.format, c.most))
		wantLimit(t, fmt.Sprintf(c.format, c.most+1), c.name)
		wantLimit(t, fmt.Sprintf(c.format, 2147483647), c.name)
	}
	mustParse(t, numbered("thread p%d {}\n", 256))
	wantLimit(t, numbered("thread p%d {}\n", 257), "256")
	wantLimit(t, "thread p[i in -2147483648..2147483647] { local t := 0 }", "256")
	wantLimit(t, numbered("array a%d[40000] := 0\n", 9), "65,536")

	locals := func(n int) string { return "thread p[i in 1..256] {" + numbered("local t%d := 0\n", n) + "}" }
	mustParse(t, locals(4096))
	wantLimit(t, locals(4097), "1,048,576")

	family := func(n int) string { return "thread " + repeat("p", n) + "[i in 1..2] {}" }
	mustParse(t, family(64<<10))
	wantLimit(t, family(64<<10+1), "64 KiB")
}

func TestExpansionLimits(t *testing.T) {
	doubling := func(levels int) string {
		text := "f0()"
		for i := range levels {
			text += fmt.Sprintf("\nprocedure f%d() { f%d(); f%[2]d() }", i, i+1)
		}
		return text + fmt.Sprintf("\nprocedure f%d() {}", levels)
	}
	mustParse(t, doubling(12))
	wantLimit(t, doubling(17), "the calls are too large")
	wantLimit(t, doubling(200), "the calls are too large")
	for _, c := range []struct {
		format    string
		fits, not int
		name      string
	}{
		{"x := sum k in 1..%d: k", 999_000, 1_000_000, "1,000,000"},
		{"const S := count k in 1..%d: exists j in 1..k: j = 0", 800, 900, "1,000,000"},
		{"thread p[i in 1..100] { await forall k in 1..%d: true }", 9_900, 10_000, "1,000,000"},
		{"thread p {}\ninvariant forall k in 1..%d: true", 999_000, 1_000_000, "1,000,000"},
		{"procedure f() { for k in 1..%d {} }\natomic { for j in 1..10 { f() } }", 99_000, 100_000, "1,000,000"},
		{"lock m; clock c[%d]", 65535, 65536, "65,536"},
		{"channel c[2] holds %d; send(c[0], 1, 2)", 16383, 16384, "65,536"},
		{"channel c[%[1]d] holds %[1]d; send(c[0], 1, 2, 3, 4)", 127, 128, "65,536"},
	} {
		mustParse(t, fmt.Sprintf(c.format, c.fits))
		wantLimit(t, fmt.Sprintf(c.format, c.not), c.name)
		wantLimit(t, fmt.Sprintf(c.format, 2147483647), c.name)
	}
	wantLimit(t, repeat("idle;", 500_001), "500,000")
}

func TestSourceLimit(t *testing.T) {
	text := "skip #" + repeat(" ", 16<<20-len("skip #"))
	if decoded, err := lang.Decode([]byte(text)); err != nil || shape(mustParse(t, decoded).Threads[0].Body) != "skip" {
		t.Errorf("16 MiB is refused: %v", err)
	}
	wantLimit(t, text+" ", "16 MiB")
	if _, err := lang.Decode([]byte(text + " ")); err == nil || !strings.Contains(err.Error(), "16 MiB") {
		t.Errorf("got %v", err)
	}
}

func TestLargeTextIsRefusedWithoutBuildingItsTree(t *testing.T) {
	large := "const N := 16 * 16\nx := 1 #" + repeat(" ", 5<<20) + "\n"
	for tail, limit := range map[string]string{
		nestings["groups"](1001):    "1,000",
		nestings["not"](1001):       "1,000",
		"thread p[i in 0..N] {}":    "256",
		"array a[N * N + 1] := 0":   "65,536",
		"if a { array a[N*N*2]:=0}": "65,536",
	} {
		program, diagnostics := lang.Parse(large + tail)
		if len(diagnostics) == 0 || !strings.Contains(diagnostics[len(diagnostics)-1].Message, limit) {
			t.Errorf("%.30s: got %v", tail, diagnostics)
		}
		if got := shape(program.Threads[0].Body); got != "Empty" {
			t.Errorf("%.30s: the tree was built: %.30s", tail, got)
		}
	}
	p := mustParse(t, large+"thread p[i in 1..N] { if a {} elif b { y := i } }", lang.Setting{Name: "y", Value: lang.Int(1)})
	if got := len(p.Threads); got != 257 {
		t.Errorf("got %d threads", got)
	}
}

func TestALimitIsReportedAfterAHundredMistakes(t *testing.T) {
	_, diagnostics := lang.Parse(repeat("x = 1\n", 500) + nestings["groups"](1001))
	if len(diagnostics) != 101 || diagnostics[100].Code != lang.LimitError {
		t.Errorf("got %d diagnostics, the last %v", len(diagnostics), diagnostics[len(diagnostics)-1])
	}
}

// awkwardTexts returns texts of about the given size that tempt a reader to go back over them.
func awkwardTexts(size int) map[string]string {
	fill := func(unit string) string { return repeat(unit, size/len(unit)) }
	deep, gap := repeat("(\n", 999), "/*"+fill(" ")+"*/"
	return map[string]string{
		"statements":            fill("x := x + 1\n"),
		"one line":              fill("if a then b := 1 end; "),
		"names":                 numbered("v%d := 0\n", size/12),
		"constants":             numbered("const c%d := 0\n", size/18),
		"comments":              fill("(**)"),
		"comment openers":       fill("(*"),
		"unclosed comments":     fill("x := /* \n"),
		"semicolons":            "skip" + fill(";") + "skip",
		"accents":               "a" + fill("\u0301") + " := 1",
		"digits":                "x := " + fill("9"),
		"mistakes on one line":  fill("x = 1; "),
		"junk on one line":      fill("@;"),
		"stray closers":         deep + fill("else\n"),
		"closer before a gap":   "while a do " + deep + "done" + gap + "x",
		"thread before a gap":   deep + "thread p" + gap + "{}",
		"open indices":          fill("x := 1 +\na["),
		"elif without openers":  "if a then " + fill("if b {} elif\n"),
		"chains":                fill("assert 0 < x < 9; x := 1;"),
		"misplaced":             "atomic {" + fill("await a;") + "}",
		"names in doubt":        "array a[1] := 0\n" + fill("a := a\n"),
		"parallel":              fill("x := a || ((((b))))\n"),
		"quotes":                fill(`" `),
		"dashes":                fill("-- a b\n"),
		"hashes":                "while a do\n" + fill("a := a # b;\n"),
		"compound assignments":  fill("a += a;"),
		"procedures":            numbered("procedure f%d() { f0() }\n", size/30),
		"loops of one name":     "f(); procedure f() {" + fill("for k in 1..n {};") + "}",
		"moved comment":         deep + "/*" + fill("\n*") + "*/" + repeat(")", 999),
		"headers without words": fill("x = "),
	}
}

// A quadratic reader would need hours here.
func TestAwkwardTextsEnd(t *testing.T) {
	for name, text := range awkwardTexts(1 << 20) {
		if _, diagnostics := lang.Format(text); len(diagnostics) > 101 {
			t.Errorf("%s: %d diagnostics", name, len(diagnostics))
		}
	}
}

// BenchmarkFormat shows linear time: the bytes per second do not fall with the size.
func BenchmarkFormat(b *testing.B) {
	for _, size := range []int{300_000, 3_000_000} {
		for name, text := range awkwardTexts(size) {
			b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					lang.Format(text)
				}
			})
		}
	}
}
