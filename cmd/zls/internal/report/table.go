package report

import (
	"fmt"
	"slices"
	"strings"

	"zipperlang/lang"
)

// This file lays out a trace with a lane for each thread that takes part:
//
//	step line │ main │ a     │ b             │ change
//	   1    1 │ count := 0   │               │ count = 0
//	   2    3 │      │ seen := count         │ seen = 0
//	   3    6 │      │       │ seen := count │ seen = 0
//
// A row has text in one lane only, so where the screen is narrow the lanes
// shrink and the text runs on over those to its right. If even the names of the
// threads do not fit side by side, one column names the thread of each row. If
// that leaves too little, the changes go under their statement.

const (
	rule            = " │ "
	ruleWidth       = 3
	widestStatement = 60
	// A layout that would cut statements shorter than this is given up.
	narrowestStatement = 18
	// An invariant stands in the first lane, and is not worth widening that by much.
	widestOwnerless = 24
)

// A lane is the column of one thread.
type lane struct {
	thread int
	name   string
	wanted int // the width of its widest statement
	// start is its offset from the first lane.
	start int
}

// A grid is the measures of a table.
type grid struct {
	stepWidth, lineWidth int
	// timeWidth is 0 unless the program is timed.
	timeWidth int
	// changeWidth is 0 if changes stand under their statement.
	changeWidth int
	lanes       []lane
	// bodyWidth is the width of all lanes together.
	bodyWidth int
	// nameWidth is that of the column of thread names, or 0 if each thread has its lane.
	nameWidth int
}

func (p *Printer) table(rows []row) {
	g := p.measure(rows)
	header := ""
	for _, l := range g.lanes {
		if l.start > 0 {
			header = padRight(header, l.start-ruleWidth) + p.styled(faint, rule)
		}
		header += p.styled(bold, l.name)
	}
	p.tableLine(g, row{step: "step", line: "line", time: "time", style: bold}, "thread", header, "change")
	for i, r := range rows {
		if r.repeats && (i == 0 || !rows[i-1].repeats) {
			fmt.Fprintln(p.out, p.styled(yellow, "┌ and this repeats for ever:"))
		}
		name := ""
		if r.thread != noThread {
			name = p.threadName(r.thread)
		}
		beside, under := wrap(r.changes, ", ", g.changeWidth), []string(nil)
		if g.changeWidth == 0 && len(r.changes) > 0 {
			beside, under = []string{""}, wrap(r.changes, ", ", g.bodyWidth-len(gap))
		}
		for _, changes := range beside {
			p.tableLine(g, r, name, p.body(g, r), changes)
			r.step, r.line, r.time, r.statement, name = "", "", "", "", ""
		}
		for _, changes := range under {
			p.tableLine(g, r, "", gap+p.styled(r.style, clip(changes, g.bodyWidth-len(gap))), "")
		}
		if r.repeats && (i == len(rows)-1 || !rows[i+1].repeats) {
			fmt.Fprintln(p.out, p.styled(yellow, "└ back to step "+rows[slices.IndexFunc(rows, func(r row) bool { return r.repeats })].step))
		}
	}
}

func (p *Printer) tableLine(g grid, r row, name, body, changes string) {
	margin, numbers := gap, padLeft(r.step, g.stepWidth)+" "+padLeft(r.line, g.lineWidth)
	if r.repeats {
		margin = p.styled(yellow, "│") + " "
	}
	if g.timeWidth > 0 {
		numbers += padLeft(r.time, g.timeWidth)
	}
	line := margin + p.styled(r.style, numbers) + p.styled(faint, rule)
	if g.nameWidth > 0 {
		line += p.styled(r.style, padRight(clip(name, g.nameWidth), g.nameWidth)) + p.styled(faint, rule)
	}
	if g.changeWidth > 0 {
		body = padRight(body, g.bodyWidth) + p.styled(faint, " │") + " " + p.styled(r.style, clip(changes, g.changeWidth))
	}
	fmt.Fprintln(p.out, strings.TrimRight(line+body, " "))
}

