package zipper

import (
	"sync"

	"zipperlang/lang"
)

// A layout is what all machines of a program share, and no step changes.
type layout struct {
	program   *lang.Program
	locations [][]*Loc
	// labels holds, by thread and name, the statements that have that label.
	labels        []map[string][]extent
	invariants    []*lang.Decl
	clocks        []int // slots
	daemons       int
	prints, calls bool
	// waitsInsideAtomic is false if only the first statement of an atomic can wait.
	waitsInsideAtomic bool
	lines             func() *lang.Lines
}

// An extent is the numbers of a location and of the last one inside it.
type extent struct{ first, last int }

func newLayout(p *lang.Program) *layout {
	y := &layout{program: p, lines: sync.OnceValue(func() *lang.Lines { return lang.NewLines(p.Text) })}
	for i, t := range p.Threads {
		if i > 0 && t.Body == p.Threads[i-1].Body {
			y.locations, y.labels = append(y.locations, y.locations[i-1]), append(y.labels, y.labels[i-1])
		} else {
			y.addBody(t.Body)
		}
		if t.IsDaemon() {
			y.daemons++
		}
	}
	for _, decl := range p.Decls {
		if decl.Kind == lang.InvariantDecl {
			y.invariants = append(y.invariants, decl)
		}
		if decl.Kind == lang.ClockDecl {
			y.addClocks(decl)
		}
	}
	return y
}

func (y *layout) addBody(body *lang.Stmt) {
	locations, labels := AllLocations(body), map[string][]extent{}
	for _, l := range locations {
		s := l.Stmt
		y.note(s)
		if s.Kind == lang.Label {
			name := s.Detail.Name.Symbol.Name
			labels[name] = append(labels[name], extentOf(l))
		}
		if s.Kind == lang.Atomic {
			y.addAtomic(s)
		}
	}
	y.locations, y.labels = append(y.locations, locations), append(y.labels, labels)
}

func (y *layout) addAtomic(s *lang.Stmt) {
	leading := s.First.Leading()
	for inner := range s.All() {
		y.note(inner)
		y.waitsInsideAtomic = y.waitsInsideAtomic || inner != leading && mayWait(inner.Kind)
	}
}

func (y *layout) note(s *lang.Stmt) {
	y.prints = y.prints || s.Kind == lang.Print
	y.calls = y.calls || s.Kind == lang.Call
}

func (y *layout) addClocks(decl *lang.Decl) {
	for _, name := range decl.Names {
		for cell := range max(1, name.Symbol.Size) {
			y.clocks = append(y.clocks, y.program.Threads[0].Slot(name.Symbol)+cell)
		}
	}
}

func extentOf(l *Loc) extent {
	last := l
	for last.first != nil {
		if last.second != nil {
			last = last.second
		} else {
			last = last.first
		}
	}
	return extent{l.Number, last.Number}
}
