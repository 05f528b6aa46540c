package lang

import (
	"fmt"
	"strings"
	"unicode"

	"zipperlang/internal/prose"
)

// This file words the parser's errors.

func (p *parser) failExpected(what string) {
	switch {
	case p.at(tEOF) || p.tok.startsLine && p.lastEnd > 0 && !p.at(tIllegal):
		p.fail(Span{p.lastEnd, p.lastEnd}, fmt.Sprintf("the line ends too soon: expected %s", what))
	case p.at(tIllegal), p.at(tText):
		p.failIllegal()
	default:
		p.fail(p.tok.Span, fmt.Sprintf("expected %s, found %s", what, prose.Code(p.textOf(p.tok.Span))))
	}
}

// failIfForeignOperator explains the operator at start, if it is another language's.
func (p *parser) failIfForeignOperator(start int) bool {
	lengths := []int{wordLength(p.text[start:])}
	if lengths[0] == 0 {
		lengths = []int{3, 2, 1}
	}
	for _, length := range lengths {
		span := Span{start, min(start+length, len(p.text))}
		if hint := foreignOperators[strings.ToLower(p.textOf(span))]; hint != "" {
			p.fail(span, fmt.Sprintf("there is no %s: %s", prose.Code(p.textOf(span)), hint))
			return true
		}
	}
	return false
}

