package automaton

import (
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A StmtAutomaton is the paper's synt_config ta. An action is the statement
// that an edge executes if that can write, and nil is NoAct.
type StmtAutomaton = Automaton[zipper.SyntConfig, *lang.Stmt]

// A StmtEdge is an edge of a [StmtAutomaton].
type StmtEdge = Edge[zipper.SyntConfig, *lang.Stmt]

func before(l *zipper.Loc) zipper.SyntConfig { return zipper.SyntConfig{Loc: l, Before: true} }
func after(l *zipper.Loc) zipper.SyntConfig  { return zipper.SyntConfig{Loc: l, Before: false} }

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
// c executes if that can write, or else nil. It is nil before a select, whose
// edges have each their own: see [EdgesOut].
func ActionOf(c zipper.SyntConfig) *lang.Stmt {
	if c.Loc.Stmt.Kind == lang.Select {
		return nil
	}
	var buffer [2]move
	if moves := appendMoves(buffer[:0], c); len(moves) > 0 {
		return moves[0].action()
	}
	return nil
}

// edgesOfSyntConfig is the paper's edge_of_synt_config.
func edgesOfSyntConfig(c zipper.SyntConfig) []StmtEdge {
	var edges []StmtEdge
	for _, m := range appendMoves(nil, c) {
		edges = append(edges, StmtEdge{c, m.action(), m.to})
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
