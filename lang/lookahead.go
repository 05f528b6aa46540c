package lang

import "strings"

// here returns a scanner that yields the tokens from the current one on.
func (p *parser) here() scanner { return scanner{text: p.text, offset: p.tok.Start} }

// ahead returns a scanner that yields the tokens after the current one.
func (p *parser) ahead() scanner { return scanner{text: p.text, offset: p.offset} }

// peek remembers its answer: every open block may ask, and a long comment may lie between.
func (p *parser) peek() token {
	if p.peeked.Start < p.tok.End {
		s := p.ahead()
		p.peeked = s.next()
	}
	return p.peeked
}

// atKeywordAsTarget recognises "end := 1".
func (p *parser) atKeywordAsTarget() bool {
	return p.tok.kind.isKeyword() && p.peek().kind == tAssign && !p.peek().startsLine
}

func (p *parser) atText(prefix string) bool { return strings.HasPrefix(p.text[p.tok.Start:], prefix) }

func (p *parser) atAssignment() bool {
	s := p.here()
	return s.afterTarget() == tAssign
}

// longestLookahead bounds, in tokens, a search that only improves a message.
const longestLookahead = 64

// atHeaderRest reports whether a condition and its opener follow, as when an "if" is missing.
func (p *parser) atHeaderRest() bool {
	s := p.here()
	for range longestLookahead {
		switch t := s.next(); {
		case t.startsLine, t.kind == tSemicolon, t.kind == tAssign, t.kind == tIf, t.kind == tElif, t.kind == tWhile, t.kind == tThread:
			return false
		case t.kind == tThen, t.kind == tDo:
			return true
		}
	}
	return false
}

// afterTarget skips a name and its index, and returns what follows, or tEOF if there is no name.
func (s *scanner) afterTarget() tokenKind {
	if s.next().kind != tName {
		return tEOF
	}
	t := s.next()
	for depth, count := 0, 0; (t.kind == tLBracket || depth > 0) && count < longestLookahead; count++ {
		switch t.kind {
		case tLBracket:
			depth++
		case tRBracket:
			depth--
		}
		t = s.next()
	}
	return t.kind
}
