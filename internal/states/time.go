package states

import (
	"math"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// tick returns the edge on which time passes from m, if that can change anything.
func (d *Diagram) tick(m *zipper.Machine) (move Move, passes bool) {
	units := m.Leeway()
	if units == 0 {
		return Move{}, false
	}
	if !hasEvent(m) {
		units = 0
		for slot, ceiling := range d.ceilings {
			now, _ := m.State()[slot].Int()
			units = max(units, int64(ceiling)-int64(now))
		}
	}
	for thread := range d.program.Threads {
		if !m.Running(thread) {
			continue
		}
		if move.Thread = thread; !m.Waits(thread) {
			units = min(units, 1)
		}
	}
	return Move{move.Thread, -units}, units > 0
}

func hasEvent(m *zipper.Machine) bool {
	for thread := range m.Program().Threads {
		if m.WaitsForTime(thread) {
			return true
		}
	}
	return false
}

// clockCeilings returns, for each clock's slot, 1 more than the greatest bound that it is compared with, or 0.
func clockCeilings(p *lang.Program) map[int]int32 {
	if !p.Timed {
		return nil
	}
	bounds := clockBounds{p, p.InitialState(), map[*lang.Symbol]int32{}}
	for _, t := range p.Threads {
		for s := range t.Body.All() {
			bounds.add(t, s.Expr)
		}
	}
	for _, decl := range p.Decls {
		if decl.Kind == lang.InvariantDecl {
			bounds.add(p.Observer(nil), decl.Value)
		}
	}
	ceilings := map[int]int32{}
	for slot := range bounds.state {
		if s := p.SlotSymbol(slot); s.Kind == lang.Clock {
			ceilings[slot] = bounds.ceilings[s]
		}
	}
	return ceilings
}

type clockBounds struct {
	program  *lang.Program
	state    lang.State
	ceilings map[*lang.Symbol]int32
}

func (b clockBounds) add(t *lang.Thread, e *lang.Expr) {
	if e != nil && e.Op == lang.Forall {
		low, _ := t.Eval(e.X.X, b.state).Int()
		high, _ := t.Eval(e.X.Y, b.state).Int()
		for k := int64(low); k <= int64(high); k++ {
			b.add(t.Bind(e.Symbol, lang.Int(int32(k))), e.Y)
		}
	}
	_, bound := e.ClockBound()
	if bound == nil {
		return
	}
	name := bound.X
	if name.Op == lang.Index {
		name = name.X
	}
	ceiling, clock := int32(math.MaxInt32), b.program.SlotSymbol(t.Slot(name.Symbol))
	if k, isInt := t.Eval(bound.Y, b.state).Int(); isInt && bound.Y.IsFixed() && k < ceiling {
		ceiling = k + 1
	}
	b.ceilings[clock] = max(b.ceilings[clock], ceiling)
}
