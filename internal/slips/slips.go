// Package slips finds text that is a program, but probably not the one meant.
//
//	exclusive cnt    nothing uses cnt, so the conflict over count goes unseen
//	wantP := true    only written, while wantp is in use
//	e := T           T is never assigned
//	assert a # b     asserts a
//	-- initialise    subtracts from the line above
//	property x < 2   speaks only of the first state
//
// A false alarm teaches users to ignore warnings, so each rule asks for evidence
// beyond a resemblance. Nothing here runs the program.
package slips

import (
	"cmp"
	"slices"

	"zipperlang/internal/written"
	"zipperlang/lang"
)

// A Slip is a place where the text probably does not say what was meant.
type Slip struct {
	Span lang.Span
	// Message is one line, and says what to write instead.
	Message string
	// Fix is a guess. It is nil if no one edit mends the slip.
	Fix *lang.Fix
	// Related, unless nil, is the other name that Message speaks of.
	Related *Related
}

// Related is a place that explains a [Slip].
type Related struct {
	Span    lang.Span
	Message string
}

const (
	mostSlips = 100
	// mostComparisons keeps the search for similar names from being quadratic.
	// It lets a thousand doubtful names be held against a thousand others.
	mostComparisons = 1 << 20
	// longestText keeps Find, which cannot be interrupted, within a search's limits. A longer text was not typed.
	longestText = 1 << 20
)

// Find returns the first hundred slips of a program that has no diagnostics, in source order.
// It does not look in a text of more than 1 MiB.
func Find(p *lang.Program) []Slip {
	if len(p.Text) > longestText {
		return nil
	}
	f := newFinder(p)
	f.dashes()
	f.hashes()
	f.timelessProperties()
	f.overreachingTotals()
	f.assignedCopies()
	for o := range written.Names(p) {
		switch {
		case f.isFull():
		case o.Decl != nil && o.Decl.Kind == lang.ExclusiveDecl:
			f.exclusive(o)
		case o.Writes && o.Symbol.Kind == lang.LabelName:
			f.progressLabel(o)
		case o.Reads && o.Symbol.Kind == lang.Shared && !o.Symbol.Assigned:
			f.neverAssigned(o)
		case o.Reads && o.Symbol.Kind == lang.Shared && f.uses[o.Symbol].writes == f.uses[o.Symbol].updates:
			f.onlyUpdated(o)
		case o.Writes && o.Stmt != nil && f.uses[o.Symbol].reads == 0:
			f.onlyWritten(o)
		}
	}
	slices.SortStableFunc(f.slips, func(a, b Slip) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return f.slips
}

type finder struct {
	program *lang.Program
	slips   []Slip

	uses       map[*lang.Symbol]usage
	lookalikes map[*lang.Symbol][]lookalike
	// The rest is made when first needed, since most programs never need it.
	scopes      written.Scopes
	byName      map[string][]*lang.Symbol
	procedures  map[*lang.Stmt]*lang.Decl // by body
	spellings   []spelling
	comparisons int
}

// A usage sums up the statements and claims that name a symbol.
type usage struct {
	reads, writes int
	// updates counts the writes that begin with the old value, as in n := n + 1.
	updates int
	// inSetUp and inThreads count occurrences. Those in a procedure count as in a thread.
	inSetUp, inThreads int
	isLoopVariable     bool
	sort               sort
}

func newFinder(p *lang.Program) *finder {
	f := &finder{program: p, uses: make(map[*lang.Symbol]usage, len(p.Symbols)), lookalikes: map[*lang.Symbol][]lookalike{}}
	for _, d := range p.Decls {
		if d.Kind == lang.ArrayDecl {
			f.uses[d.Names[0].Symbol] = usage{sort: f.sortOf(d.Value)}
		}
	}
	for o := range written.Names(p) {
		if o.Stmt == nil && !o.Reads {
			continue
		}
		u := f.uses[o.Symbol]
		if o.Reads {
			u.reads++
		}
		if o.Writes {
			u.writes++
		}
		if o.Writes && isUpdate(o.Stmt) {
			u.updates++
		}
		if o.Block == p.Threads[0].Body {
			u.inSetUp++
		} else if o.Block != nil && o.Block != f.finalPart() {
			u.inThreads++
		}
		if o.Writes && o.Stmt.Kind == lang.For {
			u.isLoopVariable = true
		}
		if u.sort == unknown && o.Stmt != nil {
			u.sort = f.sortShownBy(o)
		}
		f.uses[o.Symbol] = u
	}
	return f
}

func (f *finder) isFull() bool { return len(f.slips) >= mostSlips }

func (f *finder) add(s Slip) {
	// A name in what was meant as a comment is no slip of its own.
	isExplained := slices.ContainsFunc(f.slips, func(other Slip) bool {
		return other.Span.Start <= s.Span.Start && s.Span.End <= other.Span.End
	})
	if !isExplained && !f.isFull() {
		f.slips = append(f.slips, s)
	}
}

// hasSymbol spares most programs a walk in search of what they lack.
func (f *finder) hasSymbol(kind lang.SymbolKind) bool {
	return slices.ContainsFunc(f.program.Symbols, func(s *lang.Symbol) bool { return s.Kind == kind })
}

func (f *finder) text(s lang.Span) string { return f.program.Text[s.Start:s.End] }

func (f *finder) inScope(s *lang.Symbol, offset int) bool {
	if f.scopes == nil {
		f.scopes = written.ScopesOf(f.program)
	}
	return f.scopes.Allow(s, offset)
}

// named returns the symbols of all scopes that have a name.
func (f *finder) named(name string) []*lang.Symbol {
	const mostScopes = 512
	if f.byName == nil {
		f.byName = map[string][]*lang.Symbol{}
		for s := range written.Symbols(f.program) {
			if len(f.byName[s.Name]) < mostScopes {
				f.byName[s.Name] = append(f.byName[s.Name], s)
			}
		}
	}
	return f.byName[name]
}

func change(span lang.Span, from, to string) *lang.Fix {
	return &lang.Fix{Title: "Change " + from + " to " + to, Span: span, Text: to}
}
