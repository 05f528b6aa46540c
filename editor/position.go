package editor

import (
	"zipperlang/automaton"
	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Position is where a [Session] stands.
type Position struct {
	// Thread is the thread that moved last, main at the start, and Node is its node.
	Thread string `json:"thread"`
	Node   int    `json:"node"`
	// Steps counts the rules applied so far, and Length those on the whole timeline.
	Steps  int64 `json:"steps"`
	Length int64 `json:"length"`
	// Outcome is finished, stuck, assertion or deadlock, or "" while all is well.
	// Other threads may still be able to move when one has failed.
	Outcome zipper.Outcome   `json:"outcome,omitempty"`
	Threads []ThreadPosition `json:"threads"`
	// Last is the step that led here, or nil at the start.
	Last *Inference `json:"last,omitempty"`
	// LastVisible is the latest step that is an edge of a flow graph, or nil before the first.
	LastVisible *Inference `json:"lastVisible,omitempty"`
	// Variables holds every variable and array cell.
	Variables []Variable `json:"variables"`
	// Choices has an entry for each thread that can move.
	Choices []Choice `json:"choices"`
	// Ahead is the next step on the timeline, or nil at its end.
	Ahead *Pick `json:"ahead,omitempty"`
}

// A ThreadStatus says whether a thread can move. Later releases may add values.
type ThreadStatus string

// The statuses of a thread.
const (
	Waiting  ThreadStatus = "waiting" // its phase has not begun
	Running  ThreadStatus = "running"
	Blocked  ThreadStatus = "blocked"
	Stuck    ThreadStatus = "stuck"
	Failed   ThreadStatus = "failed" // at an assertion that is false
	Finished ThreadStatus = "finished"
)

// A ThreadPosition is where one thread stands.
type ThreadPosition struct {
	Name   string       `json:"name"`
	Status ThreadStatus `json:"status"`
	// Message says why a thread that is not running cannot step.
	Message string `json:"message,omitempty"`
	// Node is 2n before statement n and 2n+1 after it. NodeName is ↓n or ↑n.
	Node     int    `json:"node"`
	NodeName string `json:"nodeName"`
	Before   bool   `json:"before"`
	// Text is the statement on one line, and Span the part of it to highlight.
	Text string `json:"text"`
	Span Span   `json:"span"`
	// Markers holds the thread's place in each view.
	Markers map[automaton.View]Marker `json:"markers"`
}

// A Marker is a thread's place in one view of its automaton.
type Marker struct {
	Node int `json:"node"`
	// Edge is the ID of the [Edge] that the thread has just taken, or "" if none.
	// The steps that the flow view contracts change it in the zipper view alone.
	Edge string `json:"edge,omitempty"`
}

// A Variable is a variable or array cell, under the name that it has from outside: x, a[0], p[1].t.
type Variable struct {
	Name  string     `json:"name"`
	Value lang.Value `json:"value"`
	// Assigned is false for a variable that reads as null because it has no value yet.
	Assigned bool `json:"assigned"`
	// Changed marks what the latest visible step changed.
	Changed bool `json:"changed,omitempty"`
}

// A Choice is a thread that can move, and the values that it can choose from.
type Choice struct {
	Thread string `json:"thread"`
	// Count is the number of ways to step: 1, or up to 2³² for an "any".
	Count int64 `json:"count"`
	// First and Last are set for an "any": true and false, or the ends of a range.
	First lang.Value `json:"first,omitzero"`
	Last  lang.Value `json:"last,omitzero"`
}

// Position returns where s stands.
func (s *Session) Position() *Position {
	c := s.now()
	p := &Position{
		Thread: s.threadName(c.Last.Thread), Node: c.At(c.Last.Thread).Node(),
		Steps: c.Steps, Length: s.run.Length(), Outcome: s.now().Outcome(),
		Variables: s.variables(), Choices: []Choice{},
	}
	for thread := range c.Trails {
		p.Threads = append(p.Threads, s.threadPosition(thread))
	}
	for _, thread := range c.Movable() {
		choices := c.Choices(thread)
		p.Choices = append(p.Choices, Choice{s.threadName(thread), choices.Count, choices.Value(0), choices.Value(choices.Count - 1)})
	}
	if c.Steps > 0 {
		p.Last = s.inference(c.Last)
	}
	if c.LastVisible.Rule != 0 {
		p.LastVisible = s.inference(c.LastVisible)
	}
	if m, _ := s.run.Ahead(); s.run.HasFuture() {
		p.Ahead = &Pick{s.threadName(m.Thread), c.Choices(m.Thread).Value(m.Choice)}
	}
	return p
}

// loc returns a node's location in the current text.
func (s *Session) loc(thread int, at zipper.SyntConfig) *zipper.Loc {
	return s.doc.locations()[thread][at.Loc.Number]
}

func (s *Session) threadPosition(thread int) ThreadPosition {
	at := s.now().At(thread)
	l := s.loc(thread, at)
	status, message := s.now().Status(thread)
	return ThreadPosition{
		Name: s.threadName(thread), Status: ThreadStatus(status), Message: message,
		Node: at.Node(), NodeName: at.String(), Before: at.Before,
		Text: wording.Label(l.Stmt), Span: s.span(thread),
		Markers: markers(s.now(), thread),
	}
}

// markerSpan returns the text to highlight for a node. After a sequence that is
// its last statement, so that the marker does not leap back to the top.
func (d *Document) markerSpan(thread int, l *zipper.Loc, before bool) Span {
	s := l.Stmt
	if !before && s.Kind == lang.Seq {
		s = d.sequenceEnds()[s]
	}
	if decl := d.program().Threads[thread].Decl; s.Implicit && l.Path.Kind == zipper.PTop && decl != nil && len(decl.Names) > 0 {
		return Span{decl.Span.Start, decl.Names[0].Span.End}
	}
	return headSpan(s)
}

func markers(c *stepping.Cursor, thread int) map[automaton.View]Marker {
	at, t := c.At(thread), c.Trails[thread]
	small, closed, flow := Marker{Node: at.Node()}, Marker{Node: t.Closed}, Marker{Node: stepping.FlowNode(at).Node()}
	if t.Small.Rule != 0 {
		small.Edge = edgeID(t.Small.From.Node(), t.Small.To.Node(), t.Small.Rule)
	}
	if t.Visible.Rule != 0 {
		flow.Edge = edgeID(t.Visible.From.Node(), flow.Node, t.Visible.Rule)
	}
	if stepping.HasAction(t.Visible.Rule) {
		closed.Edge = edgeID(t.ClosedFrom, t.Closed, 0)
	}
	return map[automaton.View]Marker{automaton.ZipperView: small, automaton.ClosedView: closed, automaton.FlowView: flow}
}

func (s *Session) variables() []Variable {
	variables := make([]Variable, len(s.now().State()))
	for slot, value := range s.now().State() {
		variables[slot] = Variable{Name: s.doc.program().SlotName(slot), Value: value, Assigned: value.IsAssigned()}
	}
	for _, change := range s.now().LastVisible.Changes {
		variables[change.Slot].Changed = true
	}
	return variables
}
