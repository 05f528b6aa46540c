package lang

// stmt := "skip" | assignment | if | "while" cond "do" block "end" | "(" block ")"
//
//	| "assert" expr | "await" expr | "atomic" "do" block "end"
func (p *parser) stmt() *Stmt {
	first := p.tok
	if p.atKeywordAsTarget() {
		p.lostName = p.lostName || first.kind == tConst
		p.failKeywordAsName()
		p.advance()
		return p.implicitEmpty(first.Start)
	}
	var s *Stmt
	switch first.kind {
	case tName, tLocal:
		s = p.assignment()
	case tIf:
		p.advance()
		return p.branches(first, p.cond())
	case tLParen:
		return p.group()
	case tSkip:
		s = p.keywordStmt(Empty)
	case tWhile:
		p.refuseInAtomic("a `while`: it is one step, so it must end")
		s = p.keywordStmt(While)
		s.Expr = p.cond()
		s.First = p.body(first)
	case tAssert:
		s = p.keywordStmt(Assert)
		s.Expr = p.expr()
	case tAwait:
		s = p.keywordStmt(Await)
		s.Expr = p.expr()
	case tAtomic:
		s = p.atomic()
	default:
		s = p.implicitEmpty(first.Start)
		p.failAtStatementStart()
	}
	s.Span = p.since(first.Start)
	return s
}

func (p *parser) keywordStmt(kind StmtKind) *Stmt {
	s := p.newStmt(kind, p.tok.Start)
	p.advance()
	return s
}

// assignment := [ "local" ] NAME ":=" rhs | NAME "[" expr "]" ":=" rhs
// rhs        := expr | "any" | "any" "in" expr ".." expr
func (p *parser) assignment() *Stmt {
	s := p.newStmt(Assign, p.tok.Start)
	if keyword := p.tok; p.accept(tLocal) {
		s.Local = p.inThread
		if !p.inThread {
			p.reportMisplaced(keyword.Span, "`local` makes a variable private to a thread, so it belongs inside `thread … do … end`")
		}
	}
	target := p.name()
	if target != nil && p.at(tLBracket) && !p.tok.startsLine {
		target = p.index(target)
		if s.Local {
			p.report(target.Span, "arrays are shared, so a cell cannot be `local`", nil)
			s.Local = false
		}
	}
	if p.recovering || !p.acceptAssign() {
		if !p.recovering {
			p.failAfterTarget(target)
		}
		s.Kind, s.Implicit, s.Local = Empty, true, false
		return s
	}
	s.Target = target
	if !p.at(tAny) {
		s.Expr = p.expr()
		return s
	}
	s.Kind, s.Expr = Choose, p.any()
	if p.accept(tIn) {
		s.Expr.X, s.Expr.Y = p.bounds()
		s.Expr.Span = p.since(s.Expr.Span.Start)
	}
	return s
}

// acceptAssign reads ":=", or an "=" or "<-" that was meant as one.
func (p *parser) acceptAssign() bool {
	if p.accept(tAssign) {
		return true
	}
	sign := p.tok.Span
	switch {
	case p.tok.startsLine, p.atHeaderRest():
		return false
	case p.at(tEq) && p.textOf(sign) == "=":
		p.report(sign, "`=` compares; to assign, write `:=`, as in `x := 1`", &Fix{"Change = to :=", sign, ":="})
	case p.atText("<-"):
		p.advance()
		sign.End++
		p.report(sign, "to assign, write `:=`, as in `x := 1`", &Fix{"Change <- to :=", sign, ":="})
	default:
		return false
	}
	p.advance()
	return true
}

// cond := expr | "any"
func (p *parser) cond() *Expr {
	if p.at(tAny) {
		return p.any()
	}
	return p.expr()
}

func (p *parser) any() *Expr {
	p.refuseInAtomic("`any`: choose before it")
	e := p.leaf(Any)
	if binaryOps[p.tok.kind] != Invalid {
		p.fail(e.Span, misplacedAnyMessage)
	}
	return e
}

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

func (p *parser) group() *Stmt {
	b := openBlock{keyword: p.tok, closer: tRParen}
	p.mark(opensGroup)
	p.advance()
	s := p.block(b)
	p.close(b)
	return s
}

func (p *parser) atomic() *Stmt {
	p.refuseInAtomic("another `atomic`: it is one step already")
	keyword, outer := p.tok, p.inAtomic
	s := p.keywordStmt(Atomic)
	p.inAtomic = true
	s.First = p.body(keyword)
	p.inAtomic = outer
	if outer {
		return s
	}
	leading := s.First.Leading()
	for inner := range s.First.All() {
		if inner.Kind == Atomic {
			break // reported already
		}
		if inner.Kind == Await && inner != leading {
			p.reportMisplaced(inner.Span, "inside `atomic`, `await` can only be the first statement: one step cannot wait halfway")
		}
	}
	return s
}

func (p *parser) refuseInAtomic(what string) {
	if p.inAtomic {
		p.reportMisplaced(p.tok.Span, "`atomic` cannot contain "+what)
	}
}
