package lang

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"zipperlang/internal/prose"
)

// This file words the errors about characters.

// lookalikes holds what a word processor or a PDF puts in place of a sign.
var lookalikes = map[rune]string{
	'–': "-", '—': "-", '‐': "-", '‑': "-", '≔': ":=", '⟵': ":=", '⩽': "<=", '≦': "<=", '⩾': ">=", '≧': ">=",
	'∗': "*", '·': "*", '⋅': "*", '÷': "/", '∕': "/", '∼': "not ", '˜': "not ", '∈': " in ", '\u037E': ";",
}

func lookalike(r rune) string {
	const firstFullWidth, lastFullWidth = '！', '～'
	if firstFullWidth <= r && r <= lastFullWidth {
		return string(r - firstFullWidth + '!')
	}
	return lookalikes[r]
}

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
	case strings.ContainsRune("\"'`“”‘’", r):
		p.fail(span, "there are no strings: values are `true`, `false`, `null` and integers")
	case p.failIfForeignOperator(span.Start):
	case r == '∥' || r == '‖':
		p.fail(span, "to run statements in parallel, write `thread a do … end` and `thread b do … end`")
	case r == '⟨' || r == '〈':
		p.fail(span, "to make one step of several statements, write `atomic do … end`")
	case r == '…':
		p.fail(span, "`…` is not part of Zipper: a range is written `0..3`")
	case lookalike(r) != "":
		sign := strings.TrimSpace(lookalike(r))
		p.failWithFix(span, fmt.Sprintf("%s (%U) is not a sign of Zipper: write `%s`", prose.Code(text), r, sign),
			&Fix{"Change to " + sign, span, lookalike(r)})
	case unicode.IsGraphic(r) && !unicode.IsMark(r):
		p.fail(span, "unexpected character "+prose.Code(text))
	default:
		p.failWithFix(span, fmt.Sprintf("there is an invisible character here, %U: delete it", r), &Fix{"Delete it", span, ""})
	}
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
