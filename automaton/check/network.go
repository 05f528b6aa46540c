package check

import (
	"iter"
	"slices"

	"zipperlang/automaton"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A network is the flow automata of a program's threads, laid out for the
// search. It does not change once built, so workers share it.
type network struct {
	// start is the configuration that state 0 stands for.
	start   *zipper.Machine
	threads []thread
	phases  [lang.Final + 1][]thread
	reduced bool
	// exclusive is by slot.
	exclusive    []bool
	hasExclusive bool
	// goal is set for Reach, which looks for nothing else.
	goal *lang.Stmt
}

type thread struct {
	*lang.Thread
	*flow
	index   int
	initial nodeIndex
	// footprint is nil unless the thread runs beside others.
	footprint footprint

	// The reductions fill these in.
	folds       []bool   // by node: whether its step joins the one before
	dead        []uint64 // by node: a bit for each dead variable of forgettable
	forgettable []int    // slots
}

// A flow is the flow graph that the threads of one declaration share. Its nodes
// are in source order, with those inside an atomic right after the atomic's own.
type flow struct {
	nodes        []node
	nodeOf       map[*lang.Stmt]nodeIndex
	suspectLoops []*node
}

type nodeIndex int32

// finished is ↑0, the one node without a statement.
const finished nodeIndex = 0

type node struct {
	stmt *lang.Stmt
	// next is by whenTrue and whenFalse. They are equal unless stmt is a test.
	next [2]nodeIndex
	// No thread stops at a node inAtomic.
	inAtomic         bool
	hasChoice        bool
	touchesExclusive bool
}

func newNetwork(start *zipper.Machine) *network {
	program := start.Program()
	net := &network{start: start, exclusive: make([]bool, len(start.State()))}
	for slot := range net.exclusive {
		net.exclusive[slot] = program.SlotSymbol(slot).Exclusive
	}
	net.hasExclusive = slices.Contains(net.exclusive, true)
	var f *flow
	for i, t := range program.Threads {
		if i == 0 || t.Body != program.Threads[i-1].Body {
			f = newFlow(t.Body)
		}
		net.threads = append(net.threads, thread{Thread: t, flow: f, index: i, initial: f.nodeAt(start.At(i))})
	}
	net.groupByPhase()
	if concurrent := net.phases[lang.Concurrent]; len(concurrent) > 1 {
		for i := range concurrent {
			concurrent[i].footprint = footprintOf(&concurrent[i])
		}
	}
	return net
}

func (net *network) groupByPhase() {
	first := 0
	for i, t := range net.threads {
		if t.Phase != net.threads[first].Phase {
			first = i
		}
		net.phases[t.Phase] = net.threads[first : i+1]
	}
}

// reduce returns a copy of the network with every reduction applied.
func (net *network) reduce() *network {
	reduced := *net
	reduced.threads, reduced.reduced = slices.Clone(net.threads), true
	reduced.groupByPhase()
	sharing := newSharing(net)
	for i := range reduced.threads {
		markPrivateSteps(&reduced.threads[i], sharing)
		markDeadVariables(&reduced.threads[i], sharing)
	}
	return &reduced
}

func (net *network) hasSuspectLoop() bool {
	return slices.ContainsFunc(net.threads, func(t thread) bool { return len(t.suspectLoops) > 0 })
}

func newFlow(body *lang.Stmt) *flow {
	f := &flow{nodes: []node{finished: {}}, nodeOf: map[*lang.Stmt]nodeIndex{}}
	for s := range body.All() {
		if s.Kind != lang.Seq && s.Kind != lang.Empty {
			f.nodeOf[s] = nodeIndex(len(f.nodes))
			f.nodes = append(f.nodes, node{stmt: s, hasChoice: s.Expr != nil && s.Expr.Op == lang.Any, touchesExclusive: touchesExclusive(s)})
		}
	}
	f.connect(body, finished, false)
	for i := range f.nodes[1:] {
		switch n := &f.nodes[1+i]; {
		case n.stmt.Kind == lang.Atomic:
			entry := f.connect(n.stmt.First, n.next[whenTrue], true)
			n.next = [2]nodeIndex{entry, entry}
		case isSuspectLoop(n.stmt):
			f.suspectLoops = append(f.suspectLoops, n)
		}
	}
	return f
}

// connect enters the edges of the flow view of body, with exit for its ↑0, and returns its initial node.
func (f *flow) connect(body *lang.Stmt, exit nodeIndex, inAtomic bool) nodeIndex {
	graph, err := automaton.NewGraph(&lang.Thread{Body: body}, automaton.FlowView, automaton.ClosureOptions{})
	if err != nil {
		panic(err) // only the closed view can be refused
	}
	indexOf := map[int]nodeIndex{1: exit}
	for _, n := range graph.Nodes {
		if isBefore := n.ID%2 == 0; isBefore {
			indexOf[n.ID] = f.nodeOf[n.Stmt]
		}
	}
	for _, edge := range graph.Edges {
		n := &f.nodes[indexOf[edge.From]]
		n.inAtomic, n.next[whenFalse] = inAtomic, indexOf[edge.To]
		if edge.Rule != zipper.SCondF && edge.Rule != zipper.SWhileF {
			n.next[whenTrue] = indexOf[edge.To]
		}
	}
	return indexOf[graph.Initial]
}

// nodeAt returns the node that silent steps lead to from c.
func (f *flow) nodeAt(c zipper.SyntConfig) nodeIndex {
	for !c.IsVisible() {
		c = automaton.SyntStepImage(c)[0]
	}
	if c.IsFinal() {
		return finished
	}
	return f.nodeOf[c.Loc.Stmt]
}

// partsOfStep yields the statements that the step from before s may execute.
func partsOfStep(s *lang.Stmt) iter.Seq[*lang.Stmt] {
	if s.Kind == lang.Atomic {
		return s.All()
	}
	return func(yield func(*lang.Stmt) bool) { yield(s) }
}

func touchesExclusive(s *lang.Stmt) bool {
	for part := range partsOfStep(s) {
		for _, root := range [...]*lang.Expr{part.Target, part.Expr} {
			for e := range root.All() {
				if e.Op == lang.Name && e.Symbol.Exclusive {
					return true
				}
			}
		}
	}
	return false
}
