package lang

import (
	"fmt"

	"zipperlang/internal/prose"
	"zipperlang/lang/internal/advice"
)

// call := NAME "(" [ arg { "," arg } ] ")"
//
// It completes s, which has a Target if the call is the right side of an assignment.
func (p *parser) call(s *Stmt) {
	s.Kind, s.Detail = Call, p.newDetail()
	switch {
	case p.atBuiltIn():
		p.builtIn(s)
	case p.failIfForeignCall():
		s.abandon()
	default:
		s.Detail.Name, s.Detail.depth = p.leaf(Name), p.depth
		p.arguments(s.Detail, tEOF)
		if !p.recovering && p.binaryOp() != Invalid && !p.atText("--") && !p.atText("||") {
			p.failCallAsOperand(s.Detail.Name.Span)
		}
	}
}

// abandon leaves s as the stand-in for a statement that could not be read.
func (s *Stmt) abandon() { *s = Stmt{Kind: Empty, Implicit: true, Span: s.Span} }

func (p *parser) arguments(d *Detail, callee tokenKind) {
	p.list(func() {
		isLocal := callee == tReceive && len(d.Args) > 0 && p.acceptLocal()
		if callee == tReceive {
			d.localArgs = append(d.localArgs, isLocal)
		}
		if p.at(tText) && callee == tPrint {
			d.Args = append(d.Args, p.quotedText())
		} else {
			d.Args = append(d.Args, p.expr())
		}
		p.countDetail()
	})
}

// list reads the parentheses and commas of arguments or parameters.
func (p *parser) list(element func()) {
	p.mark(opensList)
	p.descend(p.tok)
	p.advance()
	for more := !p.at(tRParen); more; more = !p.recovering && p.accept(tComma) {
		element()
	}
	p.depth--
	if !p.recovering && !p.accept(tRParen) && !p.failAfterOperand() {
		p.failExpected("`,` or `)`")
	}
	if p.recovering {
		p.skipToParenthesis()
	}
}

func (p *parser) quotedText() *Expr {
	p.refuseControlCharacters()
	e := p.leaf(Text)
	e.Symbol = &Symbol{Name: p.text[e.Span.Start+1 : e.Span.End-1], Kind: Constant, Definition: e.Span}
	return e
}

// builtIns holds the statement of each built-in call, and how it is written.
var builtIns = map[tokenKind]struct {
	kind StmtKind
	form string
}{
	tPrint:     {Print, "`print(\"x is\", x)`"},
	tWait:      {Wait, "`wait(s)` for a semaphore, or `wait(c, m)` for a condition and its lock"},
	tSignal:    {Signal, "`signal(s)`, with one semaphore"},
	tAcquire:   {Acquire, "`acquire(m)`, with one lock"},
	tRelease:   {Release, "`release(m)`, with one lock"},
	tNotify:    {Notify, "`notify(c)`, with one condition"},
	tNotifyAll: {NotifyAll, "`notify_all(c)`, with one condition"},
	tSend:      {Send, "`send(c, x)`, with a channel and the fields of a message"},
	tReceive:   {Receive, "`receive(c, x)`, with a channel and a variable for each field"},
}

func (p *parser) builtIn(s *Stmt) {
	word, d := p.keyword(), s.Detail
	call, isStatement := builtIns[word.kind]
	p.arguments(d, word.kind)
	if s.Kind = call.kind; s.Kind == Wait && len(d.Args) == 2 {
		s.Kind = WaitCondition
	}
	switch {
	case p.recovering:
	case !isStatement:
		p.fail(word.Span, "`len` gives a value, so it is not a statement: write `n := len(c)`")
	case s.Target != nil:
		p.fail(word.Span, fmt.Sprintf("`%s` has no result: write %s", spellings[word.kind], call.form))
	case s.Kind == Print:
		return
	case len(d.Args) == 0, len(d.Args) > 1 && s.Kind != WaitCondition && s.Kind != Send && s.Kind != Receive:
		p.fail(p.since(word.Start), fmt.Sprintf("this `%s` has %s: write %s", spellings[word.kind], prose.Count(len(d.Args), "argument"), call.form))
	case p.argumentsArePlaces(s, call.form):
		s.Target, d.Args = d.Args[0], d.Args[1:]
		if s.Kind == Receive {
			d.localArgs = d.localArgs[1:]
		}
		return
	}
	s.abandon()
}

func (p *parser) argumentsArePlaces(s *Stmt, form string) bool {
	for i, arg := range s.Detail.Args {
		if !arg.isPlace() && (i == 0 || s.Kind != Send) {
			p.fail(arg.Span, fmt.Sprintf("`%s` needs a name here, not %s: write %s", s.Kind.keyword(), p.quote(arg.Span), form))
			return false
		}
		if arg.Op == Index && s.Detail.isLocalArg(i) {
			p.report(arg.Span, advice.LocalArray, nil)
			s.Detail.localArgs[i] = false
		}
	}
	return true
}

func (e *Expr) isPlace() bool { return e.Op == Name || e.Op == Index }
