package dap

import (
	"cmp"
	"slices"

	protocol "github.com/google/go-dap"

	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
	"zipperlang/zipper"
)

type breakpoints struct {
	lastID int
	lines  []*lineBreakpoint // of all files
	// byStart holds those of lines that lie on a statement, by the offset at which that starts.
	// All copies of a procedure's statement start at the same one.
	byStart map[int][]*lineBreakpoint
	data    []*dataBreakpoint
}

type lineBreakpoint struct {
	id    int
	file  string
	asked protocol.SourceBreakpoint
	condition
}

// A verdict says where a breakpoint has landed. Unlike the library's, it can have line and column 0.
type verdict struct {
	protocol.Breakpoint
	Line   *int `json:"line,omitempty"`
	Column *int `json:"column,omitempty"`
}

type verdicts struct {
	Breakpoints []verdict `json:"breakpoints"`
}

func refused(id int, reason error) verdict {
	return verdict{Breakpoint: protocol.Breakpoint{Id: id, Message: reason.Error()}}
}

func (b *breakpoints) newID() int {
	b.lastID++
	return b.lastID
}

func (b *breakpoints) isEmpty() bool { return len(b.byStart) == 0 && len(b.data) == 0 }

func (a *adapter) setBreakpoints(arguments protocol.SetBreakpointsArguments) (reply, error) {
	b, file := &a.breakpoints, arguments.Source.Path
	b.lines = slices.DeleteFunc(b.lines, func(old *lineBreakpoint) bool { return old.file == file })
	kept := len(b.lines)
	for _, asked := range arguments.Breakpoints {
		b.lines = append(b.lines, &lineBreakpoint{id: b.newID(), file: file, asked: asked})
	}
	return reply{body: verdicts{a.bindLines()[kept:]}}, nil
}

// rebindBreakpoints lays the breakpoints on a program that has just been read.
func (a *adapter) rebindBreakpoints() {
	for _, v := range append(a.bindLines(), a.bindData()...) {
		a.emit("breakpoint", map[string]any{"reason": "changed", "breakpoint": v})
	}
}

func (a *adapter) bindLines() []verdict {
	b, all := &a.breakpoints, []verdict{}
	b.byStart = map[int][]*lineBreakpoint{}
	for _, point := range b.lines {
		start, err := a.bindLine(point)
		if err != nil {
			all = append(all, refused(point.id, err))
			continue
		}
		b.byStart[start] = append(b.byStart[start], point)
		line, column := a.place(start)
		v := verdict{Breakpoint: protocol.Breakpoint{Id: point.id, Verified: true, Source: a.source.describe()}, Line: &line}
		// With a column, VS Code would draw a second mark inside the line.
		if point.asked.Column != 0 {
			v.Column = &column
		}
		all = append(all, v)
	}
	return all
}

func (a *adapter) bindLine(point *lineBreakpoint) (start int, err error) {
	switch {
	case a.source == nil:
		return 0, errNotLaunched
	case !a.isLaunched(point.file):
		return 0, wording.Refuse("This is not the program that is being debugged.")
	}
	offset, isInText := a.offset(point.asked.Line, point.asked.Column)
	at, found := a.run.stopFrom(offset, a.source.lines)
	if !isInText || !found {
		return 0, wording.Refuse("No statement that takes a step is here or below.")
	}
	point.condition = condition{text: point.asked.Condition}
	return at.loc.Stmt.Span.Start, point.check(a.run, at)
}

// isStop reports whether a thread can come to a statement from another one.
func isStop(l *zipper.Loc) bool {
	return zipper.SyntConfig{Loc: l, Before: true}.IsVisible() && l.Stmt.Kind != lang.Resume
}

// stopFrom returns the first stop at or after an offset, within the same
// declaration. What is part of a larger step, as inside atomic, stops with that.
func (r *run) stopFrom(offset int, lines *lang.Lines) (best frame, found bool) {
	end := len(r.program.Text)
	for _, d := range r.program.Decls {
		if d.Body != nil && lines.Span(lines.Line(d.Span.Start)).Start <= offset && offset < d.Span.End {
			end = min(end, d.Span.End)
		}
	}
	bestStart := end
	for thread, t := range r.program.Threads {
		if thread > 0 && t.Body == r.program.Threads[thread-1].Body {
			continue
		}
		for _, l := range r.Now().Locations(thread) {
			if start, ok := stopsFor(l, offset); ok && start < bestStart {
				best, bestStart, found = frame{thread, l}, start, true
			}
		}
	}
	return best, found
}

// stopsFor returns the start of the first text from offset on that runs as the step of l.
func stopsFor(l *zipper.Loc, offset int) (start int, ok bool) {
	if !isStop(l) {
		return 0, false
	}
	spans := []lang.Span{l.Stmt.Span}
	if l.Stmt.Kind == lang.Select {
		for opener := range l.Openers() {
			spans = append(spans, opener.Stmt.Span)
		}
	}
	for _, span := range spans {
		if span.Start >= offset {
			return span.Start, true
		}
	}
	return offset, l.Stmt.Kind == lang.Atomic && offset < l.Stmt.Span.End
}

// hit returns the halt for the breakpoints that a stride has reached, or nil.
func (b *breakpoints) hit(r *run, s stride) *halt {
	if b.isEmpty() {
		return nil
	}
	var h *halt
	if s.isVisible() {
		h = cmp.Or(b.hitData(r, s.step), b.hitLine(r, s.step.Thread))
	}
	if h == nil && s.startsPhase {
		return b.hitAtStart(r)
	}
	return h
}

// hitAtStart looks at all the threads, which have just started.
func (b *breakpoints) hitAtStart(r *run) *halt {
	for thread := range r.program.Threads {
		if h := b.hitLine(r, thread); h != nil {
			return h
		}
	}
	return nil
}

func (b *breakpoints) hitLine(r *run, thread int) *halt {
	at := r.Now().At(thread).Settled()
	if !r.Now().Running(thread) || !at.Before || !isStop(at.Loc) {
		return nil
	}
	var h *halt
	for _, point := range b.byStart[at.Loc.Stmt.Span.Start] {
		if point.holds(r, frame{thread, at.Loc}) {
			h = cmp.Or(h, &halt{reason: breakpointReason, thread: thread})
			h.breakpoints = append(h.breakpoints, point.id)
		}
	}
	return h
}