// body draws a row's statement in its lane, and the rules that it does not cover.
func (p *Printer) body(g grid, r row) string {
	own := max(0, slices.IndexFunc(g.lanes, func(l lane) bool { return l.thread == r.thread }))
	text := ""
	for i, l := range g.lanes {
		if i > 0 && width(text) <= l.start-ruleWidth {
			text = padRight(text, l.start-ruleWidth) + p.styled(faint, rule)
		}
		if i == own {
			text += p.styled(r.style, clip(r.statement, g.bodyWidth-l.start))
		}
	}
	return text
}

func (p *Printer) measure(rows []row) grid {
	g := grid{stepWidth: len("step"), lineWidth: len("line"), changeWidth: len("change"), lanes: p.lanesOf(rows)}
	widestChange := len("change")
	for _, r := range rows {
		g.stepWidth, g.lineWidth = max(g.stepWidth, width(r.step)), max(g.lineWidth, width(r.line))
		if p.program.Timed {
			g.timeWidth = max(g.timeWidth, len(" time"), len(" "+r.time))
		}
		for _, part := range wrap(r.changes, ", ", 0) {
			widestChange = max(widestChange, min(width(part), widestStatement))
		}
		g.changeWidth = max(g.changeWidth, width(strings.Join(r.changes, ", ")))
	}
	room := p.screen.Width - len(gap) - g.stepWidth - len(" ") - g.lineWidth - g.timeWidth - 2*ruleWidth
	bodyRoom := room - max(widestChange, min(g.changeWidth, room/4))
	if g.bodyWidth = p.fitLanes(g.lanes, bodyRoom); g.bodyWidth > 0 {
		g.changeWidth = room - g.bodyWidth
		return g
	}
	g.mergeLanes()
	room, bodyRoom = room-g.nameWidth-ruleWidth, bodyRoom-g.nameWidth-ruleWidth
	if wanted := g.lanes[0].wanted; bodyRoom >= min(wanted, narrowestStatement) {
		g.bodyWidth = min(wanted, bodyRoom)
		g.changeWidth = room - g.bodyWidth
	} else {
		g.bodyWidth, g.changeWidth = max(room+ruleWidth, len("statement")), 0
	}
	return g
}

// lanesOf returns a lane for each thread that has a row, in the program's order.
func (p *Printer) lanesOf(rows []row) []lane {
	lanes := make([]lane, len(p.program.Threads))
	ownerless := 0
	for _, r := range rows {
		if wanted := min(width(r.statement), widestStatement); r.thread == noThread {
			ownerless = max(ownerless, min(wanted, widestOwnerless))
		} else {
			lanes[r.thread] = lane{thread: r.thread, name: p.threadName(r.thread), wanted: max(wanted, lanes[r.thread].wanted)}
		}
	}
	lanes = slices.DeleteFunc(lanes, func(l lane) bool { return l.name == "" })
	lanes[0].wanted = max(lanes[0].wanted, ownerless)
	return lanes
}

// fitLanes spreads lanes as far apart as room allows, and returns their width,
// or 0 if they do not fit. Main gives way first, since nothing runs beside it.
func (p *Printer) fitLanes(lanes []lane, room int) int {
	place := func(mainWidth, laneWidth, statementWidth int) (total int) {
		start := 0
		for i := range lanes {
			l, most := &lanes[i], laneWidth
			if p.program.Threads[l.thread].Phase == lang.Setup {
				most = mainWidth
			}
			l.start, total = start, max(total, start+max(width(l.name), min(l.wanted, statementWidth)))
			start += max(width(l.name), min(l.wanted, most)) + ruleWidth
		}
		return total
	}
	if total := place(widestStatement, widestStatement, widestStatement); total <= room {
		return total
	}
	for laneWidth := widestStatement; laneWidth >= 0; laneWidth-- {
		if total := place(0, laneWidth, widestStatement); total <= room {
			return total
		}
	}
	if place(0, 0, narrowestStatement) <= room {
		return room
	}
	return 0
}

// mergeLanes puts all statements in one lane, beside a column of thread names.
func (g *grid) mergeLanes() {
	const widestName = 16
	merged := lane{thread: noThread, name: "statement", wanted: len("statement")}
	g.nameWidth = len("thread")
	for _, l := range g.lanes {
		g.nameWidth, merged.wanted = max(g.nameWidth, min(width(l.name), widestName)), max(merged.wanted, l.wanted)
	}
	g.lanes = []lane{merged}
}
