// Package promela translates a program into a model on which SPIN finds an
// error exactly when the program can fail an assertion, get stuck or deadlock.
//
// Each visible step becomes one indivisible step of the model. A variable is a
// plain Promela one, with a flag beside it only if package ranges cannot tell
// its type where it is read. An expression becomes three pure ones: its value,
// whether it is an integer and whether it is a Boolean. The value is only ever
// evaluated behind one of the other two, so pan never divides by zero,
// overflows or leaves an array.
//
// The model has no d_step, which may not be jumped into, may not hold a choice
// and has a limit on its length. An atomic sequence has none of those
// restrictions, and is as indivisible because only its first step can block.
package promela

import (
	"cmp"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/lang"
)

// A Refusal names a part of a program that SPIN cannot take.
type Refusal struct {
	Span    lang.Span
	Message string
}

// Translate returns the model of a program that has no diagnostics, or why there is none.
func Translate(p *lang.Program) (string, *Refusal) {
	if refusal := cmp.Or(checkThreadCount(p), checkExpressionDepth(p)); refusal != nil {
		return "", refusal
	}
	facts := ranges.Analyse(p)
	m := newModel(p, facts, nil)
	// Only the finished model tells which variables it never reads.
	if unread := m.unreadGlobals(); len(unread) > 0 {
		m = newModel(p, facts, unread)
	}
	if m.refusal != nil {
		return "", m.refusal
	}
	return m.String(), nil
}

// A model is a translation in the making.
type model struct {
	program *lang.Program
	lines   *lang.Lines
	facts   *ranges.Facts
	initial lang.State
	names   *namer

	constants []*variable
	variables map[*lang.Symbol]*variable
	globals   []*variable
	processes []*process // init is the last
	// reads holds the names that some statement reads or calls.
	reads   map[string]bool
	refusal *Refusal

	depth    int // of the statement being translated
	inAtomic bool
}

// A process is a proctype, or init.
type process struct {
	name    string // "" for init
	threads []*lang.Thread
	index   *variable
	locals  []*variable
	body    []step
	reads   map[string]bool
}

func newModel(p *lang.Program, facts *ranges.Facts, unread map[*lang.Symbol]bool) *model {
	m := &model{
		program: p, lines: lang.NewLines(p.Text), facts: facts, initial: p.InitialState(),
		variables: map[*lang.Symbol]*variable{}, reads: map[string]bool{},
	}
	m.declare(unread)
	var starts []step
	for _, proc := range m.processes {
		proc.body = append(m.localSettings(proc), m.block(proc.threads[0].Body)...)
		for _, t := range proc.threads {
			starts = append(starts, step{text: "run " + proc.name + "(" + indexOf(t) + ")"})
		}
	}
	m.addInit(starts)
	for _, proc := range m.processes {
		m.pace(proc)
	}
	m.noteUses()
	return m
}

func indexOf(t *lang.Thread) string {
	if t.Decl.Index == nil {
		return ""
	}
	return literal(t.Eval(t.Decl.Index, nil)).text
}

// addInit makes the process that runs the set-up, starts the threads, waits for them, and runs the final part.
func (m *model) addInit(starts []step) {
	init := &process{}
	m.processes = append(m.processes, init)
	init.body = append(m.cellSettings(), m.block(m.program.Threads[0].Body)...)
	if len(starts) > 0 {
		init.body = append(init.body, m.indivisible(starts)...)
	}
	if last := m.program.Threads[len(m.program.Threads)-1]; last.Phase == lang.Final {
		init.body = append(init.body, step{text: "_nr_pr == 1", comment: "all threads have finished"})
		init.body = append(init.body, m.block(last.Body)...)
	}
}

func (m *model) refuse(span lang.Span, message string) {
	if m.refusal == nil {
		m.refusal = &Refusal{span, message}
	}
}
