package check

import (
	"slices"

	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

func (s *stepper) checkInvariants() {
	s.work += s.net.invariantWeight
	for _, invariant := range s.net.invariants {
		if s.net.clocks != nil && s.checkClockInvariant(invariant) {
			continue
		}
		if holds, isBool := s.eval(s.observer, invariant.Expr).Bool(); !isBool {
			s.log.fault(Stuck, invariant, 0)
		} else if !holds {
			s.log.fault(Invariant, invariant, 0)
		}
	}
}

// checkClockInvariant reports false for an invariant without a clock. A forall
// gets to an instance only at the times at which those before it hold.
func (s *stepper) checkClockInvariant(invariant *lang.Stmt) bool {
	var holding []clockOp
	isDecided := false
	s.checkOrder(s.observer, invariant.Expr)
	return lowered.ClockConditions(s.observer, invariant.Expr, func(t *lang.Thread, premise *lang.Expr, bound *lowered.Bound) {
		applies, isBool := true, true
		if premise != nil {
			applies, isBool = t.Eval(premise, s.values).Bool()
		}
		if isDecided || isBool && !applies {
			return
		}
		test, isValid := s.clockTest(t, bound)
		if !isBool || !isValid {
			if isDecided = true; s.permitsAll(holding) {
				s.log.fault(Stuck, invariant, 0, holding...)
			}
			s.log.orderMatters = s.orbits != nil
			return
		}
		if broken := test.opposite(); s.zone.Permits(broken.clock, broken.least, broken.most) {
			s.log.fault(Invariant, invariant, 0, broken)
			holding = append(slices.Clip(holding), test)
		}
	})
}

// observed is what the invariants and properties of a program can see.
type observed struct {
	// slots is by slot. A local that one member shows counts for all.
	slots []bool
	// labels is by family.
	labels [][]lowered.Region
	// any is false if there is no invariant and no property.
	any bool
}

func newObserved(net *network) *observed {
	o := &observed{slots: make([]bool, len(net.initial)), labels: make([][]lowered.Region, len(net.families))}
	for _, d := range net.Program.Decls {
		if d.Kind != lang.InvariantDecl && d.Kind != lang.PropertyDecl {
			continue
		}
		o.any = true
		lowered.Reads(d.Value, func(u lowered.Use) {
			if u.Symbol.Kind != lang.Local {
				o.mark(lowered.Whole(net.threads[0].Thread, u.Symbol))
			}
		})
		for e := range d.Value.All() {
			if e.Op == lang.At || e.Op == lang.Member {
				o.addThreads(net, e)
			}
		}
	}
	return o
}

func (o *observed) mark(slots lowered.Slots) {
	for slot := slots.First; slot < slots.End; slot++ {
		o.slots[slot] = true
	}
}

func (o *observed) addThreads(net *network, e *lang.Expr) {
	for _, f := range net.families {
		if d := f.members[0].Decl; d == nil || d.Names[0].Symbol != lowered.SymbolOf(e.X) {
			continue
		}
		for _, r := range f.Labels {
			if e.Op == lang.At && lowered.Label(r) == e.Y.Symbol {
				o.labels[f.number] = append(o.labels[f.number], r)
			}
		}
		for i := 0; e.Y.Symbol.Kind == lang.Local && i < len(f.members); i++ {
			o.mark(lowered.Whole(f.members[i].Thread, e.Y.Symbol))
		}
	}
}

// isVisible reports whether the step from a node may change what is observed. The set-up is not observed.
func (o *observed) isVisible(f *family, at nodeID) (visible bool) {
	first := f.members[0].Thread
	if !o.any || first.Phase == lang.Setup {
		return false
	}
	f.Step(at, func(_ edgeID, e *lowered.Edge) {
		e.Uses(func(u lowered.Use) { visible = visible || u.Writes && o.slots[first.Slot(u.Symbol)] })
		for _, r := range o.labels[f.number] {
			visible = visible || r.Contains(at) != r.Contains(e.To)
		}
	})
	return visible
}
