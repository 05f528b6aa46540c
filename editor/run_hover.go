package editor

import (
	"strings"

	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/zipper"
)

// valuesNow returns the hover's section on what some slots hold, or none unless stepping.
func (b *Buffer) valuesNow(slots []int) []Section {
	const most = 8
	if b.session == nil || len(slots) == 0 {
		return nil
	}
	state := b.session.now().State()
	lines := wording.List(len(slots), most, "\n", func(i int) string {
		name := prose.Abridge(b.doc.program().SlotName(slots[i]), wording.LongestLabel)
		if !state[slots[i]].IsAssigned() {
			return name + " = null (not assigned yet)"
		}
		return name + " = " + state[slots[i]].String()
	})
	return []Section{{Title: "Value now", Lines: strings.Split(lines, "\n")}}
}

// describeThreadsAt returns a section of the hover for each thread that stands at a statement.
func (b *Buffer) describeThreadsAt(l *zipper.Loc) (sections []Section) {
	s := b.session
	if s == nil {
		return nil
	}
	threads, focus := s.markedThreads()
	for _, thread := range threads {
		if s.span(thread) == headSpan(l.Stmt) {
			caption := s.caption(thread, thread == focus, captionVariables)
			sections = append(sections, Section{Title: "Stepping", Lines: []string{strings.ReplaceAll(caption.String(), "`", "")}})
		}
	}
	return sections
}
