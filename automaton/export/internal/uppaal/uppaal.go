// Package uppaal translates a program into a network of timed automata for UPPAAL.
//
// It reads the lowered form. A node is a location, and a step is an edge or,
// where it branches or may fail half-way, a path through committed locations.
// Its data is written by package clike, behind the condition that package
// blocking gives it. So "await x > 0; delay 2..5" is
//
//	line1 –[x > 0] now!→ line1_2 (urgent) –elapsed = 0→ line1_3 (elapsed <= 5) –[elapsed >= 2]→ finished
//
// UPPAAL lets time pass wherever nothing forbids it, and a program only where no
// thread has an ordinary step. So a location that never waits is urgent, and an
// edge that may wait sends on an urgent broadcast channel to which nobody listens.
//
// A step that fails raises a flag and ends in a committed location without a way
// out. The state before it keeps its other successors, as in the program.
package uppaal

import (
	"cmp"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

var dialect = clike.Dialect{Tool: "UPPAAL", Then: " ? ", Else: " : "}

// Translate returns the model of a program that has no diagnostics, or why there is none.
func Translate(p *lang.Program) (string, *clike.Refusal) {
	net := lowered.New(p)
	if refusal := cmp.Or(checkSize(net), clike.CheckDepth(net, dialect.Tool)); refusal != nil {
		return "", refusal
	}
	m := &model{Layout: clike.NewLayout(net, ranges.Analyse(net), dialect), lines: lang.NewLines(p.Text), uses: map[string]bool{}}
	m.nameGlobals()
	for _, family := range net.Families {
		m.templates = append(m.templates, m.newTemplate(family))
		if family[0].Phase == lang.Concurrent && family[0].IsDaemon() {
			m.daemons += len(family)
		} else if family[0].Phase == lang.Concurrent {
			m.workers += len(family)
		}
	}
	if last := m.last(); last.Family[0].Phase == lang.Concurrent {
		m.templates = append(m.templates, m.newTemplate(emptyFinal(net)))
	}
	for _, t := range m.templates {
		t.nameLocals()
		t.build()
	}
	m.addQueries()
	if m.Refusal != nil {
		return "", m.Refusal
	}
	return m.xml(), nil
}

// emptyFinal stands for the end of a program that has no statements after its threads.
func emptyFinal(net *lowered.Network) []lowered.Thread {
	flow := &lowered.Flow{Nodes: make([]lowered.Node, 1)}
	return []lowered.Thread{{Thread: &lang.Thread{Name: "final", Phase: lang.Final}, Flow: flow, Number: len(net.Threads)}}
}

func checkSize(net *lowered.Network) *clike.Refusal {
	const mostNodes = 10_000
	for _, family := range net.Families {
		if nodes := family[0].Nodes; len(nodes) > mostNodes {
			return &clike.Refusal{Span: nodes[mostNodes].Source.Span, Message: "cannot export the thread " + prose.Code(family[0].Name) +
				": by this statement it has " + prose.Number(mostNodes) + " locations, the limit for one template"}
		}
	}
	return nil
}

// A model is a translation in the making.
type model struct {
	*clike.Layout
	lines *lang.Lines
	names namer
	// templates is by family, and ends with that of the final part if there are threads.
	templates        []*template
	workers, daemons int
	queries          []query
	// uses holds the names of the export's own that the model needs.
	uses map[string]bool
}

func (m *model) last() *template { return m.templates[len(m.templates)-1] }

// use returns one of the export's own names, and has it declared.
func (m *model) use(name string) clike.Code {
	m.uses[name] = true
	return clike.Atom(name)
}

func (m *model) quote(span lang.Span, text string) string {
	return "line " + prose.Number(m.lines.Line(span.Start)) + ": " + prose.Abridge(text, 60)
}

// A template is the automaton of a family.
type template struct {
	model *model
	*clike.Scope
	name string
	// processes holds the name of each member.
	processes []string
	names     namer

	locations []*location // in the order in which they are drawn
	initial   *location
	// at holds, by node, the locations at which a thread stands there: none, one, or two if it waits for a clock.
	at [][]*location
}

type urgency uint8

const (
	patient urgency = iota
	urgent
	committed
)

type location struct {
	name, comment string
	urgency       urgency
	invariant     clike.Code
	edges         []*edge
	// isFailure marks the end of one edge, which is drawn beside it.
	isFailure bool

	id   int
	x, y int
}

type edge struct {
	to         *location
	selection  string
	guard      clike.Code
	sync       string
	updates    []string
	nails      []point
	labelPlace point
}
