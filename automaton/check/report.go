package check

import (
	"cmp"
	"maps"
	"slices"

	"zipperlang/internal/slips"
	"zipperlang/lang"
)

// describe enters the figures of e.
func (e *explorer) describe(r *Result) {
	r.States, r.Depth, r.Reductions = e.count(), e.depth, nil
	for reduction, isOn := range map[Reduction]bool{
		Folding: e.net.folds, Forgetting: e.net.forgets, PartialOrder: e.pruned > 0, Symmetry: e.net.symmetric != nil,
	} {
		if isOn {
			r.Reductions = append(r.Reductions, reduction)
		}
	}
	slices.Sort(r.Reductions)
	r.Reduced = len(r.Reductions) > 0
}

// summarise enters what only a complete search can tell.
func (p *plan) summarise(e *explorer) {
	if !p.options.ErrorsOnly {
		for _, f := range e.unreachable() {
			p.offer(f, true)
		}
	}
	if p.options.Values {
		p.summary.Values = e.valueSets()
	}
	if p.options.Outcomes {
		p.summary.Outcomes, p.summary.OutcomesCut = e.outcomes()
	}
}

func (p *plan) figures() Result {
	figures := p.summary
	if p.shown != nil {
		p.shown.describe(&figures)
	}
	return figures
}

// report gives the result so far. The plan has ended unless interruption says otherwise.
func (p *plan) report(interruption Stop) *Result {
	result := p.figures()
	result.Complete, result.Stop = p.isComplete, cmp.Or(interruption, p.stop)
	if p.isComplete && isLimit(interruption) {
		result.Stop = ""
	} else if p.stop != "" && interruption != TimeLimit {
		result.Stop = p.stop
	}
	if !p.hasSearched {
		if result.Values, result.Outcomes = nil, nil; p.stop == "" {
			result.Growing = p.growth()
		}
	}
	if p.options.Outcomes && result.Outcomes == nil {
		result.Outcomes = []Outcome{}
	}
	for _, key := range sortedKeys(p.findings) {
		if p.hasSearched || key.kind != EndlessLoop && key.kind != EndlessWait && key.kind != Unreachable {
			result.Findings = append(result.Findings, p.findings[key])
		}
	}
	result.Findings = slices.Concat(result.Findings, p.livenessFindings(), p.suspicious())
	slices.SortStableFunc(result.Findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Stmt.Span.Start, b.Stmt.Span.Start), cmp.Compare(a.Kind, b.Kind))
	})
	result.Claims = slices.Concat(p.invariantClaims(), p.livenessClaims())
	slices.SortFunc(result.Claims, func(a, b Claim) int { return cmp.Compare(a.Stmt.Span.Start, b.Stmt.Span.Start) })
	result.fairness = p.program.Fairness
	hasError := slices.ContainsFunc(result.Findings, func(f Finding) bool { return f.Kind.Severity() == Error })
	result.Verdict = verdict(hasError, result.Complete)
	return &result
}

func verdict(fails, isSettled bool) Verdict {
	switch {
	case fails:
		return Unsafe
	case isSettled:
		return Safe
	default:
		return Unknown
	}
}

func sortedKeys[T any](m map[findingKey]T) []findingKey {
	return slices.SortedFunc(maps.Keys(m), func(a, b findingKey) int {
		return cmp.Or(cmp.Compare(a.offset, b.offset), cmp.Compare(a.kind, b.kind))
	})
}

func (p *plan) invariantClaims() (claims []Claim) {
	for _, d := range p.program.Decls {
		if d.Kind == lang.InvariantDecl {
			_, isFalse := p.findings[findingKey{Invariant, d.Span.Start}]
			_, isStuck := p.findings[findingKey{Stuck, d.Span.Start}]
			claims = append(claims, Claim{Invariant, standIn(d), verdict(isFalse || isStuck, p.hasSearched)})
		}
	}
	return claims
}

// suspicious finds the slips once, however often the search is asked for its result.
func (p *plan) suspicious() []Finding {
	if p.slips == nil && !p.options.ErrorsOnly {
		p.slips = []Finding{}
		for _, slip := range slips.Find(p.program) {
			stmt := &lang.Stmt{Kind: lang.Empty, Implicit: true, Span: slip.Span}
			p.slips = append(p.slips, Finding{Kind: Suspicious, Stmt: stmt, Message: slip.Message, Fix: slip.Fix})
		}
	}
	return p.slips
}