// failChain explains the second comparison in "0 < x < 9".
func (p *parser) failChain(start, middle int) {
	sign, first := p.tok.Span, p.textOf(p.since(start))
	p.advance()
	p.binary(sumLevel)
	form := prose.Abridge(first, 80) + " and " + prose.Abridge(p.textOf(p.since(middle)), 80)
	p.fail(sign, "comparisons do not chain: write "+prose.Code(strings.Join(strings.Fields(form), " ")))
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
		if s.afterTarget() != tAssign {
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
	case p.atText("--"), p.atText("%"):
		p.fail(p.tok.Span, commentMessage)
	case p.at(tLBrace):
		p.fail(p.tok.Span, "braces belong to `if`, `while`, `atomic` and `thread`; group statements with `( … )`, and state a condition with `assert c`")
	case p.at(tThread):
		p.fail(p.tok.Span, "a thread is written `thread p do … end`, outside all blocks")
	case p.at(tDo):
		p.fail(p.tok.Span, "a loop is written `while c do … end`")
		if p.skipBlock(); p.at(tWhile) && !p.tok.startsLine {
			p.recovering = false
			p.advance() // C's "do … while"
			p.expr()
			p.recovering = true
		}
		return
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
	keyword := misspeltKeyword(text, tWhile, tIf, tElse, tElif, tEnd, tAssert, tAwait, tAtomic, tSkip, tThread, tConst, tArray, tExclusive, tLocal)
	switch {
	case isForeign:
		p.fail(target.Span, fmt.Sprintf("%s is not part of Zipper; %s", prose.Code(text), hint))
	case sameLine && p.atText("||"):
		p.fail(p.tok.Span, parallelMessage)
	case sameLine && (p.atText("++") || p.atText("--")):
		span := Span{p.tok.Start, p.tok.Start + 2}
		longhand := fmt.Sprintf(" := %s %c 1", text, p.text[span.Start])
		p.failWithFix(span, fmt.Sprintf("there is no `%s`: write %s", p.textOf(span), prose.Code(text+longhand)),
			&Fix{"Write the assignment out", Span{target.Span.End, span.End}, longhand})
	case sameLine && binaryOps[p.tok.kind] >= Add && p.peek().kind == tEq:
		sign := spellings[p.tok.kind]
		p.fail(p.tok.Span, fmt.Sprintf("there is no `%s=`: write %s", sign, prose.Code(text+" := "+text+" "+sign+" …")))
	case sameLine && p.at(tColon) && p.peek().kind == tEq:
		sign := Span{p.tok.Start, p.peek().End}
		p.failWithFix(sign, "`:=` is written without a space", &Fix{"Change to :=", sign, ":="})
	case sameLine && p.at(tColon) && keyword == "":
		p.fail(p.tok.Span, "there are no labels or types; to assign, write `:=`")
	case p.at(tIllegal) && sameLine:
		p.failIllegal()
	case sameLine && p.at(tComma):
		p.fail(p.tok.Span, oneTargetMessage)
	case keyword != "" && (p.atStatementEnd() || binaryOps[p.tok.kind] == Invalid):
		p.fail(target.Span, fmt.Sprintf("%s is not a keyword: did you mean `%s`?", prose.Code(text), keyword))
	case p.atHeaderRest():
		p.fail(target.Span, "this line opens a block, so it must start with `if`, `elif`, `while`, `atomic` or `thread`")
	case p.failAfterOperand():
	case p.atStatementEnd():
		p.fail(target.Span, fmt.Sprintf("%s alone is not a statement: to assign, write %s", prose.Code(text), prose.Code(text+" := …")))
	default:
		p.failExpected("`:=` after " + prose.Code(text))
	}
}

// failAfterOperand explains a token that other languages put after an operand,
// and reports whether it was one.
func (p *parser) failAfterOperand() bool {
	touches := p.tok.Start == p.lastEnd
	switch {
	case p.tok.startsLine:
		return false
	case p.failIfForeignOperator(p.tok.Start):
	case p.at(tDot) && p.peek().kind == tNumber:
		p.fail(p.tok.Span, "there are no fractions: numbers are 32-bit integers")
	case p.at(tDot) && touches && p.peek().kind == tName:
		p.fail(p.tok.Span, "a name has no parts, and a program cannot read another thread's `local` variable: copy it to a shared one")
	case p.at(tLParen) && touches:
		p.fail(p.tok.Span, noProceduresHint+"; an array cell is written `a[i]`")
	case p.at(tLBracket) && touches:
		p.fail(p.tok.Span, oneDimensionHint)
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
		p.quiet = p.quiet || overlaps(p.brokenLines, p.tok.Start) // its "(" may have been skipped
		p.fail(p.tok.Span, "`)` has nothing to close")
	case p.at(tAssign), p.at(tComma):
		p.fail(p.tok.Span, oneTargetMessage)
	case p.at(tLBrace), p.at(tThen), p.at(tDo):
		p.fail(p.tok.Span, prose.Code(p.textOf(p.tok.Span))+" opens a block, and only `if`, `while`, `atomic` and `thread` have one")
	case p.failAfterOperand():
	case p.at(tName) && p.followsForeignComment():
		p.fail(p.tok.Span, commentMessage)
	default:
		p.failExpected("`;` or a line break")
	}
}

// followsForeignComment recognises "x := 1 -- some words", whose first word was read as an operand.
func (p *parser) followsForeignComment() bool {
	before := strings.TrimRightFunc(p.text[:p.lastEnd], unicode.IsLetter)
	return strings.HasSuffix(before, " -- ") || strings.HasSuffix(before, " % ")
}

func (p *parser) failBeforeOpener(keyword token, opener tokenKind) {
	want := spellings[opener]
	switch {
	case p.at(tThen) || p.at(tDo):
		p.failWithFix(p.tok.Span, fmt.Sprintf("expected `%s`, found %s: write `%s`", want, prose.Code(p.textOf(p.tok.Span)), blockForm(keyword.kind)),
			&Fix{"Change to " + want, p.tok.Span, want})
	case p.at(tColon):
		p.fail(p.tok.Span, fmt.Sprintf("a colon and indentation do not make a block: write `%s`", blockForm(keyword.kind)))
	case p.at(tAssign):
		p.fail(p.tok.Span, "`:=` assigns; to compare, write `=`")
	case p.failAfterOperand():
	default:
		p.failExpected(fmt.Sprintf("`%s` (as in `%s`)", want, blockForm(keyword.kind)))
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
	case tFor:
		return "for i in 1..n do … end"
	case tProcedure:
		return "procedure f(x) do … end"
	case tSelect:
		return "select case … case … end"
	default:
		return "while c do … end"
	}
}

func (p *parser) reportMissingCloser(b openBlock) {
	message := fmt.Sprintf("this `%s` is missing its `%s`", spellings[b.keyword.kind], spellings[b.closer])
	switch {
	case b.closer != tEnd:
		p.reportMismatch(b.keyword.Span, message)
	case b.elseIf != Span{}:
		p.reportMismatch(b.elseIf, "`else if` opens a second `if`, and one `end` is missing: write `elif` to continue the first")
	default:
		p.reportMismatch(b.keyword.Span, fmt.Sprintf("%s: write `%s`", message, blockForm(b.keyword.kind)))
	}
}

func (p *parser) failIfForeignCall() bool {
	text := p.textOf(p.tok.Span)
	hint, isForeign := foreignWords[strings.ToLower(text)]
	if isForeign = isForeign && !p.atProcedure(); isForeign {
		p.fail(p.tok.Span, fmt.Sprintf("%s is not part of Zipper; %s", prose.Code(text), hint))
		p.advance()
	}
	return isForeign
}

func (p *parser) failCallAsOperand(name Span) {
	p.fail(name, fmt.Sprintf("a call takes steps, so it cannot be part of an expression: write %s first, then use `t`", prose.Code("t := "+p.textOf(name)+"(…)")))
}

func (p *parser) failIfForeignLabel() bool {
	s := scanner{text: p.text, offset: p.peek().End}
	switch next := s.next(); {
	case next.startsLine:
		return false
	case next.kind == tEq:
		sign := Span{p.peek().Start, next.End}
		p.failWithFix(sign, "`:=` is written without a space", &Fix{"Change to :=", sign, ":="})
	default:
		return false
	}
	p.advance()
	return true
}

// refuseControlCharacters keeps a text from steering the terminal that shows it.
func (p *parser) refuseControlCharacters() {
	for at, r := range p.textOf(p.tok.Span) {
		span := Span{p.tok.Start + at, p.tok.Start + at + 1}
		if fault := encodingFault(p.text[span.Start:p.tok.End]); fault != "" {
			p.report(span, fault, nil) // blameEncoding keeps one of these
			return
		}
		if unicode.IsControl(r) && r != '\t' {
			span.End = span.Start + len(string(r))
			p.report(span, fmt.Sprintf("there is an invisible character here, %U: delete it", r), &Fix{"Delete it", span, ""})
			return
		}
	}
}
