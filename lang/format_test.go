package lang_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"zipperlang/internal/tools/cases"
	"zipperlang/lang"
)

var formatCases = []struct{ name, in, want string }{
	{"empty", " \n;\n", ""},
	{"only a comment", "\n\n  # hi", "# hi\n"},
	{"spellings", "X ::= ¬a ∧ b≠c || TRUE;;y←1×2−3", "X := not a and b != c or true; y := 1 * 2 - 3\n"},
	{"closers", "WHILE a DO IF b THEN done := 1 FI DONE", "while a do if b then done := 1 end end\n"},
	{"minus", "x:=-1- - -y*(-z)-1", "x := -1 - - -y * (-z) - 1\n"},
	{"parentheses stay", "( x:=( (a) and (b<c) ) ;skip);( )", "(x := ((a) and (b < c)); skip); ()\n"},
	{"declarations", "const N:=2;array a [ N ]:=0\nexclusive a,b", "const N := 2; array a[N] := 0\nexclusive a, b\n"},
	{"threads", "thread p[i in -1 .. 1]{local t:=any in 0 .. i} thread q{}",
		"thread p[i in -1..1] do local t := any in 0..i end\nthread q do end\n"},
	{"semicolons", ";a:=1;\nwhile b do ;c:=1; end;", "a := 1\nwhile b do c := 1 end\n"},
	{"blank lines", "\n\na:=1\n\n\n\nb:=1\n;\nc:=1\n\n", "a := 1\n\nb := 1\nc := 1\n"},
	{"tall block", "while a do b:=1\n\tc:=1 end", "while a do\n  b := 1\n  c := 1\nend\n"},
	{"tall group", "(a:=1\nb:=1);c:=1", "(\n  a := 1\n  b := 1\n); c := 1\n"},
	{"a branch a line", "if a then b:=1\n elif c then b:=2\n else b:=3 end", "if a then b := 1\nelif c then b := 2\nelse b := 3 end\n"},
	{"braces", "if a {\nb:=1\n} else if c {\nb:=2\n} else {\nb:=3\n}", "if a then\n  b := 1\nelif c then\n  b := 2\nelse\n  b := 3\nend\n"},
	{"braces on their own lines", "if a\n{\nb:=1\n}\nelse\n{\nb:=3\n}", "if a then\n  b := 1\nelse\n  b := 3\nend\n"},
	{"braces inside then", "if a then if b {skip} else skip end", "if a then if b then skip end else skip end\n"},
	{"long condition", "while a\nand b do\nskip end", "while a\n    and b do\n  skip\nend\n"},
	{"comments", "while a do// one\n#two\n/*3*/b:=(*4*)1/*5*/;/*6*/skip\n// seven\nend#8",
		"while a do // one\n  #two\n  /*3*/ b := (*4*) 1 /*5*/; /*6*/ skip\n  // seven\nend #8\n"},
	{"aligned comments", "a := 1    // one\nbb := 22  // two\n", "a := 1    // one\nbb := 22  // two\n"},
	{"comment before an opener", "while a // why\n{ skip }", "while a // why\ndo skip end\n"},
	{"comment between branches", "if a {\nskip\n} // one\nelse { // two\nskip }", "if a then\n  skip\n  // one\nelse // two\n  skip\nend\n"},
	{"comment above else", "if a then\nb:=1\n  // then\n// why\n/* else */\nelif c then\n  b:=2\n// not\nelse\nb:=3\nend",
		"if a then\n  b := 1\n  // then\n// why\n/* else */\nelif c then\n  b := 2\n// not\nelse\n  b := 3\nend\n"},
	{"comment above a brace", "if a {\n  skip\n// why\n} else {\n  skip\n}", "if a then\n  skip\n// why\nelse\n  skip\nend\n"},
	{"block comment moves right", "if a then\n/* one\n\n   two */\nskip\nend", "if a then\n  /* one\n\n     two */\n  skip\nend\n"},
	{"block comment moves left", "\t\t(* one\r\n\t\t * two\r\n  *)\r\nskip", "(* one\r\n * two\r\n*)\r\nskip\r\n"},
	{"block comment behind code", "a:=1 /* one\n        two */", "a := 1 /* one\n          two */\n"},
	{"calls", "PROCEDURE f ( VAR a,b ){Return -b}\nx:=f (y,-1);Print( \"a  #b\",x )",
		"procedure f(var a, b) do return -b end\nx := f(y, -1); print(\"a  #b\", x)\n"},
	{"own procedures keep their case", "procedure Wait(){}\nWait ( )", "procedure Wait() do end\nWait()\n"},
	{"words as names", "Idle:=Count+Sum;For:=Case\nSelect : Lock:=1", "Idle := Count + Sum; For := Case\nSelect: Lock := 1\n"},
	{"objects", "FIFO Semaphore s [2]:=1;Lock a,b[2]\nchannel c HOLDS 1;Enum A,B;x:=LEN (c)",
		"fifo semaphore s[2] := 1; lock a, b[2]\nchannel c holds 1; enum A, B; x := len(c)\n"},
	{"select", "while a {\nSelect\n// first\nCase await b;c:=1\nc:=2\n// second\ncase skip\nelse\nBreak end }",
		"while a do\n  select\n  // first\n  case await b; c := 1\n    c := 2\n  // second\n  case skip\n  else\n    break\n  end\nend\n"},
	{"select on a line", "select;case a:=1;case (skip) else b:=1 fi", "select case a := 1 case (skip) else b := 1 end\n"},
	{"labels", "a : b:(skip)\nc:\n   for k in 1 .. 2{Idle\nProgress}", "a: b: (skip)\nc:\nfor k in 1..2 do\n  idle\n  progress\nend\n"},
	{"time", "exclusive r;clock c\nDelay 1 .. 2;Use r For(3)", "exclusive r; clock c\ndelay 1..2; use r for (3)\n"},
	{"properties", "Daemon thread p{l:local t:=1}\nFairness NONE\nproperty FORALL k in 1..2 :p AT l\nLeadsTo Always(p . t=k Implies a)",
		"daemon thread p do l: local t := 1 end\nfairness none\nproperty forall k in 1..2: p at l\n    leadsto always (p.t = k implies a)\n"},
	{"CRLF", "a:=1\r\n\r\n\r\nb:=1", "a := 1\r\n\r\nb := 1\r\n"},
	{"CR", "/*\n*/a:=1 #c\rb:=1", "/*\n*/ a := 1 #c\rb := 1\r"},
	{"byte-order mark", "\uFEFFa:=\u00A01", "\uFEFFa := 1\n"},
	{"another encoding in a comment", "a:=1 // caf\xE9", "a := 1 // caf\xE9\n"},
}

