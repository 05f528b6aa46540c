package lang

import (
	"fmt"
	"strings"

	"zipperlang/lang/internal/advice"
)

// This file recognises the statements of other notations, where the parser has failed. Package advice knows them.

func (p *parser) failForeign(word Span, hint string) {
	p.fail(word, fmt.Sprintf("%s is not part of Zipper; %s", p.quote(word), hint))
}

// failIfForeignWord explains a word that begins a statement, but none of ours.
func (p *parser) failIfForeignWord(word Span) bool {
	text := p.textOf(word)
	switch {
	case p.declaresProcedure(text):
		return false
	case advice.ForWord(text) != "":
		p.failForeign(word, advice.ForWord(text))
	case advice.ForKeyword(text) != "":
		_, declares := declKinds[wordKind(text)]
		p.lostName = p.lostName || declares
		p.fail(word, advice.ForKeyword(text))
	default:
		return false
	}
	return true
}

// failIfForeignCall explains the call at the current token, such as "P(s)", and then moves past its name.
func (p *parser) failIfForeignCall() bool {
	name := p.tok.Span
	if p.atProcedure() {
		return false
	}
	switch text := p.textOf(name); {
	case advice.ForCall(text, "") != "":
		p.failForeign(name, advice.ForCall(text, p.plainText(Span{p.peek().End, p.closingParenthesis()})))
	case advice.ForKeyword(text) != "":
		p.fail(name, advice.ForKeyword(text))
	default:
		return false
	}
	p.advance()
	return true
}

// closingParenthesis finds the end of the arguments of the call at the current token, if that is near.
func (p *parser) closingParenthesis() int {
	s, depth := p.ahead(), 0
	for range longestLookahead {
		switch t := s.next(); {
		case t.kind == tLParen:
			depth++
		case t.kind == tRParen && depth == 1:
			return t.Start
		case t.kind == tRParen:
			depth--
		}
	}
	return p.peek().End
}

// plainText returns a short part of the text for use inside a quotation, or "…".
func (p *parser) plainText(span Span) string {
	text := strings.Trim(p.quote(span), "`")
	if text == "" || len(text) > 30 {
		return "…"
	}
	return text
}

// failIfForeignLabel recognises "x: int := 0" and "x : = 0", and then moves past the name.
func (p *parser) failIfForeignLabel() bool {
	colon, s := p.peek(), scanner{text: p.text, offset: p.peek().End}
	switch next := s.next(); {
	case next.startsLine:
		return false
	case next.kind == tEq:
		sign := Span{colon.Start, next.End}
		p.failWithFix(sign, "`:=` is written without a space", &Fix{"Change to :=", sign, ":="})
	case next.kind == tArray, next.kind == tName && advice.IsType(p.textOf(next.Span)):
		p.fail(Span{colon.Start, next.End}, advice.Type)
	default:
		return false
	}
	p.advance()
	return true
}

// failIfForeignAssignment explains what other languages put after a variable to make a statement.
func (p *parser) failIfForeignAssignment(target *Expr) bool {
	sign, place := p.tok, p.plainText(target.Span)
	switch op := binaryOps[sign.kind]; {
	case p.atText("||"):
		p.fail(sign.Span, advice.Parallel)
	case p.atText("++"), p.atText("--"):
		span := Span{sign.Start, sign.Start + 2}
		longhand := fmt.Sprintf(" := %s %s 1", p.textOf(target.Span), op)
		p.failWithFix(span, fmt.Sprintf("there is no `%s`: write `%s := %[2]s %s 1`", p.textOf(span), place, op),
			&Fix{"Write the assignment out", Span{target.Span.End, span.End}, longhand})
	case op >= Add && op <= Rem && p.peek().kind == tEq:
		p.failCompoundAssignment(target, op)
	case p.atText("!") && p.at(tNot), p.atText("?"):
		p.failChannelSign(place)
	default:
		return p.failIfDotted(target)
	}
	return true
}

// failCompoundAssignment explains "x += 1".
func (p *parser) failCompoundAssignment(target *Expr, op Op) {
	sign := Span{p.tok.Start, p.peek().End}
	operand, fix := "…", (*Fix)(nil)
	rest := p.tryFrom(sign.End)
	if e := rest.expr(); len(rest.diagnostics) == 0 && rest.atStatementEnd() {
		whole := Span{sign.End, rest.lastEnd}
		written := strings.TrimSpace(p.textOf(whole))
		if operand = p.plainText(whole); e.Op.level() <= op.level() {
			operand, written = "("+operand+")", "("+written+")"
		}
		fix = &Fix{"Write the assignment out", Span{target.Span.End, whole.End}, fmt.Sprintf(" := %s %s %s", p.textOf(target.Span), op, written)}
	}
	p.failWithFix(sign, fmt.Sprintf("there is no `%s=`: write `%s := %[2]s %[1]s %[3]s`", op, p.plainText(target.Span), operand), fix)
}

// tryFrom returns a parser for a look at the rest of a line, which leaves p as it is.
func (p *parser) tryFrom(offset int) *parser {
	const reach = 200
	line := p.text[:min(len(p.text), offset+reach)]
	if length := strings.IndexAny(line[offset:], "\r\n"); length >= 0 {
		line = line[:offset+length]
	}
	trial := &parser{scanner: scanner{text: line, offset: offset}, procedures: map[string]bool{}, surveying: true}
	trial.advance()
	trial.lastEnd, trial.brokenLines = offset, []Span{{0, len(line)}} // spares it the search for the line's start
	return trial
}

// failChannelSign explains "c ! x" and "c ? x".
func (p *parser) failChannelSign(channel string) {
	call, fields := "send", Span{p.tok.End, p.tok.End}
	if p.atText("?") {
		call = "receive"
	}
	for rest := p.tryFrom(p.tok.End); !rest.atStatementEnd(); rest.advance() {
		fields.End = rest.tok.End
	}
	p.fail(p.tok.Span, fmt.Sprintf("there is no %s for channels: write `%s(%s, %s)`", p.quote(p.tok.Span), call, channel, p.plainText(fields)))
}

// failDoWhile explains a block that begins with "do", and reads it.
func (p *parser) failDoWhile() {
	p.fail(p.tok.Span, advice.Loop)
	if p.skipBlock(); p.at(tWhile) && !p.tok.startsLine {
		p.recovering = false
		p.advance()
		p.expr()
		p.recovering = true
	}
}
