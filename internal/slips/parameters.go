package slips

import (
	"cmp"
	"slices"

	"zipperlang/internal/prose"
	"zipperlang/internal/written"
	"zipperlang/lang"
)

// procedureAt returns the procedure in whose body o is, or nil.
func (f *finder) procedureAt(o written.Occurrence) *lang.Decl {
	if f.procedures == nil {
		f.procedures = map[*lang.Stmt]*lang.Decl{}
		for _, d := range f.program.Decls {
			if d.Kind == lang.ProcedureDecl {
				f.procedures[d.Body] = d
			}
		}
	}
	return f.procedures[o.Block]
}

// assignedCopies finds the parameter that lacks its "var": every call gives it a
// variable, and the body assigns it a value that nothing can read.
func (f *finder) assignedCopies() {
	if !f.hasSymbol(lang.Procedure) {
		return
	}
	isGivenVariables := f.copiedParameters()
	lastWrite, lastRead := map[*lang.Symbol]written.Occurrence{}, map[*lang.Symbol]int{}
	var parameters []*lang.Symbol
	var block *lang.Stmt
	var loops outermostLoops
	for o := range written.Names(f.program) {
		if o.Stmt == nil || !isGivenVariables[o.Symbol] {
			continue
		}
		if o.Block != block {
			block, loops = o.Block, loopsOf(o.Block)
		}
		if o.Reads { // a read in a loop may follow anything in that loop
			lastRead[o.Symbol] = max(lastRead[o.Symbol], o.Span.Start, loops.endAround(o.Span.Start))
			continue
		}
		if lastWrite[o.Symbol].Symbol == nil {
			parameters = append(parameters, o.Symbol)
		}
		lastWrite[o.Symbol] = o
	}
	for _, s := range parameters {
		if o := lastWrite[s]; lastRead[s] < o.Stmt.Span.End {
			name := prose.Code(s.Name)
			f.add(Slip{
				Span:    o.Span,
				Message: name + " is only a copy of its argument, so the caller's variable does not change: write " + prose.Code("var "+s.Name),
				Fix:     change(s.Definition, s.Name, "var "+s.Name),
				Related: &Related{s.Definition, "the parameter " + name},
			})
		}
	}
}

// copiedParameters tells, of each plain parameter that a call has, whether all its arguments could be assigned.
func (f *finder) copiedParameters() map[*lang.Symbol]bool {
	isGivenVariables := map[*lang.Symbol]bool{}
	for s := range written.Statements(f.program) {
		if s.Kind != lang.Call {
			continue
		}
		for i, parameter := range s.Detail.Name.Symbol.Owner.Params {
			if soFar, isKnown := isGivenVariables[parameter.Symbol]; !parameter.Symbol.ByReference {
				isGivenVariables[parameter.Symbol] = (soFar || !isKnown) && f.isAssignable(s.Detail.Args[i])
			}
		}
	}
	return isGivenVariables
}

func (f *finder) isAssignable(e *lang.Expr) bool {
	if e.Op == lang.Index {
		return e.X.Symbol.Kind != lang.Semaphore
	}
	return e.Op == lang.Name && (e.Symbol.Kind == lang.Shared || e.Symbol.Kind == lang.Local) && !f.uses[e.Symbol].isLoopVariable
}

// outermostLoops holds the loops of a block that lie in no other, in source order.
type outermostLoops []lang.Span

func loopsOf(block *lang.Stmt) (loops outermostLoops) {
	for s := range written.Within(block) {
		if (s.Kind == lang.While || s.Kind == lang.For) && loops.endAround(s.Span.Start) == 0 {
			loops = append(loops, s.Span)
		}
	}
	return loops
}

// endAround returns where the loop around an offset ends, or 0 if there is none.
func (loops outermostLoops) endAround(offset int) int {
	i, _ := slices.BinarySearchFunc(loops, offset+1, func(loop lang.Span, end int) int { return cmp.Compare(loop.End, end) })
	if i == len(loops) || offset < loops[i].Start {
		return 0
	}
	return loops[i].End
}
