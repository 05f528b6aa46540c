package lang

import (
	"slices"
	"strings"
)

// A habit is a row of tokens that another language or a slide would have, with
// the advice for it. In a pattern, NAME and NUMBER stand for any one, ^ for the
// start of a statement and $ for the end of the line.
type habit struct {
	advice   string
	patterns []string
}

var habits = []habit{
	{"line numbers are not part of a program: delete them", []string{"^ NUMBER :", "^ NUMBER . NAME", "^ NUMBER NAME", "^ NUMBER )"}},
	{"the bullets of a slide are not part of a program: delete them", []string{"^ •", "^ ▪", "^ ◦", "^ ●", "^ ►", "^ - NAME"}},
	{"a Markdown fence is not part of a program: delete this line", []string{"^ ` ` `"}},
	{"there are no guarded commands: write `if c then … elif d then … end` or `while c do … end`, and `if any then` for a free choice",
		[]string{": :", "^ [ ]", "^ □", "^ if $", "^ do $"}},
	{"to wait and then act in one step, write `atomic do await c; … end`", []string{"^ < await", "^ ⟨ await", "await NAME then", "await NAME = NUMBER then"}},
	{"to make one step of several statements, write `atomic do … end`", []string{"atomic (", "^ < NAME", "⟩"}},
	{"an ellipsis is not a statement: write `skip`", []string{"^ .. .", "^ …"}},
	{"a range has two dots, as in `0..3`", []string{".. .", "NUMBER to NUMBER ]"}},
	{"to choose an integer, write `any in 0..3`", []string{"any in [", "any in {", "any (", "any NUMBER", "random (", "rand (", "randint ("}},
	{"for a free choice, write `any` as the condition", []string{"if *", "while *", "if ( *", "while ( *"}},
	{"an array is declared by its size, and its cells count from 0: write `array a[4] := 0`", []string{"array NAME [ NUMBER .."}},
	{"an array does not know its length: declare `const N := 3` and `array a[N] := 0`, then use `N`",
		[]string{"len (", "length (", ". length", ". size"}},
	{oneDimensionHint, []string{"NAME [ NAME ,", "NAME [ NUMBER ,"}},
	{"`in` belongs to `any` and to threads; to test a range, write `0 <= x and x <= 3`", []string{"assert NAME in", "await NAME in", "if NAME in", "while NAME in"}},
	{"`assert` takes a condition and no message: put the reason in a comment", []string{`, "`}},
	{"`if` is a statement and has no value: write `if c then x := a else x := b end`", []string{":= if", ":= NUMBER if", ":= NAME if NAME else"}},
	{"a thread has no parameters: write `thread p do … end`, or `thread p[i in 0..2] do … end` for several", []string{"thread NAME ("}},
	{"`local` goes with an assignment, one variable at a time: write `local t := 0`", []string{"local NAME ,", "local NAME ;", "local NAME $", "local NAME end"}},
	{"a constant has no type: write `const N := 3`", []string{"const NAME NAME", "const NAME :"}},
	{"separate the names with commas, as in `exclusive x, y`", []string{"exclusive NAME NAME"}},
	{"assign one variable at a time; for a single step, write `atomic do x := 1; y := 2 end`", []string{"^ NAME , NAME :=", "^ ( NAME , NAME ) :="}},
	{"a number is written without separators, as in `1000`", []string{"NUMBER , 000"}},
	{"write `*` to multiply", []string{"NUMBER ( NAME", "NUMBER ( NUMBER"}},
	{"there is no `++` or `--`: write `x := x + 1`, as a statement of its own", []string{"^ + +", ":= NAME + +", ":= + +", "[ NAME + +"}},
	{"there is no `+` before a single operand: leave it out", []string{":= +", "( +"}},
	{"to compare for difference, write `!=`, without a space", []string{"not =", "= ! NUMBER"}},
	{"`<=` and `>=` are written without a space", []string{"< =", "> ="}},
	{"to assign, write `:=`, as in `x := 1`", []string{"^ NAME = :", "^ NAME := =", "^ NAME : -"}},
	{"only a variable or an array cell can be assigned, and it stands on the left: `x := 1`", []string{"^ NUMBER :=", "^ NAME + NUMBER :=", "^ NAME - NUMBER :="}},
	{"a name cannot have a prime: write `x1` or `x_new`", []string{"NAME '"}},
	{"`skip` takes no parentheses", []string{"skip ("}},
	{"this `*/` closes no comment; `/* */` does not nest, and `(* *)` does", []string{"* /"}},
	{"a line needs no `\\` to go on: end it with an operator, or begin the next with one", []string{`\ $`}},
	{"there are no powers: write `x * x`", []string{"²", "³"}},
	{"a program ends without a full stop", []string{"end . $", "NUMBER . $"}},
	{"there are no channels: " + channelHint, []string{"^ NAME ! NAME", "^ NAME ! NUMBER", "^ NAME ? NAME"}},
	{lockHint, []string{"^ p ( NAME )", "^ v ( NAME )", "^ wait ( NAME )"}},
	{threadHint, []string{"] proctype"}},
}

// adviseOnHabits gives a syntax error the advice of the habit that it is part of.
func (p *parser) adviseOnHabits() {
	for i, d := range p.diagnostics {
		if d.Code != SyntaxError {
			continue
		}
		words, at := p.wordsAround(d.Span)
		for _, h := range habits {
			if slices.ContainsFunc(h.patterns, func(pattern string) bool { return covers(strings.Fields(pattern), words, at) }) {
				p.diagnostics[i].Message, p.diagnostics[i].Fix = h.advice, nil
				break
			}
		}
	}
}

// A word lists the names by which a pattern may ask for one token.
type word [2]string

// wordsAround returns the tokens of the line of span, and which of them is at fault.
func (p *parser) wordsAround(span Span) (words []word, at int) {
	const reach = 200 // bytes to each side
	from, to := max(0, span.Start-reach), min(len(p.text), span.Start+reach)
	from += strings.LastIndexAny(p.text[from:span.Start], "\r\n") + 1
	s := scanner{text: p.text[:to], offset: from}
	words = []word{{"^"}}
	for t := s.next(); t.kind != tEOF && !t.startsLine; t = s.next() {
		if t.Start < span.Start || t.Start == span.Start && span.End > span.Start {
			at = len(words)
		}
		w := word{strings.ToLower(p.textOf(t.Span)), spellings[t.kind]}
		switch t.kind {
		case tName:
			w[1] = "NAME"
		case tNumber:
			w[1] = "NUMBER"
		case tText:
			w[1] = `"`
		case tSemicolon:
			w[1] = "^"
		case tIllegal:
			w[0] = strings.Trim(w[0], "^$") // not to be taken for the marks
		}
		words = append(words, w)
	}
	return append(words, word{"$"}), at
}

// covers reports whether the pattern matches words in a place that includes at.
func covers(pattern []string, words []word, at int) bool {
	for start := max(0, at-len(pattern)+1); start <= at && start+len(pattern) <= len(words); start++ {
		if slices.EqualFunc(pattern, words[start:start+len(pattern)], func(want string, w word) bool { return want == w[0] || want == w[1] }) {
			return true
		}
	}
	return false
}
