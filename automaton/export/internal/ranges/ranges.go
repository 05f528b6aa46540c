// Package ranges finds, without running a program, the types and the range of
// integers that each expression can have. The exports use it to leave
// out the null flags and the checks that can never matter.
//
// It is an abstract interpretation of the lowered form over intervals. Its
// answers hold for every run and may hold more. It shares nothing with the
// checker's search, so that SPIN's verdict on an export is a second opinion.
package ranges

import (
	"math"
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/hoststack"
	"zipperlang/lang"
)

// Facts hold for every run of a program.
type Facts struct {
	// Values is empty for an expression that is never evaluated. For the name
	// in a[i] it holds the values of all cells.
	Values map[*lang.Expr]Set
	// Variables holds the shared ones in the order of their slots, then each family's index and locals.
	Variables []*Variable
	// Reached tells, by node, whether some run may get there.
	Reached map[*lowered.Flow][]bool
	// Temporal holds the parts of properties that have a temporal operator in them. They have no Values.
	Temporal map[*lang.Expr]bool

	bySlot   map[int]*Variable
	families map[*lang.Symbol][]lowered.Thread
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
func Analyse(net *lowered.Network) *Facts {
	for _, effort := range efforts {
		if facts := analyse(net, effort); facts != nil {
			return facts
		}
	}
	panic("ranges: the last effort has no limit")
}

type analysis struct {
	net    *lowered.Network
	effort effort
	fuel   int
	facts  *Facts

	tracked  []*Variable // by place
	counters []*Variable
	nameOf   map[*lang.Expr]*Variable
	bound    map[*lang.Symbol]Interval
	stops    []int64
	loops    map[*lowered.Flow]Loops
	families []*family

	thread lowered.Thread // the first of those being analysed
	family *family        // nil in main and final
	calls  int
}

// enter begins each function that recurses.
func (a *analysis) enter() {
	const callsBetweenUnwinds = 100
	if a.calls++; a.calls%callsBetweenUnwinds == 0 {
		hoststack.Unwind()
	}
}

// analyse returns nil if the fuel runs out.
func analyse(net *lowered.Network, effort effort) *Facts {
	a := &analysis{
		net: net, effort: effort, fuel: effort.fuel, stops: stopsOf(net),
		nameOf: map[*lang.Expr]*Variable{}, bound: map[*lang.Symbol]Interval{}, loops: map[*lowered.Flow]Loops{},
		facts: &Facts{
			Values: map[*lang.Expr]Set{}, Reached: map[*lowered.Flow][]bool{}, Temporal: map[*lang.Expr]bool{},
			bySlot: map[int]*Variable{}, families: map[*lang.Symbol][]lowered.Thread{},
		},
	}
	for _, threads := range net.Families {
		t := threads[0]
		a.facts.Reached[t.Flow], a.loops[t.Flow] = make([]bool, len(t.Nodes)), LoopsOf(t.Flow)
		if t.Decl != nil {
			a.facts.families[t.Decl.Names[0].Symbol] = threads
			a.families = append(a.families, &family{threads: threads, assumed: map[*Variable]Set{}})
		}
	}
	a.findVariables()
	a.findCounters()
	if start := a.run(a.initialEnv(), net.Threads[0]); start != nil {
		after := a.runThreads(start)
		if last := net.Threads[len(net.Threads)-1]; last.Phase == lang.Final && after != nil {
			a.run(after, last)
		}
		a.evalClaims(start)
	}
	if a.fuel <= 0 {
		return nil
	}
	for e, v := range a.nameOf {
		v.noteRead(a.facts.Values[e])
	}
	return a.facts
}

// stopsOf returns the integers that a program mentions and their neighbours, in order.
func stopsOf(net *lowered.Network) []int64 {
	stops := []int64{0}
	add := func(root *lang.Expr) {
		for e := range root.All() {
			if n, ok := constantOf(e); ok && math.MinInt32 < n && n < math.MaxInt32 {
				stops = append(stops, n-1, n, n+1, -n)
			}
		}
	}
	for _, threads := range net.Families {
		for i := range threads[0].Edges {
			threads[0].Edges[i].Roots(add, func(*lang.Expr) {})
		}
	}
	slices.Sort(stops)
	return slices.Compact(stops)
}

func constantOf(e *lang.Expr) (int64, bool) {
	n, isInt := e.Value.Int()
	return int64(n), isInt
}
