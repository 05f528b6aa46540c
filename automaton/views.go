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
	return perThread(p, b.graph, func(g *Graph, name string) *Graph {
		twin := *g
		twin.Name = name
		return &twin
	})
}

// NewGraph is [Graphs] for one thread.
func NewGraph(t *lang.Thread, view View, options ClosureOptions) (*Graph, error) {
	b := viewBuilder{view, options, options.maxSize()}
	return b.graph(t)
}

// Streams is [Graphs] for writing out a large program: no view is ever whole in memory.
func Streams(p *lang.Program, view View, options ClosureOptions) ([]Stream, error) {
	b := viewBuilder{view, options, options.maxSize()}
	return perThread(p, b.stream, func(s Stream, name string) Stream {
		s.Name = name
		return s
	})
}

// perThread builds once for each declaration, and renames the result for its other threads.
func perThread[T any](p *lang.Program, build func(*lang.Thread) (T, error), renamed func(T, string) T) ([]T, error) {
	all := make([]T, len(p.Threads))
	for i, t := range p.Threads {
		var err error
		if i > 0 && t.Body == p.Threads[i-1].Body {
			all[i] = renamed(all[i-1], t.Name)
		} else if all[i], err = build(t); err != nil {
			return nil, err
		}
	}
	return all, nil
}

type viewBuilder struct {
	view     View
	options  ClosureOptions
	sizeLeft int
}

func (b *viewBuilder) graph(t *lang.Thread) (*Graph, error) {
	s, err := b.stream(t)
	if err != nil {
		return nil, err
	}
	return s.collect(), nil
}

func (b *viewBuilder) stream(t *lang.Thread) (s Stream, err error) {
	switch locations := zipper.AllLocations(t.Body); b.view {
	case ZipperView:
		s = zipperStream(locations)
	case FlowView:
		s = flowStream(locations)
	case ClosedView:
		var fits bool
		if s, fits = closedStream(locations, b.options.AllNodes, b.sizeLeft); !fits {
			return s, &TooLargeError{b.options.maxSize(), b.options.AllNodes}
		}
		b.sizeLeft -= s.size.members + s.size.edges
	default:
		return s, fmt.Errorf("there is no view %q; the views are %s, %s and %s", b.view, ZipperView, ClosedView, FlowView)
	}
	s.Name, s.View = t.Name, b.view
	return s, nil
}

func configAt(locations []*zipper.Loc, node int) zipper.SyntConfig {
	return zipper.SyntConfig{Loc: locations[node/2], Before: node%2 == 0}
}

// countBranches counts the edges beyond one to a node, so that a view is allocated once.
func countBranches(locations []*zipper.Loc) (count int) {
	var buffer [2]move
	for _, l := range locations {
		if s := l.Stmt; s.Kind == lang.Cond || s.Kind == lang.While {
			count++
		} else if s.Kind > lang.Atomic {
			count += max(0, len(appendMoves(buffer[:0], before(l)))-1)
		}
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

func zipperStream(locations []*zipper.Loc) Stream {
	nodes := 2 * len(locations)
	return Stream{
		size: viewSize{nodes: nodes, edges: nodes + countBranches(locations)},
		nodes: func(yield func(Node) bool) {
			for id := range nodes {
				if !yield(Node{ID: id, Stmt: locations[id/2].Stmt}) {
					return
				}
			}
		},
		appendOut: func(edges []Transition, n Node) []Transition {
			return appendTransitions(edges, configAt(locations, n.ID))
		},
	}
}
