package editor

import (
	"maps"
	"slices"
	"strings"

	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Hint is a label to show at the end of a line. Its Span is empty.
type Hint struct {
	Span  Span   `json:"span"`
	Label string `json:"label"`
}

// Hints returns, while stepping and in source order, the threads that stand on
// each line or are inside its call, what the last step did on its line, the invariants that are false,
// and the values that a line concerns or defines. Lines that do not end within
// the given span are left out.
//
// At the end of its line a hint moves no code, and each begins with a sign that no code could.
func (b *Buffer) Hints(within Span) []Hint {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.session == nil {
		return nil
	}
	var hints []Hint
	margins := b.session.margins(within)
	for _, end := range slices.Sorted(maps.Keys(margins)) {
		if !within.touches(end) {
			continue
		}
		for _, label := range b.session.labels(margins[end]) {
			hints = append(hints, Hint{Span{end, end}, label})
		}
	}
	return hints
}

const threadsPerLine = 4

// A margin is what there is to say at the end of one line.
type margin struct {
	threads []int
	// callers names the threads that are inside a call on this line.
	callers []string
	notes   []string
	slots   []int
	// told holds the slots whose values a note has already.
	told map[int]bool
}

// margins returns them by the offset at which their line ends.
func (s *Session) margins(within Span) map[int]*margin {
	margins, lines, c := map[int]*margin{}, s.doc.lines(), s.now()
	lineEnd := func(offset int) int { return lines.Span(lines.Line(offset)).End }
	at := func(offset int) *margin {
		end := lineEnd(offset)
		if margins[end] == nil {
			margins[end] = &margin{}
		}
		return margins[end]
	}
	for _, thread := range s.markedThreads() {
		m := at(s.span(thread).Start)
		if m.threads = append(m.threads, thread); c.CanMove(thread) && !c.Waits(thread) {
			m.slots = append(m.slots, c.Concerned(thread)...)
		}
		for _, call := range s.loc(thread, c.At(thread)).Calls() {
			m := at(call.Stmt.Span.Start)
			m.callers = append(m.callers, s.threadName(thread))
		}
	}
	if told := s.run.LastTold(); told != nil {
		m := at(s.executed(told.Step).Start)
		m.notes, m.told = []string{s.stepNote(told)}, changedSlots(told)
	} else {
		at(s.span(s.focus()).Start).notes = []string{"« " + s.progress()}
	}
	for _, invariant := range s.brokenInvariants() {
		m := at(invariant.Span.Start)
		m.notes = append(m.notes, "✗ not true now")
	}
	for offset, symbol := range s.doc.definitionEnds {
		if within.touches(lineEnd(offset)) {
			m := at(offset)
			m.slots = append(m.slots, s.doc.slotsOf(symbol)...)
		}
	}
	return margins
}

// stepNote returns "« step 7 of 12, p[0]: x = 1".
func (s *Session) stepNote(told *stepping.Telling) string {
	note := "« " + s.progress()
	if len(s.now().Trails) > 1 {
		note += ", " + s.threadName(told.Thread)
	}
	effects := []string{told.Result, valuesText(told.Changed, captionVariables)}
	if len(told.Output) > 0 {
		effects = append(effects, "prints "+prose.Abridge(strings.Join(told.Output, " "), wording.LongestLabel))
	}
	if effects = slices.DeleteFunc(effects, func(effect string) bool { return effect == "" }); len(effects) > 0 {
		note += ": " + strings.Join(effects, ", ")
	}
	return note
}

func (s *Session) labels(m *margin) (labels []string) {
	if len(m.threads) > 0 {
		labels = append(labels, s.threadsLabel(m.threads))
	}
	if len(m.callers) > 0 {
		labels = append(labels, "↳ "+wording.List(len(m.callers), threadsPerLine, ", ", func(i int) string { return m.callers[i] })+" inside")
	}
	labels = append(labels, m.notes...)
	if variables := slices.DeleteFunc(s.variablesAt(m.slots), func(v stepping.Variable) bool { return m.told[v.Slot] }); len(variables) > 0 {
		labels = append(labels, "// "+valuesText(variables, captionVariables))
	}
	return labels
}

// threadsLabel is brief about threads that share a line, and leaves the rest to the hover.
func (s *Session) threadsLabel(threads []int) string {
	focus := s.focus()
	if len(threads) == 1 {
		return s.standing(threads[0], threads[0] == focus)
	}
	if i := slices.Index(threads, focus); i >= threadsPerLine {
		threads[0], threads[i] = focus, threads[0]
	}
	isDeadlock := s.now().Outcome() == zipper.OutcomeDeadlock
	label := wording.List(len(threads), threadsPerLine, " ", func(i int) string {
		name := s.markerName(threads[i], threads[i] == focus)
		switch status, _ := s.now().Status(threads[i]); {
		case s.byRule && threads[i] == s.now().Last.Thread:
			return s.standing(threads[i], threads[i] == focus)
		case status == stepping.Running || isDeadlock:
			return name
		default:
			return name + " " + string(status)
		}
	})
	if isDeadlock {
		label += " deadlock"
	}
	return label
}

// definitionEnds yields each variable, array and object with the end of the statement or declaration that defines it.
func (d *Document) definitionEnds(yield func(int, *lang.Symbol) bool) {
	declaresState := []lang.DeclKind{lang.ArrayDecl, lang.SemaphoreDecl, lang.LockDecl, lang.ConditionDecl, lang.ClockDecl, lang.ChannelDecl}
	for _, decl := range d.program().Decls {
		for _, name := range decl.Names {
			if slices.Contains(declaresState, decl.Kind) && !yield(decl.Span.End, name.Symbol) {
				return
			}
		}
		for _, parameter := range decl.Params {
			if !yield(parameter.Span.End, parameter.Symbol) {
				return
			}
		}
	}
	for s := range d.statements() {
		if name := s.Target; name != nil && name.Op == lang.Name && name.Span == name.Symbol.Definition && !yield(headSpan(s).End, name.Symbol) {
			return
		}
	}
}
