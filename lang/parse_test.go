package lang_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"zipperlang/lang"
)

// shape writes a tree in the paper's constructors.
func shape(s *lang.Stmt) string {
	switch kind := s.Kind; {
	case kind > lang.Atomic: // shown as it prints
	case kind == lang.Seq:
		return fmt.Sprintf("Seq(%s, %s)", shape(s.First), shape(s.Second))
	case kind == lang.Cond:
		return fmt.Sprintf("Cond(%s, %s, %s)", s.Expr, shape(s.First), shape(s.Second))
	case kind == lang.While:
		return fmt.Sprintf("While(%s, %s)", s.Expr, shape(s.First))
	case kind == lang.Atomic:
		return fmt.Sprintf("Atomic(%s)", shape(s.First))
	}
	if s.Implicit {
		return "Empty"
	}
	return s.String()
}

func TestTrees(t *testing.T) {
	for text, want := range map[string]string{
		"":                               "Empty",
		";; // nothing":                  "Empty",
		"a := 1; b := 2\nc := 3":         "Seq(a := 1, Seq(b := 2, c := 3))",
		"(a := 1; b := 2); c := 3":       "Seq(Seq(a := 1, b := 2), c := 3)",
		"((skip));; ();":                 "Seq(skip, Empty)",
		"a := 1 /*\n*/ b := 2":           "Seq(a := 1, b := 2)",
		"a := 1\rb := 2\r\n":             "Seq(a := 1, b := 2)",
		"a := b\n(skip)":                 "Seq(a := b, skip)",
		"a := b +\n c\n - d":             "a := b + c - d",
		"if a then end":                  "Cond(a, Empty, Empty)",
		"if any then skip else end":      "Cond(any, skip, Empty)",
		"if a then elif b then skip end": "Cond(a, Empty, Cond(b, skip, Empty))",
		"while any do end":               "While(any, Empty)",
		"x := any; y := any in -1..n+1":  "Seq(x := any, y := any in -1..n + 1)",
		"atomic do (await a; skip) end":  "Atomic(Seq(await a, skip))",

		"if a then else if b then end; skip end":          "Cond(a, Empty, Seq(Cond(b, Empty, Empty), skip))",
		"if a then if b { skip } else skip end":           "Cond(a, Cond(b, skip, Empty), skip)",
		"if a then if b { } else { skip } end":            "Cond(a, Cond(b, Empty, skip), Empty)",
		"if a then if b { } elif c then skip end":         "Cond(a, Cond(b, Empty, Empty), Cond(c, skip, Empty))",
		"if a then if b { } else if c then skip end end":  "Cond(a, Cond(b, Empty, Empty), Cond(c, skip, Empty))",
		"while done do done := fi done":                   "While(done, done := fi)",
		"array od[1] := 0; while a do od[0] := od[0] od":  "While(a, od[0] := od[0])",
		"const N := 1; a := 1; exclusive a; b := N":       "Seq(a := 1, b := N)",
		"a[0] := 1; array a[1] := 0":                      "a[0] := 1",
		"int := for; mod := 1; ſkip := print + _ + größe": "Seq(int := for, Seq(mod := 1, ſkip := print + _ + größe))",
	} {
		body := mustParse(t, text).Threads[0].Body
		if got := shape(body); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

// Each of these was a program before its words were keywords.
func TestNoNewWordIsReserved(t *testing.T) {
	for _, keyword := range lang.Keywords() {
		if isReserved := keyword.Kind == lang.ReservedWord; lang.IsName(keyword.Word) == isReserved {
			t.Errorf("%s is of the wrong kind", keyword.Word)
		} else if isReserved {
			continue
		}
		for _, template := range []string{
			"§ := §\n§\n:= § + 1\n(§ := -§)\n§ := § - 1",
			"if § then x := § fi\nwhile § do x := §\n§ := 1 od\nx := any in §..§",
			"array §[2] := 0\nx := y\n§[0] := §[1]",
			"const § := 1\nthread § do x := § end thread p[i in §..§] do await § done",
			"exclusive §\nthread p[§ in 0..1] { assert § }",
		} {
			text := strings.ReplaceAll(template, "§", keyword.Word)
			got, want := dump(mustParse(t, text)), dump(mustParse(t, strings.ReplaceAll(template, "§", "zz")))
			if got != strings.ReplaceAll(want, "zz", keyword.Word) {
				t.Errorf("%q is read otherwise than with another name", text)
			}
			for token := range lang.Tokens(text) {
				if text[token.Span.Start:token.Span.End] == keyword.Word && token.Class != lang.NameToken {
					t.Errorf("%q: the name at %d is highlighted as a keyword", text, token.Span.Start)
				}
			}
			checkFormat(t, text)
		}
	}
}

func TestPrecedence(t *testing.T) {
	for text, bracketed := range map[string]string{
		"a or b and c or d":                            "(a or (b and c)) or d",
		"not a and not not b = c":                      "(not a) and (not (not (b = c)))",
		"a + b < c - d - e":                            "(a + b) < ((c - d) - e)",
		"a - b * c / d % e":                            "a - (((b * c) / d) % e)",
		"-a * -b - -c":                                 "((-a) * (-b)) - (-c)",
		"a or b implies c implies not d":               "(a or b) implies (c implies (not d))",
		"a and forall k in 1..2: b or c implies d":     "a and (forall k in 1..2: ((b or c) implies d))",
		"1 + sum k in 1..count j in 1..2: true: k * 2": "1 + (sum k in 1..(count j in 1..2: true): (k * 2))",
		"a<-b": "a < (-b)",
	} {
		if dump(mustParse(t, "x := "+text)) != dump(mustParse(t, "x := "+bracketed)) {
			t.Errorf("%s is not read as %s", text, bracketed)
		}
	}
}

func TestSpellingsMeanTheSame(t *testing.T) {
	for template, spellings := range map[string][]string{
		"x § 1":                   {":=", "::=", "←"},
		"x := a§b":                {"=", "=="},
		"x := b§c":                {"!=", "<>", "≠"},
		"x := c§d":                {"<=", "≤"},
		"x := d§e":                {">=", "≥"},
		"x := a § b":              {"and", "&&", "∧", "AND"},
		"x := b § c":              {"or", "||", "∨", "Or"},
		"x := § a":                {"not", "!", "~", "¬"},
		"x := §a§2":               {"-", "−"},
		"x := a§2":                {"*", "×"},
		"x := §":                  {"true", "True", "TRUE"},
		"if a then skip §":        {"end", "fi", "od", "done", "END", "Od"},
		"while a do skip §":       {"end", "fi", "od", "done"},
		"thread p do skip §":      {"end", "fi", "od", "done"},
		"x := 1 §\ny := 2":        {"", "// a /*", "# (* a", "/* (* // */", "(* (* /* *) *)", "(**)", "/**/", "// \xFF\x00\x00", "(* \xE9 *)"},
		"§x§:=§1§":                {" ", "\t", "\u00A0", "\u202F", "\u2009", "\u3000", "\u200B", "\uFEFF"},
		"x := 1§y := 2 # a§skip§": {"\n", "\r\n", "\r"},
		"§ := 1; é := 2":          {"é", "e\u0301"},
		"§": {
			"while a do if b then skip elif c then else atomic do skip end end end",
			"while a { if b { skip } else if c { } else { atomic { skip } } }",
			"while (a)\n{\nif (b) { skip; }\nelif c {}\nelse\n{ atomic do skip end };\n}",
			"WHILE a DO IF b THEN SKIP ELIF c THEN ELSE ATOMIC DO Skip END END END",
		},
	} {
		want := dump(mustParse(t, strings.ReplaceAll(template, "§", spellings[0])))
		for _, spelling := range spellings {
			text := strings.ReplaceAll(template, "§", spelling)
			if dump(mustParse(t, text)) != want {
				t.Errorf("%q differs from the first spelling", text)
			}
			checkFormat(t, text)
		}
	}
}

func slotNames(p *lang.Program) (names []string) {
	for slot := range p.InitialState() {
		names = append(names, p.SlotName(slot))
	}
	return names
}

func TestNetworkAndScopes(t *testing.T) {
	p := mustParse(t, `
		t := 0; T := 0
		thread p[i in -1..0] do u := t + i; local t := 1 end
		array a[2] := true
		thread q do i := t end
		exclusive a, u
		assert t = 0`)
	var threads []string
	for _, thread := range p.Threads {
		threads = append(threads, fmt.Sprint(thread.Name, " ", thread.Phase))
	}
	if want := []string{"main 0", "p[-1] 1", "p[0] 1", "q 1", "final 2"}; !slices.Equal(threads, want) {
		t.Errorf("threads are %q, want %q", threads, want)
	}
	if got, want := slotNames(p), []string{"a[0]", "a[1]", "t", "T", "u", "p[-1].t", "p[0].t", "i"}; !slices.Equal(got, want) {
		t.Errorf("slots are %q, want %q", got, want)
	}
	for slot, name := range slotNames(p) {
		if got, want := p.SlotSymbol(slot).Exclusive, name == "u" || name[0] == 'a'; got != want {
			t.Errorf("%s: Exclusive is %v", name, got)
		}
	}
	state := p.InitialState()
	state[2], state[5], state[6] = lang.Int(100), lang.Int(10), lang.Int(20)
	for i, want := range []int32{9, 20, 100} {
		thread := p.Threads[1+i]
		if got := thread.Eval(thread.Body.Leading().Expr, state); got != lang.Int(want) {
			t.Errorf("%s computes %s, want %d", thread.Name, got, want)
		}
	}
}

func TestDeclarationsAloneMakeNoFinalPart(t *testing.T) {
	p := mustParse(t, "thread p do skip end; const N := 1;")
	if len(p.Threads) != 2 || shape(p.Threads[0].Body) != "Empty" {
		t.Errorf("got %s", dump(p))
	}
}

func TestAConstantMayEmptyAFamily(t *testing.T) {
	p := mustParse(t, "const N := 0; thread p[i in 1..N] do local t := i; x := t end; assert true")
	var names []string
	for _, s := range p.Symbols {
		names = append(names, s.Name)
	}
	if len(p.Threads) != 2 || p.Threads[1].Phase != lang.Final || !slices.Equal(names, []string{"N", "p", "x"}) {
		t.Errorf("got the symbols %q in %s", names, dump(p))
	}
}

func TestSpansAndHeads(t *testing.T) {
	const text = " (a := 1; skip); if b then c := (d) elif e then else while f { } end # x"
	var got []string
	for s := range mustParse(t, text).Threads[0].Body.All() {
		got = append(got, s.Head()+" @ "+text[s.Span.Start:s.Span.End])
	}
	want := []string{
		"a := 1; … @ (a := 1; skip); if b then c := (d) elif e then else while f { } end",
		"a := 1; … @ a := 1; skip", "a := 1 @ a := 1", "skip @ skip",
		"if b @ if b then c := (d) elif e then else while f { } end", "c := d @ c := (d)",
		"if e @ elif e then else while f { } end", "skip @ ", "while f @ while f { }", "skip @ ",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestTokens(t *testing.T) {
	const text = "IF x≤1 /* c */ ∧ done @"
	classes := map[lang.TokenClass]string{
		lang.IllegalToken: "illegal", lang.NameToken: "name", lang.NumberToken: "number",
		lang.KeywordToken: "keyword", lang.SignToken: "sign", lang.CommentToken: "comment",
	}
	var got []string
	for token := range lang.Tokens(text) {
		got = append(got, classes[token.Class]+" "+text[token.Span.Start:token.Span.End])
	}
	want := []string{"keyword IF", "name x", "sign ≤", "number 1", "comment /* c */", "sign ∧", "name done", "illegal @"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAWordIsAKeywordOnlyWhereItActsAsOne(t *testing.T) {
	const text = `procedure signal(var var) do return return end
		lock lock; channel c holds holds; const holds := 1
		invariant count at at implies exists in_ in 1..2: sum = len(c)
		daemon thread count do
		  for for in 1..2 do at: idle; idle: signal(idle); acquire(lock) end
		  select case case := 1; print("case") end
		end`
	var got []string
	for token := range lang.Tokens(text) {
		if token.Class == lang.KeywordToken || token.Class == lang.TextToken {
			got = append(got, text[token.Span.Start:token.Span.End])
		}
	}
	want := `procedure var do return end lock channel holds const invariant at implies exists in len daemon thread do ` +
		`for in do idle acquire end select case print "case" end end`
	if strings.Join(got, " ") != want {
		t.Errorf("got %s", got)
	}
}

func TestIsName(t *testing.T) {
	for text, want := range map[string]bool{
		"x": true, "_1": true, "done": true, "变量": true, "संख्या": true, "𐐀": true,
		"": false, "1x": false, "While": false, " x": false, "x y": false, "x#": false, "\u0301": false,
	} {
		if lang.IsName(text) != want {
			t.Errorf("IsName(%q) is not %v", text, want)
		}
	}
}
