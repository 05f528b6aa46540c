package lang

import (
	"cmp"
	"fmt"
	"slices"

	"zipperlang/internal/prose"
)

// Parse reads a program. It always returns one; the diagnostics are in source
// order, and a program that has any must not be run.
func Parse(text string, settings ...Setting) (*Program, []Diagnostic) {
	return parse(text, settings, nil)
}

func parse(text string, settings []Setting, roles []role) (*Program, []Diagnostic) {
	p := parser{scanner: scanner{text: text}, roles: roles}
	if len(text) > MaxSourceBytes {
		p.text = ""
		p.diagnostics.add(Diagnostic{Code: LimitError, Message: errTooLarge.Error()})
	}
	p.advance()
	parts := p.program()
	program := &Program{Text: text, Decls: p.decls, Comments: p.comments}
	resolve(program, parts, settings, &p.diagnostics)
	slices.SortStableFunc(p.diagnostics, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return program, p.diagnostics
}

// A parser descends recursively. After an error it is "recovering", and silent,
// until it reaches a token that it can trust: the next statement, or the word
// that opens a block.
type parser struct {
	scanner
	tok     token
	lastEnd int // of the token before tok

	diagnostics diagnostics
	recovering  bool
	// unbalanced counts earlier errors that may have cost a block its opener
	// or its closer. Each excuses one complaint about a missing or stray "end".
	unbalanced       int
	reportedEncoding bool
	gaveUp           bool

	depth    int
	blocks   []openBlock
	suspect  *openBlock // a closed block that, by its indentation, took another's "end"
	inAtomic bool
	inThread bool
	pending  []item // the statements of all open blocks
	decls    []*Decl
	roles    []role // by offset; only the formatter asks for them

	stmts slab[Stmt]
	exprs slab[Expr]
}

// A slab allocates nodes many at a time.
type slab[T any] struct {
	free []T
	made int
}

func (s *slab[T]) new() *T {
	if len(s.free) == 0 {
		s.free = make([]T, min(16+s.made, 2048))
		s.made += len(s.free)
	}
	node := &s.free[0]
	s.free = s.free[1:]
	return node
}

func (p *parser) newStmt(kind StmtKind, start int) *Stmt {
	s := p.stmts.new()
	s.Kind, s.Span = kind, Span{start, start}
	return s
}

func (p *parser) implicitEmpty(offset int) *Stmt {
	s := p.newStmt(Empty, offset)
	s.Implicit = true
	return s
}

func (p *parser) advance() {
	p.lastEnd = p.tok.End
	p.tok = p.next()
}

func (p *parser) at(kind tokenKind) bool { return p.tok.kind == kind }

func (p *parser) accept(kind tokenKind) bool {
	if p.tok.kind != kind {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(kind tokenKind) bool {
	if p.accept(kind) {
		return true
	}
	p.failExpected("`" + spellings[kind] + "`")
	return false
}

// ahead returns a scanner that yields the tokens after the current one.
func (p *parser) ahead() scanner { return scanner{text: p.text, offset: p.offset} }

func (p *parser) peek() token {
	s := p.ahead()
	return s.next()
}

func (p *parser) textOf(span Span) string { return p.text[span.Start:span.End] }

// since returns the span from start to the end of the last token read.
func (p *parser) since(start int) Span { return Span{start, max(start, p.lastEnd)} }

// report notes an error after which the parser still knows where it is.
func (p *parser) report(span Span, message string, fix *Fix) {
	if !p.recovering && !p.gaveUp {
		p.diagnostics.add(Diagnostic{SyntaxError, span, message, fix})
	}
}

// fail notes an error and starts recovering.
func (p *parser) fail(span Span, message string) {
	p.report(span, message, nil)
	p.recovering = true
}

func (p *parser) failExpected(what string) {
	switch {
	case p.at(tIllegal):
		p.failIllegal()
	case p.at(tEOF) || p.tok.startsLine && p.lastEnd > 0:
		p.fail(Span{p.lastEnd, p.lastEnd}, fmt.Sprintf("expected %s, but the line ends here", what))
	default:
		p.fail(p.tok.Span, fmt.Sprintf("expected %s, found %s", what, prose.Code(p.textOf(p.tok.Span))))
	}
}

// descend enters a level of nesting, which the caller leaves with p.depth--.
func (p *parser) descend() {
	if p.depth++; p.depth > maxNesting {
		p.giveUp(p.tok.Span, "nested too deeply: the limit is 1,000 levels")
	}
}

// giveUp ends the parse at a limit, so that the refusal is quick.
func (p *parser) giveUp(span Span, message string) {
	if !p.gaveUp {
		p.diagnostics.add(Diagnostic{Code: LimitError, Span: span, Message: message})
	}
	p.gaveUp = true
	p.offset = len(p.text)
	p.tok = p.next()
}
