package automaton

import (
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A StmtAutomaton is the paper's synt_config ta. An action is the assignment,
// choice or atomic statement that an edge executes, and nil is NoAct.
type StmtAutomaton = Automaton[zipper.SyntConfig, *lang.Stmt]

// A StmtEdge is an edge of a [StmtAutomaton].
type StmtEdge = Edge[zipper.SyntConfig, *lang.Stmt]

func before(l *zipper.Loc) zipper.SyntConfig { return zipper.SyntConfig{Loc: l, Before: true} }
func after(l *zipper.Loc) zipper.SyntConfig  { return zipper.SyntConfig{Loc: l, Before: false} }

// A move is a member of the step image, with the rule that makes it.
type move struct {
	rule zipper.Rule
	to   zipper.SyntConfig
}

var leafRules = [...]zipper.Rule{
	lang.Empty:  zipper.SEmpty,
	lang.Assign: zipper.SAssign,
	lang.Choose: zipper.SChoose,
	lang.Assert: zipper.SAssert,
	lang.Await:  zipper.SAwait,
	lang.Atomic: zipper.SAtomic,
}

// appendMoves defines the step image. It appends so that callers need not allocate.
func appendMoves(moves []move, c zipper.SyntConfig) []move {
	l := c.Loc
	first, second := l.Children()
	switch {
	case c.IsFinal():
		return moves
	case !c.Before:
		return append(moves, move{zipper.SFalse, zipper.NextLoc(l)})
	case l.Stmt.Kind == lang.Seq:
		return append(moves, move{zipper.SSeq, before(first)})
	case l.Stmt.Kind == lang.Cond:
		return append(moves, move{zipper.SCondT, before(first)}, move{zipper.SCondF, before(second)})
	case l.Stmt.Kind == lang.While:
		return append(moves, move{zipper.SWhileT, before(first)}, move{zipper.SWhileF, after(l)})
	default:
		return append(moves, move{leafRules[l.Stmt.Kind], after(l)})
	}
}

// SyntStepImage is the paper's synt_step_image: where a step from c can lead if
// nothing is known of the state.
func SyntStepImage(c zipper.SyntConfig) []zipper.SyntConfig {
	var image []zipper.SyntConfig
	for _, m := range appendMoves(nil, c) {
		image = append(image, m.to)
	}
	return image
}

// ActionOf is the paper's action_of_synt_config: the statement that a step from
// c executes if that can write, or else nil.
func ActionOf(c zipper.SyntConfig) *lang.Stmt {
	s := c.Loc.Stmt
	if c.Before && (s.Kind == lang.Assign || s.Kind == lang.Choose || s.Kind == lang.Atomic) {
		return s
	}
	return nil
}

// edgesOfSyntConfig is the paper's edge_of_synt_config.
func edgesOfSyntConfig(c zipper.SyntConfig) []StmtEdge {
	var edges []StmtEdge
	for _, dest := range SyntStepImage(c) {
		edges = append(edges, StmtEdge{c, ActionOf(c), dest})
	}
	return edges
}

// nodesOfLocations is the paper's nodes_of_stmt_locations.
func nodesOfLocations(locations []*zipper.Loc) []zipper.SyntConfig {
	nodes := make([]zipper.SyntConfig, 0, 2*len(locations))
	for _, l := range locations {
		nodes = append(nodes, before(l), after(l))
	}
	return nodes
}

// StmtToTA is the paper's stmt_to_ta. Nodes[i].Node() is i.
func StmtToTA(c *lang.Stmt) *StmtAutomaton {
	nodes := nodesOfLocations(zipper.AllLocations(c))
	m := &StmtAutomaton{Nodes: nodes, Init: nodes[0]}
	for _, node := range nodes {
		m.Edges = append(m.Edges, edgesOfSyntConfig(node)...)
	}
	return m
}

// NodesClosed is the paper's nodes_closed: no step leads out of the nodes of m.
func NodesClosed(m *StmtAutomaton) bool {
	nodes := setOf(m.Nodes)
	for _, node := range m.Nodes {
		for _, next := range SyntStepImage(node) {
			if !nodes[next] {
				return false
			}
		}
	}
	return true
}

// EdgesClosed is the paper's edges_closed: every step from a node of m is an edge of m.
func EdgesClosed(m *StmtAutomaton) bool {
	edges := setOf(m.Edges)
	for _, node := range m.Nodes {
		for _, e := range edgesOfSyntConfig(node) {
			if !edges[e] {
				return false
			}
		}
	}
	return true
}

// SyntStepImageClosed is the paper's synt_step_image_closed.
func SyntStepImageClosed(m *StmtAutomaton) bool { return NodesClosed(m) && EdgesClosed(m) }
