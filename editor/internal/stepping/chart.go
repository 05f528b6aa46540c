package stepping

import (
	"slices"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Chart is the timeline of a timed program against time.
type Chart struct {
	// Start is above 0 only if the run is too long to show its beginning.
	Start, End int64
	// Bars ascend by From.
	Bars []Bar
	// Events holds the other steps that change something shared or print.
	Events   []*Telling
	Overlaps []Overlap
}

// A Bar is a delay or a use.
type Bar struct {
	Thread   int
	Loc      *zipper.Loc
	Text     string
	From, To int64
	// Resource is what a use uses, and "" for a delay.
	Resource string
	// Done is the point of the timeline that shows it begun.
	Done int64
	// Pending marks a use that is about to begin where the timeline ends. It has its least length.
	Pending bool
}

// An Overlap is a time during which one thread uses a resource, and another uses or touches it.
type Overlap struct {
	From, To int64
	Resource string
	Threads  [2]int
}

// The most visible steps and overlaps that a chart shows.
const (
	chartSteps    = 2000
	chartOverlaps = 1000
)

// Chart returns the end of the timeline, or all of it if it is not long.
func (t *timeline) Chart() *Chart {
	c := t.pointAfter(t.visibleLength - chartSteps)
	chart := &Chart{Start: c.Time()}
	for thread := range c.Trails {
		chart.addBar(c, thread, c.Time())
	}
	for c.Visible < t.visibleLength {
		chart.addTouches(c, t.approachVisible(c).Thread)
		if told := t.tell(c); told.isOneOf(zipper.SDelay, zipper.SUse) {
			chart.addBar(c, told.Thread, told.Time)
		} else if told.Shared || len(told.Output) > 0 {
			chart.Events = append(chart.Events, told)
		}
	}
	t.finishStep(c)
	chart.End = c.Time()
	chart.addPending(c.Settled(), t.length)
	for i, bar := range chart.Bars {
		chart.End = max(chart.End, bar.To)
		chart.addOverlaps(bar, chart.Bars[i+1:])
	}
	return chart
}

// addBar adds the delay or use that a thread is in, if any.
func (chart *Chart) addBar(c *Cursor, thread int, from int64) {
	if !c.standsBefore(thread, lang.Resume) {
		return
	}
	if l := c.At(thread).Loc.Owner(); l.Stmt.Kind == lang.Delay || l.Stmt.Kind == lang.Use {
		chart.Bars = append(chart.Bars, Bar{
			Thread: thread, Loc: l, Text: c.NextText(thread), Resource: c.resource(thread), Done: c.Steps,
			From: from, To: c.Time() + c.hidden(thread, lang.TimeLeft),
		})
	}
}

// addPending adds what is about to happen to resources, since the run to a conflict ends just before it.
func (chart *Chart) addPending(c *Cursor, length int64) {
	for thread := range c.Trails {
		if !c.CanMove(thread) || c.Waits(thread) {
			continue
		}
		if chart.addTouches(c, thread); c.standsBefore(thread, lang.Use) {
			least, _ := c.Choices(thread).Value(0).Int()
			chart.Bars = append(chart.Bars, Bar{
				Thread: thread, Loc: c.At(thread).Loc, Text: c.NextText(thread), Resource: c.resource(thread), Done: length,
				From: c.Time(), To: c.Time() + int64(least), Pending: true,
			})
		}
	}
}

func (c *Cursor) resource(thread int) string {
	if slot, isUsing := c.Using(thread); isUsing {
		return c.Program().SlotName(slot)
	}
	return ""
}

// addTouches adds an overlap for each resource in use that a thread's next step, itself no use, reads or writes.
func (chart *Chart) addTouches(c *Cursor, thread int) {
	if c.resource(thread) != "" {
		return
	}
	touched := c.Concerned(thread)
	for user := range c.Trails {
		if slot, isUsing := c.Using(user); isUsing && slices.Contains(touched, slot) {
			chart.addOverlap(Overlap{c.Time(), c.Time(), c.resource(user), [2]int{user, thread}})
		}
	}
}

func (chart *Chart) addOverlaps(bar Bar, later []Bar) {
	for _, other := range later {
		if other.From > bar.To {
			return
		}
		if bar.Resource != "" && other.Resource == bar.Resource && other.Thread != bar.Thread {
			chart.addOverlap(Overlap{other.From, min(bar.To, other.To), bar.Resource, [2]int{bar.Thread, other.Thread}})
		}
	}
}

func (chart *Chart) addOverlap(o Overlap) {
	if len(chart.Overlaps) < chartOverlaps {
		chart.Overlaps = append(chart.Overlaps, o)
	}
}
