package lang

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// unreadable refuses a text that is not worth parsing.
func unreadable(text string) *Diagnostic {
	if len(text) > MaxSourceBytes {
		return &Diagnostic{Code: LimitError, Message: errTooLarge.Error()}
	}
	if strings.Count(text, "\x00") < 2 {
		return nil
	}
	s := scanner{text: text}
	for t := s.next(); t.kind != tEOF; t = s.next() {
		if text[t.Start] == 0 {
			return &Diagnostic{Code: EncodingError, Span: t.Span, Message: encodingFault(text[t.Start:])}
		}
	}
	return nil
}

// blameEncoding replaces the errors on all lines that show a wrong encoding
// with one: it is one mistake, however many bytes show it.
func (p *parser) blameEncoding() {
	var blamed []Span
	var first *Diagnostic
	for _, line := range p.brokenLines {
		if d := p.encodingErrorIn(line); d != nil {
			if blamed = append(blamed, line); first == nil {
				first = d
			}
		}
	}
	if first != nil {
		p.diagnostics = slices.DeleteFunc(p.diagnostics, func(d Diagnostic) bool { return !isLimit(d) && overlaps(blamed, d.Span.Start) })
		p.diagnostics.add(*first)
	}
}

func (p *parser) encodingErrorIn(line Span) *Diagnostic {
	s := scanner{text: p.text[:line.End], offset: line.Start}
	for t := s.next(); t.kind != tEOF && commentLength(s.text[t.Start:]) == 0; t = s.next() {
		for at := range p.textOf(t.Span) {
			rest := s.text[t.Start+at:]
			if message := encodingFault(rest); message != "" {
				_, size := utf8.DecodeRuneInString(rest)
				return &Diagnostic{Code: EncodingError, Span: Span{t.Start + at, t.Start + at + size}, Message: message}
			}
		}
	}
	return nil
}

// encodingFault explains the first character of text, or gives "" if it is sound.
func encodingFault(text string) string {
	switch r, size := utf8.DecodeRuneInString(text); {
	case r == 0:
		return "a NUL byte suggests UTF-16 without a byte-order mark, or a binary file: save the file in the UTF-8 encoding"
	case r < utf8.RuneSelf:
		return ""
	case r == utf8.RuneError && size == 1:
		return fmt.Sprintf("byte 0x%02X is not UTF-8, so the file is in another encoding, such as Windows-1252: save it as UTF-8", text[0])
	case r == utf8.RuneError:
		return "U+FFFD stands for a character that was lost to a wrong encoding: retype it, and save the file as UTF-8"
	case r == '\u0085' || r == '\u2028' || r == '\u2029':
		return fmt.Sprintf("%U does not end a line here: save the file with LF or CRLF line ends", r)
	case startsMojibake(r, text[size:]):
		return "this looks like UTF-8 that was read in another encoding, such as Windows-1252, and saved again: retype it, or go back to the original"
	default:
		return ""
	}
}

// startsMojibake recognises the bytes of one character, each read as Windows-1252.
func startsMojibake(first rune, rest string) bool {
	second, _ := utf8.DecodeRuneInString(rest)
	isContinuation := 0x80 <= second && second <= 0xBF || strings.ContainsRune("€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ", second)
	return isContinuation && strings.ContainsRune("ÂÃâï", first)
}