func TestFormat(t *testing.T) {
	for _, c := range formatCases {
		if got := checkFormat(t, c.in); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

func TestFormatLeavesTidyProgramsAlone(t *testing.T) {
	for _, c := range cases.All(t) {
		if got := checkFormat(t, c.Source); got != c.Source && c.Name != "pasted" {
			t.Errorf("%s became\n%s", c.Name, got)
		}
	}
}

func TestFormatLeavesErrorsAlone(t *testing.T) {
	const text = "x  =  1"
	if got, diagnostics := lang.Format(text); got != text || len(diagnostics) != 1 {
		t.Errorf("got %q, %v", got, diagnostics)
	}
}

func TestFormatRefusesToOutgrowTheLimit(t *testing.T) {
	text := strings.Repeat("(", 1000) + strings.Repeat("skip\n", 10_000) + strings.Repeat(")", 1000)
	got, diagnostics := lang.Format(text)
	if got != text || len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, "16 MiB") {
		t.Errorf("got %d bytes, %v", len(got), diagnostics)
	}
}

// checkFormat formats a valid text and holds the result to the formatter's promises.
func checkFormat(t *testing.T, text string) string {
	t.Helper()
	formatted, diagnostics := lang.Format(text)
	if len(diagnostics) > 0 {
		t.Fatalf("%q: %v", text, diagnostics)
	}
	before, after := mustParse(t, text), mustParse(t, formatted)
	if dump(before) != dump(after) {
		t.Errorf("%q became %q, with another tree", text, formatted)
	}
	if !slices.Equal(comments(before), comments(after)) {
		t.Errorf("%q became %q, with other comments", text, formatted)
	}
	if again, _ := lang.Format(formatted); again != formatted {
		t.Errorf("%q became %q, then %q", text, formatted, again)
	}
	return formatted
}

func mustParse(t testing.TB, text string, settings ...lang.Setting) *lang.Program {
	t.Helper()
	program, diagnostics := lang.Parse(text, settings...)
	if len(diagnostics) > 0 {
		t.Fatalf("%.200q: %v", text, diagnostics)
	}
	return program
}

var indentation = regexp.MustCompile(`([\r\n])[ \t]+`)

func comments(p *lang.Program) (texts []string) {
	for _, span := range p.Comments {
		texts = append(texts, indentation.ReplaceAllString(p.Text[span.Start:span.End], "$1"))
	}
	return texts
}

// dump writes all of a program but its positions, without help from the printer.
func dump(p *lang.Program) string {
	var b strings.Builder
	exprs := func(roots ...*lang.Expr) {
		for _, root := range roots {
			for e := range root.All() {
				fmt.Fprint(&b, " ", int(e.Op), e.Value, e.X != nil)
				if e.Symbol != nil {
					fmt.Fprint(&b, e.Symbol.Name, e.Symbol.Kind)
				}
			}
			b.WriteByte(',')
		}
	}
	statements := func(body *lang.Stmt) {
		for s := range body.All() {
			fmt.Fprint(&b, "\n", s.Kind, s.Local, s.Implicit, s.Second != nil)
			exprs(slices.Collect(s.Exprs())...)
		}
	}
	for _, d := range p.Decls {
		fmt.Fprint(&b, "\ndecl ", d.Kind)
		exprs(d.Names...)
		exprs(slices.Concat(d.Sizes, d.Params, []*lang.Expr{d.Size, d.Value, d.Index, d.From, d.To})...)
		if fmt.Fprint(&b, d.Daemon); d.Kind == lang.ProcedureDecl {
			statements(d.Body)
		}
	}
	for _, thread := range p.Threads {
		fmt.Fprint(&b, "\nthread ", thread.Name, p.Fairness)
		statements(thread.Body)
	}
	return b.String()
}
