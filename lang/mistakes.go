package lang

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"zipperlang/internal/prose"
)

// This file words the parser's errors, above all for habits from other languages.

const (
	misplacedAnyMessage = "`any` must be a whole condition or right side: write `x := any` or `x := any in 0..3`, then use x"
	parallelMessage     = "`||` means `or`; to run statements in parallel, write `thread a do … end` and `thread b do … end`"
	noDeclarationsHint  = "variables have no type and need no declaration: just assign, as in `x := 0`"
	countingLoopHint    = "the only loop is `while`: write `i := 0; while i < n do …; i := i + 1 end`"
	threadHint          = "a process is written `thread p do … end`"
	noJumpsHint         = "there are no jumps: leave a loop through its condition"
)

// foreignWords holds advice for words that begin a statement in other languages.
var foreignWords = map[string]string{
	"int": noDeclarationsHint, "integer": noDeclarationsHint, "bool": noDeclarationsHint,
	"boolean": noDeclarationsHint, "byte": noDeclarationsHint, "bit": noDeclarationsHint,
	"var": noDeclarationsHint, "let": noDeclarationsHint,
	"for": countingLoopHint, "repeat": countingLoopHint, "loop": countingLoopHint,
	"process": threadHint, "proctype": threadHint, "active": threadHint, "cobegin": threadHint,
	"break": noJumpsHint, "continue": noJumpsHint, "goto": noJumpsHint, "return": noJumpsHint,
	"begin":  "group statements with parentheses: `( … )`",
	"elsif":  "write `elif`",
	"elseif": "write `elif`",
	"endif":  "write `end`", "endwhile": "write `end`",
	"print": "there is no output: a run shows every variable",
}

func (p *parser) atText(prefix string) bool { return strings.HasPrefix(p.text[p.tok.Start:], prefix) }

func (p *parser) atAssignment() bool {
	s := scanner{text: p.text, offset: p.tok.Start}
	return s.startsAssignment()
}

// startsAssignment reports whether the tokens to come are a target and ":=".
func (s *scanner) startsAssignment() bool {
	if s.next().kind != tName {
		return false
	}
	t := s.next()
	const longestIndex = 64 // tokens; this only improves a message
	for depth, count := 0, 0; (t.kind == tLBracket || depth > 0) && count < longestIndex; count++ {
		switch t.kind {
		case tLBracket:
			depth++
		case tRBracket:
			depth--
		}
		t = s.next()
	}
	return t.kind == tAssign
}

// failIfParallel recognises the "||" in "x := 1 || y := 2".
func (p *parser) failIfParallel() bool {
	if !p.atText("||") {
		return false
	}
	s := p.ahead()
	next := s.next()
	for next.kind == tLParen {
		next = s.next()
	}
	s.offset = next.Start
	switch next.kind {
	case tSkip, tIf, tWhile, tAtomic, tAssert, tAwait:
	default:
		if !s.startsAssignment() {
			return false
		}
	}
	p.fail(p.tok.Span, parallelMessage)
	return true
}

func (p *parser) failKeywordAsName() {
	p.fail(p.tok.Span, prose.Code(p.textOf(p.tok.Span))+" is a keyword, in any case, so it cannot be a name")
}

// failAtStatementStart consumes the token at fault, unless it opens a block.
func (p *parser) failAtStatementStart() {
	switch {
	case p.atText("||"):
		p.fail(p.tok.Span, parallelMessage)
	case p.atText("--"):
		p.fail(p.tok.Span, "a comment starts with `//` or `#`")
	case p.at(tLBrace):
		p.fail(p.tok.Span, "braces belong to `if`, `while`, `atomic` and `thread`; group statements with `( … )`")
	case p.at(tDo):
		p.fail(p.tok.Span, "a loop is written `while c do … end`")
	case p.at(tIllegal):
		p.failIllegal()
	default:
		p.fail(p.tok.Span, "expected a statement, found "+prose.Code(p.textOf(p.tok.Span)))
	}
	if p.atOpener() {
		p.skipBlock()
	} else {
		p.advance()
	}
}

