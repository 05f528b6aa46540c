package automaton_test

import "slices"

// An action is an assignment, and the zero action is NoAct.
type action = assign

var noAct action

type edge[N comparable] struct {
	source N
	action action
	dest   N
}

type ta[N comparable] struct {
	nodes []N
	edges []edge[N]
	initS N
}

func allLocations(c stmt, sp path) []loc {
	here := []loc{{c, sp}}
	switch c := c.(type) {
	case seq:
		return slices.Concat(here, allLocations(c.c1, pSeqLeft{sp, c.c2}), allLocations(c.c2, pSeqRight{c.c1, sp}))
	case cond:
		return slices.Concat(here, allLocations(c.c1, pCondLeft{c.e, sp, c.c2}), allLocations(c.c2, pCondRight{c.e, c.c1, sp}))
	case while:
		return slices.Concat(here, allLocations(c.c, pWhile{c.e, sp}))
	default:
		return here
	}
}

func syntStepImage(from syntConfig) []syntConfig {
	sp := from.sp
	if !from.before {
		if sp == (pTop{}) {
			return nil
		}
		return []syntConfig{nextLoc(from.c, sp)}
	}
	switch c := from.c.(type) {
	case seq:
		return []syntConfig{down(c.c1, pSeqLeft{sp, c.c2})}
	case cond:
		return []syntConfig{down(c.c1, pCondLeft{c.e, sp, c.c2}), down(c.c2, pCondRight{c.e, c.c1, sp})}
	case while:
		return []syntConfig{down(c.c, pWhile{c.e, sp}), up(c, sp)}
	default:
		return []syntConfig{up(c, sp)}
	}
}

func actionOfSyntConfig(s syntConfig) action {
	if a, isAssign := s.c.(assign); isAssign && s.before {
		return a
	}
	return noAct
}

func stmtToTA(c stmt) ta[syntConfig] {
	m := ta[syntConfig]{initS: down(c, pTop{})}
	for _, l := range allLocations(c, pTop{}) {
		m.nodes = append(m.nodes, syntConfig{l, true}, syntConfig{l, false})
	}
	for _, s := range m.nodes {
		for _, t := range syntStepImage(s) {
			m.edges = append(m.edges, edge[syntConfig]{s, actionOfSyntConfig(s), t})
		}
	}
	return m
}

// renumber names each node by its place in the list.
func renumber[N comparable](m ta[N]) ta[int] {
	numbered := ta[int]{initS: slices.Index(m.nodes, m.initS)}
	for i := range m.nodes {
		numbered.nodes = append(numbered.nodes, i)
	}
	for _, e := range m.edges {
		numbered.edges = append(numbered.edges, edge[int]{slices.Index(m.nodes, e.source), e.action, slices.Index(m.nodes, e.dest)})
	}
	return numbered
}

// A set holds nodes below 64.
type set uint64

func setOf(nodes ...int) (x set) {
	for _, n := range nodes {
		x |= 1 << n
	}
	return x
}

func (x set) has(n int) bool { return x&(1<<n) != 0 }

func taucloseStep(m ta[int], s int, x set) set {
	next := setOf(s) | x
	for _, e := range m.edges {
		if x.has(e.source) && e.action == noAct && slices.Contains(m.nodes, e.dest) {
			next |= setOf(e.dest)
		}
	}
	return next
}

// tauclose is lfp by its definition: the intersection of all sets that
// taucloseStep does not enlarge. It takes time exponential in the nodes.
func tauclose(m ta[int], s int) set {
	all := setOf(m.nodes...) | setOf(s)
	least := all
	for x := range all + 1 {
		if taucloseStep(m, s, x)&^x == 0 {
			least &= x
		}
	}
	return least
}

func taucloseComp(m ta[int], s int) set {
	var x set
	for taucloseStep(m, s, x) != x {
		x = taucloseStep(m, s, x)
	}
	return x
}

// taucloseTA filters the product of nodes, actions and nodes. It lists the
// nodes as the paper does, repeats included.
func taucloseTA(m ta[int]) ta[set] {
	closed := ta[set]{initS: taucloseComp(m, m.initS)}
	var closure [64]set
	for _, n := range m.nodes {
		closure[n] = taucloseComp(m, n)
		closed.nodes = append(closed.nodes, closure[n])
	}
	acts := map[action]bool{}
	for _, e := range m.edges {
		acts[e.action] = true
	}
	for _, s := range closed.nodes {
		for a := range acts {
			for _, t := range closed.nodes {
				witnesses := func(e edge[int]) bool { return s.has(e.source) && closure[e.dest] == t && e.action == a }
				if a != noAct && slices.ContainsFunc(m.edges, witnesses) {
					closed.edges = append(closed.edges, edge[set]{s, a, t})
				}
			}
		}
	}
	return closed
}

// isTauSim is the body of tau_sim, for a given relation.
func isTauSim[N1, N2 comparable](m1 ta[N1], m2 ta[N2], related func(N1, N2) bool) bool {
	for _, e1 := range m1.edges {
		for _, s2 := range m2.nodes {
			follows := func(e2 edge[N2]) bool { return e2.source == s2 && e2.action == e1.action && related(e1.dest, e2.dest) }
			stays := e1.action == noAct && related(e1.dest, s2)
			if related(e1.source, s2) && !stays && !slices.ContainsFunc(m2.edges, follows) {
				return false
			}
		}
	}
	return related(m1.initS, m2.initS)
}

// tauSim tries every relation between two tiny automata.
func tauSim(m1, m2 ta[int]) bool {
	for relation := range set(1) << (len(m1.nodes) * len(m2.nodes)) {
		if isTauSim(m1, m2, func(s1, s2 int) bool { return relation.has(s1*len(m2.nodes) + s2) }) {
			return true
		}
	}
	return false
}
