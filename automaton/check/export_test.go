package check

import "zipperlang/lang"

// NewEagerSearch applies the given reductions, besides folding and forgetting,
// however small the program is and however little they gain, and keeps their traces.
func NewEagerSearch(program *lang.Program, options Options, reductions ...Reduction) *Search {
	p := newPlan(program, options)
	p.hasShortened = true
	return start(p, func() {
		p.plain = newNetwork(program, p.meter)
		observed := newObserved(p.plain)
		base := p.reduce(observed)
		net := base
		for _, reduction := range reductions {
			var further *network
			if reduction == Symmetry {
				further = net.withSymmetry(options.Outcomes, p.meter)
			} else if net.symmetric == nil || !net.hasCycles() {
				further = net.withPartialOrder(observed, p.meter)
			}
			if further != nil {
				net = further
			}
		}
		e := p.show(p.newExplorer(net))
		stop := p.finish(e)
		if stop == asymmetric {
			p.dropAll()
			e = p.show(p.newExplorer(base))
			stop = p.finish(e)
		}
		p.conclude(e, stop)
	})
}

// NewImpatientSearch goes through all stages of a search, but leaves the first after a few states.
func NewImpatientSearch(program *lang.Program, options Options) *Search {
	s := NewSearch(program, options)
	s.plan.plainFirst = 3
	return s
}
