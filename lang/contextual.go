package lang

// This file tells where a word that is not reserved is a keyword: only where a
// program could not have a name.

// keyword reads the current word as the keyword that it may be.
func (p *parser) keyword() token {
	t := p.tok
	if t.word != tEOF {
		t.kind = t.word
		p.markKeyword()
	}
	p.advance()
	return t
}

func (p *parser) atWord(word tokenKind) bool { return p.tok.word == word }

// acceptWord reads a keyword that stands on the line of what it continues.
func (p *parser) acceptWord(word tokenKind) bool {
	if !p.atWord(word) || p.tok.startsLine {
		return false
	}
	p.keyword()
	return true
}

func (p *parser) nextOnLine(kind tokenKind) bool {
	next := p.peek()
	return next.kind == kind && !next.startsLine
}

// atNameInStatement reports whether the current word begins an assignment, a
// label or a call of the program's own procedure, or an attempt at one.
func (p *parser) atNameInStatement() bool {
	switch next := p.peek(); {
	case next.kind == tAssign:
		return true
	case next.startsLine:
		return false
	case next.kind == tLParen:
		return p.atProcedure()
	default:
		return next.kind == tLBracket || next.kind == tColon || next.kind == tDot || next.kind != tMinus && binaryOps[next.kind] != Invalid
	}
}

// leadingKeyword returns the kind of the token that begins a statement or
// declaration, which for a word that is a keyword there is that keyword.
func (p *parser) leadingKeyword() tokenKind {
	if p.tok.word == tEOF || p.atNameInStatement() {
		return p.tok.kind
	}
	isKeyword := false
	switch p.tok.word {
	case tEnum, tProcedure, tSemaphore, tLock, tCondition, tClock, tChannel, tFairness, tFor, tUse:
		isKeyword = p.nextOnLine(tName)
	case tFifo:
		isKeyword = p.peek().word == tSemaphore
	case tBreak, tIdle, tProgress, tSelect:
		isKeyword = !p.nextOnLine(tLParen)
	case tInvariant, tProperty, tReturn, tDelay:
		isKeyword = true
	default:
	}
	if isKeyword {
		return p.tok.word
	}
	return tName
}

func (p *parser) atProcedure() bool { return p.declaresProcedure(p.textOf(p.tok.Span)) }

// declaresProcedure costs a pass over the text the first time, since a procedure may stand anywhere.
func (p *parser) declaresProcedure(name string) bool {
	if p.procedures == nil {
		p.procedures = procedureNames(p.text)
	}
	return p.procedures[normalName(name)]
}

func procedureNames(text string) map[string]bool {
	names := map[string]bool{}
	s := scanner{text: text}
	var header, name token
	for t := s.next(); t.kind != tEOF; header, name, t = name, t, s.next() {
		if header.word == tProcedure && name.kind == tName && !name.startsLine && t.kind == tLParen {
			names[normalName(text[name.Start:name.End])] = true
		}
	}
	return names
}

func (p *parser) atCall() bool { return p.at(tName) && p.nextOnLine(tLParen) }

// atBuiltIn reports whether a call is of a built-in that no procedure hides.
func (p *parser) atBuiltIn() bool {
	return p.tok.word.keywordKind() == BuiltInCall && p.atCall() && !p.atProcedure()
}

// binaryOp returns the operator that the current token is after an operand, or Invalid.
func (p *parser) binaryOp() Op {
	op := binaryOps[p.tok.word]
	if op == Invalid || op.isTemporal() && p.observing != tProperty || p.tok.startsLine && p.atNameInStatement() {
		return binaryOps[p.tok.kind]
	}
	return op
}

func (p *parser) atQuantifier() bool {
	if quantifiers[p.tok.word] == Invalid || p.peek().kind != tName {
		return false
	}
	s := scanner{text: p.text, offset: p.peek().End}
	return s.next().kind == tIn
}

// atTemporalPrefix tells the operators "always" and "eventually" from variables of those names.
func (p *parser) atTemporalPrefix() bool {
	if p.observing != tProperty || !p.atWord(tAlways) && !p.atWord(tEventually) || !beginsOperand(p.peek()) {
		return false
	}
	if word := p.peek().word; binaryOps[word] == Invalid && word != tAt {
		return true
	}
	s := scanner{text: p.text, offset: p.peek().End}
	return !beginsOperand(s.next())
}

// beginsOperand leaves out "-", which may also follow an operand.
func beginsOperand(t token) bool {
	switch t.kind {
	case tName, tNumber, tTrue, tFalse, tNull, tLParen, tNot:
		return !t.startsLine
	default:
		return false
	}
}
