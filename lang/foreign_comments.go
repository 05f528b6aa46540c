package lang

import (
	"slices"
	"sort"
	"strings"
	"unicode"

	"zipperlang/lang/internal/advice"
)

// This file finds the errors that come of taking a comment sign for an operator,
// or the reverse. They show at some distance from their cause.

// blameDashes moves an error that follows a "--" on its line to those dashes.
func (p *parser) blameDashes() {
	for i, d := range p.diagnostics {
		if d.Code != SyntaxError && d.Code != NameError {
			continue
		}
		if dashes, found := p.dashesBefore(d.Span.Start); found {
			p.diagnostics[i] = Diagnostic{SyntaxError, dashes, advice.Dashes, &Fix{"Change -- to //", dashes, "//"}}
		}
	}
	p.diagnostics = slices.CompactFunc(p.diagnostics, func(a, b Diagnostic) bool { return a.Message == advice.Dashes && a.Span == b.Span })
}

// dashesBefore finds a "--" that begins the line, or stands apart and has text behind it, unlike that of "x--".
func (p *parser) dashesBefore(offset int) (dashes Span, found bool) {
	tokens := p.tokensAround(offset)
	for i, t := range tokens {
		if t.Start > offset || !strings.HasPrefix(p.text[t.Start:], "--") {
			continue
		}
		isLast := i+2 == len(tokens) || i+2 < len(tokens) && tokens[i+2].kind == tSemicolon
		if i == 0 && !p.isPrefixDecrement(tokens) || i > 0 && tokens[i-1].End < t.Start && (i > 1 || !isLast) {
			return Span{t.Start, t.Start + 2}, true
		}
	}
	return Span{}, false
}

// isPrefixDecrement recognises the line "--x;".
func (p *parser) isPrefixDecrement(line []token) bool {
	return len(line) == 4 && line[2].Start == line[1].End && line[3].kind == tSemicolon
}

// followsPercentComment recognises "x := 1 % some words", whose first word was read as an operand.
func (p *parser) followsPercentComment() bool {
	return strings.HasSuffix(strings.TrimRightFunc(p.text[:p.lastEnd], unicode.IsLetter), " % ")
}

// failIfHashEndsLine recognises "while n # 0 do".
func (p *parser) failIfHashEndsLine() bool {
	at := p.tok.Start - len(strings.TrimLeft(p.text[min(p.lastEnd, p.tok.Start):p.tok.Start], " \t\u00A0"))
	hash := Span{at, at + 1}
	if p.quiet || p.hiddenAfter(hash) == nil {
		return false
	}
	p.failWithFix(hash, advice.Hash, &Fix{"Change # to !=", hash, "!="})
	return true
}

// hashHiding finds a "#" whose comment has swallowed the closer of b, as in "assert a # b end".
func (p *parser) hashHiding(b openBlock) (hash Span, found bool) {
	first := sort.Search(len(p.comments), func(i int) bool { return p.comments[i].Start > b.keyword.Start })
	for _, comment := range p.comments[first:] {
		hash = Span{comment.Start, comment.Start + 1}
		for rest := p.hiddenAfter(hash); rest != nil && !rest.at(tEOF); rest.advance() {
			if rest.closer() == b.closer {
				return hash, true
			}
		}
	}
	return Span{}, false
}

// hiddenAfter returns a parser at what a "#" hides behind the right side of a
// comparison. It returns nil if there is no "#" after an operand, or prose follows it.
func (p *parser) hiddenAfter(hash Span) *parser {
	if !strings.HasPrefix(p.text[hash.Start:], "#") {
		return nil
	}
	before := slices.DeleteFunc(p.tokensAround(hash.Start), func(t token) bool { return t.Start > hash.Start })
	if len(before) == 0 || !endsOperand(before[len(before)-1].kind) {
		return nil
	}
	rest := p.tryFrom(hash.End)
	rest.expr()
	goesOn := rest.atOpener() || rest.closer() != tEOF || rest.at(tRBracket) || rest.at(tSemicolon) || rest.at(tComma)
	if len(rest.diagnostics) > 0 || !goesOn {
		return nil
	}
	return rest
}
