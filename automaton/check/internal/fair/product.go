package fair

import (
	"slices"

	"zipperlang/automaton/check/internal/ltl"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// Runs says where the runs that a formula speaks of begin, and what is true along them.
type Runs struct {
	Starts []uint32
	Has    func(state uint32, atom int) bool
}

// A product pairs each state with what the automaton may still have to see
// once it has read that state. Its nodes are numbered breadth-first.
type product struct {
	meter     *task.Meter
	automaton *ltl.Automaton
	runs      Runs
	nodes     column[productNode]
	// latest holds, by state, 1 + its latest node, or 0.
	latest []uint32
	// graph leaves out the edges that no accepting cycle can take.
	graph Graph
	bytes int64
}

type productNode struct {
	state     uint32
	automaton ltl.State
	parent    uint32
	// sibling is 1 + the node that the state had before this one, or 0.
	sibling uint32
}

// Satisfies reports whether a formula is true of some fair run. The error is an [*ltl.TooLargeError].
func (f *Finder) Satisfies(formula *ltl.Formula, runs Runs, fairness lang.Fairness) (bool, error) {
	f.forget()
	before := f.meter.Bytes()
	p := &product{meter: f.meter, runs: runs}
	var err error
	if p.automaton, err = ltl.NewAutomaton(f.meter, formula); err == nil {
		err = p.build(f.states)
	}
	if p.bytes = f.meter.Bytes() - before; err != nil {
		f.meter.Release(p.bytes)
		return false, err
	}
	owes := func(node uint32) uint64 { return p.automaton.Owed(p.nodes.at(node).automaton) }
	mayRest := func(node uint32) bool {
		n := p.nodes.at(node)
		return p.automaton.AcceptsForEver(n.automaton, p.letter(n.state))
	}
	return f.find(goal{graph: &p.graph, product: p, starver: nobody, owes: owes, mayRest: mayRest}, fairness), nil
}

func (p *product) letter(state uint32) (letter ltl.Letter) {
	p.meter.Spend(2 + len(p.automaton.Atoms))
	for bit, atom := range p.automaton.Atoms {
		if p.runs.Has(state, atom) {
			letter |= 1 << bit
		}
	}
	return letter
}

func (p *product) build(states *Graph) error {
	p.latest = task.Make[uint32](p.meter, states.Len())
	for _, start := range p.runs.Starts {
		for _, to := range p.automaton.Next(ltl.Start, p.letter(start)) {
			p.node(start, to, noNode)
		}
	}
	for from := uint32(0); int(from) < p.nodes.length && p.automaton.Err() == nil; from++ {
		n := p.nodes.at(from)
		for _, e := range states.Edges(n.state) {
			for _, to := range p.automaton.Next(n.automaton, p.letter(e.To)) {
				if node := p.node(e.To, to, from); !p.automaton.IsTransient(n.automaton) && !p.automaton.IsTransient(to) {
					p.grow(func() { p.graph.Add(Edge{node, e.Label}) })
				}
			}
		}
		p.grow(p.graph.EndState)
	}
	task.Free(p.meter, p.latest)
	p.latest = nil
	return p.automaton.Err()
}

// grow changes the graph once there is room for it.
func (p *product) grow(change func()) {
	most := p.graph.Bytes() + p.graph.Growth()
	p.meter.Reserve(p.graph.Growth())
	change()
	p.meter.Release(most - p.graph.Bytes())
}

// node finds or adds a node.
func (p *product) node(state uint32, automaton ltl.State, parent uint32) uint32 {
	for known := p.latest[state]; known != 0; {
		n := p.nodes.at(known - 1)
		if p.meter.Spend(2); n.automaton == automaton {
			return known - 1
		}
		known = n.sibling
	}
	if p.nodes.length == settled-2 {
		p.meter.Reserve(1 << 62) // node numbers have run out, which is a want of room like any other
	}
	p.meter.Reserve(p.nodes.growth())
	p.nodes.append(productNode{state, automaton, parent, p.latest[state]})
	p.latest[state] = uint32(p.nodes.length)
	return p.latest[state] - 1
}

// wayTo returns a shortest path from a start to a node, as edges of the state graph.
func (f *Finder) wayTo(p *product, node uint32) (start uint32, way []Edge) {
	n := p.nodes.at(node)
	for ; n.parent != noNode; n = p.nodes.at(n.parent) {
		way = task.Append(f.meter, way, f.edgeBetween(f.states, p.nodes.at(n.parent).state, n.state))
	}
	slices.Reverse(way)
	return n.state, way
}
