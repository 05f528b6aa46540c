package editor

import (
	"slices"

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
	// VisibleSteps and VisibleLength count the visible steps among them, as Next, Previous and a [Trace] do.
	VisibleSteps  int64 `json:"visibleSteps"`
	VisibleLength int64 `json:"visibleLength"`
	// Current is the thread that moves unless another is picked, or "" if none can.
	Current string `json:"current,omitempty"`
	// Caption says what the latest visible step did. Ending says what is remarkable here: a fault,
	// a deadlock, what a replayed run was to show, or the end. Both have source text in backticks.
	Caption string `json:"caption,omitempty"`
	Ending  string `json:"ending,omitempty"`
	// Time is nil unless the program is timed. Leeway is how much of it may pass now.
	Time   *int64 `json:"time,omitempty"`
	Leeway int64  `json:"leeway,omitempty"`
	// Output holds the last 200 lines printed so far.
	Output []string `json:"output"`
	// Broken holds the invariants that are not true here.
	Broken []Place `json:"broken,omitempty"`
	// Cycle is nil unless the timeline is a run that goes on for ever.
	Cycle *Cycle `json:"cycle,omitempty"`
	// Outcome is finished, stuck, assertion, invariant or deadlock, or "" while all is well.
	// Other threads may still be able to move when one has failed.
	Outcome zipper.Outcome   `json:"outcome,omitempty"`
	Threads []ThreadPosition `json:"threads"`
	// Last is the step that led here, or nil at the start.
	Last *Inference `json:"last,omitempty"`
	// LastVisible is the latest step that is an edge of a flow graph, or nil before the first.
	LastVisible *Inference `json:"lastVisible,omitempty"`
	// Variables holds every variable, cell and object, but for those of calls that are not under way.
	Variables []Variable `json:"variables"`
	// Choices has an entry for each thread that can move, at once or after what is left of an empty main.
	Choices []Choice `json:"choices"`
	// Ahead is the next step on the timeline, or nil at an end that leads into no cycle.
	Ahead *Pick `json:"ahead,omitempty"`
}

// A Place is a statement or a declaration on one line, and the part of the text to highlight for it.
type Place struct {
	Text string `json:"text"`
	Span Span   `json:"span"`
}

// A Cycle says that a step from the end of the timeline goes on from an earlier point.
type Cycle struct {
	// Start counts the visible steps before that point, and Steps the rules.
	Start int64 `json:"start"`
	Steps int64 `json:"steps"`
	// Rests marks an empty cycle: the run stays at its end.
	Rests bool `json:"rests,omitempty"`
	// Round counts from 1 how often the run has entered it.
	Round int64 `json:"round"`
	// Edges holds, by thread, the ID of each [Edge] of the flow and zipper views that lies on it.
	Edges map[string][]string `json:"edges"`
}

// A Choice is a thread that can move, and the values that it can choose from.
type Choice struct {
	Thread string `json:"thread"`
	// Text is what it would do.
	Text string `json:"text"`
	// Silent marks a thread that has only silent steps to take before it waits, fails or ends.
	Silent bool `json:"silent,omitempty"`
	// Count is the number of ways to step: 1, or up to 2³² for an "any".
	Count int64 `json:"count"`
	// First and Last are set if a [Pick] can give a value: true and false, the
	// ends of a range, the bounds of a delay, or the ends of the indices of Options.
	First lang.Value `json:"first,omitzero"`
	Last  lang.Value `json:"last,omitzero"`
	// Options words the open cases of a select, or the waiters to wake. As a pointer it leaves choices comparable.
	Options *[]string `json:"options,omitempty"`
}

// Position returns where s stands.
func (s *Session) Position() *Position {
	c, settled := s.now(), s.now().Settled()
	p := &Position{
		Thread: s.threadName(c.Last.Thread), Node: c.At(c.Last.Thread).Node(),
		Steps: c.Steps, Length: s.run.Length(), VisibleSteps: c.Visible, VisibleLength: s.run.VisibleLength(),
		Caption: s.run.Caption(), Ending: s.run.Ending(), Outcome: c.Outcome(),
		Time: s.timeIfTimed(c.Time()), Leeway: s.run.Leeway(), Output: append([]string{}, c.Output...),
		Broken: s.brokenInvariants(), Cycle: s.cycle(), Choices: []Choice{},
	}
	for thread := range c.Trails {
		p.Threads = append(p.Threads, s.threadPosition(thread, settled))
	}
	for _, thread := range c.Movable() {
		p.Choices = append(p.Choices, s.choice(thread, c, settled))
	}
	for _, thread := range c.Starting() {
		p.Choices = append(p.Choices, s.choice(thread, settled, settled))
	}
	if thread, ok := s.run.Current(); ok {
		p.Current = s.threadName(thread)
	}
	told := s.run.LastTold()
	p.Variables = s.variables(told)
	p.Last, p.LastVisible = s.lastInferences(told)
	if m, _ := s.run.Ahead(); s.run.LeadsOn() {
		p.Ahead = &Pick{s.threadName(m.Thread), c.Value(m)}
	}
	return p
}

func (s *Session) timeIfTimed(time int64) *int64 {
	if !s.doc.program().Timed {
		return nil
	}
	return &time
}

func (s *Session) choice(thread int, c, settled *stepping.Cursor) Choice {
	choice := Choice{Thread: s.threadName(thread), Text: settled.WouldDo(thread), Silent: !settled.CanMove(thread), Count: c.Choices(thread).Count}
	choice.First, choice.Last = c.Value(stepping.Move{Thread: thread}), c.Value(stepping.Move{Thread: thread, Choice: choice.Count - 1})
	if options := c.Options(thread); options != nil {
		choice.Options = &options
	}
	return choice
}

func (s *Session) brokenInvariants() (places []Place) {
	for _, fault := range s.now().BrokenInvariants() {
		i := slices.IndexFunc(s.now().Program().Decls, func(d *lang.Decl) bool { return d.Span == fault.Stmt.Span })
		places = append(places, Place{"invariant " + wording.Expression(fault.Stmt.Expr), Span(s.doc.program().Decls[i].Span)})
	}
	return places
}

func (s *Session) cycle() *Cycle {
	found, round := s.run.Cycle()
	if found == nil {
		return nil
	}
	cycle := &Cycle{Start: found.Visible, Steps: found.Steps, Rests: found.Rests, Round: round, Edges: map[string][]string{}}
	for _, step := range found.Edges {
		ids := []string{stepID(automaton.ZipperView, step.From.Node(), step.To.Node(), step)}
		if step.From.IsVisible() {
			ids = append(ids, stepID(automaton.FlowView, step.From.Node(), step.To.Settled().Node(), step))
		}
		name := s.threadName(step.Thread)
		cycle.Edges[name] = append(cycle.Edges[name], slices.Compact(ids)...)
	}
	return cycle
}
