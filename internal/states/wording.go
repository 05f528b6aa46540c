package states

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"zipperlang/automaton"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

const (
	longestText = 60
	// lineWidth is that of the statements and the values in a picture.
	lineWidth = 32
)

// A Position is where a running thread stands.
type Position struct {
	Thread int
	Loc    *zipper.Loc
	// Text is the statement, with its objects as they are now.
	Text string
}

// Positions returns one for each running thread.
func (n *Node) Positions() (positions []Position) {
	m := n.Machine
	for thread, t := range m.Program().Threads {
		if !m.Running(thread) {
			continue
		}
		l := m.At(thread).Loc
		text := prose.Abridge(m.Resolved(thread, l.Stmt), longestText)
		if l.Stmt.Kind == lang.Resume {
			text = progressOf(t, l.Owner().Stmt, m.State()) + " " + text
		}
		positions = append(positions, Position{thread, l, text})
	}
	return positions
}

// progressOf says how far a thread is with a statement that waits half-way.
func progressOf(t *lang.Thread, s *lang.Stmt, state lang.State) string {
	switch {
	case s.Kind == lang.Delay || s.Kind == lang.Use:
		return state[t.Slot(t.Hidden(lang.TimeLeft))].String() + " left of"
	case state[t.Slot(t.Hidden(lang.WaitsOn))] == lang.Int(0):
		return "woken in"
	default:
		return "waiting in"
	}
}

// Label says what an edge does, without its thread.
func (e Edge) Label() string {
	m := e.From.Machine
	choice := m.ChoiceText(e.Thread, e.Choice)
	if e.IsTick() {
		return "time + " + prose.Number(-e.Choice)
	}
	s := m.At(e.Thread).Loc.Stmt
	text := m.Resolved(e.Thread, s)
	switch {
	case s.Kind == lang.Select:
		text = choice
	case s.Kind == lang.Resume:
		text = "end of " + text
	case s.Kind == lang.Choose:
		text = s.Target.String() + " := " + choice
	case choice != "" && m.Choices(e.Thread).Count > 1:
		text = prose.Abridge(text, lineWidth) + ": " + choice
	case s.Kind == lang.Cond || s.Kind == lang.While:
		step, _ := m.Step(e.Thread, e.Choice) // it is an edge
		m.Undo(step)
		text = "[" + automaton.Transition{Rule: step.Rule, Stmt: s}.Guard() + "]"
	}
	return prose.Abridge(text, longestText)
}

// Lines returns the text of a node in a picture: the positions, then the values.
// A position has its line, after those of the calls around it: "p[0] 12›3: wait(s)".
func (n *Node) Lines(values []Value, lineOf func(thread int, l *zipper.Loc) int) (lines []string) {
	const mostThreads = 8
	positions := n.Positions()
	for _, at := range positions[:min(len(positions), mostThreads)] {
		var numbers []string
		for _, l := range slices.Backward(append([]*zipper.Loc{at.Loc}, at.Loc.Calls()...)) {
			numbers = append(numbers, strconv.Itoa(lineOf(at.Thread, l)))
		}
		name := n.Machine.Program().Threads[at.Thread].Name
		lines = append(lines, prose.Abridge(name, lineWidth)+" "+prose.Abridge(strings.Join(numbers, "›"), lineWidth)+": "+prose.Abridge(at.Text, lineWidth))
	}
	if len(positions) > mostThreads {
		lines = append(lines, "… "+prose.Count(len(positions)-mostThreads, "more thread"))
	}
	if n.Machine.Finished() {
		lines = append(lines, "(end)")
	}
	for i, v := range values {
		text := prose.Abridge(v.String(), longestText)
		if last := len(lines) - 1; i > 0 && utf8.RuneCountInString(lines[last]+", "+text) <= lineWidth {
			lines[last] += ", " + text
		} else {
			lines = append(lines, text)
		}
	}
	return lines
}
