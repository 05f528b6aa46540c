package lowered

import (
	"zipperlang/automaton/internal/task"
	"zipperlang/internal/hoststack"
	"zipperlang/lang"
)

// A builder lowers one body in a single pass. Each statement takes the edges
// that lead to it, which have no target yet, and returns those that leave it.
type builder struct {
	Flow
	thread *lang.Thread
	// inner is set while the nodes being made lie within a step.
	inner bool
	// jumps collects the edges of the breaks and returns of each open loop and call.
	jumps map[*lang.Stmt]exits
	depth int
	// coverage is nil unless the body is lowered again to find its dead stretches.
	coverage *coverage
	reserve  func(bytes int64)
}

// Exits are edges without a target, as a list that runs through their To. The zero value has none.
type exits struct {
	first, last EdgeID // plus 1
	// isStart marks the way into the body.
	isStart bool
	reach   reach
}

var noExtra = &Extra{}

func lower(t *lang.Thread, c *coverage, reserve func(bytes int64)) *Flow {
	size := countSteps(t.Body)
	b := &builder{thread: t, jumps: map[*lang.Stmt]exits{}, coverage: c, reserve: reserve}
	reserve(task.SizeOf[Node](size) + task.SizeOf[Edge](size))
	b.Nodes, b.Edges = make([]Node, 1, size+1), make([]Edge, 0, size)
	b.connect(b.block(t.Body, exits{isStart: true, reach: c.start()}, c.startCause()), Finished)
	return &b.Flow
}

// countSteps is exact for the edges of the paper's statements, which the largest programs are made of.
func countSteps(body *lang.Stmt) (count int) {
	for s := range body.All() {
		if s.Kind == lang.Cond || s.Kind == lang.While {
			count += 2
		} else if s.Kind != lang.Seq && s.Kind != lang.Empty {
			count++
		}
	}
	return count
}

func (b *builder) merge(x, y exits) exits {
	both := exits{x.first, y.last, x.isStart || y.isStart, max(x.reach, y.reach)}
	switch {
	case x.first == 0:
		both.first = y.first
	case y.first == 0:
		both.last = x.last
	default:
		b.Edges[x.last-1].To = NodeID(y.first)
	}
	return both
}

func (b *builder) connect(in exits, to NodeID) {
	if in.isStart {
		b.Initial = to
	}
	for next := in.first; next != 0; {
		e := &b.Edges[next-1]
		next, e.To = EdgeID(e.To), to
	}
}

// nextNode is the first node of whatever is lowered next, if that has one.
func (b *builder) nextNode() NodeID { return NodeID(len(b.Nodes)) }

func (b *builder) node(s *lang.Stmt, in exits, shape Shape, inner bool) {
	b.connect(in, b.nextNode())
	b.Nodes = append(withRoom(b, b.Nodes), Node{s, EdgeID(len(b.Edges)), shape, inner})
}

// edge adds an edge to the last node, which was entered by in.
func (b *builder) edge(s *lang.Stmt, in exits, e Edge) exits {
	if e.Source = s; e.Extra == nil {
		e.Extra = noExtra
	}
	b.reserve(e.attachedBytes())
	b.Edges = append(withRoom(b, b.Edges), e)
	id := EdgeID(len(b.Edges))
	return exits{first: id, last: id, reach: b.coverage.after(in.reach, id-1, &b.Edges[id-1])}
}

// step begins a step with its first edge.
func (b *builder) step(s *lang.Stmt, in exits, first Edge) exits {
	b.node(s, in, Single, b.inner)
	return b.edge(s, in, first)
}

// then continues the step that in belongs to.
func (b *builder) then(s *lang.Stmt, in exits, edges ...Edge) exits {
	for _, e := range edges {
		b.node(s, in, Single, true)
		in = b.edge(s, in, e)
	}
	return in
}

// chain makes one step of any number of edges.
func (b *builder) chain(s *lang.Stmt, in exits, edges ...Edge) exits {
	if len(edges) == 0 {
		return b.step(s, in, Edge{})
	}
	return b.then(s, b.step(s, in, edges[0]), edges[1:]...)
}

// branch begins a step that takes one of two edges, by a condition or by "any".
func (b *builder) branch(s *lang.Stmt, in exits, condition *lang.Expr, ifTrue, ifFalse Edge) (whenTrue, whenFalse exits) {
	shape := Fork
	if condition.Op != lang.Any {
		shape, ifTrue.Guard, ifFalse.Guard, ifFalse.Flags = Branch, condition, condition, Negated
	}
	b.node(s, in, shape, b.inner)
	return b.edge(s, in, ifTrue), b.edge(s, in, ifFalse)
}

// indivisibly lowers a block as the rest of the step that in belongs to.
func (b *builder) indivisibly(s *lang.Stmt, in exits, why cause) exits {
	outer := b.inner
	b.inner = true
	out := b.block(s, in, why)
	b.inner = outer
	return out
}

// open begins a region at the next node, and returns the function that ends it.
func (b *builder) open(regions *[]Region, s *lang.Stmt) (end func()) {
	i := len(*regions)
	*regions = append(*regions, Region{Source: s, First: b.nextNode()})
	return func() { (*regions)[i].End = b.nextNode() }
}

func (b *builder) jump(owner *lang.Stmt, out exits) exits {
	b.jumps[owner] = b.merge(b.jumps[owner], out)
	return exits{}
}

// landing returns the jumps that leave s.
func (b *builder) landing(s *lang.Stmt) exits {
	out := b.jumps[s]
	delete(b.jumps, s)
	return out
}

// block lowers a sequence. If in is dead, why is the reason.
func (b *builder) block(s *lang.Stmt, in exits, why cause) exits {
	out, _ := b.sequence(s, in, why, nil)
	return out
}

// sequence leaves out the statement lowered, unless that is nil. It also returns why its exits would be dead.
func (b *builder) sequence(s *lang.Stmt, in exits, why cause, lowered *lang.Stmt) (exits, cause) {
	if b.depth++; b.depth%32 == 0 {
		hoststack.Unwind()
	}
	for ; s.Kind == lang.Seq; s = s.Second {
		in, why = b.sequence(s.First, in, why, lowered)
	}
	if s != lowered {
		b.coverage.visit(s, in.reach, why)
		in, why = b.statement(s, in), because(NeverPassed, s, in)
	}
	b.depth--
	return in, why
}
