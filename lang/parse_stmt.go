package lang

import (
	"strings"

	"zipperlang/lang/internal/advice"
)

// stmt := "skip" | assignment | if | "while" cond "do" block "end" | "(" block ")"
//
//	| "assert" expr | "await" expr | "atomic" "do" block "end"
//	| for | "break" | call | return | select | label | "idle" | "progress" | delay | use
func (p *parser) stmt() *Stmt {
	first := p.tok
	if p.atKeywordAsTarget() {
		p.lostName = p.lostName || first.kind == tConst
		p.failKeywordAsName()
		p.advance()
		return p.implicitEmpty(first.Start)
	}
	var s *Stmt
	switch p.leadingKeyword() {
	case tName, tLocal:
		s = p.namedStmt()
	case tFor:
		s = p.forLoop()
	case tBreak:
		s, _ = p.detailed(Break)
	case tReturn:
		s = p.returnStmt()
	case tSelect:
		s = p.selectStmt()
	case tIdle:
		s, _ = p.detailed(Idle)
	case tProgress:
		s, _ = p.detailed(Progress)
	case tDelay:
		s = p.delay()
	case tUse:
		s = p.use()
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

// namedStmt reads a statement that begins with a name, or with "local".
func (p *parser) namedStmt() *Stmt {
	// Most statements are assignments, which this spares a second look at their ":=".
	if p.at(tLocal) || p.atTouchingAssign() {
		return p.assignment()
	}
	switch {
	case p.nextOnLine(tColon):
		return p.label()
	case p.atCall():
		s := p.newStmt(Call, p.tok.Start)
		p.call(s)
		return s
	default:
		return p.assignment()
	}
}

func (p *parser) atTouchingAssign() bool { return strings.HasPrefix(p.text[p.tok.End:], " :=") }

// acceptLocal reads "local", and reports whether it stood where it may.
func (p *parser) acceptLocal() bool {
	keyword := p.tok
	if !p.accept(tLocal) {
		return false
	}
	if !p.takesLocals {
		p.reportMisplaced(keyword.Span, "`local` makes a variable private to a thread, so it belongs inside `thread … do … end` or a procedure")
	}
	return p.takesLocals
}

// place := NAME [ "[" expr "]" ]
//
// It returns nil if there is no name.
func (p *parser) place() *Expr {
	e := p.name()
	if e != nil && p.at(tLBracket) && !p.tok.startsLine {
		return p.index(e)
	}
	return e
}

// assignment := [ "local" ] place ":=" rhs
// rhs        := expr | "any" | "any" "in" expr ".." expr | call
func (p *parser) assignment() *Stmt {
	s := p.newStmt(Assign, p.tok.Start)
	s.Local = p.acceptLocal()
	target := p.place()
	if s.Local && target != nil && target.Op == Index {
		p.report(target.Span, advice.LocalArray, nil)
		s.Local = false
	}
	if p.recovering || !p.acceptAssign() {
		if !p.recovering {
			p.failAfterTarget(target)
		}
		s.abandon()
		return s
	}
	s.Target = target
	if p.atCall() && (!p.atWord(tLen) || p.atProcedure()) {
		p.call(s)
		return s
	}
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
		p.report(sign, "`=` compares; "+advice.Assignment, &Fix{"Change = to :=", sign, ":="})
	case p.atText("<-"):
		p.advance()
		sign.End++
		p.report(sign, advice.Assignment, &Fix{"Change <- to :=", sign, ":="})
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
	return s
}

func (p *parser) refuseInAtomic(what string) {
	if p.inAtomic {
		p.reportMisplaced(p.tok.Span, "`atomic` cannot contain "+what)
	}
}
