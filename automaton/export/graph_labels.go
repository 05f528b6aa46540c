package export

import (
	"slices"
	"strings"

	"zipperlang/automaton"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A picture stays legible only with short labels.
const (
	drawnTextLength = 120
	drawnMembers    = 8
)

// graphLabels words the nodes and edges of a graph, abridged to a length.
type graphLabels struct {
	view   automaton.View
	length int
	// heads keeps long statements from being printed again for each edge.
	heads map[*lang.Stmt]string
}

func newGraphLabels(view automaton.View, length int) graphLabels {
	return graphLabels{view, length, map[*lang.Stmt]string{}}
}

func (l graphLabels) head(s *lang.Stmt) string {
	if s.Kind == lang.Seq {
		return l.head(s.Leading()) + "; …"
	}
	if s.Implicit {
		return "(skip)"
	}
	text, known := l.heads[s]
	if !known {
		whole := s.Head()
		if text = prose.Abridge(whole, l.length); text != whole {
			l.heads[s] = text
		}
	}
	return text
}

// source returns the text that a node stands before or after.
func (l graphLabels) source(n automaton.Node) string {
	if l.view == automaton.FlowView && isEndNode(n) {
		return "(end)"
	}
	return l.head(n.Stmt)
}

// node returns the lines of a node in a picture.
func (l graphLabels) node(n automaton.Node) []string {
	lines := []string{zipper.NodeName(n.ID) + " " + l.source(n)}
	if n.Members() != nil {
		lines = append(lines, memberSet(n.Members(), drawnMembers))
	}
	return lines
}

// effect returns an edge's action, or else its guard in brackets, or else "".
// An action shows its own guard, because only an atomic has both.
func (l graphLabels) effect(t automaton.Transition) string {
	if !t.IsSilent() {
		return l.head(t.Stmt)
	}
	if guard := t.Guard(); guard != "" {
		return "[" + prose.Abridge(guard, l.length) + "]"
	}
	return ""
}

// edge returns the lines of an edge in a picture.
func (l graphLabels) edge(t automaton.Transition) []string {
	switch effect := l.effect(t); {
	case effect == "":
		return []string{t.Rule.String()}
	case l.view == automaton.ZipperView:
		return []string{t.Rule.String(), effect}
	default:
		return []string{effect}
	}
}

// isEndNode reports whether n is ↑0, or a closure that has it.
func isEndNode(n automaton.Node) bool {
	const end = 1
	return n.ID == end || slices.Contains(n.Members()[:min(len(n.Members()), end+1)], end)
}

func memberSet(members []int, most int) string {
	shown := members
	if len(members) > most {
		shown = members[:most-1]
	}
	names := make([]string, len(shown), len(shown)+1)
	for i, member := range shown {
		names[i] = zipper.NodeName(member)
	}
	if hidden := len(members) - len(shown); hidden > 0 {
		names = append(names, "… "+prose.Number(hidden)+" more")
	}
	return "{" + strings.Join(names, ", ") + "}"
}
