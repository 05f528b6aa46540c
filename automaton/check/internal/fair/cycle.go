package fair

import (
	"slices"

	"zipperlang/automaton/internal/task"
)

// The shortest fair cycle is NP-hard to find. This file goes each time to the
// nearest edge that helps, then back, and at last cuts out the loops that the
// cycle turns out not to need.

// cycle returns a fair cycle through f.entry that meets the goal.
func (f *Finder) cycle() (cycle []Edge) {
	cameFrom := task.Make[uint32](f.meter, f.goal.graph.Len())
	defer task.Free(f.meter, cameFrom)
	f.audit.reset()
	f.audit.visit(f.entry)
	for at := f.entry; ; at = cycle[len(cycle)-1].To {
		isWanted := func(e Edge) bool { return e.To == f.entry }
		if !f.audit.passes() {
			isWanted = f.audit.helper()
		} else if at == f.entry && len(cycle) > 0 {
			return cycle
		}
		before := len(cycle)
		cycle = f.appendPath(cycle, at, isWanted, cameFrom)
		for _, e := range cycle[before:] {
			f.audit.take(e)
			f.audit.visit(e.To)
		}
	}
}

// appendPath appends a shortest path in the component that ends with a wanted edge.
// cameFrom holds 1 + a node's parent during the search, and 0 before and after it.
func (f *Finder) appendPath(path []Edge, start uint32, isWanted func(Edge) bool, cameFrom []uint32) []Edge {
	queue := append(f.stack[:0], start)
	cameFrom[start] = start + 1
	for next := 0; next < len(queue); next++ {
		node := queue[next]
		edges := f.goal.graph.Edges(node)
		f.meter.Spend(4 + 2*len(edges))
		for _, e := range edges {
			if !f.staysIn(f.entry, e) {
				continue
			}
			if isWanted(e) {
				before := len(path)
				for path = task.Append(f.meter, path, e); node != start; node = cameFrom[node] - 1 {
					path = task.Append(f.meter, path, f.edgeBetween(f.goal.graph, cameFrom[node]-1, node))
				}
				slices.Reverse(path[before:])
				for _, seen := range queue {
					cameFrom[seen] = 0
				}
				return path
			}
			if cameFrom[e.To] == 0 {
				cameFrom[e.To], queue = node+1, append(queue, e.To)
			}
		}
	}
	panic("fair: a fair component lacks what its cycle needs")
}

func (f *Finder) edgeBetween(graph *Graph, from, to uint32) Edge {
	edges := graph.Edges(from)
	f.meter.Spend(4 + len(edges))
	return edges[slices.IndexFunc(edges, func(e Edge) bool { return e.To == to && !f.shuns(e) })]
}

// tighten splits a cycle that passes a node twice, wherever one of the two loops
// is enough. If that is the one without f.entry, leadIn is the way to it.
func (f *Finder) tighten(cycle []Edge) (leadIn, tight []Edge) {
	const longest = 256 // the work is cubic, and nobody reads a longer cycle
	for len(cycle) <= longest {
		way, shorter := f.shorterLoop(cycle)
		if shorter == nil {
			break
		}
		leadIn, cycle = append(leadIn, way...), cycle[:copy(cycle, shorter)]
	}
	return leadIn, cycle
}

func (f *Finder) shorterLoop(cycle []Edge) (leadIn, loop []Edge) {
	for length := len(cycle) - 1; length > 0; length-- {
		f.meter.Spend(len(cycle))
		for start := 0; start+length <= len(cycle); start++ {
			end := start + length
			if cycle[(start+len(cycle)-1)%len(cycle)].To != cycle[end-1].To {
				continue
			}
			if outer := slices.Concat(cycle[:start], cycle[end:]); f.isEnough(outer) {
				return nil, outer
			}
			// A shorter cycle is not worth a way in that is longer by as much.
			if inner := cycle[start:end]; end < len(cycle) && f.isEnough(inner) {
				return cycle[:start], inner
			}
		}
	}
	return nil, nil
}

func (f *Finder) isEnough(cycle []Edge) bool {
	f.audit.reset()
	for _, e := range cycle {
		f.audit.visit(e.To)
	}
	for _, e := range cycle {
		f.audit.take(e)
	}
	return f.audit.passes()
}
