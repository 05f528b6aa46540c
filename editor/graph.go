package editor

import (
	"errors"
	"slices"
	"strconv"
	"sync"

	"zipperlang/automaton"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A GraphRequest selects a view of one thread's automaton.
type GraphRequest struct {
	// Thread is main if empty.
	Thread string `json:"thread,omitempty"`
	// View is the zipper view if empty.
	View automaton.View `json:"view,omitempty"`
	// MaxNodes, unless zero, cuts a graph with more nodes, or with several times
	// as many edges, down to the neighbourhood of the node Around.
	MaxNodes int `json:"maxNodes,omitempty"`
	Around   int `json:"around,omitempty"`
}

// A Graph is an automaton, or a part of one, ready to draw.
type Graph struct {
	Thread  string         `json:"thread"`
	View    automaton.View `json:"view"`
	Initial int            `json:"initial"`
	// Nodes ascend by ID, and Edges by From.
	Nodes []Node `json:"nodes"`
	Edges []Edge `json:"edges"`
	// Total counts the nodes of the whole automaton.
	Total int `json:"total"`
	// Threads holds those that have this very graph, and Family their heading if they are one: "p[i in 0..2]".
	Threads []string `json:"threads"`
	Family  string   `json:"family,omitempty"`
	// Empty marks a main with no statement.
	Empty bool `json:"empty,omitempty"`
}

// A Node is a node of a [Graph].
type Node struct {
	// ID is 2n before statement n and 2n+1 after it. Name is ↓n or ↑n.
	ID   int    `json:"id"`
	Name string `json:"name"`
	// Text is the statement on one line, and Span the part of it to select.
	Text string `json:"text"`
	Span Span   `json:"span"`
	// Final marks ↑0, or a closure that has it.
	Final bool `json:"final,omitempty"`
	// Members lists a closure's nodes, in the closed view. MoreMembers marks a list that is cut short.
	Members     []int `json:"members,omitempty"`
	MoreMembers bool  `json:"moreMembers,omitempty"`
	// Cut marks a node with neighbours that are left out.
	Cut bool `json:"cut,omitempty"`
	// Invariant bounds the stay in a delay: "elapsed <= 5".
	Invariant string `json:"invariant,omitempty"`
	// Call is the one in whose copy of a procedure the node lies.
	Call string `json:"call,omitempty"`
}

// An Edge is an edge of a [Graph].
type Edge struct {
	// ID is unique in the graph, and is what a [Marker] names.
	ID   string `json:"id"`
	From int    `json:"from"`
	To   int    `json:"to"`
	Rule string `json:"rule"`
	// Action is empty for a silent edge. It and Guard are abridged when long.
	Action string `json:"action,omitempty"`
	Guard  string `json:"guard,omitempty"`
	// Reset starts the clock of a delay: "elapsed := 0".
	Reset string `json:"reset,omitempty"`
	// Branch marks one of several edges that leave a node.
	Branch bool `json:"branch,omitempty"`
}

// edgeID names an edge by its ends and, but in the closed view, its rule. Beyond
// the paper's rules those may be alike, as for two cases of a select, so the number of its statement follows.
func edgeID(view automaton.View, from, to int, rule zipper.Rule, statement int) string {
	id := strconv.Itoa(from) + "-" + strconv.Itoa(to)
	if view != automaton.ClosedView {
		id += "-" + rule.String()
	}
	if rule == zipper.SSelect || view == automaton.ClosedView && rule > zipper.SAtomic {
		id += "-" + strconv.Itoa(statement)
	}
	return id
}

// stepID returns the id of the edge between two nodes of a view that stands for a step.
func stepID(view automaton.View, from, to int, step zipper.Step) string {
	at := step.From
	if step.Rule == zipper.SSelect {
		at = step.To
	}
	return edgeID(view, from, to, step.Rule, at.Loc.Number)
}

const (
	mostMembers  = 256
	edgesPerNode = 4
	// quickClosureSize bounds a closure that is built only to show a part of it.
	quickClosureSize = 200_000
)

// Graph returns a view of a thread. Only a whole closed view can be refused for its size.
func (d *Document) Graph(request GraphRequest) (*Graph, error) {
	if d.Program() == nil {
		return nil, errNotAProgram
	}
	thread, view, err := d.graphSubject(request)
	if err != nil {
		return nil, err
	}
	var options automaton.ClosureOptions
	if request.MaxNodes > 0 {
		options.MaxSize = quickClosureSize
	}
	source, err := d.graphs.get(d, graphKey{thread, view, options})
	if tooLarge := new(*automaton.TooLargeError); errors.As(err, tooLarge) && request.MaxNodes > 0 {
		source, err = closedWindow(d.locations()[thread], request.Around, request.MaxNodes), nil
	}
	if err != nil {
		return nil, err
	}
	g := &Graph{Thread: d.program().Threads[thread].Name, View: view, Initial: source.Initial, Total: source.total, Edges: []Edge{}}
	d.nameThreads(g, d.program().Threads[thread])
	shown := source.neighbourhood(request.Around, request.MaxNodes)
	if shown == nil {
		g.Nodes, g.Edges = make([]Node, 0, len(source.Nodes)), make([]Edge, 0, len(source.Edges))
	}
	numbers := d.numbersBeyondThePaper(thread)
	isHidden := func(id int) bool { return shown != nil && !shown[id] }
	for _, n := range source.Nodes {
		if isHidden(n.ID) {
			continue
		}
		node := d.graphNode(thread, view, n)
		node.Cut = shown != nil && slices.ContainsFunc(source.neighbours(n.ID), isHidden) || source.cut[n.ID]
		g.Nodes = append(g.Nodes, node)
		out := source.Out(n.ID)
		for _, t := range out {
			if !isHidden(t.To) {
				edge := graphEdge(t)
				edge.ID, edge.Branch = edgeID(view, t.From, t.To, t.Rule, numbers[t.Stmt]), len(out) > 1
				g.Edges = append(g.Edges, edge)
			}
		}
	}
	return g, nil
}

// numbersBeyondThePaper returns those of the statements that an [edgeID] may name.
func (d *Document) numbersBeyondThePaper(thread int) map[*lang.Stmt]int {
	numbers := map[*lang.Stmt]int{}
	for _, l := range d.locations()[thread] {
		if l.Stmt.Kind > lang.Atomic || (zipper.SyntConfig{Loc: l, Before: true}).IsBypassed() {
			numbers[l.Stmt] = l.Number
		}
	}
	return numbers
}

func (d *Document) nameThreads(g *Graph, t *lang.Thread) {
	for _, other := range d.program().Threads {
		if other.Body == t.Body {
			g.Threads = append(g.Threads, other.Name)
		}
	}
	if t.Decl != nil && t.Decl.Index != nil {
		g.Family = prose.Abridge(t.Decl.Names[0].String()+familyRange(t.Decl), wording.LongestLabel)
	}
	g.Empty = t.Phase == lang.Setup && t.Body.Implicit
}

func (d *Document) graphSubject(request GraphRequest) (thread int, view automaton.View, err error) {
	switch view = request.View; view {
	case "":
		view = automaton.ZipperView
	case automaton.ZipperView, automaton.ClosedView, automaton.FlowView:
	default:
		return 0, "", wording.Refuse("There is no view called %q: the views are zipper, closed and flow.", view)
	}
	if request.Thread != "" {
		thread, err = d.threadIndex(request.Thread)
	}
	return thread, view, err
}

func (d *Document) graphNode(thread int, view automaton.View, n automaton.Node) Node {
	const final = 1
	l := d.locations()[thread][n.ID/2]
	node := Node{
		ID: n.ID, Name: zipper.NodeName(n.ID), Text: wording.Label(l.Stmt), Span: d.markerSpan(thread, l, n.ID%2 == 0),
		Final:   n.ID == final || slices.Contains(n.Members(), final),
		Members: slices.Clone(n.Members()[:min(len(n.Members()), mostMembers)]), MoreMembers: len(n.Members()) > mostMembers,
	}
	if view == automaton.FlowView && node.Final {
		node.Text = "(end)"
	} else if view == automaton.FlowView {
		node.Text = flowText(l)
	}
	node.Invariant = prose.Abridge(n.Invariant(), wording.LongestLabel)
	if call := d.innermostCalls()[l]; call != nil {
		node.Call = wording.Label(call)
	}
	return node
}

// flowText names a place as the user wrote it. A label has no node in the flow view, so its first step bears it.
func flowText(l *zipper.Loc) string {
	if l.Stmt.Kind == lang.Resume {
		return "(in " + wording.Label(l.Stmt.Detail.Owner) + ")"
	}
	text := wording.Label(l.Stmt)
	for ; l.Path.Kind == zipper.PLabel || l.Path.Kind == zipper.PSeqLeft; l = l.Path.Parent {
		if l.Path.Kind == zipper.PLabel {
			text = prose.Abridge(wording.Expression(l.Path.Parent.Stmt.Detail.Name)+": "+text, wording.LongestLabel)
		}
	}
	return text
}

func graphEdge(t automaton.Transition) Edge {
	return Edge{
		From: t.From, To: t.To, Rule: t.Rule.String(),
		Action: prose.Abridge(t.Action(), wording.LongestLabel), Guard: prose.Abridge(t.Guard(), wording.LongestLabel), Reset: t.Reset(),
	}
}

// A graphCache keeps the last automaton built, since stepping through a large
// one asks for one neighbourhood after another.
type graphCache struct {
	mutex sync.Mutex
	key   graphKey
	graph *indexedGraph
	err   error
}

type graphKey struct {
	thread  int
	view    automaton.View
	options automaton.ClosureOptions
}

func (c *graphCache) get(d *Document, key graphKey) (*indexedGraph, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.key != key {
		g, err := automaton.NewGraph(d.program().Threads[key.thread], key.view, key.options)
		c.key, c.graph, c.err = key, nil, err
		if err == nil {
			c.graph = newIndexedGraph(g)
		}
	}
	return c.graph, c.err
}
