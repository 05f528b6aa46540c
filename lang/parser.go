package lang

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"zipperlang/internal/hoststack"
	"zipperlang/internal/prose"
)

// Parse reads a program. It always returns one; the diagnostics are in source
// order, and a program that has any must not be run. It reports the first
// hundred mistakes. At a [LimitError] the tree may lack any part of the text.
func Parse(text string, settings ...Setting) (*Program, []Diagnostic) {
	return parse(text, settings, nil)
}

// A tree takes up to 56 times the memory of its text. So a text this large
// is first read without keeping its statements, which makes a refusal cheap.
const surveyFrom = 4 << 20

func parse(text string, settings []Setting, roles []role) (*Program, []Diagnostic) {
	if d := unreadable(text); d != nil {
		program, _ := (&parser{}).run(nil)
		program.Text = text
		return program, []Diagnostic{*d}
	}
	if len(text) > surveyFrom {
		survey := parser{scanner: scanner{text: text}, surveying: true}
		if program, list := survey.run(settings); list.isFull() || slices.ContainsFunc(list, isLimit) {
			return program, list
		}
	}
	p := parser{scanner: scanner{text: text, keepsComments: true}, roles: roles}
	return p.run(settings)
}

func (p *parser) run(settings []Setting) (*Program, diagnostics) {
	p.advance()
	parts := p.program()
	p.blameEncoding()
	p.adviseOnPhrases()
	program := &Program{Text: p.text, Decls: p.decls, Comments: p.comments, Fairness: cmp.Or(p.fairness, WeakFairness)}
	r := resolver{
		program: program, diagnostics: &p.diagnostics, settings: settings,
		doubts: doubts{
			brokenLines: p.brokenLines, inDoubt: p.namesInDoubt(), lostName: p.lostName,
			sawAllText: !p.gaveUp && !p.surveying, trustsBlocks: !p.doubtedBlocks,
		},
	}
	r.resolve(parts)
	p.blameDashes()
	slices.SortStableFunc(p.diagnostics, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return program, p.diagnostics
}

// A parser descends recursively, and loops over sequences and elif chains.
type parser struct {
	scanner
	recovery
	tok token
	// The extent of the token before tok.
	lastStart, lastEnd int
	peeked             token // the token after tok, once asked for
	// isHeader is the answer of atThreadHeader for the token that ends at headerAt.
	headerAt int
	isHeader bool

	diagnostics diagnostics

	depth, deepest int
	blocks         []openBlock
	suspect        *openBlock // a closed block that, by its indentation, took another's "end"
	inAtomic       bool
	takesLocals    bool
	pending        sequence // the statements of the innermost block
	afterThread    Span     // the first top-level statement since the last thread, if any
	decls          []*Decl
	threads        int
	details        int // see countDetail
	fairness       Fairness
	roles          []role // by offset; only Format and Tokens ask for them

	threadNames map[string]bool // so far; only for messages
	procedures  map[string]bool // nil until declaresProcedure is asked
	observing   tokenKind       // tInvariant or tProperty inside one, and otherwise tEOF
	lastPrefix  *Expr           // the "always" or "eventually" that was completed last
	total       openTotal       // the innermost "count" or "sum" whose term is being read

	// While surveying, only declarations are kept.
	surveying, inHeader bool

	// The current slabs.
	stmts                []Stmt
	exprs                []Expr
	usedStmts, usedExprs int
}

// newSlab allocates nodes many at a time, and more as the text goes on. In a
// survey it makes one, since a node would keep its neighbours alive.
func newSlab[T any](p *parser) []T {
	if p.surveying {
		return make([]T, 1)
	}
	return make([]T, min(16+p.offset/8, 2048))
}

// push is append for a slice that may get millions of elements: append grows
// that by so little that it leaves four times as much garbage.
func push[T any](list []T, element T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, element)
}

func (p *parser) newStmt(kind StmtKind, start int) *Stmt {
	if p.usedStmts == len(p.stmts) {
		p.stmts, p.usedStmts = newSlab[Stmt](p), 0
	}
	s := &p.stmts[p.usedStmts]
	p.usedStmts++
	s.Kind, s.Span = kind, Span{start, start}
	return s
}

func (p *parser) newExpr(op Op, span Span) *Expr {
	if p.usedExprs == len(p.exprs) {
		p.exprs, p.usedExprs = newSlab[Expr](p), 0
	}
	e := &p.exprs[p.usedExprs]
	p.usedExprs++
	e.Op, e.Span = op, span
	return e
}

func (p *parser) newDetail() *Detail {
	p.countDetail()
	return &Detail{}
}

// countDetail bounds the parts that take far more memory than the same length of plain statements.
func (p *parser) countDetail() {
	if p.details++; p.details > maxDetails {
		p.giveUp(p.tok.Span, "too many calls, arguments, labels and other parts beyond plain statements: the limit is 500,000")
	}
}

func (p *parser) implicitEmpty(offset int) *Stmt {
	s := p.newStmt(Empty, offset)
	s.Implicit = true
	return s
}

func (p *parser) advance() {
	p.lastStart, p.lastEnd = p.tok.Start, p.tok.End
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

func (p *parser) textOf(span Span) string { return p.text[span.Start:span.End] }

// quote sets off a part of the text in a message, on one line.
func (p *parser) quote(span Span) string { return quote(p.text, span) }

func quote(text string, span Span) string {
	const enough = 400
	isBlank := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || r == utf8.RuneError }
	return prose.Code(strings.Join(strings.FieldsFunc(text[span.Start:min(span.End, span.Start+enough)], isBlank), " "))
}

// since returns the span from start to the end of the last token read.
func (p *parser) since(start int) Span { return Span{start, max(start, p.lastEnd)} }

// descend enters a level of nesting at the given token. The caller leaves it with p.depth--.
func (p *parser) descend(at token) {
	if p.depth++; p.depth > maxNesting {
		p.giveUp(at.Span, "nested too deeply: the limit is 1,000 levels")
	} else if p.depth%tallHeight == 0 {
		hoststack.Unwind()
	}
	p.deepest = max(p.deepest, p.depth)
}
