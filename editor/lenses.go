package editor

import (
	"fmt"
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/lang"
)

// A Lens is a command to offer at a place in the text.
type Lens struct {
	Span    Span
	Title   string
	Command Command
}

// Lenses returns the verdict, the stepping controls, a Replay for each finding
// that has a trace, and a "Run to here" for each of the first thousand loops and branches.
func (b *Buffer) Lenses() []Lens {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.stamp(slices.Concat([]Lens{b.verdictLens()}, b.steppingLenses(), b.replayLenses(), b.runToLenses()))
}

// Actions returns the commands for a menu at offset, for an editor that has no
// lenses: the stepping controls wherever they are, and what concerns that line.
func (b *Buffer) Actions(offset int) []Lens {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	lines := b.doc.lines()
	actions := slices.DeleteFunc(b.steppingLenses(), func(l Lens) bool { return l.Command.Name == ShowCommand })
	for _, lens := range b.replayLenses() {
		if lines.Line(lens.Span.Start) == lines.Line(offset) {
			actions = append(actions, lens)
		}
	}
	if _, l := b.doc.firstOnLine(offset); l != nil && l.Stmt.Leading().Kind != lang.Empty && b.doc.Program() != nil {
		actions = append(actions, runToLens(l.Stmt))
	}
	if b.canSearchLonger() {
		actions = append(actions, Lens{Title: "Search longer", Command: Command{Name: CheckCommand}})
	}
	return b.stamp(actions)
}

func (b *Buffer) stamp(lenses []Lens) []Lens {
	for i := range lenses {
		lenses[i].Command.Revision = b.doc.revision()
	}
	return lenses
}

func (b *Buffer) verdictLens() Lens {
	_, summary := b.verdict()
	return Lens{Title: summary, Command: Command{Name: CheckCommand}}
}

func (b *Buffer) replayLenses() []Lens {
	var lenses []Lens
	for _, f := range b.shownFindings() {
		if f.HasTrace {
			lenses = append(lenses, Lens{f.Span, "Replay " + f.Code, Command{Name: ReplayCommand, Offset: &f.Span.Start, Kind: check.Kind(f.Code)}})
		}
	}
	return lenses
}

func (b *Buffer) runToLenses() []Lens {
	if b.doc.Program() == nil {
		return nil
	}
	var lenses []Lens
	lastLine := 0
	for thread := range b.doc.bodies() {
		for _, l := range b.doc.locations()[thread] {
			if l.Stmt.Kind != lang.Cond && l.Stmt.Kind != lang.While {
				continue
			}
			if len(lenses) == mostMarks {
				return lenses
			}
			// Two on one line would look alike.
			if line := b.doc.lines().Line(l.Stmt.Span.Start); line != lastLine {
				lenses, lastLine = append(lenses, runToLens(l.Stmt)), line
			}
		}
	}
	return lenses
}

func runToLens(s *lang.Stmt) Lens {
	span := headSpan(s)
	return Lens{span, "Run to here", Command{Name: RunToCommand, Offset: &span.Start}}
}

func (b *Buffer) steppingLenses() []Lens {
	s := b.sessionOrStart()
	if s == nil {
		return nil
	}
	if b.session == nil {
		step := Command{Name: StepCommand}
		if s.now().HasChoice() {
			step.Name = GoToCommand // starts the session, and leaves the choice to the user
		}
		return []Lens{{Title: "Step", Command: step}, {Title: "Run", Command: Command{Name: ContinueCommand}}}
	}
	var lenses []Lens
	threads, focus := s.markedThreads()
	for _, thread := range threads {
		row := lensRow{span: s.span(thread)}
		before, after := s.caption(thread, thread == focus, captionVariables).halves()
		row.add(before, Command{Name: ShowCommand})
		if len(threads) > 1 {
			row.thread = s.threadName(thread)
		}
		b.addMoves(&row, thread, thread == focus)
		if after != "" {
			row.add(after, Command{Name: ShowCommand})
		}
		lenses = append(lenses, row.lenses...)
	}
	return lenses
}

