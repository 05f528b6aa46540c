// Package promela translates a program into a model on which SPIN finds an
// error exactly when the program can fail an assertion, get stuck, deadlock or
// break an invariant, and in which it can look for starvation and broken properties.
//
// It reads the lowered form. Each step becomes one indivisible step of the model,
// its data written by package clike, behind the condition that package blocking
// gives it. The graph is folded back into ifs and loops (structure.go).
//
// The model has no d_step, which may not be jumped into, may not hold a choice
// and has a limit on its length. An atomic sequence has none of those
// restrictions, and is as indivisible because only its first step can block.
package promela

import (
	"cmp"
	"slices"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

var dialect = clike.Dialect{Tool: "SPIN", Then: " -> ", Else: " : "}

// Translate returns the model of a program that has no diagnostics, or why there is none.
func Translate(p *lang.Program) (string, *clike.Refusal) {
	net := lowered.New(p)
	if refusal := cmp.Or(checkForms(net), checkCounts(net), clike.CheckDepth(net, dialect.Tool)); refusal != nil {
		return "", refusal
	}
	facts := ranges.Analyse(net)
	m := newModel(net, facts, nil)
	// Only the finished model tells which variables it never reads.
	if unread := m.unreadGlobals(); len(unread) > 0 && m.Refusal == nil {
		m = newModel(net, facts, unread)
	}
	if m.Refusal != nil {
		return "", m.Refusal
	}
	return m.String(), nil
}

// A model is a translation in the making.
type model struct {
	*clike.Layout
	lines *lang.Lines
	names *namer

	processes []*process // init is the last
	marks     map[*lowered.Flow][]mark
	claims    []claim
	// minded reports that some claim speaks of endless runs.
	minded bool
	// The daemons must be stopped if there is a final part, which could wake them.
	hasDaemons, stopsDaemons bool
	// countsThreads has those that are no daemons count down as they finish.
	// Otherwise init counts processes, of which a claim or the monitor would be one.
	countsThreads bool
	// reads holds the names that some statement reads or calls.
	reads map[string]bool
	// queueing counts the characters of the effects that grow with a channel's room or with the number of threads.
	queueing int
}

// A process is a proctype, or init.
type process struct {
	name, comment string // "" for init
	threads       int
	index         *clike.Variable
	locals        []*clike.Variable
	body          []step
	reads         map[string]bool
}

func newModel(net *lowered.Network, facts *ranges.Facts, unread map[*lang.Symbol]bool) *model {
	m := &model{
		Layout: clike.NewLayout(net, facts, dialect), lines: lang.NewLines(net.Program.Text),
		marks: map[*lowered.Flow][]mark{}, reads: map[string]bool{}, minded: mindsEndlessRuns(net),
	}
	var threads [][]lowered.Thread
	var final []lowered.Thread
	for _, family := range net.Families[1:] {
		if family[0].Phase == lang.Final {
			final, m.stopsDaemons = family, m.hasDaemons
		} else {
			threads, m.hasDaemons = append(threads, family), m.hasDaemons || family[0].IsDaemon()
		}
	}
	m.countsThreads = m.hasDaemons || m.minded || final != nil && len(claimDecls(net.Program)) > 0
	m.addMarks()
	m.nameEverything(unread)
	var starts []step
	for _, family := range threads {
		starts = append(starts, m.addProctype(family)...)
	}
	if m.addClaims() {
		starts = slices.Insert(starts, 0, step{text: "run " + monitor + "()"})
	}
	m.addInit(starts, final)
	for _, p := range m.processes {
		m.pace(p)
	}
	m.noteUses()
	return m
}

// addProctype returns the steps that start its threads.
func (m *model) addProctype(family []lowered.Thread) (starts []step) {
	symbol := family[0].Decl.Names[0].Symbol
	p := &process{threads: len(family), name: m.names.threads[symbol], comment: origin(m.names.threads[symbol], symbol)}
	m.addBody(p, family)
	if m.countsThreads && !family[0].IsDaemon() {
		p.body = append(p.body, addToRunning(-1))
	}
	m.processes = append(m.processes, p)
	for _, t := range family {
		index := ""
		if p.index != nil {
			index = m.Literal(t.Index()).Value.Text
		}
		starts = append(starts, step{text: "run " + p.name + "(" + index + ")"})
	}
	return append(starts, m.markStart(family)...)
}

func (m *model) addBody(p *process, family []lowered.Thread) {
	for _, v := range m.Variables {
		switch {
		case isGlobal(v) || v.Family[0].Flow != family[0].Flow:
		case v.Symbol.Kind == lang.ThreadIndex:
			p.index = v
		default:
			p.locals = append(p.locals, v)
		}
	}
	p.body = slices.Concat(p.body, m.localSettings(p, family), m.body(family))
}

// addInit makes the process that runs the set-up, starts the threads, waits for them, and runs the final part.
func (m *model) addInit(starts []step, final []lowered.Thread) {
	main := m.Net.Families[0]
	init := &process{body: append(m.cellSettings(), m.markStart(main)...)}
	m.addBody(init, main)
	if hasProperty(m.Net.Program) {
		starts = append(starts, set(started, "", clike.True))
	}
	init.body = append(init.body, indivisible(starts)...)
	const finished = "all threads have finished"
	switch {
	case m.hasDaemons:
		init.body = append(init.body, m.awaitDaemons()...)
	case m.countsThreads:
		init.body = append(init.body, step{text: running + " == 0", comment: finished})
	case final != nil:
		init.body = append(init.body, step{text: "_nr_pr == 1", comment: finished})
	}
	if final != nil {
		init.body = append(init.body, m.markStart(final)...)
		m.addBody(init, final)
	}
	// Daemons that wait for ever must be no deadlock, and pan -f misses some runs that end.
	if m.hasDaemons || m.minded {
		init.body = append(init.body, commented([]step{forEver(guard(clike.True))}, "the program has finished, and rests")...)
	}
	m.processes = append(m.processes, init)
}

// awaitDaemons relies on timeout, which holds when no other statement can run.
func (m *model) awaitDaemons() []step {
	steps := []step{{text: "timeout && " + running + " == 0", isGuard: true}}
	if m.stopsDaemons {
		steps = append(steps, set(over, "", clike.True))
	}
	for _, family := range m.Net.Families {
		for _, k := range m.marks[family[0].Flow] {
			if k.label == nil && family[0].IsDaemon() {
				steps = append(steps, k.setAll(false)...)
			}
		}
	}
	return commented(indivisible(steps), "only daemons are left, and none can move")
}
