package check

import (
	"slices"
	"strings"

	"zipperlang/automaton/check/internal/fair"
	"zipperlang/automaton/check/internal/temporal"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/automaton/internal/task"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// judgeLiveness judges starvation and the properties, if there is no other error. It returns "" unless it left some unjudged.
func (p *plan) judgeLiveness(e *explorer) Stop {
	if len(p.judge.Claims) == 0 || p.hasError {
		return ""
	}
	p.judge.Run(p.meter, p.spaceOf(e))
	if p.judge.IsUnsure() {
		p.drop(e)
		p.confirmAdvice()
	}
	switch claims := p.judge.Claims; {
	case !slices.ContainsFunc(claims, func(c *temporal.Claim) bool { return !c.Holds && !c.Fails }):
		return ""
	case !p.options.All && slices.ContainsFunc(claims, func(c *temporal.Claim) bool { return c.Fails }):
		return FirstError
	case slices.ContainsFunc(p.judge.Faults, func(f temporal.Fault) bool { return f.Kind == temporal.Stuck }):
		return "" // which is another error
	default:
		return FormulaLimit
	}
}

// confirmAdvice searches plainly for a while, since a folded search cannot tell that strong fairness would help.
func (p *plan) confirmAdvice() {
	const mostStates = 1 << 19
	e := p.newExplorer(p.plain)
	e.quota.states = mostStates
	stop := e.run()
	for stop == metWideChoice {
		stop = e.run()
	}
	if stop == "" {
		p.judge.Confirm(p.meter, p.spaceOf(e))
	}
	p.drop(e)
}

func (p *plan) spaceOf(e *explorer) temporal.Space {
	e.endLabelledStates(e.count())
	last := &e.net.threads[len(e.net.threads)-1]
	labels := task.Make[fair.Label](p.meter, int(last.firstLabel)+len(last.Edges))[:0]
	for _, t := range e.net.threads {
		p.meter.Spend(len(t.Edges))
		for _, edge := range t.Edges {
			labels = append(labels, fair.Label{Thread: t.index, Idle: edge.Op == lowered.Idle, Progress: edge.Op == lowered.Progress})
		}
	}
	return temporal.Space{Start: e.startMachine(), Graph: e.labelled, Labels: labels, States: &storedStates{explorer: e}, IsFolded: e.net.folds}
}

// storedStates is an explorer as package temporal sees it.
type storedStates struct {
	explorer *explorer
	// phase holds the threads of the loaded state's phase, once known.
	phase      []thread
	knowsPhase bool
}

func (v *storedStates) Load(state uint32) lang.State {
	s := v.explorer.spare()
	s.load(v.explorer.vector(state))
	v.knowsPhase = false
	return s.values
}

func (v *storedStates) IsRunning(thread int) bool {
	s := v.explorer.spare()
	if !v.knowsPhase {
		v.phase, v.knowsPhase = s.running(), true
	}
	t := &s.net.threads[thread]
	return len(v.phase) > 0 && v.phase[0].Phase == t.Phase && s.node(t) != finished
}

func (v *storedStates) IsAt(thread int, label *lang.Symbol) bool {
	return v.explorer.spare().isAt(thread, label)
}

func (v *storedStates) Parent(state uint32) uint32 { return v.explorer.parents.at(state) }

func (v *storedStates) Move(from uint32, edge fair.Edge) (first temporal.Step, steps int) {
	s, to := v.explorer.spare(), v.explorer.vector(edge.To)
	v.explorer.expandAlone(from, func(nodeID) bool { return s.label() != edge.Label || !sameState(to, s.packed) })
	return temporal.Step{Thread: s.move.thread, Choice: s.move.choice}, s.move.steps
}

func kindOf(claim *temporal.Claim) Kind {
	if claim.IsProperty() {
		return Property
	}
	return Starvation
}

func (p *plan) livenessClaims() (claims []Claim) {
	for _, claim := range p.judge.Claims {
		claims = append(claims, Claim{kindOf(claim), claim.Stmt, verdict(claim.Fails, claim.Holds)})
	}
	return claims
}

func (p *plan) livenessFindings() (findings []Finding) {
	for _, fault := range p.judge.Faults {
		f := Finding{Kind: Suspicious, Stmt: fault.Claim.Stmt, Thread: fault.Thread, Message: fault.Message}
		for _, note := range fault.Notes {
			f.Related = append(f.Related, Related(note))
		}
		if fault.Kind == temporal.Broken || fault.Kind == temporal.Stuck {
			var strides []stride
			for _, step := range fault.Run.Steps {
				strides = extend(strides, stride{int32(step.Thread), 1, step.Choice})
			}
			f.Kind, f.Trace = Stuck, Trace{start: p.plain.start()}.then(strides)
		}
		if fault.Kind == temporal.Broken {
			f.Kind, f.Trace.cycle = kindOf(fault.Claim), 1+fault.Run.CycleStart
		}
		findings = append(findings, f)
	}
	return findings
}

// Established words the claims that hold, as in "2 invariants, no starvation under weak fairness". It is "" if none does.
func (r *Result) Established() string {
	holding, unsettled := map[Kind]int{}, map[Kind]bool{}
	for _, claim := range r.Claims {
		if claim.Verdict == Safe {
			holding[claim.Kind]++
		} else {
			unsettled[claim.Kind] = true
		}
	}
	var parts []string
	if n := holding[Invariant]; n > 0 {
		parts = append(parts, prose.Count(n, "invariant"))
	}
	settled := len(parts)
	if n := holding[Property]; n == 1 {
		parts = append(parts, "1 property")
	} else if n > 1 {
		parts = append(parts, prose.Number(n)+" properties")
	}
	if holding[Starvation] > 0 && !unsettled[Starvation] {
		parts = append(parts, "no starvation")
	}
	if len(parts) > settled {
		parts[len(parts)-1] += " under " + strings.Replace(string(r.fairness), "none", "no", 1) + " fairness"
	}
	return strings.Join(parts, ", ")
}
