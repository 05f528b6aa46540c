package lang

import (
	"strings"

	"zipperlang/lang/internal/advice"
)

// adviseOnPhrases gives a syntax error the advice for the phrase that it is part of.
func (p *parser) adviseOnPhrases() {
	for i, d := range p.diagnostics {
		if d.Code != SyntaxError || d.Message == advice.Hash || d.Message == advice.Text && p.text[d.Span.Start] == '"' {
			continue
		}
		if message := advice.ForPhrase(p.lineAround(d.Span)); message != "" {
			p.diagnostics[i].Message, p.diagnostics[i].Fix = message, nil
		}
	}
}

// tokensAround returns the tokens on the line of offset, or those near it if that is long.
func (p *parser) tokensAround(offset int) (tokens []token) {
	const reach = 200 // bytes to each side
	from, to := max(0, offset-reach), min(len(p.text), offset+reach)
	from += strings.LastIndexAny(p.text[from:offset], "\r\n") + 1
	s := scanner{text: p.text[:to], offset: from}
	for t := s.next(); t.kind != tEOF && !t.startsLine; t = s.next() {
		tokens = append(tokens, t)
	}
	return tokens
}

var tokenClasses = map[tokenKind]string{tName: "NAME", tNumber: "NUMBER", tText: "TEXT"}

// lineAround returns the line of span, and which of its tokens is at fault.
func (p *parser) lineAround(span Span) (line []advice.Token, fault int) {
	line = []advice.Token{{"^"}}
	for _, t := range p.tokensAround(span.Start) {
		if t.Start < span.Start || t.Start == span.Start && span.End > span.Start {
			fault = len(line)
		}
		text := strings.Trim(p.textOf(t.Span), "^$") // not to be taken for the marks
		names := advice.Token{text, strings.ToLower(text), spellings[t.kind] + tokenClasses[t.kind]}
		if t.kind == tSemicolon || t.kind == tDo || t.kind == tThen || t.kind == tElse {
			names[3] = "^"
		}
		line = append(line, names)
	}
	return append(line, advice.Token{"$"}), fault
}
