package temporal

import (
	"zipperlang/automaton/check/internal/fair"
	"zipperlang/automaton/check/internal/ltl"
	"zipperlang/lang"
)

// A question is one way in which a claim can fail.
type question struct {
	fails func(lang.Fairness) (bool, error)
	// tell completes the fault, and reports whether the rules agree that its run breaks the claim.
	tell func(*Fault, *round) bool
}

func (j *Judge) questions(claim *Claim) []question {
	if claim.IsProperty() {
		return j.propertyQuestions(j.properties[claim])
	}
	return j.starvationQuestions(claim)
}

func (j *Judge) starvationQuestions(claim *Claim) (questions []question) {
	hasProgress := make([]bool, len(j.space.Start.Program().Threads))
	for _, other := range j.Claims {
		for _, thread := range other.threads {
			hasProgress[thread] = true
		}
	}
	for _, thread := range claim.threads {
		isRunning := func(state uint32) bool {
			variables := j.space.Load(state)
			defer j.meter.Spend(16 + len(variables))
			return j.space.IsRunning(thread)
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
					return !f.Run.satisfies(j.meter, j.space.Start, p.property, instance.formula)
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