// A lensRow collects the lenses of one thread.
type lensRow struct {
	span Span
	// thread is empty if there is no other to tell it from.
	thread string
	lenses []Lens
}

func (r *lensRow) add(title string, c Command) { r.lenses = append(r.lenses, Lens{r.span, title, c}) }

func (r *lensRow) addForThread(title string, c Command) {
	if c.Thread = r.thread; r.thread != "" {
		title += " " + r.thread
	}
	r.add(title, c)
}

func (r *lensRow) addChoice(values string, c Command) {
	title := "Choose " + values
	if r.thread != "" {
		title += " for"
	}
	r.addForThread(title, c)
}

// addMoves offers what a thread can do. On a timeline with steps ahead, the
// plain Step, Next and Continue follow it, and a named one leaves it.
func (b *Buffer) addMoves(row *lensRow, thread int, isFocus bool) {
	s := b.session
	recorded, _ := s.run.Ahead()
	var forward func(string, Command)
	switch {
	case s.run.HasFuture() && isFocus:
		forward = row.add
	case s.now().CanMove(thread) && !s.now().HasValueChoice(thread) && (!s.run.HasFuture() || recorded.Thread != thread):
		forward = row.addForThread
	}
	if forward != nil {
		forward("Step", Command{Name: StepCommand})
		forward("Next", Command{Name: NextCommand})
	}
	if s.now().CanMove(thread) && s.now().HasValueChoice(thread) {
		b.addValues(row, thread)
	} else if s.run.HasFuture() && isFocus && recorded.Thread != thread && s.now().CanMove(thread) {
		row.addForThread("Next", Command{Name: NextCommand})
	}
	if isFocus && s.now().Steps > 0 {
		row.add("Back", Command{Name: BackCommand})
	}
	if forward != nil {
		forward("Continue", Command{Name: ContinueCommand})
	}
	if isFocus && s.now().Steps > 1 {
		row.add("Rewind", Command{Name: GoToCommand})
	}
	if isFocus {
		row.add("Reset", Command{Name: ResetCommand})
	}
}

// A valueRange is a part of what a thread's "any in" offers. Thread may be empty, as in a [Pick].
type valueRange struct {
	thread      string
	first, last int64
}

// addValues offers each value or, of more than ten, up to eleven parts that end on round numbers.
func (b *Buffer) addValues(row *lensRow, thread int) {
	const most = 10
	choices := b.session.now().Choices(thread)
	least, isRange := choices.Value(0).Int()
	if !isRange {
		for choice := range choices.Count {
			value := choices.Value(choice)
			row.addChoice(value.String(), Command{Name: StepCommand, Pick: Pick{Value: value}})
		}
		return
	}
	addPart := func(first, last int64) {
		if first == last {
			row.addChoice(fmt.Sprint(first), Command{Name: StepCommand, Pick: Pick{Value: lang.Int(int32(first))}})
		} else {
			row.addChoice(fmt.Sprintf("in %d..%d", first, last), Command{Name: ChooseCommand, First: int32(first), Last: int32(last)})
		}
	}
	whole := valueRange{row.thread, int64(least), int64(least) + choices.Count - 1}
	shown := whole
	if n := b.narrowed; n != nil && (n.thread == "" || n.thread == b.session.threadName(thread)) &&
		whole.first <= n.first && n.first <= n.last && n.last <= whole.last {
		shown.first, shown.last = n.first, n.last
	}
	width := int64(1)
	for shown.last-shown.first >= most*width {
		width *= most
	}
	for first := shown.first; first <= shown.last; {
		next := first + width - (first%width+width)%width
		addPart(first, min(next-1, shown.last))
		first = next
	}
	if shown != whole {
		row.addForThread("All values", Command{Name: ChooseCommand, First: int32(whole.first), Last: int32(whole.last)})
	}
}
