package editor

import (
	"context"
	"slices"

	"zipperlang/editor/internal/wording"
	"zipperlang/zipper"
)

// Replay makes a finding's trace the timeline, and stands at its end, where the fault is.
func (s *Session) Replay(ctx context.Context, f *Finding) error {
	switch {
	case f.doc != s.doc:
		return wording.Refuse("That finding belongs to another version of the program.")
	case !f.HasTrace:
		return wording.Refuse("No run leads there, so there is nothing to replay.")
	}
	return s.run.Replay(ctx, f.trace)
}

// A Trace is a timeline as a table, with a lane per thread and a row per visible step.
type Trace struct {
	// Lanes names the threads that have a row, in the program's order.
	Lanes []string `json:"lanes"`
	Rows  []Row    `json:"rows"`
	// Total counts the visible steps, of which Rows may leave out the middle.
	Total int `json:"total"`
}

// A Row is one visible step.
type Row struct {
	// Number counts the visible steps from 1.
	Number int `json:"number"`
	// Steps is the point on the timeline that shows the step done, for [Session.GoTo].
	Steps  int64  `json:"steps"`
	Thread string `json:"thread"`
	Rule   string `json:"rule"`
	Text   string `json:"text"`
	Span   Span   `json:"span"`
	// Changes holds the new values.
	Changes []Variable `json:"changes"`
}

// Trace returns the whole timeline or, if that has more than maxRows visible
// steps, its beginning and its end. Zero sets no limit.
func (s *Session) Trace(maxRows int) *Trace {
	type entry struct {
		number int
		steps  int64
		step   zipper.Step
	}
	trace := &Trace{Lanes: []string{}, Rows: []Row{}}
	var head, tail []entry
	for c := range s.run.All() {
		if c.Last.From.IsVisible() {
			if maxRows > 0 && len(head) == 0 && len(tail) == maxRows {
				head, tail = tail[:maxRows/2:maxRows/2], tail[maxRows/2:]
			}
			if trace.Total++; maxRows > 0 && trace.Total > maxRows {
				tail = tail[1:]
			}
			tail = append(tail, entry{number: trace.Total, step: c.Last})
		}
		if len(tail) > 0 {
			tail[len(tail)-1].steps = c.Steps
		}
	}
	hasLane := make([]bool, len(s.now().Trails))
	for _, e := range slices.Concat(head, tail) {
		hasLane[e.step.Thread] = true
		trace.Rows = append(trace.Rows, s.row(e.number, e.steps, e.step))
	}
	for thread, has := range hasLane {
		if has {
			trace.Lanes = append(trace.Lanes, s.threadName(thread))
		}
	}
	return trace
}

func (s *Session) row(number int, steps int64, step zipper.Step) Row {
	statement := s.loc(step.Thread, step.From).Stmt
	row := Row{
		Number: number, Steps: steps, Thread: s.threadName(step.Thread), Rule: step.Rule.String(),
		Text: wording.Label(statement), Span: headSpan(statement), Changes: []Variable{},
	}
	for _, change := range step.Changes {
		row.Changes = append(row.Changes, Variable{s.doc.program().SlotName(change.Slot), change.New, true, true})
	}
	return row
}
