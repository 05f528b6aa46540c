package lang

// if := "if" cond "then" block { "elif" cond "then" block } [ "else" block ] "end"
//
// branches starts after the first condition, and loops over the chain, which may be long.
func (p *parser) branches(keyword token, cond *Expr) *Stmt {
	root := p.newStmt(Cond, keyword.Start)
	root.Expr = cond
	last := root
	for {
		b := p.open(keyword, tThen)
		b.takesElse = b.closer == tEnd
		last.First = p.block(b)
		closerStart := p.tok.Start
		closed := b.closer == tRBrace
		if closed {
			p.close(b)
		}
		hasElse := (p.at(tElse) || p.at(tElif)) && (!closed || p.elseContinuesBraces())
		if hasElse && closed {
			p.markAt(closerStart, surplus)
		}
		if hasElse && (p.at(tElif) || closed && p.peek().kind == tIf) {
			if p.mark(closesForElif); p.accept(tElse) {
				p.mark(surplus)
			}
			last.Second = p.keywordStmt(Cond)
			if last = last.Second; p.surveying {
				root = last // lets go of the chain so far
			}
			last.Expr = p.cond()
			continue
		}
		if hasElse {
			if next := p.peek(); next.kind == tIf && !next.startsLine {
				b.elseIf = Span{p.tok.Start, next.End}
			}
			last.Second, closed = p.elseBlock(b), false
		} else {
			last.Second = p.implicitEmpty(closerStart)
		}
		if !closed {
			p.close(b)
		}
		break
	}
	for s := root; s != last.Second; s = s.Second {
		s.Span = p.since(s.Span.Start)
	}
	return root
}

func (p *parser) elseBlock(b openBlock) *Stmt {
	p.mark(opensElse)
	p.advance()
	if b.closer == tRBrace {
		if p.mark(surplus); !p.expect(tLBrace) {
			p.doubtsBlocks = true
		}
	}
	if p.at(tColon) {
		p.report(p.tok.Span, "`else` takes no colon: write `if c then … else … end`", nil)
		p.advance()
	}
	b.takesElse = false
	return p.block(b)
}

// elseContinuesBraces decides whether the "else" or "elif" after a "}" belongs
// to the same "if", and not to an enclosing one that is written with "then".
func (p *parser) elseContinuesBraces() bool {
	if !p.awaited(tElse) {
		return true
	}
	s := p.ahead()
	t := s.next()
	if p.at(tElif) || t.kind == tIf && !t.startsLine {
		for t.kind != tLBrace && t.kind != tThen && t.kind != tSemicolon && t.kind != tEOF {
			t = s.next()
		}
	}
	return t.kind == tLBrace
}
