package editor

import (
	"slices"
	"strings"

	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/zipper"
)

// How many variables a caption and a message have room for.
const (
	captionVariables = 6
	messageVariables = 60
)

// markedThreads returns the threads to mark in the text: those that are running
// or, once the program has finished, the last. The one to carry the state and
// the way back is the focus.
func (s *Session) markedThreads() (threads []int, focus int) {
	for thread := range s.now().Trails {
		if s.now().Running(thread) {
			threads = append(threads, thread)
		}
	}
	focus = s.now().Last.Thread
	if len(threads) == 0 {
		return []int{focus}, focus
	}
	if failure := s.now().Failure(); failure != nil && !s.run.HasFuture() {
		return threads, failure.Thread
	}
	if !slices.Contains(threads, focus) {
		focus = threads[0]
	}
	return threads, focus
}

// markerName returns "↓3", or "p[0] ↓3" in a program with threads.
func (s *Session) markerName(thread int) string {
	if len(s.now().Trails) == 1 {
		return s.now().At(thread).String()
	}
	return s.threadName(thread) + " " + s.now().At(thread).String()
}

// A caption tells where a thread stands and why it cannot move. That of the focus adds the last rule and the state.
type caption struct{ place, hindrance, progress, state string }

func (s *Session) caption(thread int, isFocus bool, mostVariables int) caption {
	c := caption{place: "▷ " + s.markerName(thread)}
	if isFocus {
		c = caption{place: "▶ " + s.markerName(thread), progress: s.progress(thread), state: s.stateText(mostVariables)}
	}
	switch status, message := s.now().Status(thread); {
	case status == stepping.Finished:
		c.place += " finished"
	case status == stepping.Blocked && isFocus && s.now().Outcome() == zipper.OutcomeDeadlock:
		c.hindrance = "deadlock: " + message
	case status != stepping.Running:
		c.hindrance = message
	}
	return c
}

func (c caption) String() string {
	return dotted(strings.TrimSpace(c.place+" "+c.hindrance), c.progress, c.state)
}

// halves go on either side of the controls, which a long text would push out of a narrow window.
func (c caption) halves() (before, after string) {
	return dotted(c.place, c.progress), dotted(c.hindrance, c.state)
}

func dotted(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// progress returns "step 7 of 12: SAssign … SFalse".
func (s *Session) progress(focus int) string {
	c := s.now()
	text := "step " + prose.Number(c.Steps)
	if s.run.HasFuture() {
		text += " of " + prose.Number(s.run.Length())
	}
	if c.Steps == 0 {
		return text
	}
	text += ": "
	if c.Last.Thread != focus {
		text += s.threadName(c.Last.Thread) + " "
	}
	// After Next, the rule that matters is the visible one that came before the silent ones.
	if visible := c.Trails[c.Last.Thread].Visible; s.leapt && visible.Rule != 0 && !c.Last.From.IsVisible() {
		text += visible.Rule.String() + " … "
	}
	return text + c.Last.Rule.String()
}

// stateText lists the assigned variables. If they are too many, those just changed come first.
func (s *Session) stateText(most int) string {
	state := s.now().State()
	var slots []int
	for slot, value := range state {
		if value.IsAssigned() {
			slots = append(slots, slot)
		}
	}
	if len(slots) > most+1 {
		var changed []int
		for _, change := range s.now().LastVisible.Changes[:min(most, len(s.now().LastVisible.Changes))] {
			changed = append(changed, change.Slot)
		}
		slots = append(changed, slices.DeleteFunc(slots, func(slot int) bool { return slices.Contains(changed, slot) })...)
	}
	return s.valuesText(slots, most)
}

func (s *Session) valuesText(slots []int, most int) string {
	return wording.List(len(slots), most, ", ", func(i int) string {
		return prose.Abridge(s.doc.program().SlotName(slots[i]), wording.LongestLabel) + " = " + s.now().State()[slots[i]].String()
	})
}

func (s *Session) describe() string {
	_, focus := s.markedThreads()
	return s.caption(focus, true, messageVariables).String()
}

// Markers returns each running thread's position as a diagnostic, for an editor
// that has no other way to mark a place. There is none unless stepping.
func (b *Buffer) Markers() []Diagnostic {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.session == nil {
		return nil
	}
	var markers []Diagnostic
	threads, focus := b.session.markedThreads()
	for _, thread := range threads {
		markers = append(markers, Diagnostic{
			Span: b.session.span(thread), Severity: Information, Code: "position",
			Message: b.session.caption(thread, thread == focus, captionVariables).String(),
		})
	}
	return markers
}

// span returns the text to highlight for a thread.
func (s *Session) span(thread int) Span {
	at := s.now().At(thread)
	return s.doc.markerSpan(thread, s.loc(thread, at), at.Before)
}
