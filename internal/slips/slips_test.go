package slips_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"zipperlang/internal/slips"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
)

func find(t *testing.T, source string, settings ...lang.Setting) []slips.Slip {
	t.Helper()
	p, diagnostics := lang.Parse(source, settings...)
	if len(diagnostics) > 0 {
		t.Fatalf("%q: %s", source, diagnostics[0].Message)
	}
	return slips.Find(p)
}

// Each source has one slip, at the marked text. Its fix puts mended there or,
// if mended has "=>", makes that replacement. A "-" stands for no fix.
var slipped = []struct{ source, words, mended string }{
	{"exclusive «cnt»\ncount := 0\nthread p[i in 0..1] do count := count + 1 end", "nothing uses `cnt`", "count"},
	{"exclusive «acc»\nthread p do account := 1; other := 2 end", "did you mean `account`?", "account"},
	{"array buffer[2] := 0; exclusive «Buffer»\nthread p do buffer[0] := 1; x := 1 end", "`buffer`", "buffer"},
	{"exclusive «money»\nthread p do balance := 1 end", "`balance`", "balance"},
	{"exclusive x, «zebra»\nthread p do x := 1; a := 1; b := 1 end", "or remove it", ", zebra=>"},
	{"exclusive «zebra», x\nthread p do x := 1 end", "or remove it", "zebra, =>"},
	{"array a[2] := 0; exclusive «a»", "nothing uses `a`", "exclusive a=>"},
	{"exclusive «cnt»; cnt := 0\nthread p do count := 1 end", "no thread uses `cnt`", "count"},
	{"exclusive «t»\nthread p do local t := 1 end", "private to `thread p`", "local =>"},

	{"wantp := false\nthread p do «wantP» := true end\nassert not wantp", "did you mean `wantp`?", "wantp"},
	{"want_p := false\nthread p do «wantp» := true end\nassert not want_p", "never read", "want_p"},
	{"x := 0; «X» := 1; assert x = 0", "`x`", "x"},
	{"turn := 0; «trun» := 1; turn := 2; assert turn = 2", "`turn`", "turn"},
	{"count := 0; «cont» := count + 1", "`count`", "count"},
	{"count := 0; «countt» := count + 1", "`count`", "count"},
	{"ready := false; «reddy» := true; await ready", "`ready`", "ready"},
	{"flag1 := false; «flagl» := any; await flag1", "`flag1`", "flag1"},
	{"cat1 := 0; «cаt1» := 1; assert cat1 = 0", "`cat1`", "cat1"},
	{"ready := false\nthread p do «read» := true end\nassert not ready", "`ready`", "ready"},
	{"thread p do local seen := 0; «Seen» := 1; assert seen = 0 end", "`seen`", "seen"},
	{"tmp := 0; «tpm» := 1; assert tmp = 0", "`tmp`", "tmp"},
	{"total := 0; total := 1; «totla» := 2", "`total`", "total"},

	{"thread a do local m := 1 end\nassert «m» = 1", "private to `thread a`", "local =>"},
	{"thread a do local m := 1; LOCAL m := 2 end\nthread b do await «m» = 1 end", "leave out `local`", "local m := 1; LOCAL =>m := 1; "},
	{"thread a do local m := 0; await m = 1 end\nthread b do «m» := 1 end", "private to `thread a`", "local =>"},
	{"thread a[i in 0..1] do local m := 1 end\nassert «m» = 1", "use an array", "-"},
	{"thread a[i in 0..1] do skip end\nassert «i» = 1", "private to `thread a`", "-"},
	{"e := «T»", "did you mean `true`?", "true"},
	{"e := «ff»", "`false`", "false"},
	{"e := «flase»", "`false`", "false"},
	{"const SIZE := 2; e := «size»", "`SIZE`", "SIZE"},
	{"enum HUNGRY, FULL; s := «HUNGYR»", "`HUNGRY`", "HUNGRY"},
	{"invariant «t» = 0\nthread p[i in 1..2] do local t := 0 end", "write `p[1].t`", "p[1].t"},
	{"for k in 1..2 do skip end; x := «k»", "private to its `for` loop", "-"},
	{"procedure f(n) do x := n end\nf(1); f(2); y := «n»", "private to `procedure f`", "-"},
	{"channel c holds 1; send(c, 1); receive(c, «Total»); total := 0; assert total = 1", "`total`", "total"},
	{"coutn := 0; assert «count» = 0", "`coutn`", "coutn"},
	{"procedure f() do x := «i» end\nthread p[i in 0..1] do f() end", "to use it in `f`, pass it as an argument", "-"},
	{"procedure f() do t := «t» + 1 end\nthread p do local t := 0; f() end", "pass it as an argument for a `var` parameter", "-"},

	{"procedure inc(n) do «n» := n + 1 end\nx := 0; inc(x)", "only a copy", "(n)=>(var n)"},
	{"procedure take(l) do atomic do await not l; «l» := true end end\narray a[1] := false; take(a[0])", "write `var l`", "(l)=>(var l)"},
	{"procedure f(l) do while l do skip end; «l» := true end\nx := false; f(x)", "only a copy", "(l)=>(var l)"},
	{"channel c holds 1; procedure get(into) do receive(c, «into») end\nx := 0; get(x)", "only a copy", "(into)=>(var into)"},

	{"x := 0; «property» x < 2\nthread p do x := 2 end", "write `invariant`", "invariant"},
	{"thread p do while true do «progress»: x := 1 end end", "only a label", "progress:=>progress;"},
	{"thread p do while true do «progress_cs»: x := 1 end end", "to look for starvation", "progress_cs:=>progress;"},
	{"«PROPERTY» not p at l\nthread p do skip; l: skip end", "the state in which the threads start", "invariant"},
	{"invariant «count k in 0..1: p[k] at l <= 1»\nthread p[i in 0..1] do l: skip end", "`p[k] at l <= 1` is its term", "(count k in 0..1: p[k] at l) <= 1"},
	{"array a[2] := 1; assert true and «sum k in 0..1: a[k] = 2 or false»", "put it in parentheses", "(sum k in 0..1: a[k]) = 2 or false"},
	{"array a[2] := 1; ok := «sum k in 0..1: a[k] > 0»", "`sum` reaches", "(sum k in 0..1: a[k]) > 0"},
	{"array a[2] := 1; assert «count k in 0..1: a[k] > 0»", "it gives a number", "-"},

	{"a := true\nb := true\nassert a «# b»", "“not equal” is `!=`", "!= b"},
	{"n := 1; await n «#0»", "only `n` counts", "!=0"},
	{"n := 1; assert (n) «# n + 1»", "`!=`", "!= n + 1"},
	{"n := 1; assert n > 0 and n «# 2 or n = 3 // why»", "`!=`", "!= 2 or n = 3 // why"},
	{"n := 1; assert n «# 2; m := 1»", "`!=`", "!= 2; m := 1"},
	{"n := 1; if n «# 2»\nthen skip end", "`!=`", "!= 2"},
	{"array a[2] := 0\nthread p[i in 0..1] do await a[i] «# a[1 - i]»\nend", "`!=`", "!= a[1 - i]"},
	{"a := true; b := any; differ := a «# b»", "`!=`", "!= b"},
	{"n := 1; busy := n «# 0»\nawait busy", "`!=`", "!= 0"},
	{"turn := 0; invariant turn «# 2»\nthread p do skip end", "`!=`", "!= 2"},
	{"enum ON, OFF; s := ON; assert forall k in 0..1: s «# OFF»", "`!=`", "!= OFF"},
	{"procedure differ(a, b) do return a «# b»\nend", "`!=`", "!= b"},

	{"x := 5\n«-- initialise»\ny := 1", "joins the line above", "// initialise"},
	{"x := 5\r\n«--- x»\r\ny := 1", "joins the line above", "//- x"},
	{"y := 1; x := 5\n«--y»", "joins the line above", "//y"},
	{"x := 5 «-- T»", "a comment starts with `//`", "// T"},
	{"x := 5 «--five»", "what stands before it", "//five"},
	{"y := 1; assert y = 1 «-- safe and sound»", "`//`", "// safe and sound"},
}

