package uppaal_test

import (
	"encoding/binary"
	"encoding/xml"
	"regexp"
	"slices"
	"strings"
)

// The interpreter follows UPPAAL's documented semantics of a network with
// broadcast channels, and shares nothing with the export. It lets time pass in
// whole units, up to a ceiling beyond which no test tells clocks apart.

type document struct {
	Declaration string        `xml:"declaration"`
	Templates   []xmlTemplate `xml:"template"`
	System      string        `xml:"system"`
	Queries     []struct {
		Formula string `xml:"formula"`
		Comment string `xml:"comment"`
	} `xml:"queries>query"`
}

type xmlTemplate struct {
	Name        string `xml:"name"`
	Parameter   string `xml:"parameter"`
	Declaration string `xml:"declaration"`
	Locations   []struct {
		xmlPoint
		ID        string    `xml:"id,attr"`
		Name      xmlLabel  `xml:"name"`
		Labels    xmlLabels `xml:"label"`
		Urgent    *struct{} `xml:"urgent"`
		Committed *struct{} `xml:"committed"`
	} `xml:"location"`
	Init        xmlRef `xml:"init"`
	Transitions []struct {
		Source xmlRef     `xml:"source"`
		Target xmlRef     `xml:"target"`
		Labels xmlLabels  `xml:"label"`
		Nails  []xmlPoint `xml:"nail"`
	} `xml:"transition"`
}

type xmlPoint struct {
	X int `xml:"x,attr"`
	Y int `xml:"y,attr"`
}

type xmlRef struct {
	Ref string `xml:"ref,attr"`
}

type xmlLabel struct {
	xmlPoint
	Kind string `xml:"kind,attr"`
	Text string `xml:",chardata"`
}

type xmlLabels []xmlLabel

func (labels xmlLabels) text(kind string) string {
	if i := slices.IndexFunc(labels, func(l xmlLabel) bool { return l.Kind == kind }); i >= 0 {
		return labels[i].Text
	}
	return ""
}

func read(text string) (d document) {
	if err := xml.Unmarshal([]byte(text), &d); err != nil {
		panic(err)
	}
	return d
}

type network struct {
	initial       state
	clocks, metas []int
	processes     []*process
	queries       []expr
	ceiling       int32
}

type process struct {
	cell      int
	locations []location
}

type location struct {
	isUrgent, isCommitted bool
	invariant             expr
	edges                 []edge
}

type edge struct {
	to       int32
	guard    expr
	channel  *channel
	receives bool
	updates  []func(*frame)
}

func condition(s *scope, text string) (e expr, readsClock bool) {
	if text == "" {
		return constant(1), false
	}
	p := newParser(s, text)
	defer p.expect("")
	return p.expr(), p.readsClock
}

var instantiation = regexp.MustCompile(`(\w+) = (\w+)\((.*)\);`)

func load(d document, ceiling int32) *network {
	net, globals := &network{ceiling: ceiling}, &scope{names: map[string]*name{}}
	newParser(globals, d.Declaration).declare(net)
	qualified := globals.inner()
	for word := range strings.SplitSeq(strings.TrimSuffix(d.System[strings.LastIndex(d.System, "system ")+len("system "):], ";"), ", ") {
		template, locals := word, globals.inner()
		for _, m := range instantiation.FindAllStringSubmatch(d.System, -1) {
			if m[1] == word {
				template = m[2]
				locals.names["argument"] = &name{value: newParser(globals, m[3]).expr()}
			}
		}
		net.addProcess(d.Templates[slices.IndexFunc(d.Templates, func(t xmlTemplate) bool { return t.Name == template })], locals)
		for local, n := range locals.names {
			qualified.define(word+"."+local, n)
		}
	}
	for _, q := range d.Queries {
		holds, _ := condition(qualified, strings.TrimPrefix(q.Formula, "A[] "))
		net.queries = append(net.queries, holds)
	}
	return net
}

func (net *network) addProcess(t xmlTemplate, locals *scope) {
	if argument := locals.names["argument"]; argument != nil {
		clear(locals.names)
		locals.define(strings.TrimPrefix(t.Parameter, "const int "), argument)
	}
	newParser(locals, t.Declaration).declare(net)
	p, numbers := &process{cell: len(net.initial)}, map[string]int32{}
	for i, l := range t.Locations {
		invariant, _ := condition(locals, l.Labels.text("invariant"))
		numbers[l.ID], p.locations = int32(i), append(p.locations, location{l.Urgent != nil, l.Committed != nil, invariant, nil})
		if l.Name.Text != "" {
			locals.define(l.Name.Text, &name{value: func(f *frame) int64 { return truth(f.state[p.cell] == int32(i)) }})
		}
	}
	for _, transition := range t.Transitions {
		word, values := "", &name{}
		if selection := newParser(locals, transition.Labels.text("select")); selection.rest[0] != "" {
			word = selection.next()
			selection.expect(":")
			values = selection.typeName()
		}
		for value := values.low; value <= values.high; value++ {
			bound := locals.inner()
			bound.define(word, &name{value: constant(value)})
			from := &p.locations[numbers[transition.Source.Ref]]
			from.edges = append(from.edges, newEdge(bound, transition.Labels, numbers[transition.Target.Ref]))
		}
	}
	net.initial, net.processes = append(net.initial, numbers[t.Init.Ref]), append(net.processes, p)
}

