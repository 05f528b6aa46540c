package uppaal

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"zipperlang/automaton/export/internal/clike"
)

// The locations stand in one column, with their names and source lines on the
// left. Below each, every edge that leaves it has a band of its own on the right
// for its labels. An edge to the next location goes straight down. Any other runs
// under its labels to a lane beyond all that it passes, and comes back along its
// target's row, which has no labels. So lines may cross, but nothing is covered.
const (
	lineHeight, letterWidth = 17, 8
	radius                  = 12
	margin                  = 34 // between the column and the text on either side
	laneWidth               = 17
	longestLine             = 56
)

type point struct{ x, y int }

type label struct{ kind, text string }

func (l label) height() int { return lineHeight * (1 + strings.Count(l.text, "\n")) }

func (l label) width() (width int) {
	for line := range strings.SplitSeq(l.text, "\n") {
		width = max(width, letterWidth*utf8.RuneCountInString(line))
	}
	return width
}

// wrap breaks a long condition after its operators.
func wrap(text string) string {
	var b strings.Builder
	column := 0
	for word := range strings.SplitAfterSeq(text, " ") {
		if column += len(word); column > longestLine && (word == "&& " || word == "|| " || word == ": ") {
			word, column = word[:len(word)-1]+"\n", 0
		}
		b.WriteString(word)
	}
	return b.String()
}

func condition(c clike.Code) string {
	if c == clike.True {
		return ""
	}
	return wrap(c.Text)
}

func nonEmpty(labels ...label) []label {
	return slices.DeleteFunc(labels, func(l label) bool { return l.text == "" })
}

func (e *edge) labels() []label {
	return nonEmpty(label{"select", e.selection}, label{"guard", condition(e.guard)}, label{"synchronisation", e.sync},
		label{"assignment", strings.Join(e.updates, ",\n")})
}

func (l *location) labels() []label {
	return nonEmpty(label{"name", l.name}, label{"invariant", condition(l.invariant)}, label{"comments", l.comment})
}

func extent(labels []label) (width, height int) {
	for _, l := range labels {
		width, height = max(width, l.width()), height+l.height()
	}
	return width, height
}

// A span is a stretch of rows, and how far to the right it reaches.
type span struct{ top, bottom, right int }

// arrange gives everything its place, and returns the locations with those of failures.
func (t *template) arrange() []*location {
	all := slices.Clone(t.locations)
	var taken []span
	var detours []*edge
	y := 0
	for i, l := range t.locations {
		_, height := extent(l.labels())
		l.y, y = y, y+radius+4
		isStraight := func(e *edge) bool { return i+1 < len(t.locations) && e.to == t.locations[i+1] }
		if straight := slices.IndexFunc(l.edges, isStraight); straight >= 0 {
			e := l.edges[straight]
			l.edges = append(slices.Delete(l.edges, straight, straight+1), e)
		}
		for j, e := range l.edges {
			width, height := extent(e.labels())
			e.labelPlace = point{margin, y}
			band := span{y, y + height, margin + width}
			if y += height; j == len(l.edges)-1 && isStraight(e) {
				taken = append(taken, band)
				break
			}
			e.nails, y = []point{{margin - 8, y + 4}}, y+2*radius
			if band.bottom = y; e.to.isFailure {
				e.to.x, e.to.y, all = band.right+2*radius, e.nails[0].y, append(all, e.to)
				band.right = e.to.x + radius
			} else {
				detours = append(detours, e)
			}
			taken = append(taken, band)
		}
		y = max(y, l.y+height, l.y+2*radius) + 2*radius
	}
	route(detours, taken)
	return all
}

// route gives the shorter edges the inner lanes.
func route(detours []*edge, taken []span) {
	rows := func(e *edge) span { return span{top: min(e.nails[0].y, e.to.y), bottom: max(e.nails[0].y, e.to.y)} }
	slices.SortStableFunc(detours, func(a, b *edge) int { return cmp.Compare(rows(a).bottom-rows(a).top, rows(b).bottom-rows(b).top) })
	for _, e := range detours {
		lane := rows(e)
		for _, other := range taken {
			if other.top <= lane.bottom && lane.top <= other.bottom {
				lane.right = max(lane.right, other.right+laneWidth)
			}
		}
		e.nails, taken = append(e.nails, point{lane.right, e.nails[0].y}, point{lane.right, e.to.y}), append(taken, lane)
	}
}
