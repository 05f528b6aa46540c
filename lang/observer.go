package lang

// A family is the threads that one declaration makes, be it a single one.
type family struct {
	members []*Thread
	start   int // the place of the first member in Program.Threads
}

// place finds a member by its index, which is the zero Value for a single thread.
func (f family) place(index Value) (place int, ok bool) {
	if len(f.members) == 0 || index.kind != f.members[0].index.kind {
		return 0, false
	}
	offset := int64(index.n) - int64(f.members[0].index.n)
	return f.start + int(offset), offset >= 0 && offset < int64(len(f.members))
}

// extent says, in parentheses, which members there are.
func (f family) extent() string {
	if len(f.members) < 2 {
		return ""
	}
	return " (they go from " + f.members[0].Name + " to " + f.members[len(f.members)-1].Name + ")"
}

func (f family) member(index Value) *Thread {
	if place, ok := f.place(index); ok {
		return f.members[place-f.start]
	}
	return nil
}

// Observer returns the thread that evaluates invariants and the atoms of
// properties. It asks at whether a thread, by its place in Threads, is at a label.
func (p *Program) Observer(at func(thread int, label *Symbol) bool) *Thread {
	return &Thread{program: p, at: at}
}

// Named returns the place in [Program.Threads] of the thread that ref, the X of
// an At or Member, names in state s. It reports false if there is none.
func (t *Thread) Named(ref *Expr, s State) (thread int, ok bool) {
	return t.familyOf(ref).place(t.memberIndex(ref, s, ignoreSlot))
}

func (t *Thread) familyOf(ref *Expr) family {
	if s := ref.named(); s.Kind == ThreadName {
		return t.program.families[s.slot]
	}
	return family{}
}

// named returns the symbol of a Name, or of the array or family of an Index.
func (e *Expr) named() *Symbol {
	if e.Op == Index {
		return e.X.Symbol
	}
	return e.Symbol
}

func (t *Thread) memberIndex(ref *Expr, s State, visit func(slot int)) Value {
	if ref.Op == Index {
		return t.watch(ref.Y, s, visit)
	}
	return Value{}
}

// observe evaluates an At or a Member.
func (t *Thread) observe(e *Expr, s State, visit func(slot int)) Value {
	threads, index := t.familyOf(e.X), t.memberIndex(e.X, s, visit)
	switch place, exists := threads.place(index); {
	case exists && e.Op == Member:
		return threads.member(index).watch(e.Y, s, visit)
	case exists && t.at != nil:
		return Bool(t.at(place, e.Y.Symbol))
	default:
		return Null()
	}
}
