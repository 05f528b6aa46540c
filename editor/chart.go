package editor

// A Chart is the timeline of a timed program, along an axis of time.
type Chart struct {
	// Start is above 0 only for a run of more than 2,000 visible steps, whose beginning is left out.
	Start int64 `json:"start,omitempty"`
	End   int64 `json:"end"`
	// Lanes has each declared thread, and main or final if it takes any time.
	Lanes    []Lane    `json:"lanes"`
	Overlaps []Overlap `json:"overlaps"`
}

// A Lane is one thread's part of a [Chart].
type Lane struct {
	Thread string  `json:"thread"`
	Bars   []Bar   `json:"bars"`
	Events []Event `json:"events"`
}

// A Bar is a delay or a use.
type Bar struct {
	Place
	// Kind is "delay" or "use".
	Kind     string `json:"kind"`
	From     int64  `json:"from"`
	To       int64  `json:"to"`
	Resource string `json:"resource,omitempty"`
	// Steps is the point on the timeline that shows it begun, for [Session.GoTo].
	Steps int64 `json:"steps"`
	// Pending marks a use that is about to begin where the timeline ends. It has its least length.
	Pending bool `json:"pending,omitempty"`
}

// An Event is any other step that changes something shared or prints.
type Event struct {
	Place
	Time int64 `json:"time"`
	// Steps is the point on the timeline that shows it done.
	Steps int64 `json:"steps"`
}

// An Overlap is a time during which one thread uses a resource, and another uses or touches it.
type Overlap struct {
	From     int64    `json:"from"`
	To       int64    `json:"to"`
	Resource string   `json:"resource"`
	Threads  []string `json:"threads"`
}

// Chart returns the timeline against time, or nil if the program is not timed.
func (s *Session) Chart() *Chart {
	threads := s.doc.program().Threads
	if !s.doc.program().Timed {
		return nil
	}
	drawn := s.run.Chart()
	chart := &Chart{Start: drawn.Start, End: drawn.End, Lanes: []Lane{}, Overlaps: []Overlap{}}
	lanes := make([]Lane, len(threads))
	for thread, t := range threads {
		lanes[thread] = Lane{t.Name, []Bar{}, []Event{}}
	}
	for _, b := range drawn.Bars {
		place := Place{b.Text, headSpan(s.doc.locations()[b.Thread][b.Loc.Number].Stmt)}
		bar := Bar{place, "delay", b.From, b.To, b.Resource, b.Done, b.Pending}
		if b.Resource != "" {
			bar.Kind = "use"
		}
		lanes[b.Thread].Bars = append(lanes[b.Thread].Bars, bar)
	}
	for _, told := range drawn.Events {
		lanes[told.Thread].Events = append(lanes[told.Thread].Events, Event{Place{told.Text, s.executed(told.Step)}, told.Time, told.Done})
	}
	for thread, lane := range lanes {
		if threads[thread].Decl != nil || len(lane.Bars) > 0 || len(threads) == 1 {
			chart.Lanes = append(chart.Lanes, lane)
		}
	}
	for _, o := range drawn.Overlaps {
		chart.Overlaps = append(chart.Overlaps, Overlap{o.From, o.To, o.Resource, []string{s.threadName(o.Threads[0]), s.threadName(o.Threads[1])}})
	}
	return chart
}
