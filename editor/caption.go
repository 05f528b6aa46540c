package editor

import (
	"slices"
	"strings"

	"zipperlang/editor/internal/stepping"
	"zipperlang/internal/prose"
	"zipperlang/zipper"
)

// How many variables a caption and a message have room for.
const (
	captionVariables = 6
	messageVariables = 60
)

// focus returns the thread to follow: the current one or, if none can move, one that is to blame.
func (s *Session) focus() int {
	c := s.now()
	if thread, canMove := s.run.Current(); canMove && c.Running(thread) {
		return thread
	}
	if failure := c.Failure(); failure != nil {
		return failure.Thread
	}
	if marked := s.markedThreads(); !slices.Contains(marked, c.Last.Thread) {
		return marked[0]
	}
	return c.Last.Thread
}

// markedThreads returns the threads to mark in the text: those that are running or, at the end, the last.
func (s *Session) markedThreads() (threads []int) {
	for thread := range s.now().Trails {
		if s.now().Running(thread) {
			threads = append(threads, thread)
		}
	}
	if len(threads) == 0 {
		return []int{s.now().Last.Thread}
	}
	return threads
}

// markerName returns "▶ p[0]" for the focus, "▷ p[1]" for another, and no name in a program without threads.
func (s *Session) markerName(thread int, isFocus bool) string {
	name := "▷"
	if isFocus {
		name = "▶"
	}
	if len(s.now().Trails) > 1 {
		name += " " + s.threadName(thread)
	}
	return name
}

// standing says where a thread stands and why it cannot move: "▶ p ↓3 waits for `x > 0` (x = 0)".
func (s *Session) standing(thread int, isFocus bool) string {
	c := s.now()
	text := s.markerName(thread, isFocus) + " " + c.At(thread).String()
	if s.byRule && c.Steps > 0 && c.Last.Thread == thread {
		text += " by " + c.Last.Rule.String()
	}
	switch status, message := c.Status(thread); {
	case status == stepping.Running:
		return text
	case status == stepping.Finished || status == stepping.Stopped:
		return text + " " + string(status)
	case isFocus && c.Outcome() == zipper.OutcomeDeadlock:
		return text + " deadlock: " + message
	default:
		return text + " " + message
	}
}

// progress returns "step 7 of 12", and the time or the round of a cycle if there is one. It counts visible steps, as all hosts do.
func (s *Session) progress() string {
	c := s.now()
	text := "step " + prose.Number(c.Visible)
	if c.Visible < s.run.VisibleLength() {
		text += " of " + prose.Number(s.run.VisibleLength())
	}
	if c.Program().Timed {
		text += ", time " + prose.Number(c.Time())
	}
	switch cycle, round := s.run.Cycle(); {
	case cycle == nil || c.Visible < cycle.Visible:
	case cycle.Rests:
		text += ", and it rests here for ever"
	case c.Visible > cycle.Visible:
		text += ", round " + prose.Number(round) + " of a cycle"
	default:
		text += ", where a cycle begins"
	}
	return text
}

// story returns "step 7 of 12: p[0] ran `x := 1`: x becomes 1".
func (s *Session) story() string {
	if caption := s.run.Caption(); caption != "" {
		return s.progress() + ": " + strings.TrimSuffix(caption, ".")
	}
	return s.progress()
}

// stateText lists the assigned variables. If they are too many, those just changed come first.
func (s *Session) stateText(most int) string {
	variables := slices.DeleteFunc(s.now().Variables(), func(v stepping.Variable) bool { return !v.Value.IsAssigned() })
	if len(variables) > most+1 {
		changed := changedSlots(s.run.LastTold())
		first := slices.DeleteFunc(slices.Clone(variables), func(v stepping.Variable) bool { return !changed[v.Slot] })
		variables = append(first, slices.DeleteFunc(variables, func(v stepping.Variable) bool { return changed[v.Slot] })...)
	}
	return valuesText(variables, most)
}

// describe puts the whole position on one line.
func (s *Session) describe(mostVariables int) string {
	parts := []string{s.standing(s.focus(), true), s.story(), s.stateText(mostVariables)}
	if status, _ := s.now().Status(s.focus()); status == stepping.Running || len(s.now().BrokenInvariants()) > 0 {
		parts = append(parts, s.run.Ending()) // otherwise the standing has said it
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// Markers returns each running thread's position as a diagnostic, for an editor
// that has no other way to mark a place. There is none unless stepping.
func (b *Buffer) Markers() []Diagnostic {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	s := b.session
	if s == nil {
		return nil
	}
	var markers []Diagnostic
	focus := s.focus()
	for _, thread := range s.markedThreads() {
		marker := Diagnostic{Span: s.span(thread), Severity: Information, Code: "position", Message: s.standing(thread, false)}
		if thread == focus {
			marker.Message = s.describe(captionVariables)
		}
		for _, call := range s.loc(thread, s.now().At(thread)).Calls() {
			marker.Related = append(marker.Related, Related{headSpan(call.Stmt), s.threadName(thread) + " is inside this call"})
		}
		markers = append(markers, marker)
	}
	return markers
}
