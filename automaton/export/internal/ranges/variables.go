package ranges

import (
	"cmp"
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A Variable is a variable, a whole array or object, or one field of all of a
// channel's messages. One stands for the locals or indices of a whole family.
type Variable struct {
	Symbol *lang.Symbol
	// Family is nil if the variable is shared.
	Family []lowered.Thread
	// Stored holds all its values, the first included. Those of a channel are its lengths.
	Stored Set
	// Fields holds those of a channel. Their Stored leaves out the places that have no message.
	Fields []*Variable
	// Uncertain tells, by type, whether it is read where it may or may not be of that type.
	Uncertain [Types]bool
	// Observed marks a local that an invariant or property reads.
	Observed bool

	isField bool
	// place is that in an env. It is -1 if the variable is taken to have any value that it could.
	place       int
	storedLater Set // after the set-up
	// A counter has the place of its tally, and its bounds so far. Otherwise tally is 0.
	tally  int
	bounds Interval
}

// Variable returns what a symbol with slots, or a thread's index, stands for in the family that first leads.
func (f *Facts) Variable(first lowered.Thread, s *lang.Symbol) *Variable {
	return f.bySlot[slotOf(first, s)]
}

// slotOf makes up a slot for an index.
func slotOf(t lowered.Thread, s *lang.Symbol) int {
	if s.Kind == lang.ThreadIndex {
		return -t.Number
	}
	return t.Slot(s)
}

func (a *analysis) findVariables() {
	p, main := a.net.Program, a.net.Threads[0]
	initial := p.InitialState()
	for slot := 0; slot < len(initial); {
		symbol := p.SlotSymbol(slot)
		if symbol.Kind == lang.Local {
			slot++
			continue
		}
		v := a.add(main, &Variable{Symbol: symbol})
		for end := lowered.Whole(main.Thread, symbol).End; slot < end; slot += symbol.Stride() {
			v.Stored = v.Stored.Join(Of(initial[slot]))
		}
		for range symbol.Fields {
			v.Fields = append(v.Fields, a.track(&Variable{Symbol: symbol, isField: true}))
		}
	}
	for _, family := range a.net.Families {
		t := family[0]
		if t.Decl != nil && t.Decl.Index != nil {
			a.add(t, &Variable{Symbol: t.Decl.Index.Symbol, Family: family, Stored: Set{Ints: Indices(family)}})
		}
		for _, symbol := range localsOf(t) {
			v := a.add(t, &Variable{Symbol: p.SlotSymbol(t.Slot(symbol)), Family: family})
			for _, member := range family {
				v.Stored = v.Stored.Join(Of(initial[member.Slot(symbol)]))
			}
		}
	}
}

// localsOf returns a symbol for each slot that t has to itself, in order.
func localsOf(t lowered.Thread) (locals []*lang.Symbol) {
	seen := map[int]bool{}
	add := func(u lowered.Use) {
		if s := u.Symbol; s != nil && s.Kind == lang.Local && !seen[t.Slot(s)] {
			seen[t.Slot(s)], locals = true, append(locals, s)
		}
	}
	for i := range t.Edges {
		t.Edges[i].Uses(add)
	}
	add(lowered.Use{Symbol: t.Hidden(lang.QueuePlace)})
	slices.SortFunc(locals, func(x, y *lang.Symbol) int { return cmp.Compare(t.Slot(x), t.Slot(y)) })
	return locals
}

func (a *analysis) add(t lowered.Thread, v *Variable) *Variable {
	a.facts.bySlot[slotOf(t, v.Symbol)], a.facts.Variables = v, append(a.facts.Variables, v)
	upTo := func(n int) Set { return Set{Ints: between(0, int64(n))} }
	switch kind, hasRole := v.Symbol.Kind, func(r lang.Role) bool { return t.Hidden(r) != nil && a.facts.Variable(t, t.Hidden(r)) == v }; {
	case kind == lang.Lock || hasRole(lang.QueuePlace):
		v.Stored = upTo(len(a.net.Threads))
	case kind == lang.Channel:
		v.Stored = upTo(max(1, v.Symbol.Holds))
	case kind == lang.Clock || hasRole(lang.WaitsOn) || hasRole(lang.TimeLeft):
		v.Stored = naturals
	default:
		return a.track(v)
	}
	v.place = -1
	return v
}

func (a *analysis) track(v *Variable) *Variable {
	switch v.place = -1; {
	case !a.effort.blind:
		v.place, a.tracked = len(a.tracked), append(a.tracked, v)
	case v.Symbol.Kind == lang.Semaphore || v.Symbol.Kind == lang.Condition:
		v.Stored = naturals
	case v.Symbol.Kind != lang.ThreadIndex:
		v.Stored = Set{true, true, true, allIntegers, between(0, int64(len(a.net.Program.Enums))-1)}
	}
	return v
}

func (a *analysis) initialEnv() env {
	start := env{}
	for _, v := range a.tracked {
		start = append(start, v.Stored)
	}
	for len(start) < a.envLength() {
		start = append(start, Of(lang.Int(0)))
	}
	return start
}

func (a *analysis) variableOf(place *lang.Expr) *Variable {
	return a.facts.Variable(a.thread, lowered.SymbolOf(place))
}

// read evaluates a Name.
func (a *analysis) read(env env, e *lang.Expr) Set {
	switch kind := e.Symbol.Kind; {
	case kind == lang.Bound:
		return Set{Ints: a.bound[e.Symbol]}
	case kind == lang.ThreadIndex || lowered.HasSlots(e.Symbol):
		a.nameOf[e] = a.variableOf(e)
		return a.nameOf[e].in(env)
	default:
		return Of(e.Symbol.Value)
	}
}

func (v *Variable) in(env env) Set {
	if v.place < 0 {
		return v.Stored
	}
	return env[v.place]
}

func (v *Variable) noteRead(values Set) {
	for t := range Types {
		v.Uncertain[t] = v.Uncertain[t] || values.Has(t) && values.HasOther(t)
	}
}

// store writes a variable, or one cell or message of it.
func (a *analysis) store(env env, v *Variable, value Set) {
	if a.noteWrite(env, v, value); v.place < 0 {
		return
	}
	if v.isField || v.Symbol.Size > 0 {
		value = value.Join(env[v.place])
	}
	env[v.place] = value
}
