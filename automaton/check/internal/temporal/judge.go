package temporal

import (
	"slices"

	"zipperlang/automaton/check/internal/fair"
	"zipperlang/automaton/check/internal/ltl"
	"zipperlang/automaton/check/internal/task"
	"zipperlang/lang"
)

// A Judge settles claims one after another. What it has so far can be read whenever its meter pauses it.
type Judge struct {
	Space  Space
	Claims []*Claim
	// All goes on after a claim that fails. Warnings asks for the Vacuous faults.
	All, Warnings bool
	Faults        []Fault

	meter      *task.Meter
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

// A question is one way in which a claim can fail.
type question struct {
	fails func(lang.Fairness) (bool, error)
	// tell completes the fault, and reports whether the rules agree that its run breaks the claim.
	tell func(*Fault, *round) bool
}

// Run judges the claims.
func (j *Judge) Run(m *task.Meter) {
	j.meter, j.fairness = m, j.Space.Start.Program().Fairness
	if !j.evaluate() {
		return
	}
	j.finder = fair.NewFinder(m, j.Space.Graph, j.Space.Labels)
	for _, claim := range j.Claims {
		if !claim.IsProperty() {
			j.settle(claim, j.starvationQuestions(claim))
		} else if p := j.properties[claim]; p != nil {
			j.settle(claim, j.propertyQuestions(p))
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

// evaluate reports whether every atom is a Boolean in every state after the set-up.
func (j *Judge) evaluate() bool {
	j.properties = map[*Claim]*evaluated{}
	var sound []*Claim
	for _, claim := range j.Claims {
		if !claim.IsProperty() {
			continue
		}
		p, err := translate(j.meter, j.Space.Start.Program(), claim.decl, j.Warnings)
		if err != nil {
			j.Faults = append(j.Faults, Fault{Kind: TooLarge, Claim: claim, Message: tooLarge(err)})
			continue
		}
		p.at = j.Space.IsAt
		j.properties[claim], sound = &evaluated{p, newValuation(j.meter, p, j.Space.Graph.Len())}, append(sound, claim)
	}
	for state := uint32(0); int(state) < j.Space.Graph.Len() && len(sound) > 0; state++ {
		if j.meter.Spend(2); j.Space.isInSetUp(state) {
			continue
		}
		sound = slices.DeleteFunc(sound, func(claim *Claim) bool { return !j.record(claim, state) })
		if len(sound) < len(j.properties) && !j.All {
			break
		}
	}
	if len(sound) > 0 {
		j.starts = j.Space.starts(j.meter)
	}
	return len(sound) == len(j.properties)
}

func (j *Judge) record(claim *Claim, state uint32) bool {
	variables := j.Space.Load(state)
	wrong := j.properties[claim].values.record(int(state), variables)
	if wrong == nil {
		j.meter.Spend(16 + len(variables))
		return true
	}
	message := notBoolean(wrong, variables)
	run := j.Space.run(j.meter, fair.Lasso{Start: state})
	claim.Fails, j.Faults = true, append(j.Faults, Fault{Kind: Stuck, Claim: claim, Message: message, Run: run})
	return false
}

func (j *Judge) starvationQuestions(claim *Claim) (questions []question) {
	hasProgress := make([]bool, len(j.Space.Start.Program().Threads))
	for _, other := range j.Claims {
		for _, thread := range other.threads {
			hasProgress[thread] = true
		}
	}
	for _, thread := range claim.threads {
		isRunning := func(state uint32) bool {
			variables := j.Space.Load(state)
			defer j.meter.Spend(16 + len(variables))
			return j.Space.IsRunning(thread)
		}
		questions = append(questions, question{
			func(fairness lang.Fairness) (bool, error) { return j.finder.Starves(thread, isRunning, fairness), nil },
			func(f *Fault, ro *round) bool {
				f.Thread = thread
				ro.tellStarvation(f, hasProgress)
				return ro.starves(thread)
			},
		})
	}
	return questions
}

func (j *Judge) propertyQuestions(p *evaluated) (questions []question) {
	for _, instance := range p.instances {
		for _, conjunct := range instance.formula.Conjuncts() {
			questions = append(questions, question{
				func(fairness lang.Fairness) (bool, error) { return j.satisfies(p, ltl.Not(conjunct), fairness) },
				func(f *Fault, ro *round) bool {
					ro.tellProperty(f, instance)
					return !f.Run.satisfies(j.meter, j.Space.Start, p.property, instance.formula)
				},
			})
		}
	}
	return questions
}

func (j *Judge) satisfies(p *evaluated, formula *ltl.Formula, fairness lang.Fairness) (bool, error) {
	has := func(state uint32, atom int) bool { return p.values.has(int(state), atom) }
	return j.finder.Satisfies(formula, fair.Runs{Starts: j.starts, Has: has}, fairness)
}

// firstFailure returns the questions from the first that fails on. If none does, err says whether one went unanswered.
func firstFailure(questions []question, fairness lang.Fairness) (rest []question, err error) {
	for i, q := range questions {
		fails, refusal := q.fails(fairness)
		if fails {
			return questions[i:], err
		} else if refusal != nil {
			err = refusal
		}
	}
	return nil, err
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
			j.Faults[len(j.Faults)-1].Message += cure(stronger)
			return
		}
	}
}

// counterexample takes the run that the finder has found, and has the rules confirm it.
func (j *Judge) counterexample(claim *Claim, q question) (Fault, *round) {
	fault := Fault{Kind: Broken, Claim: claim, Run: j.Space.run(j.meter, j.finder.Lasso())}
	if !fault.Run.close(j.meter, j.Space.Start) {
		panic("check: by the rules, a lasso does not close")
	}
	ro := fault.Run.round(j.meter, j.Space.Start)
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
