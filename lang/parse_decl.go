package lang

import (
	"zipperlang/internal/prose"
	"zipperlang/lang/internal/advice"
)

// topLevel holds the statements outside threads. Final is nil if there are none after the threads.
type topLevel struct{ setup, final *Stmt }

// program := { decl | stmt } { decl | thread } { decl | stmt }
func (p *parser) program() topLevel {
	var parts topLevel
	for p.skipSeparators(true); !p.at(tEOF); p.skipSeparators(false) {
		if p.atProcedureHeader() {
			p.settleBlocks()
		}
		if !p.at(tThread) && !p.atDaemon() || p.atKeywordAsTarget() {
			p.blockItem()
			continue
		}
		if parts.setup == nil {
			parts.setup = p.takeSequence(0)
		} else if p.afterThread != (Span{}) {
			p.reportMisplaced(p.afterThread, "a statement cannot stand between threads: move it before the first thread or after the last")
		}
		p.afterThread = Span{}
		if p.atThreadHeader() {
			p.settleBlocks()
		}
		p.threadDecl()
	}
	p.settleBlocks()
	if parts.setup == nil {
		parts.setup = p.takeSequence(0)
	} else if p.pending.last != nil {
		parts.final = p.takeSequence(0)
	}
	return parts
}

var declKinds = map[tokenKind]DeclKind{
	tConst: ConstDecl, tArray: ArrayDecl, tExclusive: ExclusiveDecl, tEnum: EnumDecl, tProcedure: ProcedureDecl,
	tFifo: SemaphoreDecl, tSemaphore: SemaphoreDecl, tLock: LockDecl, tCondition: ConditionDecl, tClock: ClockDecl,
	tChannel: ChannelDecl, tInvariant: InvariantDecl, tProperty: PropertyDecl, tFairness: FairnessDecl,
}

func (p *parser) atDecl() bool {
	keyword := p.leadingKeyword()
	if keyword == tName {
		return false
	}
	_, declares := declKinds[keyword]
	return declares && !p.atKeywordAsTarget()
}

// decl := "const" NAME ":=" expr
//
//	| "array" NAME "[" expr "]" ":=" expr
//	| ( "exclusive" | "enum" ) NAME { "," NAME }
//	| [ "fifo" ] "semaphore" sized ":=" expr
//	| ( "lock" | "condition" | "clock" ) sized { "," sized }
//	| "channel" sized [ "holds" expr ]
//	| "invariant" expr | "property" formula | "fairness" ( "none" | "weak" | "strong" )
//	| procedure
func (p *parser) decl() {
	keyword := p.keyword()
	d := &Decl{Kind: declKinds[keyword.kind], fifo: keyword.kind == tFifo}
	if d.fifo {
		p.keyword()
	}
	if len(p.blocks) > 0 {
		p.refuseNestedDecl(keyword)
	}
	p.inHeader = true
	p.decls = append(p.decls, d)
	if d.Kind > ThreadDecl {
		p.countDetail()
	}
	switch d.Kind {
	case ConstDecl:
		p.declaredName(d)
		d.Value = p.declaredValue("`:=` and a value, as in `const N := 3`")
	case ArrayDecl:
		if d.Size = p.sized(d); d.Size == nil {
			p.failExpected("a size, as in `array a[3] := 0`")
		}
		d.Value = p.declaredValue("`:=` and a value for every cell, as in `array a[3] := 0`")
	case ExclusiveDecl, EnumDecl, LockDecl, ConditionDecl, ClockDecl:
		p.declaredNames(d)
	case SemaphoreDecl:
		d.Size = p.sized(d)
		d.Value = p.declaredValue("`:=` and a count, as in `semaphore s := 1`")
	case ChannelDecl:
		if d.Size = p.sized(d); !p.recovering && p.acceptWord(tHolds) {
			d.Value = p.expr()
		}
	case ProcedureDecl:
		p.procedureDecl(d, keyword)
	case InvariantDecl, PropertyDecl:
		p.observing = keyword.kind
		d.Value = p.expr()
		p.observing = tEOF
	case FairnessDecl:
		p.fairnessDecl(keyword)
	case ThreadDecl:
		panic("lang: a thread is read by threadDecl")
	}
	p.inHeader = false
	p.lostName = p.lostName || d.Kind < InvariantDecl && (len(d.Names) == 0 || d.Kind > ThreadDecl && p.recovering) || d.lostParams
	d.Span = p.since(keyword.Start)
}

func (p *parser) refuseNestedDecl(keyword token) {
	message := prose.Code(spellings[keyword.kind]) + " declares for the whole program: move it out of this block"
	switch keyword.kind {
	case tArray:
		if p.takesLocals {
			message = advice.LocalArray
		}
	case tLock:
		message += "; to take a lock, write `acquire(m)`"
	case tInvariant:
		message += "; to state what holds at this point, write `assert c`"
	default:
	}
	p.reportMisplaced(keyword.Span, message)
}

func (p *parser) declaredName(d *Decl) {
	if name := p.name(); name != nil {
		d.Names = push(d.Names, name)
	}
}

func (p *parser) declaredNames(d *Decl) {
	for more := true; more; more = !p.recovering && p.accept(tComma) {
		if d.Kind == ExclusiveDecl || d.Kind == EnumDecl {
			p.declaredName(d)
		} else if size := p.sized(d); len(d.Sizes) < len(d.Names) {
			d.Sizes = append(d.Sizes, size)
		}
		if d.Kind != ExclusiveDecl {
			p.countDetail()
		}
	}
}

// sized := NAME [ "[" expr "]" ]
func (p *parser) sized(d *Decl) (size *Expr) {
	if p.declaredName(d); p.at(tLBracket) {
		return p.enclosed(tRBracket)
	}
	return nil
}

func (p *parser) declaredValue(expected string) *Expr {
	if p.recovering || !p.acceptAssign() {
		p.failExpected(expected)
		return nil
	}
	return p.expr()
}

func (p *parser) fairnessDecl(keyword token) {
	if !p.atWord(tNone) && !p.atWord(tWeak) && !p.atWord(tStrong) {
		p.failExpected("`none`, `weak` or `strong`")
		return
	}
	if p.fairness != "" {
		p.report(keyword.Span, "the program has a `fairness` already, and one holds for all its threads: remove one", nil)
	}
	p.fairness = Fairness(spellings[p.keyword().kind])
}