func TestSlipsAreNamedAndMended(t *testing.T) {
	for _, c := range slipped {
		before, rest, _ := strings.Cut(c.source, "«")
		marked, after, _ := strings.Cut(rest, "»")
		source := before + marked + after
		found := find(t, source)
		if len(found) != 1 || found[0].Span != (lang.Span{Start: len(before), End: len(before + marked)}) || !strings.Contains(found[0].Message, c.words) {
			t.Errorf("%q has %+v", c.source, found)
			continue
		}
		got, want := "-", c.mended
		if old, with, replaces := strings.Cut(c.mended, "=>"); replaces {
			want = strings.Replace(source, old, with, 1)
		} else if want != "-" {
			want = before + want + after
		}
		if fix := found[0].Fix; fix != nil {
			got = source[:fix.Span.Start] + fix.Text + source[fix.Span.End:]
			if left := find(t, got); len(left) > 0 {
				t.Errorf("%q, once mended, has %+v", c.source, left)
			}
		}
		if got != want {
			t.Errorf("%q is mended to %q, not %q", c.source, got, want)
		}
	}
}

var ordinary = []string{
	"while e do x := input end",
	"exclusive x; x := 0; x := x + 1",
	"exclusive log; log := 0\nthread p do lock := 1 end",
	"wantp := false; wantq := false\nthread p do wantp := true; await not wantq end\nthread q do wantq := true end",
	"wantp := false; wantq := false\nthread p do await not wantq end",
	"r1 := 0; r2 := r1; seen1 := 0; seen2 := seen1; seen := seen1",
	"a := 1; b := a; min := 0; max := min; old := 1; odd := old",
	"x := 0; x_ := x + 1; count := 1; _count := count; _ := x; pAB := 1; pBA := pAB",
	"const N := 3; n := N", "N := 3; n := 2 * N",
	"last := 0; lost := last; item := 1; items := item",
	"in_a_cs := true; in_b_cs := in_a_cs; linkAB := 1; linkBA := linkAB",
	"read := 0\nthread p do read := read + 1; ready := true end",
	"send := true\nthread p do await send; send := false; sent := true end",
	"thread p do local t := 1; x := t end\nthread q do t := x; x := t end",
	"thread p do local r := 1; x := r end\nr := 2",
	"exclusive x\nprocedure set(var v) do v := 1 end\nthread p do set(x) end\nassert x = 1",
	"exclusive bus\nthread p do use bus for 1 end",
	"procedure f(n) do local r := n; return r end\nn := f(1); r := f(2)",
	"thread p do for k in 1..2 do x := k end end\nthread q do k := 1 end",
	"lock m\nthread p do acquire(m) # m\ncs: idle # cs\nawait true # cs\nend",
	"print(\"a -- b # c\")",
	"procedure down(n) do while n > 0 do n := n - 1 end end\nx := 2; down(x)",
	"procedure next(n) do n := n + 1; return n end\nx := 2; x := next(x)",
	"procedure f(n) do n := 0 end\nx := 2; f(x); f(1)",
	"procedure bump() do hits := hits + 1 end\nhits := 0\nthread p do local hits := 0; bump(); x := hits end",
	"array a[2] := 1; n := count k in 0..1: a[k] > 0; assert (sum k in 0..1: a[k]) = n",
	"thread p do progress1: progress; progress2: skip end\nproperty eventually p at progress2",
	"x := 0; property x = 0 and always x < 2\nthread p do x := 1 end",

	"x := 0 # counter\ny := 1 # x\nz := 2 # 2\nw := x * y # 0\nassert w = 0 # w",
	"# x\nx := true\n# x\nassert x # x\nassert x # 1\nawait x # wait for x\nassert x # x is true",
	"x := 1; y := 2; assert x < y # y\nawait x = 1 # not yet\nassert true # x",
	"x := true; ok := x # true\nn := 0; await x # n\nawait x # (see above)\nawait x ## 2\nawait x #",
	"x := 1; t := x # t\nx := t + 1 # x + 1\ny := x # t\nassert y > t",
	"x := true; y := true; await x # y = true\nawait x # y; then go on\nawait x # y, x\nawait x # y?",
	"array flag[2] := false\nthread p do await flag[0] # flag\nawait flag[1] # p\nend",
	"a := 1; b := a--1; c := a - -b; d := a --b; e := --a; f := a\n  - -1",
	"x := 1 // a -- b\n/* -- */ y := 2 # -- c",
}

