package check

import (
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// A findingKey goes by the place in the text, so that all calls of a procedure share their findings.
type findingKey struct {
	kind   Kind
	offset int
}

// arrival is the kind of violation that ends a search by [Reach].
const arrival Kind = "arrival"

// A violation is a finding before it has a trace and words.
type violation struct {
	kind Kind
	stmt *lang.Stmt
	// The fault shows after the steps of move, of which there may be none, from state.
	state  stateID
	move   move
	thread int
	// successors counts those that its chunk had made before it.
	successors int

	edge  *lowered.Edge // of a NullResult
	sides *[2]access    // of a Conflict, the blamed one first
	// when holds the clocks at which the fault shows in state.
	when []clockOp
	// cycle is that of a TimeStops, which follows state.
	cycle *instantCycle
}

func (v *violation) key() findingKey { return findingKey{v.kind, v.stmt.Span.Start} }

// observations are what expanding some states has shown, besides their successors.
type observations struct {
	violations []violation
	// finals holds the states in which the program has finished.
	finals []stateID
	wide   wideChoice
	// orderMatters is set if a symmetry has turned out to be none.
	orderMatters bool
}

// A violationLog takes the observations of one chunk. A nil log wants none.
type violationLog struct {
	observations
	state stateID
	// successors counts those of the chunk so far.
	successors         int
	warnings, outcomes bool
	// earlier is the explorer's, and does not change while workers run.
	earlier, noted map[findingKey]bool
}

func (e *explorer) newLog() *violationLog {
	return &violationLog{warnings: !e.options.ErrorsOnly, outcomes: e.options.Outcomes, earlier: e.found, noted: map[findingKey]bool{}}
}

func (l *violationLog) reset() {
	if l.observations, l.successors = (observations{}), 0; len(l.noted) > 0 {
		clear(l.noted)
	}
}

func (l *violationLog) wants(kind Kind, stmt *lang.Stmt) bool {
	if l == nil || !l.warnings && kind.Severity() != Error {
		return false
	}
	key := findingKey{kind, stmt.Span.Start}
	return !l.earlier[key] && !l.noted[key]
}

func (l *violationLog) add(v violation) {
	v.state, v.successors = l.state, l.successors
	l.noted[v.key()] = true
	l.violations = append(l.violations, v)
}

// fault logs what shows in the state itself.
func (l *violationLog) fault(kind Kind, stmt *lang.Stmt, thread int, when ...clockOp) {
	if l.wants(kind, stmt) {
		l.add(violation{kind: kind, stmt: stmt, thread: thread, when: when})
	}
}

func (l *violationLog) addFinal() {
	if l.outcomes {
		l.finals = append(l.finals, l.state)
	}
}

func (l *violationLog) addWideChoice(choice wideChoice) {
	if l != nil && choice.count > l.wide.count {
		l.wide = choice
	}
}
