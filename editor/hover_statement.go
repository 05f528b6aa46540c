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

// describeWritten describes a statement in a procedure by its first copy, and lists them all.
func (d *Document) describeWritten(place placed, procedure *lang.Decl) []Section {
	if procedure == nil {
		return d.describeStatement(place)
	}
	copies := d.copiesOf(place.Stmt)
	if len(copies) == 0 {
		title := constructor(place.Stmt) + " in a procedure, without nodes: only a call outside atomic makes those"
		return []Section{{Title: title, Lines: []string{statementText(place.Stmt)}, Source: true}}
	}
	return append(d.describeStatement(copies[0]), listSection("A copy for each call", len(copies), func(i int) string {
		text := zipper.NodeName(2*copies[i].Number) + " in " + d.familyName(copies[i].thread)
		calls := copies[i].Calls()
		return text + ", " + wording.List(len(calls), 2, ", ", func(i int) string { return "from " + d.withLine(calls[i].Stmt) })
	}))
}

func (d *Document) describeStatement(place placed) []Section {
	l := place.Loc
	before, after := zipper.SyntConfig{Loc: l, Before: true}, zipper.SyntConfig{Loc: l}
	title := constructor(l.Stmt)
	if t := d.program().Threads[place.thread]; t.Decl != nil && len(t.Decl.Names) > 0 {
		title += " in thread " + wording.Expression(t.Decl.Names[0])
	} else if t.Phase == lang.Final {
		title += " in the final part"
	}
	sections := []Section{{Title: title + ", from " + before.String() + " to " + after.String(), Lines: []string{statementText(l.Stmt)}, Source: true}}
	// Beside an error, the parser may have left out the implicit parts of the statements beyond the paper's.
	if d.Program() == nil && slices.ContainsFunc(d.locations()[place.thread], func(l *zipper.Loc) bool { return l.Stmt.Kind > lang.Atomic }) {
		return sections
	}
	if l.Stmt.Kind == lang.Delay || l.Stmt.Kind == lang.Use {
		sections = append(sections, timedAutomaton(l))
	}
	return append(sections,
		Section{Title: "Edges", Lines: edgeLines(l)},
		Section{Title: "Zipper path", Lines: []string{pathTerm(l.Path)}},
		Section{Title: "τ-closure", Lines: []string{closureLine(before), closureLine(after)}},
	)
}

func timedAutomaton(delay *zipper.Loc) Section {
	resume, _ := delay.Children()
	waiting := zipper.SyntConfig{Loc: resume, Before: true}
	in, out := automaton.EdgesIn(waiting)[0], automaton.EdgesOut(waiting)[0]
	invariant := automaton.Node{ID: waiting.Node(), Stmt: resume.Stmt}.Invariant()
	return Section{Title: "Timed automaton", Lines: align([][]string{
		{zipper.NodeName(in.From) + " → " + waiting.String(), "reset", in.Reset()},
		{waiting.String(), "invariant", prose.Abridge(invariant, wording.LongestLabel)},
		{waiting.String() + " → " + zipper.NodeName(out.To), "guard", prose.Abridge(out.Guard(), wording.LongestLabel)},
	})}
}

// statementText prints all of a statement only if that is cheap.
func statementText(s *lang.Stmt) string {
	const longestPrinted, longestShown = 2000, 120
	switch {
	case s.Span.End-s.Span.Start <= longestPrinted:
		return prose.Abridge(s.String(), longestShown)
	case s.Kind == lang.Cond:
		return wording.Label(s) + " then … end"
	case s.Kind == lang.While || s.Kind == lang.For:
		return wording.Label(s) + " do … end"
	default:
		return wording.Label(s)
	}
}

// ownNodes returns ↓ and ↑ of a statement and, between them, those of the implicit step that ends it.
func ownNodes(l *zipper.Loc) []zipper.SyntConfig {
	nodes := []zipper.SyntConfig{{Loc: l, Before: true}}
	first, second := l.Children()
	for _, child := range []*zipper.Loc{first, second} {
		if child != nil && child.Stmt.Implicit && child.Owner() == l {
			nodes = append(nodes, zipper.SyntConfig{Loc: child, Before: true}, zipper.SyntConfig{Loc: child})
		}
	}
	return append(nodes, zipper.SyntConfig{Loc: l})
}

// edgeLines lists the edges in the order of a run: into ↓n, out of it, into ↑n, out of it.
func edgeLines(l *zipper.Loc) []string {
	const most = 24
	var edges []automaton.Transition
	var own []int
	for _, node := range ownNodes(l) {
		own = append(own, node.Node())
		for _, t := range append(automaton.EdgesIn(node), automaton.EdgesOut(node)...) {
			if len(edges) <= most && !slices.Contains(edges, t) {
				edges = append(edges, t)
			}
		}
	}
	rows := make([][]string, len(edges))
	for i, t := range edges {
		edge := graphEdge(t)
		effect := edge.Action
		if effect == "" {
			effect = "τ"
		}
		if edge.Guard != "" {
			effect = "[" + edge.Guard + "] " + effect
		}
		rows[i] = []string{direction(t, own), zipper.NodeName(t.From), "→ " + zipper.NodeName(t.To), edge.Rule, effect}
	}
	if len(rows) > most {
		rows[most] = []string{"…"}
	}
	return align(rows)
}

func direction(t automaton.Transition, own []int) string {
	switch {
	case !slices.Contains(own, t.From):
		return "in"
	case !slices.Contains(own, t.To):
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
