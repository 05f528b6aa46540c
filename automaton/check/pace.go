package check

import (
	"slices"

	"zipperlang/automaton/check/internal/zone"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A pace says how time may pass in a discrete state.
type pace struct {
	// isUrgent is set if it may not: some thread has an ordinary step, or the program has finished.
	isUrgent bool
	// limits holds the tests that threads wait for. Time stops at the first that falls due.
	limits []clockOp
}

func (op clockOp) due() int64 {
	if op.kind == endsDelay {
		return op.most
	}
	return op.least
}

// findPace tries each thread of the loaded state, with no regard to the clocks.
func (s *stepper) findPace(p *pace) {
	running := s.running()
	p.isUrgent, p.limits = running == nil, p.limits[:0]
	for i := range running {
		t := &running[i]
		at := s.node(t)
		if at == finished || t.Out(at)[0].Op == lowered.Idle || p.isUrgent && !isDelayEnd(&t.Out(at)[0]) {
			continue
		}
		s.probe(t, func(status status) {
			if status == stepped && len(s.clockOps) > 0 && (s.clockOps[0].kind == awaits || s.clockOps[0].kind == endsDelay) {
				p.limits = append(p.limits, s.clockOps[0])
			} else if status != blocked {
				p.isUrgent = true
			}
		})
	}
}

// An arrivals makes the zones of a state from the zone in which a move enters it.
type arrivals struct {
	*stepper
	pace       pace
	thresholds zone.Thresholds
	ceilings   []int64
	entry      zone.Zone
	elapsed    zone.Zone
	sorted     zone.Zone
	// swaps and clockSwaps are as origins gives them, for the sort by age.
	swaps, clockSwaps []int
	ages              []int64
}

// An arrivalVisitor is shown a zone, and whether time stands still in it. It reports whether it wants more.
type arrivalVisitor func(z zone.Zone, isStill bool) bool

// letTimePass takes a.entry, in the loaded state. If an await is due in only a
// part of that zone, there are two results: all of it, and what the rest leads to.
func (a *arrivals) letTimePass(visit arrivalVisitor) bool {
	a.findPace(&a.pace)
	own := a.net.clocks.thresholds
	a.thresholds = zone.Thresholds{Lower: append(a.thresholds.Lower[:0], own.Lower...), Upper: append(a.thresholds.Upper[:0], own.Upper...)}
	a.ceilings = slices.Grow(a.ceilings[:0], len(own.Lower))[:len(own.Lower)]
	for clock := range a.ceilings {
		a.ceilings[clock] = zone.Unbounded
	}
	mayPass, isDueSomewhere := !a.pace.isUrgent, false
	for _, limit := range a.pace.limits {
		if limit.kind != endsDelay {
			continue
		}
		if !a.entry.Restrict(limit.clock, 0, limit.most) {
			return true // extrapolation had added these points
		}
		if a.thresholds.Upper[limit.clock] = limit.most; limit.least > 0 {
			a.thresholds.Lower[limit.clock] = limit.least
		}
	}
	a.elapsed.Set(a.entry)
	for _, limit := range a.pace.limits {
		a.ceilings[limit.clock] = min(a.ceilings[limit.clock], limit.due())
		isDueSomewhere = isDueSomewhere || a.entry.Most(limit.clock) > limit.due()
		mayPass = mayPass && a.elapsed.Restrict(limit.clock, 0, limit.due())
	}
	if (!mayPass || isDueSomewhere) && !a.widen(a.entry, true, visit) {
		return false
	}
	if !mayPass {
		return true
	}
	a.elapsed.Elapse(a.ceilings)
	return a.widen(a.elapsed, false, visit)
}

// widen extrapolates a zone, and sorts by age the members that the discrete state does not tell apart.
func (a *arrivals) widen(z zone.Zone, isStill bool, visit arrivalVisitor) bool {
	z.Extrapolate(a.thresholds)
	a.work += z.Size()
	if a.orbits == nil {
		return visit(z, isStill)
	}
	a.swaps = identity(a.swaps, len(a.nodes))
	clocks, moved := a.net.clocks, false
	for i := range a.orbits {
		o := &a.orbits[i]
		a.ages = append(a.ages[:0], make([]int64, o.Size)...)
		clocks.eachOwned(o.Family, func(slots []int) {
			for member, slot := range slots {
				a.ages[member] = 31*a.ages[member] + z.Age(clocks.number[slot])
			}
		})
		swaps, first, last := a.swaps[o.First:][:o.Size], 0, 0
		o.eachTwin(a.codes, func(member int) {
			if last != member-1 {
				first = member - 1
			}
			last = member
			for k := member; k > first && a.ages[swaps[k-1]-o.First] > a.ages[swaps[k]-o.First]; k-- {
				swaps[k-1], swaps[k], moved = swaps[k], swaps[k-1], true
			}
		})
	}
	if !moved {
		return visit(z, isStill)
	}
	a.clockSwaps = clocks.origins(a.clockSwaps, a.net.symmetric, a.swaps)
	a.sorted.Permute(z, a.clockSwaps)
	return visit(a.sorted, isStill)
}

// initialClocks returns the values of the clocks in state 0.
func (net *network) initialClocks() []int64 {
	values := make([]int64, len(net.clocks.slots))
	for clock, slot := range net.clocks.slots[1:] {
		if n, _ := net.initial[slot].Int(); net.Program.SlotSymbol(slot).Kind == lang.Clock {
			values[1+clock] = int64(n)
		}
	}
	return values
}
