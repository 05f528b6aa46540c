package lang

import (
	"zipperlang/internal/prose"
	"zipperlang/lang/internal/advice"
)

// detailed begins a statement of a kind that has a Detail, at its keyword.
func (p *parser) detailed(kind StmtKind) (*Stmt, token) {
	s := p.newStmt(kind, p.tok.Start)
	s.Detail = p.newDetail()
	return s, p.keyword()
}

// for := "for" NAME "in" expr ".." expr "do" block "end"
func (p *parser) forLoop() *Stmt {
	s, keyword := p.detailed(For)
	s.Target = p.leaf(Name)
	if p.accept(tIn) {
		s.Expr = p.rangeExpr()
	} else {
		p.fail(keyword.Span, advice.CountingLoop)
		s.Expr = p.node(Range, p.lastEnd, p.invalid(), p.invalid())
	}
	s.Second = s.implicit(Next, p.since(keyword.Start))
	s.First = p.body(keyword)
	return s
}

// implicit makes a step of s that nobody wrote.
func (s *Stmt) implicit(kind StmtKind, span Span) *Stmt {
	return &Stmt{Kind: kind, Implicit: true, Span: span, Detail: &Detail{Owner: s}}
}

// return := "return" [ expr ]
func (p *parser) returnStmt() *Stmt {
	s, _ := p.detailed(Return)
	// "done" is more likely a variable here than the end of a loop.
	if !p.atStatementEnd() || p.atWord(tDone) && !p.tok.startsLine {
		s.Expr = p.expr()
	}
	return s
}

// select := "select" "case" block { "case" block } [ "else" block ] "end"
func (p *parser) selectStmt() *Stmt {
	p.mark(opensSelect)
	s, keyword := p.detailed(Select)
	b := openBlock{keyword: keyword, closer: tEnd, takesCase: true}
	for p.at(tSemicolon) {
		p.mark(separates)
		p.advance()
	}
	if !p.atWord(tCase) {
		p.failWithoutCase(keyword)
		s.abandon()
		return s
	}
	for hole := &s.First; p.atWord(tCase) || p.at(tElse); {
		if s.Second != nil {
			p.reportMisplaced(p.tok.Span, "a `select` has one `else`, after its last `case`")
		}
		if p.at(tElse) {
			s.Second = p.elseBlock(b)
			continue
		}
		p.mark(opensCase)
		c, _ := p.detailed(Case)
		c.First = p.block(b)
		c.Span = p.since(c.Span.Start)
		*hole, hole = c, &c.Second
	}
	p.close(b)
	return s
}

// failWithoutCase points at what stands in place of the first "case", which may be a slip for it.
func (p *parser) failWithoutCase(keyword token) {
	at := p.tok.Span
	if p.at(tEOF) {
		at = keyword.Span
	}
	p.fail(at, "a `select` begins with a `case`: write `"+blockForm(tSelect)+"`")
	p.doubtsBlocks = true
}

// label := NAME ":" stmt
func (p *parser) label() *Stmt {
	s, name := p.newStmt(Label, p.tok.Start), p.tok
	if p.failIfForeignLabel() {
		s.abandon()
		return s
	}
	s.Detail = p.newDetail()
	s.Detail.Name = p.leaf(Name)
	p.mark(endsLabel)
	p.advance()
	if p.at(tEOF) || p.at(tSemicolon) || p.closer() != tEOF || p.atTopLevelHeader() || p.atDecl() {
		p.fail(name.Span, "a label needs a statement: write "+prose.Code(p.textOf(name.Span)+": skip"))
		s.First = p.implicitEmpty(p.lastEnd)
		return s
	}
	p.descend(name)
	p.mark(begins)
	s.First = p.stmt()
	p.depth--
	return s
}

// delay := "delay" duration
func (p *parser) delay() *Stmt {
	s, _ := p.detailed(Delay)
	s.Expr = p.duration()
	return s
}

// use := "use" place "for" duration
func (p *parser) use() *Stmt {
	s, _ := p.detailed(Use)
	s.Target = p.place()
	if p.recovering || !p.acceptWord(tFor) {
		p.failExpected("`for` and a length of time, as in `use bus for 2..3`")
		s.Expr = p.invalid()
		return s
	}
	s.Expr = p.duration()
	return s
}

// duration := expr [ ".." expr ]
func (p *parser) duration() *Expr {
	start := p.tok.Start
	e := p.expr()
	if !p.recovering && p.accept(tDotDot) {
		return p.node(Range, start, e, p.expr())
	}
	return e
}
