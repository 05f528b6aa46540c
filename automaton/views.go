package automaton

import (
	"fmt"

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

// countBranches counts the edges beyond one to a node, so that a view is allocated once.
func countBranches(locations []*zipper.Loc) (count int) {
	var buffer [2]move
	for _, l := range locations {
		count += max(0, len(appendMoves(buffer[:0], before(l)))-1)
	}
	return count
}

func appendTransitions(edges []Transition, c zipper.SyntConfig) []Transition {
	var buffer [2]move
	for _, m := range appendMoves(buffer[:0], c) {
		edges = append(edges, Transition{c.Node(), m.to.Node(), m.rule, m.stmt})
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
