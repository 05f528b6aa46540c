// Package ranges finds, without running a program, the types and the range of
// integers that each expression can have. The Promela export uses it to leave
// out the null flags and the checks that can never matter.
//
// It is an abstract interpretation over intervals. Its answers hold for every
// run and may hold more. It shares nothing with the checker, so that SPIN's
// verdict on an export is a second opinion.
package ranges

import (
	"math"
	"slices"

	"zipperlang/internal/hoststack"
	"zipperlang/lang"
)

// Facts hold for every run of a program.
type Facts struct {
	// Values is empty for an expression that is never evaluated. For the name
	// in a[i] it holds the values of all cells.
	Values map[*lang.Expr]Set
	// Stored holds all values of a variable, array or thread index, the first included.
	Stored map[*lang.Symbol]Set
	// Reached leaves out statements that no run gets to.
	Reached map[*lang.Stmt]bool
}

// An effort says how hard to try.
type effort struct {
	// turns is how many turns of a loop, or writes of all threads, are followed one by one.
	turns int
	// passes is how long a growing range tries the program's constants as its bounds.
	passes int
	// blind tracks no variable, and so takes one pass.
	blind bool
	fuel  int
}

// Nested loops cost passes to the power of their depth, so an analysis that
// runs out of fuel starts again with less effort. Fuel counts work, not time,
// so that the result is the same on every machine.
var efforts = []effort{
	{turns: 256, passes: 32, fuel: 3_000_000},
	{passes: 8, fuel: 3_000_000},
	{blind: true, fuel: math.MaxInt},
}

// Analyse returns the facts of a program that has no diagnostics.
func Analyse(p *lang.Program) *Facts {
	for _, effort := range efforts {
		if facts := analyse(p, effort); facts != nil {
			return facts
		}
	}
	panic("ranges: the last effort has no limit")
}

type analysis struct {
	program *lang.Program
	effort  effort
	fuel    int
	facts   *Facts

	place map[*lang.Symbol]int // in an env
	stops []int64

	families     []*family
	counterTally map[*lang.Symbol]int // its place in an env
	counterRange map[*lang.Symbol]Interval

	family   *family // nil in main and final
	inAtomic bool
	calls    int
}

// enter begins each function that recurses.
func (a *analysis) enter() {
	const callsBetweenUnwinds = 100
	if a.calls++; a.calls%callsBetweenUnwinds == 0 {
		hoststack.Unwind()
	}
}

// analyse returns nil if the fuel runs out.
func analyse(p *lang.Program, effort effort) *Facts {
	a := &analysis{
		program: p, effort: effort, fuel: effort.fuel, stops: stopsOf(p),
		facts: &Facts{map[*lang.Expr]Set{}, initialValues(p), map[*lang.Stmt]bool{}},
		place: map[*lang.Symbol]int{}, counterTally: map[*lang.Symbol]int{}, counterRange: map[*lang.Symbol]Interval{},
	}
	for _, t := range p.Threads {
		if t.Decl == nil {
			continue
		}
		if len(a.families) == 0 || a.families[len(a.families)-1].decl != t.Decl {
			a.families = append(a.families, &family{decl: t.Decl, assumed: map[*lang.Symbol]Set{}})
		}
		a.families[len(a.families)-1].members++
	}
	start := env{}
	for _, symbol := range p.Symbols {
		if first, isVariable := a.facts.Stored[symbol]; isVariable && !effort.blind {
			a.place[symbol], start = len(start), append(start, first)
		}
	}
	a.findCounters()
	for len(start) < a.envLength() {
		start = append(start, Of(lang.Int(0)))
	}
	after := a.runThreads(a.run(start, p.Threads[0].Body))
	if last := p.Threads[len(p.Threads)-1]; last.Phase == lang.Final {
		a.run(after, last.Body)
	}
	if a.fuel <= 0 {
		return nil
	}
	return a.facts
}

func initialValues(p *lang.Program) map[*lang.Symbol]Set {
	values := map[*lang.Symbol]Set{}
	for slot, value := range p.InitialState() {
		symbol := p.SlotSymbol(slot)
		values[symbol] = values[symbol].Join(Of(value))
	}
	for _, t := range p.Threads {
		if t.Decl != nil && t.Decl.Index != nil {
			index := t.Decl.Index
			values[index.Symbol] = values[index.Symbol].Join(Of(t.Eval(index, nil)))
		}
	}
	return values
}

// stopsOf returns the integers that a program mentions and their neighbours, in order.
func stopsOf(p *lang.Program) []int64 {
	stops := []int64{0}
	for i, t := range p.Threads {
		if i > 0 && t.Body == p.Threads[i-1].Body {
			continue
		}
		for s := range t.Body.All() {
			for e := range s.Expr.All() {
				if n, ok := constantOf(e); ok && math.MinInt32 < n && n < math.MaxInt32 {
					stops = append(stops, n-1, n, n+1, -n)
				}
			}
		}
	}
	slices.Sort(stops)
	return slices.Compact(stops)
}

func constantOf(e *lang.Expr) (int64, bool) {
	n, isInt := e.Value.Int()
	return int64(n), isInt
}
