package editor

import (
	"slices"
	"strings"

	"zipperlang/automaton"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Hover describes the text in Span.
type Hover struct {
	Span     Span      `json:"span"`
	Sections []Section `json:"sections"`
}

// A Section is a titled part of a [Hover]. Nothing in it is markup.
type Section struct {
	Title string `json:"title"`
	// Lines are aligned for a font of fixed width.
	Lines []string `json:"lines"`
	// Source marks lines of Zipper, which may be highlighted.
	Source bool `json:"source,omitempty"`
}

// Hover describes the name and the statement at offset, or returns nil if there is neither.
func (b *Buffer) Hover(offset int) *Hover {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	var h Hover
	if thread, l := b.doc.locate(offset); l != nil {
		h = Hover{Span(l.Stmt.Span), append(b.describeThreadsAt(l), b.doc.describeStatement(thread, l)...)}
	}
	if name, found := b.doc.occurrenceAt(offset); found && (offset < name.span.End || b.doc.blankAt(offset)) {
		h = Hover{name.span, append(b.describeName(name.symbol), h.Sections...)}
	}
	if h.Sections == nil {
		return nil
	}
	return &h
}

func (d *Document) blankAt(offset int) bool { return offset >= len(d.text) || isBlank(d.text[offset]) }

func (d *Document) describeStatement(thread int, l *zipper.Loc) []Section {
	before, after := zipper.SyntConfig{Loc: l, Before: true}, zipper.SyntConfig{Loc: l}
	title := constructor(l.Stmt)
	if t := d.program().Threads[thread]; t.Decl != nil && len(t.Decl.Names) > 0 {
		title += " in thread " + wording.Expression(t.Decl.Names[0])
	} else if t.Phase == lang.Final {
		title += " in the final part"
	}
	return []Section{
		{Title: title + ", from " + before.String() + " to " + after.String(), Lines: []string{statementText(l.Stmt)}, Source: true},
		{Title: "Edges", Lines: edgeLines(before, after)},
		{Title: "Zipper path", Lines: []string{pathTerm(l.Path)}},
		{Title: "τ-closure", Lines: []string{closureLine(before), closureLine(after)}},
	}
}

// statementText prints all of a statement only if that is cheap.
func statementText(s *lang.Stmt) string {
	const longestPrinted, longestShown = 2000, 120
	switch {
	case s.Span.End-s.Span.Start <= longestPrinted:
		return prose.Abridge(s.String(), longestShown)
	case s.Kind == lang.Cond:
		return wording.Label(s) + " then … end"
	case s.Kind == lang.While:
		return wording.Label(s) + " do … end"
	default:
		return wording.Label(s)
	}
}

// edgeLines lists the edges in the order of a run: into ↓n, out of it, into ↑n, out of it.
func edgeLines(before, after zipper.SyntConfig) []string {
	var edges []automaton.Transition
	for _, t := range slices.Concat(automaton.EdgesIn(before), automaton.EdgesOut(before), automaton.EdgesIn(after), automaton.EdgesOut(after)) {
		if !slices.Contains(edges, t) {
			edges = append(edges, t)
		}
	}
	rows := make([][]string, len(edges))
	for i, t := range edges {
		edge := graphEdge(automaton.ZipperView, t)
		effect := edge.Action
		if effect == "" {
			effect = "τ"
		}
		if edge.Guard != "" {
			effect = "[" + edge.Guard + "] " + effect
		}
		rows[i] = []string{direction(t, before.Loc.Number), zipper.NodeName(t.From), "→ " + zipper.NodeName(t.To), edge.Rule, effect}
	}
	return align(rows)
}

func direction(t automaton.Transition, statement int) string {
	switch {
	case t.From/2 != statement:
		return "in"
	case t.To/2 != statement:
		return "out"
	default:
		return "step"
	}
}

func align(rows [][]string) []string {
	widths := map[int]int{}
	for _, row := range rows {
		for column, cell := range row {
			widths[column] = max(widths[column], len([]rune(cell)))
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		for column, cell := range row {
			lines[i] += cell + strings.Repeat(" ", widths[column]+1-len([]rune(cell)))
		}
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return lines
}

func closureLine(c zipper.SyntConfig) string {
	const most = 12
	members, complete := automaton.ClosureOf(c, most)
	names := make([]string, len(members))
	for i, member := range members {
		names[i] = member.String()
	}
	if !complete {
		names = append(names, "…")
	}
	return c.String() + ": {" + strings.Join(names, ", ") + "}"
}

// PlainText writes h for a client that shows no markup.
func (h *Hover) PlainText() string {
	var sections []string
	for _, s := range h.Sections {
		sections = append(sections, strings.Join(append([]string{s.Title}, s.Lines...), "\n  "))
	}
	return strings.Join(sections, "\n\n")
}

// Markdown writes h so that nothing in the user's text can act as markup. Lines
// are printed from the tree, without comments, so none can close its fence.
func (h *Hover) Markdown() string {
	var sections []string
	for _, s := range h.Sections {
		text := "**" + escapeMarkdown(s.Title) + "**"
		if len(s.Lines) > 0 {
			language := "text"
			if s.Source {
				language = "zipper"
			}
			text += "\n```" + language + "\n" + strings.Join(s.Lines, "\n") + "\n```"
		}
		sections = append(sections, text)
	}
	return strings.Join(sections, "\n")
}

var escapeMarkdown = strings.NewReplacer("_", `\_`, "*", `\*`, "[", `\[`, "]", `\]`, "<", `\<`, "`", "\\`").Replace
