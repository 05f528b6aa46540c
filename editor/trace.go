package editor

import (
	"zipperlang/editor/internal/stepping"
	"zipperlang/zipper"
)

// A Trace is a timeline as a table, with a lane per thread and a row per visible step.
type Trace struct {
	// Lanes names the threads that have a row, in the program's order.
	Lanes []string `json:"lanes"`
	Rows  []Row    `json:"rows"`
	// Total counts the visible steps, of which Rows may leave out the middle.
	Total int `json:"total"`
	// CycleStart is set if the run goes on for ever. It counts the visible steps
	// before the cycle, which are all of them if the run rests.
	CycleStart *int64 `json:"cycleStart,omitempty"`
	// Subject is nil unless the timeline is a replayed run, or begins with one.
	Subject *Subject `json:"subject,omitempty"`
}

// A Subject is what a replayed run leads to.
type Subject struct {
	// Code and Message are those of a [Finding], or "outcome" and the text of an [Outcome].
	Code    string `json:"code"`
	Message string `json:"message"`
}

// A Row is one visible step.
type Row struct {
	// Number counts the visible steps from 1.
	Number int `json:"number"`
	// Steps is the point on the timeline that shows the step done, for [Session.GoTo].
	Steps  int64  `json:"steps"`
	Thread string `json:"thread"`
	Rule   string `json:"rule"`
	// Text is what was executed: with its objects resolved, of a select the case, and of an atomic what it did.
	Text string `json:"text"`
	Span Span   `json:"span"`
	// Changes holds the new values.
	Changes []Variable `json:"changes"`
	// Shared marks a step that changes something that other threads can see.
	Shared bool `json:"shared"`
	// Result says which way a test or a choice went: "true", "for 3", "wakes p[1]", "waits".
	Result string   `json:"result,omitempty"`
	Output []string `json:"output,omitempty"`
	// Time is nil unless the program is timed.
	Time *int64 `json:"time,omitempty"`
}

// Trace returns the whole timeline or, if that has more than maxRows visible
// steps, its beginning and its end. Zero sets no limit.
func (s *Session) Trace(maxRows int) *Trace {
	total := s.run.VisibleLength()
	trace := &Trace{Lanes: []string{}, Rows: []Row{}, Total: int(total)}
	stretches := [][2]int64{{1, total}}
	if most := int64(maxRows); 0 < most && most < total {
		stretches = [][2]int64{{1, most / 2}, {total - (most - most/2) + 1, total}}
	}
	hasLane := make([]bool, len(s.now().Trails))
	for _, stretch := range stretches {
		for told := range s.run.Told(stretch[0], stretch[1]) {
			hasLane[told.Thread] = true
			trace.Rows = append(trace.Rows, s.row(told))
		}
	}
	for thread, has := range hasLane {
		if has {
			trace.Lanes = append(trace.Lanes, s.threadName(thread))
		}
	}
	if cycle, _ := s.run.Cycle(); cycle != nil {
		trace.CycleStart = new(cycle.Visible)
	}
	if subject := s.run.Subject(); subject != nil {
		trace.Subject = &Subject{subject.Code, subject.Message}
	}
	return trace
}

func (s *Session) row(told *stepping.Telling) Row {
	row := Row{
		Number: int(told.Number), Steps: told.Done, Thread: s.threadName(told.Thread), Rule: told.Rule.String(),
		Text: told.Text, Span: s.executed(told.Step), Changes: []Variable{},
		Shared: told.Shared, Result: told.Result, Output: told.Output, Time: s.timeIfTimed(told.Time),
	}
	for _, v := range told.Changed {
		row.Changes = append(row.Changes, newVariable(v, true))
	}
	return row
}

// executed returns the text that a step ran, which for a select is the opening of its case.
func (s *Session) executed(step zipper.Step) Span {
	if step.Rule == zipper.SSelect {
		return headSpan(s.loc(step.Thread, step.To).Stmt)
	}
	return s.doc.markerSpan(step.Thread, s.loc(step.Thread, step.From), step.From.Before)
}
