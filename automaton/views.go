package automaton

import (
	"fmt"
	"slices"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// Graphs returns a view of each thread, in the order of p.Threads. The threads
// of one declaration share the work and its result.
//
// The options matter to the closed view alone, where MaxSize bounds all
// declarations together and the error may be a [*TooLargeError]. The other
// views take time in proportion to the program, and never fail.
func Graphs(p *lang.Program, view View, options ClosureOptions) ([]*Graph, error) {
	b := viewBuilder{view, options, options.maxSize()}
	graphs := make([]*Graph, len(p.Threads))
	for i, t := range p.Threads {
		if i > 0 && t.Body == p.Threads[i-1].Body {
			twin := *graphs[i-1]
			twin.Name, graphs[i] = t.Name, &twin
			continue
		}
		var err error
		if graphs[i], err = b.build(t); err != nil {
			return nil, err
		}
	}
	return graphs, nil
}

// NewGraph is [Graphs] for one thread.
func NewGraph(t *lang.Thread, view View, options ClosureOptions) (*Graph, error) {
	b := viewBuilder{view, options, options.maxSize()}
	return b.build(t)
}

type viewBuilder struct {
	view     View
	options  ClosureOptions
	sizeLeft int
}

func (b *viewBuilder) build(t *lang.Thread) (*Graph, error) {
	g := &Graph{Name: t.Name, View: b.view}
	switch locations := zipper.AllLocations(t.Body); b.view {
	case ZipperView:
		g.fillZipper(locations)
	case FlowView:
		g.fillFlow(locations)
	case ClosedView:
		size, fits := g.fillClosed(locations, b.options.AllNodes, b.sizeLeft)
		if !fits {
			return nil, &TooLargeError{b.options.maxSize(), b.options.AllNodes}
		}
		b.sizeLeft -= size
	default:
		return nil, fmt.Errorf("there is no view %q; the views are %s, %s and %s", b.view, ZipperView, ClosedView, FlowView)
	}
	return g, nil
}

func configAt(locations []*zipper.Loc, node int) zipper.SyntConfig {
	return zipper.SyntConfig{Loc: locations[node/2], Before: node%2 == 0}
}

// countBranches counts the statements that have a second edge.
func countBranches(locations []*zipper.Loc) (count int) {
	for _, l := range locations {
		if l.Stmt.Kind == lang.Cond || l.Stmt.Kind == lang.While {
			count++
		}
	}
	return count
}

func appendTransitions(edges []Transition, c zipper.SyntConfig) []Transition {
	var buffer [2]move
	for _, m := range appendMoves(buffer[:0], c) {
		edges = append(edges, Transition{c.Node(), m.to.Node(), m.rule, c.Loc.Stmt})
	}
	return edges
}

func (g *Graph) fillZipper(locations []*zipper.Loc) {
	g.Nodes = make([]Node, 2*len(locations))
	g.Edges = make([]Transition, 0, len(g.Nodes)+countBranches(locations))
	for id := range g.Nodes {
		c := configAt(locations, id)
		g.Nodes[id].ID, g.Nodes[id].Stmt = id, c.Loc.Stmt
		g.Edges = appendTransitions(g.Edges, c)
	}
}

// fillClosed need not look for equal edges. The node after an action has no
// other edge into it, so no two actions lead to the same closure.
func (g *Graph) fillClosed(locations []*zipper.Loc, allNodes bool, maxSize int) (size int, fits bool) {
	c := newCloser(skeletonOf(locations))
	plan, fits := c.plan(0, allNodes, maxSize)
	if !fits {
		return 0, false
	}
	g.Nodes = make([]Node, 0, len(plan.ids))
	g.Edges = make([]Transition, 0, plan.edges)
	store := make([]int, 0, plan.members)
	closures := make([]Closure[int], len(plan.ids))
	for i, id := range plan.ids {
		members, actions := c.sortedClosure(id)
		start := len(store)
		for _, member := range members {
			store = append(store, int(member))
		}
		closures[i] = Closure[int]{Of: int(id), Members: slices.Clip(store[start:])}
		g.Nodes = append(g.Nodes, Node{int(id), locations[id/2].Stmt, &closures[i]})
		for _, e := range actions {
			dest := c.edges[e].dest
			s := locations[dest/2].Stmt
			g.Edges = append(g.Edges, Transition{int(id), int(c.least[dest]), leafRules[s.Kind], s})
		}
	}
	return plan.members + plan.edges, true
}

func skeletonOf(locations []*zipper.Loc) skeleton {
	nodes := 2 * len(locations)
	s := skeleton{make([]int32, 0, nodes), make([]bareEdge, 0, nodes+countBranches(locations))}
	var buffer [2]move
	for id := range nodes {
		s.addNode()
		c := configAt(locations, id)
		for _, m := range appendMoves(buffer[:0], c) {
			s.addEdge(m.to.Node(), ActionOf(c) == nil)
		}
	}
	return s
}