func newEdge(s *scope, labels xmlLabels, to int32) edge {
	guard, readsClock := condition(s, labels.text("guard"))
	assignments := newParser(s, labels.text("assignment"))
	e := edge{to: to, guard: guard, updates: assignments.updates()}
	assignments.expect("")
	if sync := labels.text("synchronisation"); sync != "" {
		e.channel, e.receives = s.find(sync[:len(sync)-1]).channel, strings.HasSuffix(sync, "?")
		if readsClock && (e.channel.isUrgent || e.receives) {
			panic("a clock guards an edge with " + sync)
		}
	}
	return e
}

func (p *process) at(s state) *location { return &p.locations[s[p.cell]] }

func (net *network) exists(s state) bool {
	return !slices.ContainsFunc(net.processes, func(p *process) bool { return p.at(s).invariant(&frame{state: s}) == 0 })
}

// actions returns the states that an edge or a broadcast leads to, and whether time may pass instead.
func (net *network) actions(s state) (next []state, mayDelay bool) {
	before := &frame{state: s}
	hasCommitted := slices.ContainsFunc(net.processes, func(p *process) bool { return p.at(s).isCommitted })
	mayDelay = !hasCommitted && !slices.ContainsFunc(net.processes, func(p *process) bool { return p.at(s).isUrgent })
	for _, p := range net.processes {
		for _, e := range p.at(s).edges {
			// No process receives in a committed location, so only such a one can begin an action while there is one.
			if e.receives || hasCommitted && !p.at(s).isCommitted || e.guard(before) == 0 {
				continue
			}
			mayDelay = mayDelay && (e.channel == nil || !e.channel.isUrgent)
			if after := net.take(s, p, e); net.exists(after) {
				next = append(next, after)
			}
		}
	}
	return next, mayDelay
}

func (net *network) take(s state, sender *process, e edge) state {
	after := &frame{state: slices.Clone(s)}
	move := func(p *process, e edge) {
		for _, update := range e.updates {
			update(after)
		}
		after.state[p.cell] = e.to
	}
	move(sender, e)
	for _, p := range net.processes {
		heard := 0
		for _, other := range p.at(s).edges {
			if p != sender && other.receives && other.channel == e.channel && other.guard(&frame{state: s}) != 0 {
				if heard++; heard > 1 || p.at(s).isCommitted {
					panic("the interpreter has no choice among receivers, and none in a committed location")
				}
				move(p, other)
			}
		}
	}
	for _, cell := range net.metas {
		after.state[cell] = 0
	}
	return after.state
}

// delay returns nil if an invariant forbids it, or it would change nothing.
func (net *network) delay(s state) state {
	later := slices.Clone(s)
	for _, cell := range net.clocks {
		later[cell] = min(later[cell]+1, net.ceiling)
	}
	if slices.Equal(later, s) || !net.exists(later) {
		return nil
	}
	return later
}

func (net *network) isDeadlock(s state) bool {
	for s != nil {
		next, mayDelay := net.actions(s)
		if len(next) > 0 || !mayDelay {
			return len(next) == 0
		}
		s = net.delay(s)
	}
	return true
}

// verify returns, by query, whether it holds, or nil if there are more states than most.
func (net *network) verify(most int) []bool {
	holds := slices.Repeat([]bool{true}, len(net.queries))
	seen, key := map[string]bool{}, []byte(nil)
	for queue := []state{net.initial}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		next, mayDelay := net.actions(s)
		f := &frame{state: s, isDeadlock: func() bool { return len(next) == 0 && net.isDeadlock(s) }}
		for i, query := range net.queries {
			holds[i] = holds[i] && query(f) != 0
		}
		if mayDelay {
			next = append(next, net.delay(s))
		}
		for _, after := range next {
			if key = key[:0]; after == nil {
				continue
			}
			for _, value := range after {
				key = binary.AppendVarint(key, int64(value))
			}
			if !seen[string(key)] {
				seen[string(key)], queue = true, append(queue, after)
			}
		}
		if len(seen) > most {
			return nil
		}
	}
	return holds
}
