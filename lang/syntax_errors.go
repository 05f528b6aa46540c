package lang

import (
	"cmp"
	"fmt"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang/internal/advice"
)

// This file words the parser's errors. It asks the foreign*.go files first, where another notation could be the cause.

const (
	misplacedAnyMessage = "`any` must be a whole condition or right side: write `x := any` or `x := any in 0..3`, then use x"
	oneThingMessage     = "a statement does one thing: separate statements with `;` or a line break"
)

func (p *parser) failExpected(what string) {
	switch {
	case p.at(tEOF) || p.tok.startsLine && p.lastEnd > 0 && !p.at(tIllegal):
		if !p.failIfHashEndsLine() {
			p.fail(Span{p.lastEnd, p.lastEnd}, fmt.Sprintf("the line ends too soon: expected %s", what))
		}
	case p.at(tIllegal):
		p.failIllegal()
	case p.at(tText):
		p.fail(p.tok.Span, advice.Text)
	default:
		p.fail(p.tok.Span, fmt.Sprintf("expected %s, found %s", what, p.quote(p.tok.Span)))
	}
}

// failChain explains the second comparison in "0 < x < 9".
func (p *parser) failChain(start, middle int) {
	sign, first := p.tok.Span, p.quote(p.since(start))
	total := p.quote(p.since(p.total.start))
	p.advance()
	p.binary(sumLevel)
	if p.total.op != Invalid && p.total.depth == p.depth {
		form := "(" + prose.Abridge(strings.Trim(total, "`"), 50) + ") " + strings.Trim(p.quote(p.since(sign.Start)), "`")
		p.fail(sign, fmt.Sprintf("`%s` reaches as far right as it can, and comparisons do not chain: write %s to compare its result, or join two with `and`",
			p.total.op, prose.Code(form)))
		return
	}
	form := strings.Trim(first, "`") + " and " + strings.Trim(p.quote(p.since(middle)), "`")
	p.fail(sign, "comparisons do not chain: write "+prose.Code(form))
}

func (p *parser) failKeywordAsName() {
	p.fail(p.tok.Span, p.quote(p.tok.Span)+" is a keyword, in any case, so it cannot be a name")
}

func (p *parser) failCallAsOperand(name Span) {
	if text := p.textOf(name); p.declaresProcedure(text) || advice.ForCall(text, "") == "" {
		p.fail(name, fmt.Sprintf("a call takes steps, so it cannot be part of an expression: write %s first, then use `t`; an array cell is written `a[i]`",
			prose.Code("t := "+text+"(…)")))
	} else {
		p.failForeign(name, advice.ForCall(text, "…"))
	}
}

// failAtStatementStart consumes the token at fault, unless it opens a block.
func (p *parser) failAtStatementStart() {
	switch {
	case p.atText("||"):
		p.fail(p.tok.Span, advice.Parallel)
	case p.atText("%"):
		p.fail(p.tok.Span, advice.Comment)
	case p.at(tLBrace):
		p.fail(p.tok.Span, advice.Braces)
	case p.at(tThread):
		p.fail(p.tok.Span, "a thread is written `thread p do … end`, outside all blocks")
	case p.at(tDo):
		p.failDoWhile()
		return
	case p.at(tIllegal):
		p.failIllegal()
	default:
		p.fail(p.tok.Span, "expected a statement, found "+p.quote(p.tok.Span))
	}
	if p.atOpener() {
		p.skipBlock()
	} else {
		p.advance()
	}
}

// leadingWords may begin a line, the more common ones first.
var leadingWords = func() (words []string) {
	for _, kind := range []tokenKind{
		tWhile, tIf, tElse, tElif, tEnd, tAssert, tAwait, tAtomic, tSkip, tThread, tConst, tArray, tExclusive, tLocal,
		tFor, tBreak, tReturn, tSelect, tCase, tIdle, tProgress, tDelay, tProcedure, tEnum, tSemaphore, tLock, tCondition,
		tChannel, tClock, tInvariant, tProperty, tFairness, tDaemon,
	} {
		words = append(words, spellings[kind])
	}
	return words
}()

