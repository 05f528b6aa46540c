package check

import (
	"slices"
	"sync"

	"zipperlang/automaton/check/internal/symmetry"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
	"zipperlang/zipper"
)

type (
	nodeID = lowered.NodeID
	edgeID = lowered.EdgeID
)

const finished = lowered.Finished

// A network is a lowered program, laid out for the search. It does not change
// once built, so workers share it.
type network struct {
	*lowered.Network
	// start returns the configuration that state 0 stands for. Only traces need it.
	start func() *zipper.Machine
	// initial holds the program's slots, then that of daemonsStopped.
	initial  lang.State
	threads  []thread
	families []*family
	phases   [lang.Final + 1][]thread

	// exclusive is by slot, and nil if no slot is.
	exclusive  []bool
	hasDaemons bool
	// invariants holds a stand-in Assert for each.
	invariants []*lang.Stmt
	// invariantWeight is the work of evaluating them.
	invariantWeight int
	// clocks is nil unless the program is timed.
	clocks *clocks
	// asksLiveness is set if the program has a progress or a property.
	asksLiveness bool

	// The reductions, each of which may be off.
	folds, forgets bool
	symmetric      []*symmetry.Family
	dependence     *dependence

	// samples makes a wide choice take only a few of its values.
	samples bool
	// goal is set for Reach, which looks for nothing else.
	goal *goal
}

type thread struct {
	*lang.Thread
	*family
	index   int
	initial nodeID
	// firstLabel makes the number of an edge unique in the network.
	firstLabel uint32
}

// A family is the threads of one declaration, with what the search knows of their flow graph.
type family struct {
	*lowered.Flow
	number  int
	members []lowered.Thread
	traits  []trait // by node
	// weights holds, by node, the work of its expressions. It is nil if all are small.
	weights []int32
	// hasLoop is set if some edge leads back.
	hasLoop bool

	// The reductions fill these in.
	isPrivate   []bool      // by node: whether its step joins the one before
	shortcuts   []shortcut  // by node, or nil
	delayRoles  []delayRole // by node, or nil
	dead        []uint64    // by node: a bit for each dead variable of forgettable
	forgettable []*lang.Symbol
}

type trait uint8

const (
	hasChoice trait = 1 << iota
	touchesExclusive
)

func newNetwork(program *lang.Program, m *task.Meter) *network {
	net := &network{
		Network: lowered.NewWithin(program, m.Reserve),
		start:   sync.OnceValue(func() *zipper.Machine { return zipper.NewMachine(program) }),
		initial: append(program.InitialState(), lang.Value{}),
	}
	net.markExclusive()
	var labels uint32
	for i, members := range net.Families {
		f := &family{Flow: members[0].Flow, number: i, members: members}
		f.markTraits(net.exclusive != nil, m)
		net.families = append(net.families, f)
		for _, t := range members {
			net.threads = append(net.threads, thread{t.Thread, f, t.Number, f.Initial, labels})
			net.hasDaemons = net.hasDaemons || t.IsDaemon()
			labels += uint32(len(f.Edges))
		}
		net.asksLiveness = net.asksLiveness || f.has(lowered.Progress)
	}
	net.groupByPhase()
	for _, d := range program.Decls {
		if d.Kind == lang.InvariantDecl {
			net.invariants = append(net.invariants, standIn(d))
			net.invariantWeight += 1 + weightOf(program.Observer(nil), d.Value)
		}
		net.asksLiveness = net.asksLiveness || d.Kind == lang.PropertyDecl
	}
	if program.Timed {
		net.clocks = newClocks(net, m)
	}
	return net
}

// standIn is the statement of a finding about an invariant.
func standIn(d *lang.Decl) *lang.Stmt {
	return &lang.Stmt{Kind: lang.Assert, Span: d.Span, Expr: d.Value}
}

// daemonsStopped is the slot that the final part sets, so that its writes wake no daemon.
func (net *network) daemonsStopped() int { return len(net.initial) - 1 }

func (net *network) markExclusive() {
	for _, s := range net.Program.Symbols {
		if !s.Exclusive {
			continue
		}
		if net.exclusive == nil {
			net.exclusive = make([]bool, len(net.initial))
		}
		slots := lowered.Whole(net.Threads[0].Thread, s)
		for slot := slots.First; slot < slots.End; slot++ {
			net.exclusive[slot] = true
		}
	}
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

// clone returns a network whose threads and families may be changed.
func (net *network) clone() *network {
	twin := *net
	twin.threads, twin.families = slices.Clone(net.threads), nil
	for _, f := range net.families {
		own := *f
		twin.families = append(twin.families, &own)
	}
	for i := range twin.threads {
		twin.threads[i].family = twin.families[twin.threads[i].number]
	}
	twin.groupByPhase()
	return &twin
}

func (f *family) markTraits(hasExclusive bool, m *task.Meter) {
	f.traits = make([]trait, len(f.Nodes))
	for at := finished + 1; int(at) < len(f.Nodes); at++ {
		for _, e := range f.Out(at) {
			f.hasLoop = f.hasLoop || e.To != finished && e.To <= at
		}
		f.weigh(at, m)
		if f.Nodes[at].Inner {
			continue
		}
		if op := f.Out(at)[0].Op; f.Nodes[at].Shape == lowered.Fork || op == lowered.Choose || op == lowered.Signal || op == lowered.Notify {
			f.traits[at] |= hasChoice
		}
		if hasExclusive {
			f.eachUse(at, m, func(u lowered.Use) {
				if u.Symbol.Exclusive {
					f.traits[at] |= touchesExclusive
				}
			})
		}
	}
}

// eachUse visits what the step from a node may read and write.
func (f *family) eachUse(at nodeID, m *task.Meter, visit func(lowered.Use)) {
	f.Step(at, func(_ edgeID, e *lowered.Edge) {
		m.Spend(16)
		e.Uses(visit)
	})
}

func (f *family) has(ops ...lowered.Op) bool {
	for i := range f.Edges {
		if slices.Contains(ops, f.Edges[i].Op) {
			return true
		}
	}
	return false
}

func (f *family) isConcurrent() bool { return f.members[0].Phase == lang.Concurrent }
