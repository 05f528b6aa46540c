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
	if s.Implicit && s.Kind == lang.Empty {
		return "(skip)"
	}
	text, known := l.heads[s]
	if !known {
		whole := s.Head()
		if s.Implicit {
			whole = "(" + whole + ")"
		}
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
	if invariant := l.invariant(n); invariant != "" {
		lines = append(lines, invariant)
	}
	if n.Members() != nil {
		lines = append(lines, memberSet(n.Members(), drawnMembers))
	}
	return lines
}

func (l graphLabels) invariant(n automaton.Node) string {
	if invariant := n.Invariant(); invariant != "" {
		return "invariant " + prose.Abridge(invariant, l.length)
	}
	return ""
}

// effects returns those that an edge has of its guard in brackets, its action
// and its reset. An atomic shows its own guard.
func (l graphLabels) effects(t automaton.Transition) (parts []string) {
	if t.Stmt.Kind == lang.Atomic && !t.IsSilent() {
		return []string{l.head(t.Stmt)}
	}
	if guard := t.Guard(); guard != "" {
		parts = append(parts, "["+prose.Abridge(guard, l.length)+"]")
	}
	if t.Stmt.Detail == nil && !t.IsSilent() {
		parts = append(parts, l.head(t.Stmt))
	} else if action := t.Action(); action != "" {
		parts = append(parts, prose.Abridge(action, l.length))
	}
	if reset := t.Reset(); reset != "" {
		parts = append(parts, "{"+reset+"}")
	}
	return parts
}

// edge returns the lines of an edge in a picture.
func (l graphLabels) edge(t automaton.Transition) []string {
	effects := l.effects(t)
	if len(effects) == 0 || l.view == automaton.ZipperView {
		return append([]string{t.Rule.String()}, effects...)
	}
	return effects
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
