package editor

import (
	"strings"
	"unicode/utf8"

	"zipperlang/internal/prose"
)

// rowColumns bounds a row of lenses, of which editors put lensGap columns between two.
const (
	rowColumns = 80
	lensGap    = len(" | ")
)

func rowWidth(lenses []Lens) int {
	width := -lensGap
	for _, lens := range lenses {
		width += lensGap + utf8.RuneCountInString(lens.Title)
	}
	return width
}

// controls returns the lenses that move a run. So that none ever moves from under
// the mouse, they begin the first line, all are there whether or not they can do
// anything, and the only one whose title changes comes last.
func (b *Buffer) controls() []Lens {
	s := b.sessionOrStart()
	if s == nil {
		return nil
	}
	control := func(title string, name CommandName) Lens { return Lens{Title: title, Command: Command{Name: name}} }
	if b.session == nil && s.now().HasChoice() { // starts the session, and leaves the choice to the user
		return []Lens{control("Step", GoToCommand), control("Next", GoToCommand), control("Run", ContinueCommand)}
	}
	lenses := []Lens{control("Step", StepCommand), control("Next", NextCommand)}
	if b.session == nil {
		return append(lenses, control("Run", ContinueCommand))
	}
	lenses = append(lenses,
		control("Continue", ContinueCommand), control("Back", BackCommand), control("Previous", PreviousCommand),
		control("Rewind", GoToCommand), control("Reset", ResetCommand))
	if len(s.now().Trails) > 1 {
		const title = "Thread "
		room := rowColumns - rowWidth(lenses) - lensGap - len(title)
		lenses = append(lenses, control(title+shortName(s.threadName(s.focus()), room), ThreadCommand))
	}
	return lenses
}

// shortName keeps the index, which tells the members of a family apart.
func shortName(name string, room int) string {
	index := ""
	if i := strings.Index(name, "["); i >= 0 && len(name)-i < room {
		name, index = name[:i], name[i:]
	}
	return prose.Abridge(name, room-len(index)) + index
}

// switchActions offers each other thread that can move, with what it would do.
func (b *Buffer) switchActions() (actions []Lens) {
	const most = 20
	s := b.session
	if s == nil {
		return nil
	}
	focus, settled := s.focus(), s.now().Settled()
	for _, thread := range s.now().Movable() {
		if name := s.threadName(thread); thread != focus && settled.CanMove(thread) && len(actions) < most {
			actions = append(actions, Lens{
				Title:   "Switch to " + name + ": " + settled.WouldDo(thread),
				Command: Command{Name: ThreadCommand, Pick: Pick{Thread: name}},
			})
		}
	}
	return actions
}
