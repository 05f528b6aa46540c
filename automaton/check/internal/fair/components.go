package fair

import (
	"slices"

	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// This file is Tarjan's search for strongly connected components, with the
// refinement of Emerson and Lei for strong fairness. If a component neglects an
// edge of a flow automaton, no fair run visits for ever the nodes where that edge
// is possible. They are dropped, and the others are searched again. Each such
// round rids a component of a label, so there are no more rounds than labels.

// A node's mark is unseen, or 1 + its place on the stack, or once its component
// is complete, dropped or else settled + the least node of that component.
const (
	unseen  = 0
	settled = 1 << 31
	dropped = ^uint32(0)
)

// A frame is a node on the path of the depth-first search.
type frame struct {
	node, nextEdge uint32
	// low is the least mark that the node is known to reach.
	low uint32
}

// searchComponents sets f.entry to the least node that lies on a fair cycle which meets the goal.
func (f *Finder) searchComponents() {
	nodes := f.goal.graph.Len()
	f.marks, f.stack, f.frames = resize(f.meter, f.marks, nodes), resize(f.meter, f.stack, nodes), resize(f.meter, f.frames, nodes)
	clear(f.marks)
	for again := true; again; {
		again = false
		for root := uint32(0); int(root) < nodes && root < f.entry; root++ {
			if f.meter.Spend(1); f.marks[root] == unseen && f.searchFrom(root) {
				again = true
			}
		}
	}
}

func resize[T any](m *task.Meter, list []T, length int) []T {
	if length <= cap(list) {
		return list[:length]
	}
	task.Free(m, list)
	return task.Make[T](m, length)
}

// searchFrom reports whether it has left nodes to be searched again.
func (f *Finder) searchFrom(root uint32) (again bool) {
	graph, marks, stack := f.goal.graph, f.marks, append(f.stack[:0], root)
	frames := append(f.frames[:0], frame{node: root, low: 1})
	marks[root] = 1
descend:
	for len(frames) > 0 {
		top := &frames[len(frames)-1]
		edges := graph.Edges(top.node)
		for i, e := range edges[top.nextEdge:] {
			mark := marks[e.To]
			if mark >= top.low || f.shuns(e) {
				continue
			}
			if mark != unseen {
				top.low = mark
				continue
			}
			top.nextEdge += uint32(i) + 1
			stack = append(stack, e.To)
			marks[e.To] = uint32(len(stack))
			frames = append(frames, frame{node: e.To, low: uint32(len(stack))})
			f.meter.Spend(4)
			continue descend
		}
		f.meter.Spend(4 + len(edges))
		frames = frames[:len(frames)-1]
		if top.low < marks[top.node] {
			parent := &frames[len(frames)-1]
			parent.low = min(parent.low, top.low)
			continue
		}
		again = f.settle(stack[top.low-1:], edges) || again
		stack = stack[:top.low-1]
	}
	return again
}

// settle judges a component, given the edges of its first node. It reports
// whether it has left nodes to be searched again. Those reach no node on the
// stack, so it does no harm if the running search comes upon them first.
func (f *Finder) settle(component []uint32, firstEdges []Edge) (again bool) {
	least := slices.Min(component)
	isCyclic := len(component) > 1 || slices.ContainsFunc(firstEdges, func(e Edge) bool { return e.To == least && !f.shuns(e) })
	if !isCyclic || least > f.entry {
		f.markAll(component, dropped)
		return false
	}
	f.markAll(component, settled+least)
	f.audit.reset()
	for _, node := range component {
		f.audit.visit(node)
		for _, e := range f.goal.graph.Edges(node) {
			if f.staysIn(least, e) {
				f.audit.take(e)
			}
		}
	}
	if f.audit.passes() {
		f.entry = least
		return false
	}
	if f.audit.owed != 0 || f.audit.fairness != lang.StrongFairness {
		return false
	}
	for _, node := range component {
		if slices.ContainsFunc(f.audit.possibleAt(node), f.audit.neglects) {
			f.marks[node] = dropped
		} else {
			f.marks[node], again = unseen, true
		}
	}
	return again
}

func (f *Finder) markAll(nodes []uint32, mark uint32) {
	for _, node := range nodes {
		f.marks[node] = mark
	}
}

// staysIn reports whether a cycle in the component with the given least node may take an edge.
func (f *Finder) staysIn(least uint32, e Edge) bool {
	return f.marks[e.To] == settled+least && !f.shuns(e)
}