// failAfterTarget explains a name that is not followed by ":=".
func (p *parser) failAfterTarget(target *Expr) {
	text := p.textOf(target.Span)
	hint, isForeign := foreignWords[strings.ToLower(text)]
	sameLine := !p.tok.startsLine
	switch {
	case isForeign:
		p.fail(target.Span, fmt.Sprintf("%s is not part of Zipper; %s", prose.Code(text), hint))
	case sameLine && p.atText("||"):
		p.fail(p.tok.Span, parallelMessage)
		return
	case sameLine && (p.atText("++") || p.atText("--")):
		span := Span{p.tok.Start, p.tok.Start + 2}
		longhand := fmt.Sprintf(" := %s %c 1", text, p.text[span.Start])
		p.report(span, fmt.Sprintf("there is no `%s`: write %s", p.textOf(span), prose.Code(text+longhand)),
			&Fix{"Write the assignment out", Span{target.Span.End, span.End}, longhand})
		p.recovering = true
		return
	case sameLine && binaryOps[p.tok.kind] >= Add && p.peek().kind == tEq:
		sign := spellings[p.tok.kind]
		p.fail(p.tok.Span, fmt.Sprintf("there is no `%s=`: write %s", sign, prose.Code(text+" := "+text+" "+sign+" …")))
		return
	case sameLine && p.at(tColon) && p.peek().kind != tEq:
		p.fail(p.tok.Span, "there are no labels or types; to assign, write `:=`")
		return
	case p.at(tIllegal) && sameLine:
		p.failIllegal()
		return
	case p.failAfterOperand():
	case p.atStatementEnd():
		p.fail(target.Span, fmt.Sprintf("%s alone is not a statement: to assign, write %s", prose.Code(text), prose.Code(text+" := …")))
	default:
		p.failExpected("`:=` after " + prose.Code(text))
	}
	p.unbalanced++ // the name may be a misspelt "while" or "end"
}

// failAfterOperand explains a token that other languages put after an operand,
// and reports whether it was one.
func (p *parser) failAfterOperand() bool {
	touches := p.tok.Start == p.lastEnd
	switch {
	case p.tok.startsLine:
		return false
	case p.at(tDot) && p.peek().kind == tNumber:
		p.fail(p.tok.Span, "there are no fractions: numbers are 32-bit integers")
	case p.at(tDot) && touches && p.peek().kind == tName:
		p.fail(p.tok.Span, "a program cannot read another thread's `local` variable: copy it to a shared one")
	case p.at(tLParen) && touches:
		p.fail(p.tok.Span, "there are no functions or procedures; an array cell is written `a[i]`")
	case p.at(tLBracket) && touches:
		p.fail(p.tok.Span, "arrays have one dimension: write `a[i * width + j]`")
	default:
		return false
	}
	return true
}

func (p *parser) failBeforeOperand() {
	if p.at(tLBracket) || p.at(tLBrace) && p.peek().kind == tNumber {
		p.fail(p.tok.Span, "there are no list values: declare `array a[3] := 0`, then assign its cells")
	}
	p.failExpected("an expression")
}

func (p *parser) failAfterStatement() {
	switch {
	case p.atText("||"):
		p.fail(p.tok.Span, parallelMessage)
	case p.at(tRParen):
		p.fail(p.tok.Span, "`)` has nothing to close")
	case p.at(tAssign):
		p.fail(p.tok.Span, "a statement assigns one variable: separate statements with `;` or a line break")
	case p.failAfterOperand():
	default:
		p.failExpected("`;` or a line break")
	}
}

