package editor

import (
	"fmt"
	"slices"
	"strings"

	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/zipper"
)

// valuesNow returns the hover's section on what some slots hold, or none unless stepping.
func (b *Buffer) valuesNow(slots []int) []Section {
	const most = 8
	if b.session == nil || len(slots) == 0 {
		return nil
	}
	lines := wording.List(len(slots), most, "\n", func(i int) string {
		v, _ := b.session.now().Variable(slots[i])
		if !v.Value.IsAssigned() {
			return v.String() + " (not assigned yet)"
		}
		return v.String()
	})
	return []Section{{Title: "Value now", Lines: strings.Split(lines, "\n")}}
}

// describeThreadsAt returns the hover's section on the run, if the last step ran a statement or threads stand at it.
func (b *Buffer) describeThreadsAt(l *zipper.Loc) []Section {
	const most = 8
	s, span := b.session, headSpan(l.Stmt)
	if s == nil {
		return nil
	}
	threads := slices.DeleteFunc(s.markedThreads(), func(thread int) bool { return s.span(thread) != span })
	if c := s.now(); len(threads) == 0 && (c.Visible == 0 || s.executed(c.LastVisible) != span) {
		return nil
	}
	focus := s.focus()
	lines := []string{
		wording.List(len(threads), most, "\n", func(i int) string { return s.standing(threads[i], threads[i] == focus) + s.callsText(threads[i]) }),
		s.run.Caption(), s.run.Ending(), s.stateText(captionVariables),
	}
	text := strings.ReplaceAll(strings.Join(lines, "\n"), "`", "") // the lines are set as code already
	return []Section{{Title: "At " + s.progress(), Lines: strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })}}
}

// callsText names the calls that a thread is in, unless the message of its fault does.
func (s *Session) callsText(thread int) (text string) {
	if status, _ := s.now().Status(thread); status != stepping.Running && status != stepping.Delayed {
		return ""
	}
	for _, call := range s.loc(thread, s.now().At(thread)).Calls() {
		text += fmt.Sprintf(", in %s on line %d", wording.Label(call.Stmt), s.doc.lines().Line(call.Stmt.Span.Start))
	}
	return text
}
