package lang

import "zipperlang/internal/prose"

// topLevel holds the statements outside threads. Final is nil if there are none after the threads.
type topLevel struct{ setup, final *Stmt }

// program := { decl | stmt } { decl | thread } { decl | stmt }
func (p *parser) program() topLevel {
	var parts topLevel
	for p.skipSeparators(); !p.at(tEOF); p.skipSeparators() {
		if !p.at(tThread) {
			p.blockItem()
			continue
		}
		if parts.setup == nil {
			parts.setup = p.sequence(0, 0)
		} else if len(p.pending) > 0 {
			p.report(p.tok.Span, "a thread cannot follow the final part: move the statements above it before the first thread or after the last", nil)
		}
		p.threadDecl()
	}
	if parts.setup == nil {
		parts.setup = p.sequence(0, 0)
	} else if len(p.pending) > 0 {
		parts.final = p.sequence(0, 0)
	}
	return parts
}

func (p *parser) atDecl() bool {
	return (p.at(tConst) || p.at(tArray) || p.at(tExclusive)) && p.peek().kind != tAssign
}

// decl := "const" NAME ":=" expr
//
//	| "array" NAME "[" expr "]" ":=" expr
//	| "exclusive" NAME { "," NAME }
func (p *parser) decl() {
	keyword := p.tok
	if len(p.blocks) > 0 {
		p.report(keyword.Span, prose.Code(spellings[keyword.kind])+" declares for the whole program: move it out of this block", nil)
	}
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

// thread := "thread" NAME [ "[" NAME "in" expr ".." expr "]" ] "do" block "end"
func (p *parser) threadDecl() {
	keyword := p.tok
	if p.peek().kind == tAssign {
		p.failKeywordAsName()
		p.advance()
		p.skipStatement()
		return
	}
	p.mark(begins)
	d := &Decl{Kind: ThreadDecl}
	p.decls = append(p.decls, d)
	p.advance()
	p.declaredName(d)
	if !p.recovering && p.accept(tLBracket) {
		p.threadRange(d)
	}
	p.inThread = true
	d.Body = p.body(keyword)
	p.inThread = false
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
