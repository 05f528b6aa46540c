package lang

import "zipperlang/internal/prose"

// topLevel holds the statements outside threads. Final is nil if there are none after the threads.
type topLevel struct{ setup, final *Stmt }

// program := { decl | stmt } { decl | thread } { decl | stmt }
func (p *parser) program() topLevel {
	var parts topLevel
	between := 0 // pending statements that were found between threads
	for p.skipSeparators(true); !p.at(tEOF); p.skipSeparators(false) {
		if !p.at(tThread) || p.atKeywordAsTarget() {
			p.blockItem()
			continue
		}
		if parts.setup == nil {
			parts.setup = p.sequence(0, 0)
		} else if len(p.pending) > between {
			first := p.pending[between]
			p.reportMisplaced(Span{int(first.start), int(first.end)},
				"a statement cannot stand between threads: move it before the first thread or after the last")
			between = len(p.pending)
		}
		if p.atThreadHeader() {
			p.settleBlocks()
		}
		p.threadDecl()
	}
	p.settleBlocks()
	if parts.setup == nil {
		parts.setup = p.sequence(0, 0)
	} else if len(p.pending) > 0 {
		parts.final = p.sequence(0, 0)
	}
	return parts
}

func (p *parser) atDecl() bool {
	return (p.at(tConst) || p.at(tArray) || p.at(tExclusive)) && !p.atKeywordAsTarget()
}

// decl := "const" NAME ":=" expr
//
//	| "array" NAME "[" expr "]" ":=" expr
//	| "exclusive" NAME { "," NAME }
func (p *parser) decl() {
	keyword := p.tok
	if len(p.blocks) > 0 {
		p.reportMisplaced(keyword.Span, prose.Code(spellings[keyword.kind])+" declares for the whole program: move it out of this block")
	}
	p.inHeader = true
	d := &Decl{}
	p.decls = append(p.decls, d)
	p.advance()
	p.declaredName(d)
	switch keyword.kind {
	case tConst:
		d.Kind = ConstDecl
		d.Value = p.declaredValue("`:=` and a value, as in `const N := 3`")
	case tArray:
		d.Kind = ArrayDecl
		if p.at(tLBracket) {
			d.Size = p.enclosed(tRBracket)
		} else {
			p.failExpected("a size, as in `array a[3] := 0`")
		}
		d.Value = p.declaredValue("`:=` and a value for every cell, as in `array a[3] := 0`")
	default:
		d.Kind = ExclusiveDecl
		for !p.recovering && p.accept(tComma) {
			p.declaredName(d)
		}
	}
	p.inHeader = false
	p.lostName = p.lostName || len(d.Names) == 0
	d.Span = p.since(keyword.Start)
}

func (p *parser) declaredName(d *Decl) {
	if name := p.name(); name != nil {
		d.Names = append(d.Names, name)
	}
}

func (p *parser) declaredValue(expected string) *Expr {
	if p.recovering || !p.acceptAssign() {
		p.failExpected(expected)
		return nil
	}
	return p.expr()
}

// atThreadHeader tells the start of a thread from a stray "thread".
func (p *parser) atThreadHeader() bool {
	if !p.at(tThread) || p.peek().kind != tName {
		return false
	}
	if p.headerAt != p.tok.End {
		s := scanner{text: p.text, offset: p.peek().End}
		t := s.next()
		p.headerAt = p.tok.End
		p.isHeader = t.kind == tDo || t.kind == tLBrace || t.kind == tLBracket && s.next().kind == tName && s.next().kind == tIn
	}
	return p.isHeader
}

// thread := "thread" NAME [ "[" NAME "in" expr ".." expr "]" ] "do" block "end"
func (p *parser) threadDecl() {
	keyword := p.tok
	if p.threads++; p.threads > maxThreads {
		p.giveUp(keyword.Span, "too many threads: the limit is 256")
		return
	}
	p.mark(begins)
	d := &Decl{Kind: ThreadDecl}
	p.decls = append(p.decls, d)
	p.advance()
	if p.tok.startsLine && p.atAssignment() {
		p.failExpected("a name")
	} else {
		p.declaredName(d)
	}
	if !p.recovering && p.accept(tLBracket) {
		p.inHeader = true
		p.threadRange(d)
		p.inHeader = false
	}
	outer := p.inThread
	p.inThread = true
	d.Body = p.body(keyword)
	p.inThread = outer
	d.Span = p.since(keyword.Start)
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
