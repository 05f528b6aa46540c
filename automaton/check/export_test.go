package check

import (
	"slices"

	"zipperlang/lang"
)

// NewEagerSearch applies the given reductions, besides folding and forgetting,
// however small the program is and however little they gain, and keeps their traces.
func NewEagerSearch(program *lang.Program, options Options, reductions ...Reduction) *Search {
	return newEagerSearch(program, options, func(*explorer) {}, reductions...)
}

// NewSearchWithSymmetryOf swaps the threads of program as if it were twin, which has the same slots.
func NewSearchWithSymmetryOf(program, twin *lang.Program, options Options) *Search {
	return newEagerSearch(program, options, func(e *explorer) {
		if symmetric := newNetwork(twin, e.meter).withSymmetry(false, e.meter); symmetric != nil && len(symmetric.initial) == len(e.net.initial) {
			e.net.symmetric, e.views = symmetric.symmetric, nil
		}
	})
}

// Weakenings are mistakes that an implementation of stubborn sets could make.
var Weakenings = map[string]func(*explorer){
	"no proviso": func(e *explorer) { e.graph = nil },
	"reads do not matter": func(e *explorer) {
		eachCellUser(e, func(u *cellUser) {
			for at := range u.ahead {
				u.ahead[at] &^= mayRead | mayRead<<ungated
			}
		})
	},
	"gates are always closed": func(e *explorer) { eachCellUser(e, func(u *cellUser) { u.gates = nil }) },
	"invariants see nothing":  func(e *explorer) { e.net.dependence = e.net.withPartialOrder(&observed{}, e.meter).dependence },
}

// FoldingWeakenings are mistakes in the choice of the further step of a stretch.
var FoldingWeakenings = map[string]func(*family){
	"any value is a shortcut": func(f *family) {
		for at := range f.shortcuts {
			f.shortcuts[at].value = lang.Bool(f.shortcuts[at].value != lang.Bool(true))
		}
	},
	"any step may follow a delay": func(f *family) {
		for at, role := range f.delayRoles {
			if role == staysApart && f.traits[at] == touchesExclusive && f.Out(nodeID(at))[0].Bound == nil {
				f.delayRoles[at] = mayFollow
			}
		}
	},
	"any delay ends quietly": func(f *family) {
		for at := 1; at < len(f.delayRoles); at++ {
			if isDelayEnd(&f.Out(nodeID(at))[0]) {
				f.delayRoles[at] = endsQuietly
			}
		}
	},
}

// NewSearchWithWeakenedFolding uses one of the FoldingWeakenings.
func NewSearchWithWeakenedFolding(program *lang.Program, options Options, weakening string) *Search {
	return newEagerSearch(program, options, func(e *explorer) {
		for _, f := range e.net.families {
			FoldingWeakenings[weakening](f)
		}
	})
}

func eachCellUser(e *explorer, visit func(*cellUser)) {
	for _, uses := range slices.Concat(e.net.dependence.steps...) {
		for _, use := range uses {
			for i := range use.cell.users {
				visit(&use.cell.users[i])
			}
		}
	}
}

// NewWeakenedSearch uses stubborn sets with one of the Weakenings.
func NewWeakenedSearch(program *lang.Program, options Options, weakening string) *Search {
	return newEagerSearch(program, options, Weakenings[weakening], PartialOrder)
}

func newEagerSearch(program *lang.Program, options Options, tamper func(*explorer), reductions ...Reduction) *Search {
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
		tamper(e)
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
