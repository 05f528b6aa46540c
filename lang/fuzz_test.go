package lang_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"zipperlang/lang"
)

func FuzzDecode(f *testing.F) {
	for data := range encodings {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := lang.Decode(data)
		if err != nil {
			return
		}
		if back, err := lang.Encode(text, data); err != nil || !bytes.Equal(back, data) {
			t.Errorf("%q comes back as %q, %v", data, back, err)
		}
		checkPositions(t, text)
	})
}

func FuzzParse(f *testing.F) {
	for _, text := range slices.Concat(realPrograms(f), mistakes(f)) {
		f.Add(text)
	}
	for _, c := range formatCases {
		f.Add(c.in)
	}
	f.Fuzz(checkAnyText)
}

// checkAnyText holds what is promised of every text, valid or not.
func checkAnyText(t *testing.T, text string) {
	p, diagnostics := lang.Parse(text)
	inside := func(span lang.Span) {
		if span.Start < 0 || span.Start > span.End || span.End > len(text) {
			t.Fatalf("%q: the span %v is outside the text", text, span)
		}
	}
	for _, d := range diagnostics {
		if inside(d.Span); d.Fix != nil {
			inside(d.Fix.Span)
		}
		if d.Message == "" || !utf8.ValidString(d.Message) || strings.ContainsAny(d.Message, "\r\n\x1B") {
			t.Errorf("%q: the message %q is not one clean line", text, d.Message)
		}
	}
	for _, thread := range p.Threads {
		for s := range thread.Body.All() {
			inside(s.Span)
			for root := range s.Exprs() {
				for e := range root.All() {
					inside(e.Span)
				}
			}
			if s.Head() == "" {
				t.Errorf("%q: a statement has no head", text)
			}
		}
	}
	if len(diagnostics) == 0 {
		checkValidText(t, p)
	}
}

func checkValidText(t *testing.T, p *lang.Program) {
	checkFormat(t, p.Text)
	useEverything(t, p.Text)
	for _, thread := range p.Threads {
		checkRunnable(t, p, thread)
	}
	for _, d := range p.Decls {
		if d.Kind != lang.InvariantDecl && d.Kind != lang.PropertyDecl {
			continue
		}
		observer := p.Observer(func(int, *lang.Symbol) bool { return true })
		if observer.Eval(d.Value, p.InitialState()).IsNull() && observer.WhyNull(d.Value, p.InitialState()) == "" {
			t.Errorf("%q: no reason for the null of %s", p.Text, d.Value)
		}
	}
	if names := slotNames(p); len(slices.Compact(slices.Sorted(slices.Values(names)))) != len(names) {
		t.Errorf("%q: two of the slots %q have one name", p.Text, names)
	}
	if len(p.Decls) == 0 {
		printed := p.Threads[0].Body.String()
		if again := mustParse(t, printed).Threads[0].Body.String(); again != printed {
			t.Errorf("%q prints as %q, which reads as %q", p.Text, printed, again)
		}
	}
}

// checkRunnable holds what engines take for granted in a program without diagnostics.
func checkRunnable(t *testing.T, p *lang.Program, thread *lang.Thread) {
	for s := range thread.Body.All() {
		isWhole := (s.Detail != nil) == (s.Kind > lang.Atomic)
		if slices.Contains([]lang.StmtKind{lang.Next, lang.Break, lang.Return, lang.Resume}, s.Kind) {
			isWhole = isWhole && s.Detail.Owner != nil
		}
		if s.Kind == lang.Call || s.Kind == lang.For {
			isWhole = isWhole && s.First != nil && s.Second.Detail.Owner == s
		}
		for root := range s.Exprs() {
			for e := range root.All() {
				isWhole = isWhole && e.Op != lang.Invalid
			}
		}
		if s.Target != nil && s.Target.Op == lang.Name {
			slot, ok := thread.Locate(s.Target, nil)
			isWhole = isWhole && ok && p.SlotSymbol(slot).Kind == s.Target.Symbol.Kind
		}
		if !isWhole {
			t.Errorf("%q: %s cannot run", p.Text, s.Head())
		}
	}
}

var gaps = []string{
	"", "\n", "\n\n\n", "\r\n", "\r", ";", " ;; ", "\t", " // c\n", "\n#c\n", "/*c*/", "  (* c *)  ", "/* c\n d */", "\n/*c*/",
}

// relaid puts other blanks, comments and semicolons between tokens, wherever the text stays valid.
func relaid(text string, choices []byte) string {
	for ; len(choices) >= 2; choices = choices[2:] {
		tokens := slices.Collect(lang.Tokens(text))
		if len(tokens) == 0 {
			break
		}
		at := tokens[int(choices[0])%len(tokens)].Span.End
		candidate := text[:at] + gaps[int(choices[1])%len(gaps)] + strings.TrimLeft(text[at:], " \n")
		if _, diagnostics := lang.Parse(candidate); len(diagnostics) == 0 {
			text = candidate
		}
	}
	return text
}

func layoutSeeds(t testing.TB) []string {
	texts := realPrograms(t)
	for _, c := range formatCases {
		texts = append(texts, c.in)
	}
	return texts
}

func FuzzFormat(f *testing.F) {
	texts := layoutSeeds(f)
	for i := range texts {
		f.Add(uint8(i), []byte{1, 1, 2, 8})
	}
	f.Fuzz(func(t *testing.T, which uint8, choices []byte) {
		checkFormat(t, relaid(texts[int(which)%len(texts)], choices[:min(len(choices), 80)]))
	})
}

func TestFormatInRandomLayouts(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for _, text := range layoutSeeds(t) {
		for size := range 60 {
			choices := make([]byte, 2+size)
			_, _ = random.Read(choices)
			checkFormat(t, relaid(text, choices))
		}
	}
}
