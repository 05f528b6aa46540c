package lang

// atTopLevelHeader reports whether a thread or a procedure starts here.
func (p *parser) atTopLevelHeader() bool { return p.atThreadHeader() || p.atProcedureHeader() }

func (p *parser) atProcedureHeader() bool { return p.atWord(tProcedure) && p.nextOnLine(tName) }

func (p *parser) atDaemon() bool { return p.atWord(tDaemon) && p.peek().kind == tThread }

// atThreadHeader tells the start of a thread from a stray "thread".
func (p *parser) atThreadHeader() bool {
	if !p.at(tThread) || p.peek().kind != tName {
		return p.atDaemon()
	}
	if p.headerAt != p.tok.End {
		s := scanner{text: p.text, offset: p.peek().End}
		t := s.next()
		p.headerAt = p.tok.End
		p.isHeader = t.kind == tDo || t.kind == tLBrace || t.kind == tLBracket && s.next().kind == tName && s.next().kind == tIn
	}
	return p.isHeader
}

// thread := [ "daemon" ] "thread" NAME [ "[" NAME "in" expr ".." expr "]" ] "do" block "end"
func (p *parser) threadDecl() {
	if p.threads++; p.threads > maxThreads {
		p.giveUp(p.tok.Span, "too many threads: the limit is 256")
		return
	}
	p.mark(begins)
	d := &Decl{Kind: ThreadDecl, Daemon: p.atDaemon()}
	p.decls = append(p.decls, d)
	start := p.tok.Start
	if d.Daemon {
		p.keyword()
	}
	keyword := p.keyword()
	if p.tok.startsLine && p.atAssignment() {
		p.failExpected("a name")
	} else {
		p.noteThreadName()
		p.declaredName(d)
	}
	if !p.recovering && p.accept(tLBracket) {
		p.inHeader = true
		p.threadRange(d)
		p.inHeader = false
	}
	d.Body = p.privateBody(keyword)
	d.Span = p.since(start)
}

func (p *parser) noteThreadName() {
	if p.threadNames == nil {
		p.threadNames = map[string]bool{}
	}
	p.threadNames[p.textOf(p.tok.Span)] = true
}

func (p *parser) threadRange(d *Decl) {
	if !p.at(tName) || p.peek().kind != tIn {
		if p.at(tName) {
			d.Index = p.name()
		}
		p.fail(p.tok.Span, "a family of threads needs an index and its range, as in `thread p[i in 0..2]`")
		return
	}
	d.Index = p.name()
	p.advance()
	d.From, d.To = p.bounds()
	p.expect(tRBracket)
}

// privateBody reads a body that may have local variables.
func (p *parser) privateBody(keyword token) *Stmt {
	outer := p.takesLocals
	p.takesLocals = true
	s := p.body(keyword)
	p.takesLocals = outer
	return s
}

// procedure := "procedure" NAME "(" [ param { "," param } ] ")" "do" block "end"
// param     := [ "var" ] NAME
func (p *parser) procedureDecl(d *Decl, keyword token) {
	p.declaredName(d)
	if p.at(tLParen) {
		p.list(func() { p.parameter(d) })
	} else {
		p.failExpected("`(`, as in `procedure f() do … end`")
	}
	d.lostParams = p.recovering
	p.inHeader, p.deepest = false, 0
	d.Body = p.privateBody(keyword)
	d.depth, d.end = p.deepest, Span{min(p.lastStart, p.lastEnd), p.lastEnd}
}

func (p *parser) parameter(d *Decl) {
	byReference := p.atWord(tVar) && p.peek().kind == tName
	if byReference {
		p.keyword()
	}
	if name := p.name(); name != nil {
		p.countDetail()
		name.Symbol = &Symbol{
			Name: normalName(p.textOf(name.Span)), Kind: Local, Definition: name.Span, Owner: d, Assigned: true, ByReference: byReference,
		}
		d.Params = append(d.Params, name)
	}
}
