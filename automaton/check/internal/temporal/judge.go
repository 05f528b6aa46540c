package temporal

import (
	"slices"

	"zipperlang/automaton/check/internal/fair"
	"zipperlang/automaton/check/internal/ltl"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// A Judge settles claims one after another. What it has so far can be read whenever its meter pauses it.
type Judge struct {
	Claims []*Claim
	// All goes on after a claim that fails. Warnings asks for the Vacuous faults.
	All, Warnings bool
	Faults        []Fault

	meter      *task.Meter
	space      Space
	finder     *fair.Finder
	fairness   lang.Fairness
	starts     []uint32
	properties map[*Claim]*evaluated
}

// An evaluated property has the values of its atoms in every state.
type evaluated struct {
	*property
	values *valuation
}

// Run judges the claims, and then lets go of the space.
func (j *Judge) Run(m *task.Meter, space Space) {
	defer j.enter(m, space)()
	if !j.evaluate() {
		return
	}
	for _, claim := range j.Claims {
		if !claim.IsProperty() || j.properties[claim] != nil {
			j.settle(claim, j.questions(claim))
		}
		if claim.Fails && !j.All {
			break
		}
	}
	for _, claim := range j.Claims {
		if claim.Holds && claim.IsProperty() {
			j.suspect(claim, j.properties[claim])
		}
	}
}

// IsUnsure reports that some advice could do with [Judge.Confirm].
func (j *Judge) IsUnsure() bool {
	return slices.ContainsFunc(j.Faults, func(f Fault) bool { return f.unsure != "" })
}

// Confirm finds out, in a space that is not folded, whether strong fairness helps where it seemed to.
func (j *Judge) Confirm(m *task.Meter, space Space) {
	second := &Judge{Claims: j.Claims}
	defer second.enter(m, space)()
	second.evaluate()
	for i := range j.Faults {
		if f := &j.Faults[i]; f.unsure != "" {
			failing, err := firstFailure(second.questions(f.Claim), lang.StrongFairness)
			if f.Message, f.unsure = f.unsure, ""; failing == nil && err == nil {
				f.Message += cure(lang.StrongFairness)
			}
		}
	}
}

func (j *Judge) enter(m *task.Meter, space Space) (leave func()) {
	kept := m.Bytes()
	j.meter, j.space, j.fairness = m, space, space.Start.Program().Fairness
	j.finder = fair.NewFinder(m, space.Graph, space.Labels)
	return func() {
		for _, f := range j.Faults {
			kept += task.SizeOf[Step](cap(f.Run.Steps))
		}
		m.Release(m.Bytes() - kept)
		j.space, j.finder, j.starts, j.properties = Space{}, nil, nil, nil
	}
}

// evaluate reports whether every atom is a Boolean in every state after the set-up.
func (j *Judge) evaluate() bool {
	j.properties = map[*Claim]*evaluated{}
	var sound []*Claim
	for _, claim := range j.Claims {
		if !claim.IsProperty() {
			continue
		}
		p, err := translate(j.meter, j.space.Start.Program(), claim.decl, j.Warnings)
		if err != nil {
			j.Faults = append(j.Faults, Fault{Kind: TooLarge, Claim: claim, Message: tooLarge(err)})
			continue
		}
		p.at = j.space.IsAt
		j.properties[claim], sound = &evaluated{p, newValuation(j.meter, p, j.space.Graph.Len())}, append(sound, claim)
	}
	for state := uint32(0); int(state) < j.space.Graph.Len() && len(sound) > 0; state++ {
		if j.meter.Spend(2); j.space.isInSetUp(state) {
			continue
		}
		sound = slices.DeleteFunc(sound, func(claim *Claim) bool { return !j.record(claim, state) })
		if len(sound) < len(j.properties) && !j.All {
			break
		}
	}
	if len(sound) > 0 {
		j.starts = j.space.starts(j.meter)
	}
	return len(sound) == len(j.properties)
}

func (j *Judge) record(claim *Claim, state uint32) bool {
	variables := j.space.Load(state)
	wrong := j.properties[claim].values.record(int(state), variables)
	if wrong == nil {
		j.meter.Spend(16 + len(variables))
		return true
	}
	message := notBoolean(wrong, variables)
	run := j.space.run(j.meter, fair.Lasso{Start: state})
	claim.Fails, j.Faults = true, append(j.Faults, Fault{Kind: Stuck, Claim: claim, Message: message, Run: run})
	return false
}

func (j *Judge) settle(claim *Claim, questions []question) {
	failing, err := firstFailure(questions, j.fairness)
	if failing == nil {
		if claim.Holds = err == nil; err != nil {
			j.Faults = append(j.Faults, Fault{Kind: TooLarge, Claim: claim, Message: tooLarge(err)})
		}
		return
	}
	fault, ro := j.counterexample(claim, failing[0])
	claim.Fails, j.Faults = true, append(j.Faults, fault)
	// The rest only refines the report, which a limit may therefore cut short without losing the verdict.
	// That nobody gets anywhere is the worse news, so such a run is shown if there is one.
	if !claim.IsProperty() && slices.ContainsFunc(ro.conduct, func(c conduct) bool { return c.progress != nil }) && j.finder.Livelocks() {
		fault, ro = j.counterexample(claim, failing[0])
		j.Faults[len(j.Faults)-1] = fault
	}
	kinds := []lang.Fairness{lang.NoFairness, lang.WeakFairness, lang.StrongFairness}
	for _, stronger := range kinds[slices.Index(kinds, j.fairness)+1:] {
		if ro.rests || err != nil { // resting is fair by every standard
			return
		}
		if failing, err = firstFailure(failing, stronger); failing == nil && err == nil {
			if f := &j.Faults[len(j.Faults)-1]; j.space.IsFolded {
				f.unsure, f.Message = f.Message, f.Message+possibleCure
			} else {
				f.Message += cure(stronger)
			}
			return
		}
	}
}

// counterexample takes the run that the finder has found, and has the rules confirm it.
func (j *Judge) counterexample(claim *Claim, q question) (Fault, *round) {
	fault := Fault{Kind: Broken, Claim: claim, Run: j.space.run(j.meter, j.finder.Lasso())}
	if !fault.Run.close(j.meter, j.space.Start) {
		panic("check: by the rules, a lasso does not close")
	}
	ro := fault.Run.round(j.meter, j.space.Start)
	if !ro.isFair(j.fairness) {
		panic("check: by the rules, a lasso is not fair")
	}
	if !q.tell(&fault, ro) {
		panic("check: by the rules, a lasso does not break its claim")
	}
	return fault, ro
}

// suspect warns of the first premise that never holds. Every reachable state lies on some fair run.
func (j *Judge) suspect(claim *Claim, p *evaluated) {
	for _, premise := range p.premises {
		holds := slices.ContainsFunc(premise.atoms, func(atom int) bool { return p.values.isEverTrue[atom] })
		holdsLater := holds && premise.atStart
		if holdsLater {
			holds = slices.ContainsFunc(j.starts, func(state uint32) bool {
				j.meter.Spend(len(premise.atoms))
				return slices.ContainsFunc(premise.atoms, func(atom int) bool { return p.values.has(int(state), atom) })
			})
		}
		holds = holds || slices.ContainsFunc(premise.formulas, func(formula *ltl.Formula) bool {
			if !premise.atStart {
				formula = ltl.Eventually(formula)
			}
			found, err := j.satisfies(p, formula, j.fairness)
			return found || err != nil
		})
		if !holds {
			j.Faults = append(j.Faults, Fault{Kind: Vacuous, Claim: claim, Message: vacuous(premise, holdsLater)})
			return
		}
	}
}
