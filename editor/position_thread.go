package editor

import (
	"strings"

	"zipperlang/automaton"
	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A ThreadStatus says whether a thread can move. Later releases may add values.
type ThreadStatus string

// The statuses of a thread.
const (
	Waiting  ThreadStatus = "waiting" // its phase has not begun
	Running  ThreadStatus = "running"
	Blocked  ThreadStatus = "blocked"
	Delayed  ThreadStatus = "delayed" // time alone will let it go on
	Stuck    ThreadStatus = "stuck"
	Failed   ThreadStatus = "failed"  // at an assertion that is false
	Stopped  ThreadStatus = "stopped" // a daemon that was left waiting when the threads were over
	Finished ThreadStatus = "finished"
)

// A ThreadPosition is where one thread stands.
type ThreadPosition struct {
	Name string `json:"name"`
	// Family is the p of p[0], and "" for a single thread.
	Family string `json:"family,omitempty"`
	Daemon bool   `json:"daemon,omitempty"`
	// Empty marks a main with no statement.
	Empty  bool         `json:"empty,omitempty"`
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
	// Next is the statement that it runs next or waits at, with its objects resolved, or nil if it has none left.
	Next *Place `json:"next,omitempty"`
	// Calls holds the calls that it is in, innermost first.
	Calls []Place `json:"calls,omitempty"`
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

// loc returns a node's location in the current text.
func (s *Session) loc(thread int, at zipper.SyntConfig) *zipper.Loc {
	return s.doc.locations()[thread][at.Loc.Number]
}

// span returns the text to highlight for a thread.
func (s *Session) span(thread int) Span {
	at := s.now().At(thread)
	return s.doc.markerSpan(thread, s.loc(thread, at), at.Before)
}

// threadPosition takes the point that the silent steps from here lead to.
func (s *Session) threadPosition(thread int, settled *stepping.Cursor) ThreadPosition {
	t, at := s.doc.program().Threads[thread], s.now().At(thread)
	l := s.loc(thread, at)
	status, message := s.now().Status(thread)
	p := ThreadPosition{
		Name: t.Name, Daemon: t.IsDaemon(), Empty: t.Decl == nil && t.Body.Implicit,
		Status: ThreadStatus(status), Message: message,
		Node: at.Node(), NodeName: at.String(), Before: at.Before,
		Text: wording.Label(l.Stmt), Span: s.span(thread), Markers: markers(s.now(), thread),
	}
	if family, _, isMember := strings.Cut(t.Name, "["); isMember {
		p.Family = family
	}
	if next := at.Settled(); !next.IsFinal() && status != stepping.Stopped {
		p.Next = &Place{settled.NextText(thread), headSpan(s.loc(thread, next).Stmt)}
	}
	for _, call := range l.Calls() {
		p.Calls = append(p.Calls, Place{wording.Label(call.Stmt), headSpan(call.Stmt)})
	}
	return p
}

// markerSpan returns the text to highlight for a node. After a sequence that is
// its last statement, so that the marker does not leap back to the top.
func (d *Document) markerSpan(thread int, l *zipper.Loc, before bool) Span {
	s, threads := l.Stmt, d.program().Threads
	if !before && s.Kind == lang.Seq {
		s = d.sequenceEnds()[s]
	}
	switch decl, isEmpty := threads[thread].Decl, s.Implicit && l.Path.Kind == zipper.PTop; {
	case isEmpty && decl != nil && len(decl.Names) > 0:
		return Span{decl.Span.Start, decl.Names[0].Span.End}
	case isEmpty && thread == 0 && len(threads) > 1 && threads[1].Decl != nil: // and not on the title comment
		return Span{threads[1].Decl.Span.Start, threads[1].Decl.Span.Start}
	default:
		return headSpan(s)
	}
}

func markers(c *stepping.Cursor, thread int) map[automaton.View]Marker {
	at, t := c.At(thread), c.Trails[thread]
	small, closed, flow := Marker{Node: at.Node()}, Marker{Node: t.Closed}, Marker{Node: at.Settled().Node()}
	if t.Small.Rule != 0 {
		small.Edge = stepID(automaton.ZipperView, t.Small.From.Node(), t.Small.To.Node(), t.Small)
	}
	if t.Visible.Rule != 0 {
		flow.Edge = stepID(automaton.FlowView, t.Visible.From.Node(), flow.Node, t.Visible)
	}
	if stepping.HasAction(t.Visible) {
		closed.Edge = stepID(automaton.ClosedView, t.ClosedFrom, t.Closed, t.Visible)
	}
	return map[automaton.View]Marker{automaton.ZipperView: small, automaton.ClosedView: closed, automaton.FlowView: flow}
}
