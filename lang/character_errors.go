package lang

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"zipperlang/internal/prose"
	"zipperlang/lang/internal/advice"
)

// failIllegal explains a token that the scanner could not read.
func (p *parser) failIllegal() {
	span, text := p.tok.Span, p.textOf(p.tok.Span)
	switch r, _ := utf8.DecodeRuneInString(text); {
	case encodingFault(text) != "":
		p.fail(span, encodingFault(text)) // blameEncoding keeps one of these
	case commentLength(text) < 0:
		p.failUnclosedComment()
	case unicode.IsDigit(r):
		p.fail(span, prose.Code(text)+" is neither a decimal integer nor a name, which cannot start with a digit")
	case r == '"':
		p.fail(span, "this text is missing its closing `\"`, which must stand on the same line")
	case p.failIfForeignOperator(span.Start):
	case advice.ForCharacter(r) != "":
		p.fail(span, advice.ForCharacter(r))
	case advice.Lookalike(r) != "":
		sign := strings.TrimSpace(advice.Lookalike(r))
		p.failWithFix(span, fmt.Sprintf("%s (%U) is not a sign of Zipper: write `%s`", prose.Code(text), r, sign),
			&Fix{"Change to " + sign, span, advice.Lookalike(r)})
	case unicode.IsGraphic(r) && !unicode.IsMark(r):
		p.fail(span, "unexpected character "+prose.Code(text))
	default:
		p.reportInvisible(span, r)
		p.abandon()
	}
}

func (p *parser) reportInvisible(span Span, r rune) {
	p.report(span, fmt.Sprintf("there is an invisible character here, %U: delete it", r), &Fix{"Delete it", span, ""})
}

// failUnclosedComment always speaks, since the comment hides the rest of the file.
func (p *parser) failUnclosedComment() {
	closer := "*/"
	if p.atText("(*") {
		closer = "*)"
	}
	if opener := (Span{p.tok.Start, p.tok.Start + 2}); p.lastError != opener.Start || !p.quiet {
		p.quiet = false
		p.fail(opener, fmt.Sprintf("this comment is missing its `%s`", closer))
	}
	p.recovering, p.doubtsBlocks = true, true
}

// refuseControlCharacters keeps the current text from steering the terminal that shows it.
func (p *parser) refuseControlCharacters() {
	for at := p.tok.Start; at < p.tok.End; {
		r, size := utf8.DecodeRuneInString(p.text[at:])
		switch span, fault := (Span{at, at + size}), encodingFault(p.text[at:]); {
		case fault != "":
			p.report(span, fault, nil) // blameEncoding keeps one of these
			return
		case unicode.IsControl(r) && r != '\t':
			p.reportInvisible(span, r)
			return
		}
		at += size
	}
}