func TestOrdinaryTextHasNone(t *testing.T) {
	for _, source := range ordinary {
		if found := find(t, source); len(found) > 0 {
			t.Errorf("%q has %+v", source, found)
		}
	}
	if found := find(t, "e := T", lang.Setting{Name: "T", Value: lang.Int(1)}); len(found) > 0 {
		t.Errorf("a name that is set has %+v", found)
	}
}

// Prose after "#" is tried by writing the models' own comments that way.
func TestModelsHaveNone(t *testing.T) {
	count := 0
	for _, folder := range []string{"../../examples", "../tools"} {
		err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".zl" {
				return err
			}
			count++
			text, err := os.ReadFile(path)
			for _, source := range []string{string(text), strings.ReplaceAll(string(text), "//", "#")} {
				if p, diagnostics := lang.Parse(source); len(diagnostics) == 0 && len(slips.Find(p)) > 0 {
					t.Errorf("%s has %+v", path, slips.Find(p))
				}
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if count < 20 {
		t.Errorf("only %d models were found", count)
	}
}

// Anything quadratic would not end.
func TestTheLongestTextThatIsLookedAt(t *testing.T) {
	const longest = 1 << 20
	for _, line := range []string{"read%d := 1; written%[1]d := read%[1]d # 1\n", "x := unknown%d\n", "exclusive e%d\n", "x := 1 -- c%d\n"} {
		var source strings.Builder
		for i := 0; source.Len() < longest-100; i++ {
			fmt.Fprintf(&source, line, i)
		}
		source.WriteString("y := T")
		padded := source.String() + strings.Repeat(" ", longest-source.Len())
		if found := find(t, padded); len(found) == 0 || len(found) > 100 {
			t.Errorf("%q: %d slips", line, len(found))
		}
		if found := find(t, padded+" "); len(found) > 0 {
			t.Errorf("%q: %d slips in a longer text", line, len(found))
		}
	}
}

func TestAResultAssignedOnEveryLineHidesNoLaterSlip(t *testing.T) {
	var source strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&source, "a%d := 1; total := a%[1]d\n", i)
	}
	found := find(t, source.String()+"ready := false; await ready; raedy := true")
	if len(found) != 1 || found[0].Fix.Text != "ready" {
		t.Errorf("got %+v", found)
	}
}

// The generator does write needless "exclusive" names, properties of one state and assignments to copies.
func TestRandomProgramsHaveOnlyTheSlipsThatTheyAreMadeWith(t *testing.T) {
	madeWith := regexp.MustCompile("`exclusive`|write `invariant`|only a copy")
	for seed := range uint64(500) {
		source := randprog.Mixed(seed)
		for _, slip := range find(t, source) {
			if !madeWith.MatchString(slip.Message) {
				t.Fatalf("%s\n%s", slip.Message, source)
			}
		}
	}
}
