package automaton_test

import (
	"fmt"
	"testing"

	"zipperlang/automaton"
	"zipperlang/lang"
	"zipperlang/zipper"
)

type closedAutomaton = automaton.Automaton[*automaton.Closure[zipper.SyntConfig], *lang.Stmt]

// A subject is a core program with what the oracle and the code under test make of it.
type subject struct {
	c        stmt
	literal  ta[syntConfig]
	numbered ta[int]

	program   *lang.Program
	locations []*zipper.Loc
	m         *automaton.StmtAutomaton
	closed    *closedAutomaton

	zipperView, closedView, allClosedView, flowView *automaton.Graph
}

func newSubject(t testing.TB, c stmt) *subject {
	t.Helper()
	p := parse(t, fmt.Sprint(c))
	s := &subject{c: c, literal: stmtToTA(c), program: p, m: automaton.StmtToTA(p.Threads[0].Body)}
	s.numbered = renumber(s.literal)
	for _, node := range s.m.Nodes {
		if node.Before {
			s.locations = append(s.locations, node.Loc)
		}
	}
	var err error
	if s.closed, err = automaton.TauCloseTA(s.m, automaton.ClosureOptions{AllNodes: true}); err != nil {
		t.Fatal(err)
	}
	s.zipperView = mainGraph(t, p, automaton.ZipperView, false)
	s.closedView = mainGraph(t, p, automaton.ClosedView, false)
	s.allClosedView = mainGraph(t, p, automaton.ClosedView, true)
	s.flowView = mainGraph(t, p, automaton.FlowView, false)
	return s
}

var values = map[val]lang.Value{"true": lang.Bool(true), "false": lang.Bool(false), "null": lang.Null()}

// machine starts the program in as much of a state as it mentions.
func (s *subject) machine(start state) *zipper.Machine {
	var settings []lang.Setting
	for _, symbol := range s.program.Symbols {
		if v := start.get(symbol.Name); v != "" {
			settings = append(settings, lang.Setting{Name: symbol.Name, Value: values[v]})
		}
	}
	program, _ := lang.Parse(s.program.Text, settings...)
	return zipper.NewMachine(program)
}

// The functions below read the values of the code under test as the oracle's.

// asState takes from start the variables that the program does not mention.
func (s *subject) asState(slots lang.State, start state) state {
	for slot, v := range slots {
		a := assign{vr: s.program.SlotName(slot)}
		if v.IsAssigned() {
			a.vl = val(v.String())
		}
		start = start.with(a)
	}
	return start
}

func asExpr(e *lang.Expr) expr {
	if e.Op == lang.Name {
		return expr{variable: e.Symbol.Name}
	}
	return expr{constant: val(e.Value.String())}
}

func asAction(c *lang.Stmt) action {
	if c == nil {
		return noAct
	}
	return assign{c.Target.Symbol.Name, val(c.Expr.Value.String())}
}

func asStmt(c *lang.Stmt) stmt {
	switch c.Kind { //nolint:exhaustive // the oracle has the paper's kinds only
	case lang.Assign:
		return asAction(c)
	case lang.Seq:
		return seq{asStmt(c.First), asStmt(c.Second)}
	case lang.Cond:
		return cond{asExpr(c.Expr), asStmt(c.First), asStmt(c.Second)}
	case lang.While:
		return while{asExpr(c.Expr), asStmt(c.First)}
	default:
		return empty{}
	}
}

func asPath(p zipper.Path) path {
	if p.Kind == zipper.PTop {
		return pTop{}
	}
	parent, sp := p.Parent.Stmt, asPath(p.Parent.Path)
	switch p.Kind { //nolint:exhaustive // likewise
	case zipper.PSeqLeft:
		return pSeqLeft{sp, asStmt(parent.Second)}
	case zipper.PSeqRight:
		return pSeqRight{asStmt(parent.First), sp}
	case zipper.PCondLeft:
		return pCondLeft{asExpr(parent.Expr), sp, asStmt(parent.Second)}
	case zipper.PCondRight:
		return pCondRight{asExpr(parent.Expr), asStmt(parent.First), sp}
	default:
		return pWhile{asExpr(parent.Expr), sp}
	}
}

func asConfig(c zipper.SyntConfig) syntConfig {
	return syntConfig{loc{asStmt(c.Loc.Stmt), asPath(c.Loc.Path)}, c.Before}
}

func asSet(members []zipper.SyntConfig) (x set) {
	for _, member := range members {
		x |= setOf(member.Node())
	}
	return x
}

func asTA[N, M, A comparable](m *automaton.Automaton[N, A], node func(N) M, act func(A) action) ta[M] {
	literal := ta[M]{initS: node(m.Init)}
	for _, n := range m.Nodes {
		literal.nodes = append(literal.nodes, node(n))
	}
	for _, e := range m.Edges {
		literal.edges = append(literal.edges, edge[M]{node(e.Source), act(e.Action), node(e.Dest)})
	}
	return literal
}

func (s *subject) closedAsTA() ta[set] {
	return asTA(s.closed, func(c *automaton.Closure[zipper.SyntConfig]) set { return asSet(c.Members) }, asAction)
}

func graphAsTA[M comparable](g *automaton.Graph, node func(automaton.Node) M) ta[M] {
	var literal ta[M]
	byID := map[int]M{}
	for _, n := range g.Nodes {
		byID[n.ID] = node(n)
		literal.nodes = append(literal.nodes, node(n))
	}
	for _, t := range g.Edges {
		e := edge[M]{source: byID[t.From], dest: byID[t.To]}
		if !t.IsSilent() {
			e.action = asAction(t.Stmt)
		}
		literal.edges = append(literal.edges, e)
	}
	literal.initS = byID[g.Initial]
	return literal
}

// compareTA requires got to list each node and edge of want exactly once.
func compareTA[N comparable](got, want ta[N]) error {
	switch {
	case got.initS != want.initS:
		return fmt.Errorf("initial node %v, want %v", got.initS, want.initS)
	case !listsEachOnce(got.nodes, want.nodes):
		return fmt.Errorf("nodes %v, want %v", got.nodes, want.nodes)
	case !listsEachOnce(got.edges, want.edges):
		return fmt.Errorf("edges %v, want %v", got.edges, want.edges)
	}
	return nil
}

func listsEachOnce[T comparable](got, want []T) bool {
	missing := map[T]bool{}
	for _, item := range want {
		missing[item] = true
	}
	for _, item := range got {
		if !missing[item] {
			return false
		}
		delete(missing, item)
	}
	return len(missing) == 0
}

func reachablePart[N comparable](m ta[N]) ta[N] {
	part := ta[N]{nodes: []N{m.initS}, initS: m.initS}
	seen := map[N]bool{m.initS: true}
	for i := 0; i < len(part.nodes); i++ {
		for _, e := range m.edges {
			if e.source != part.nodes[i] {
				continue
			}
			part.edges = append(part.edges, e)
			if !seen[e.dest] {
				seen[e.dest], part.nodes = true, append(part.nodes, e.dest)
			}
		}
	}
	return part
}
