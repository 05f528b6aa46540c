package automaton

import "iter"

// An Automaton is the paper's ta, with nodes of type N and actions of type A.
// The zero A is the silent action, the paper's NoAct.
type Automaton[N, A comparable] struct {
	Nodes []N
	Edges []Edge[N, A]
	Init  N
}

// An Edge is the paper's edge.
type Edge[N, A comparable] struct {
	Source N
	Action A
	Dest   N
}

// IsSilent reports whether the action of e is NoAct.
func (e Edge[N, A]) IsSilent() bool {
	var noAct A
	return e.Action == noAct
}

// An Effect is the paper's action_effect for states of type S: it yields the
// states to which an action can take s, and leaves s as it is. The paper has
// exactly one; a choice has several, and an action that cannot happen has none.
type Effect[A, S any] func(action A, s S) iter.Seq[S]

// Step is the paper's rule Action: it yields each node and state that one edge
// of m leads to from a node and state. A silent edge keeps the state, without
// asking effect. Step reads every edge of m.
func Step[N, A comparable, S any](m *Automaton[N, A], node N, s S, effect Effect[A, S]) iter.Seq2[N, S] {
	return func(yield func(N, S) bool) {
		for _, e := range m.Edges {
			if e.Source != node {
				continue
			}
			if e.IsSilent() {
				if !yield(e.Dest, s) {
					return
				}
				continue
			}
			for next := range effect(e.Action, s) {
				if !yield(e.Dest, next) {
					return
				}
			}
		}
	}
}

// Regular is the paper's regular_ta: m is well formed if Init and both ends of
// every edge are among its nodes.
func Regular[N, A comparable](m *Automaton[N, A]) bool {
	nodes := setOf(m.Nodes)
	for _, e := range m.Edges {
		if !nodes[e.Source] || !nodes[e.Dest] {
			return false
		}
	}
	return nodes[m.Init]
}

func setOf[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}

func (m *Automaton[N, A]) edgesBySource() map[N][]Edge[N, A] {
	out := make(map[N][]Edge[N, A], len(m.Nodes))
	for _, e := range m.Edges {
		out[e.Source] = append(out[e.Source], e)
	}
	return out
}