// failAfterTarget explains a name that is not followed by ":=".
func (p *parser) failAfterTarget(target *Expr) {
	text := p.textOf(target.Span)
	keyword := advice.Misspelt(text, leadingWords...)
	switch sameLine := !p.tok.startsLine; {
	case sameLine && p.failIfForeignAssignment(target):
	case p.failIfForeignWord(target.Span):
	case sameLine && p.at(tIllegal):
		p.failIllegal()
	case sameLine && p.at(tComma):
		p.fail(p.tok.Span, oneThingMessage)
	case keyword != "" && (p.atStatementEnd() || binaryOps[p.tok.kind] == Invalid):
		p.fail(target.Span, fmt.Sprintf("%s is not a keyword: did you mean `%s`?", prose.Code(text), keyword))
	case p.atHeaderRest():
		p.fail(target.Span, "this line opens a block, so it must start with `if`, `elif`, `while`, `for`, `atomic`, `procedure` or `thread`")
	case p.failAfterOperand():
	case p.atStatementEnd() && p.declaresProcedure(text):
		p.fail(target.Span, "a call needs its parentheses: write "+prose.Code(text+"()"))
	case p.atStatementEnd():
		p.fail(target.Span, fmt.Sprintf("%s alone is not a statement: to assign, write %s", p.quote(target.Span), p.quoteWith(target.Span, " := …")))
	default:
		p.failExpected("`:=` after " + p.quote(target.Span))
	}
}

// quoteWith is quote for a part of the text with more behind it.
func (p *parser) quoteWith(span Span, more string) string {
	return prose.Code(strings.Trim(p.quote(span), "`") + more)
}

func (p *parser) failBeforeOperand() {
	if p.at(tLBracket) || p.at(tLBrace) && p.peek().kind == tNumber {
		p.fail(p.tok.Span, advice.List)
	}
	p.failExpected("an expression")
}

func (p *parser) failAfterStatement() {
	switch {
	case p.atText("||"):
		p.fail(p.tok.Span, advice.Parallel)
	case p.at(tRParen):
		p.quiet = p.quiet || overlaps(p.brokenLines, p.tok.Start) // its "(" may have been skipped
		p.fail(p.tok.Span, "`)` has nothing to close")
	case p.at(tAssign), p.at(tComma):
		p.fail(p.tok.Span, oneThingMessage)
	case p.atOpener():
		p.fail(p.tok.Span, p.quote(p.tok.Span)+" opens a block, and only `if`, `while`, `for`, `atomic`, `procedure` and `thread` have one")
	case p.failAfterOperand():
	case p.at(tName) && p.followsPercentComment():
		p.fail(p.tok.Span, advice.Comment)
	default:
		p.failExpected("`;` or a line break")
	}
}

func (p *parser) failBeforeOpener(keyword token, opener tokenKind) {
	want := spellings[opener]
	switch {
	case p.at(tThen) || p.at(tDo):
		p.failWithFix(p.tok.Span, fmt.Sprintf("expected `%s`, found %s: write `%s`", want, p.quote(p.tok.Span), blockForm(keyword.kind)),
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

var blockForms = map[tokenKind]string{
	tIf: "if c then … end", tThen: "if c then … end", tAtomic: "atomic do … end", tThread: "thread p do … end",
	tFor: "for i in 1..n do … end", tProcedure: "procedure f(x) do … end", tSelect: "select case … case … end",
}

func blockForm(keyword tokenKind) string { return cmp.Or(blockForms[keyword], "while c do … end") }

func (p *parser) reportMissingCloser(b openBlock) {
	message := fmt.Sprintf("this `%s` is missing its `%s`", spellings[b.keyword.kind], spellings[b.closer])
	switch hash, hides := p.hashHiding(b); {
	case hides:
		p.reportMismatch(hash, advice.Hash)
	case b.closer != tEnd:
		p.reportMismatch(b.keyword.Span, message)
	case b.elseIf != Span{}:
		p.reportMismatch(b.elseIf, "`else if` opens a second `if`, and one `end` is missing: write `elif` to continue the first")
	default:
		p.reportMismatch(b.keyword.Span, fmt.Sprintf("%s: write `%s`", message, blockForm(b.keyword.kind)))
	}
}