func (p *parser) failBeforeOpener(keyword token, opener tokenKind) {
	want := spellings[opener]
	switch {
	case p.at(tThen) || p.at(tDo) || p.at(tColon):
		replacement := want
		if p.tok.Start == p.lastEnd {
			replacement = " " + want
		}
		p.report(p.tok.Span, fmt.Sprintf("expected `%s`, found %s: write `%s`", want, prose.Code(p.textOf(p.tok.Span)), blockForm(keyword.kind)),
			&Fix{"Change to " + want, p.tok.Span, replacement})
		p.recovering = true
	case p.at(tAssign):
		p.fail(p.tok.Span, "`:=` assigns; to compare, write `=`")
	case p.failAfterOperand():
	default:
		p.failExpected(fmt.Sprintf("`%s`, as in `%s`", want, blockForm(keyword.kind)))
	}
}

func blockForm(keyword tokenKind) string {
	switch keyword {
	case tIf, tThen:
		return "if c then … end"
	case tAtomic:
		return "atomic do … end"
	case tThread:
		return "thread p do … end"
	default:
		return "while c do … end"
	}
}

func missingCloserMessage(b openBlock, followsElse bool) string {
	message := fmt.Sprintf("this `%s` is missing its `%s`", spellings[b.keyword.kind], spellings[b.closer])
	switch {
	case b.closer != tEnd:
		return message
	case followsElse:
		return message + "; to continue the outer `if`, write `elif` for `else if`"
	default:
		return fmt.Sprintf("%s: write `%s`", message, blockForm(b.keyword.kind))
	}
}

// failIllegal explains a token that the scanner could not read.
func (p *parser) failIllegal() {
	span, text := p.tok.Span, p.textOf(p.tok.Span)
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r == utf8.RuneError || r == 0:
		p.failEncoding(r, size)
	case commentLength(text) < 0:
		p.recovering = false // it hides the rest of the file, so it is always worth a message
		p.fail(Span{span.Start, span.Start + 2}, fmt.Sprintf("this comment is missing its `%s`", map[byte]string{'/': "*/", '(': "*)"}[text[0]]))
		p.unbalanced += len(p.blocks) + 1
	case unicode.IsDigit(r):
		p.fail(span, prose.Code(text)+" is neither a decimal integer nor a name, which cannot start with a digit")
	case strings.ContainsRune("\"'`“”‘’", r):
		p.fail(span, "there are no strings: values are `true`, `false`, `null` and integers")
	case r == '&':
		p.fail(span, "unexpected `&`: write `and` or `&&`")
	case r == '|':
		p.fail(span, "unexpected `|`: write `or` or `||`")
	case r == '∥' || r == '‖':
		p.fail(span, "to run statements in parallel, write `thread a do … end` and `thread b do … end`")
	case r == '–' || r == '—':
		p.report(span, prose.Code(text)+" is a dash, not a minus sign: write `-`", &Fix{"Change to -", span, "-"})
		p.recovering = true
	case unicode.IsGraphic(r) && !unicode.IsMark(r):
		p.fail(span, "unexpected character "+prose.Code(text))
	default:
		p.fail(span, fmt.Sprintf("unexpected invisible character %U", r))
	}
}

// failEncoding speaks once per file: the encoding is one mistake, however many bytes show it.
func (p *parser) failEncoding(r rune, size int) {
	var message string
	switch {
	case r == 0:
		message = "a NUL byte suggests UTF-16 without a byte-order mark, or a binary file: save the file in the UTF-8 encoding"
	case size == 1:
		message = fmt.Sprintf("byte 0x%02X is not UTF-8, so the file is in another encoding, such as Windows-1252: save it as UTF-8", p.text[p.tok.Start])
	default:
		message = "U+FFFD stands for a character that was lost to a wrong encoding: retype it, and save the file as UTF-8"
	}
	if !p.reportedEncoding {
		p.diagnostics.add(Diagnostic{Code: EncodingError, Span: p.tok.Span, Message: message})
	}
	p.reportedEncoding, p.recovering = true, true
}
