package editor

import (
	"fmt"
	"math"
	"slices"

	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A valueRange is a part of the integers that a thread can choose from. Thread may be empty, as in a [Pick].
type valueRange struct {
	thread      string
	first, last int64
}

// choiceLenses offers, at the current thread's statement, the ways in which it can step.
func (b *Buffer) choiceLenses() []Lens {
	s := b.session
	if s == nil {
		return nil
	}
	thread, canMove := s.run.Current()
	var lenses []Lens
	switch {
	case !canMove:
		return nil
	case s.now().HasValueChoice(thread):
		lenses = b.valueLenses(thread)
	case !s.now().WaitsForTime(thread):
		lenses = waitLenses(s.run.Leeway())
	}
	for i := range lenses {
		lenses[i].Span, lenses[i].Command.Thread = s.span(thread), s.threadName(thread)
	}
	return lenses
}

// waitLenses let time pass at an idle: a unit, ten, and up to the next event.
func waitLenses(leeway int64) (lenses []Lens) {
	for _, units := range slices.Compact([]int64{min(1, leeway), min(10, leeway), leeway}) {
		if 0 < units && units < math.MaxInt32 {
			lenses = append(lenses, Lens{Title: "Wait " + prose.Number(units), Command: Command{Name: PassTimeCommand, Units: units}})
		}
	}
	return lenses
}

func valueLens(title string, value lang.Value) Lens {
	return Lens{Title: title, Command: Command{Name: NextCommand, Pick: Pick{Value: value}}}
}

func (b *Buffer) valueLenses(thread int) (lenses []Lens) {
	c := b.session.now()
	choices := c.Choices(thread)
	room := rowColumns + 1 - columnOf(b.doc.lines(), b.session.span(thread).Start)
	if options := c.Options(thread); options != nil {
		const shortest = 16
		for i, option := range options {
			title := prose.Abridge(option, max(shortest, room/len(options)-lensGap-len(choosePrefix)))
			lenses = append(lenses, valueLens(title, lang.Int(int32(i))))
		}
		return prefixed(lenses, room)
	}
	least, isRange := choices.Value(0).Int()
	if !isRange {
		return prefixed([]Lens{valueLens("true", lang.Bool(true)), valueLens("false", lang.Bool(false))}, room)
	}
	whole := valueRange{first: int64(least), last: int64(least) + choices.Count - 1}
	shown := whole
	if n := b.narrowed; n != nil && (n.thread == "" || n.thread == b.session.threadName(thread)) &&
		whole.first <= n.first && n.first <= n.last && n.last <= whole.last {
		shown.first, shown.last = n.first, n.last
	}
	if shown == whole {
		return shown.lenses(room)
	}
	all := whole.lens("All values")
	return append(shown.lenses(room-lensGap-len(all.Title)), all)
}

func columnOf(lines *lang.Lines, offset int) int {
	const deepest = 20 // a row begins at the indentation of its line, wherever its statement does
	_, column := lines.Position(offset)
	return min(column, deepest)
}

const choosePrefix = "Choose "

// prefixed begins each title with "Choose" or, if there is no room for that, only the first.
func prefixed(lenses []Lens, room int) []Lens {
	isRoomy := rowWidth(lenses)+len(lenses)*len(choosePrefix) <= room
	for i := range lenses {
		if i == 0 || isRoomy {
			lenses[i].Title = choosePrefix + lenses[i].Title
		}
	}
	return lenses
}

func (r valueRange) lens(title string) Lens {
	return Lens{Title: title, Command: Command{Name: ChooseCommand, First: int32(r.first), Last: int32(r.last)}}
}

// lenses offers each value or, if they do not fit, the smallest round parts that do.
func (r valueRange) lenses(room int) []Lens {
	const mostParts = 11
	var row []Lens
	for decade := int64(1); ; decade *= 10 {
		for _, width := range []int64{decade, 2 * decade, 5 * decade} {
			if (r.last-r.first)/width >= mostParts {
				continue
			}
			parts := prefixed(r.parts(width), room)
			if len(parts) < 2 && row != nil { // a single part would lead nowhere
				return row
			}
			if row = parts; rowWidth(row) <= room || len(row) <= 2 {
				return row
			}
		}
	}
}

// parts cuts r at the multiples of width.
func (r valueRange) parts(width int64) (lenses []Lens) {
	for first := r.first; first <= r.last; {
		last := min(first+width-1-(first%width+width)%width, r.last)
		if first == last {
			lenses = append(lenses, valueLens(fmt.Sprint(first), lang.Int(int32(first))))
		} else {
			lenses = append(lenses, valueRange{first: first, last: last}.lens(fmt.Sprintf("%d..%d", first, last)))
		}
		first = last + 1
	}
	return lenses
}
