package lang

import (
	"fmt"
	"slices"

	"zipperlang/internal/prose"
	"zipperlang/lang/internal/advice"
)

// A resolver binds each name to its Symbol, gives each variable a slot, gives
// each call its copy of the body, and refuses what stands where it may not.
//
// Declarations come first, since their order among the statements is free. Then
// come the threads in order, and last what speaks of them. A procedure is resolved
// once as written, where a var parameter may be anything, and again in each copy,
// where it is the argument.
type resolver struct {
	program     *Program
	diagnostics *diagnostics
	settings    []Setting
	watching    bool // it resolves a debugger's expression, not a program
	doubts

	globals    map[string]*Symbol
	labels     map[string]*Symbol
	procedures map[string]*procedure
	threads    map[string]*body
	*body      // the one being resolved

	recursive map[Span]bool    // the names of the calls that are refused as recursion
	changed   map[*Symbol]bool // the written parameters that their body may assign
	lostCall  bool             // some call has no copy
	aliases   []*Symbol
	// firstMessages holds the send or receive that set a channel's number of fields.
	firstMessages map[*Symbol]*Stmt
	// These are judged once all declarations and statements are known.
	uses       []*Expr // the names that follow "use"
	progresses []*Stmt
	// mayBeClock is the one place in the current expression where a clock may stand.
	mayBeClock *Expr

	// What has been spent of the limits.
	arrayCells, objectSlots, threadCount, localSlots, copied, unrolled, guesses int
}

// doubts holds what a syntax error may have hidden, which is not complained of again.
type doubts struct {
	brokenLines  []Span
	inDoubt      map[string]bool
	lostName     bool
	sawAllText   bool
	trustsBlocks bool
}

func (r *resolver) resolve(parts topLevel) {
	r.globals, r.labels, r.threads = map[string]*Symbol{}, map[string]*Symbol{}, map[string]*body{}
	r.firstMessages, r.body = map[*Symbol]*Stmt{}, newBody(nil)
	r.declareAll()
	r.declareProcedures()
	r.part(&Thread{Name: "main", Phase: Setup, Body: parts.setup})
	r.eachDecl(r.thread, ThreadDecl)
	if parts.final != nil {
		r.part(&Thread{Name: "final", Phase: Final, Body: parts.final})
	}
	r.eachDecl(r.resolveUncalled, ProcedureDecl)
	r.eachDecl(r.exclusive, ExclusiveDecl)
	r.eachDecl(r.property, InvariantDecl, PropertyDecl)
	r.eachDecl(r.allocateChannel, ChannelDecl)
	r.completeAliases()
	r.eachDecl(r.refuseProcedureAsValue, ProcedureDecl)
	r.judgeTime()
	r.program.listVariables()
	r.applySettings()
}

func (r *resolver) eachDecl(visit func(*Decl), kinds ...DeclKind) {
	for _, d := range r.program.Decls {
		if slices.Contains(kinds, d.Kind) {
			r.body = newBody(d)
			visit(d)
		}
	}
}

func (r *resolver) errorf(span Span, format string, args ...any) {
	r.errorWithFix(span, nil, format, args...)
}

// errorWithFix speaks once of a place, though each copy of a procedure has it.
func (r *resolver) errorWithFix(span Span, fix *Fix, format string, args ...any) {
	isSaid := func(d Diagnostic) bool { return d.Span == span }
	if r.sawAllText && !r.diagnostics.isFull() && !overlaps(r.brokenLines, span.Start) && !slices.ContainsFunc(*r.diagnostics, isSaid) {
		r.diagnostics.add(Diagnostic{NameError, span, fmt.Sprintf(format, args...), fix})
	}
}

// misused complains of a name, which format takes first.
func (r *resolver) misused(name *Expr, format string, args ...any) {
	if !r.inDoubt[name.Symbol.Name] {
		r.errorf(name.Span, format, append([]any{prose.Code(name.Symbol.Name)}, args...)...)
	}
}

// misdeclared is misused for a mistake that one declaration mends for every use.
func (r *resolver) misdeclared(name *Expr, format string, args ...any) {
	if !r.lostName {
		r.misused(name, format, args...)
	}
	r.inDoubt[name.Symbol.Name] = true
}

// guessOr asks whether an unknown name is a slip for a symbol of the wanted kind, or else returns the usual advice.
func (r *resolver) guessOr(usual string, name *Expr, wanted SymbolKind) string {
	const mostSymbols = 10_000
	if r.guesses++; r.guesses > maxDiagnostics {
		return usual
	}
	typed, symbols := r.nameOf(name), r.program.Symbols
	for _, s := range symbols[:min(len(symbols), mostSymbols)] {
		if s.Kind == wanted && !r.inDoubt[s.Name] && advice.IsSlipFor(typed, s.Name) {
			return "did you mean " + prose.Code(s.Name) + "? If not, " + usual
		}
	}
	return usual
}

// misplaced complains of what depends on the blocks around it, unless a missing "end" may be the cause.
func (r *resolver) misplaced(span Span, format string, args ...any) {
	if r.trustsBlocks {
		r.errorf(span, format, args...)
	}
}

// limit speaks once: whatever follows the first excess is in excess too.
func (r *resolver) limit(span Span, message string) {
	if !slices.ContainsFunc(*r.diagnostics, isLimit) {
		r.diagnostics.add(Diagnostic{Code: LimitError, Span: span, Message: message})
	}
}

func (r *resolver) quote(span Span) string { return quote(r.program.Text, span) }

// wordAt returns the span of the word that begins a statement or declaration.
func (r *resolver) wordAt(span Span) Span {
	return Span{span.Start, span.Start + wordLength(r.program.Text[span.Start:span.End])}
}
