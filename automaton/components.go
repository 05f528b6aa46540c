package automaton

import "slices"

// leastOfComponents maps each node to the least node of its strongly connected
// component under silent edges. It is Tarjan's algorithm with its own stack,
// because a silent path can be as long as the program.
//
// It borrows place, a zero for each node, for that node's place in its stack, counted from 1.
func leastOfComponents(s skeleton, place []int32) []int32 {
	const unassigned = -1
	type frame struct {
		node, nextEdge, endEdge int32
		low                     int32 // the least place that the search below node has reached
	}
	var (
		least = slices.Repeat([]int32{unassigned}, len(s.firstEdge))
		open  []int32 // met, and not yet in a component
		path  []frame
	)
	enter := func(node int32) {
		open = append(open, node)
		place[node] = int32(len(open))
		start, end := s.edgeRange(node)
		path = append(path, frame{node, start, end, place[node]})
	}
	leave := func(f frame) {
		path = path[:len(path)-1]
		if f.low < place[f.node] {
			parent := &path[len(path)-1]
			parent.low = min(parent.low, f.low)
			return
		}
		component := open[f.low-1:]
		name := slices.Min(component)
		for _, node := range component {
			least[node] = name
		}
		open = open[:f.low-1]
	}
	for root := range least {
		if place[root] == 0 {
			enter(int32(root))
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if top.nextEdge == top.endEdge {
				leave(*top)
				continue
			}
			edge := s.edges[top.nextEdge]
			top.nextEdge++
			switch {
			case !edge.silent():
			case place[edge.dest()] == 0:
				enter(edge.dest())
			case least[edge.dest()] == unassigned:
				top.low = min(top.low, place[edge.dest()])
			}
		}
	}
	return least
}
