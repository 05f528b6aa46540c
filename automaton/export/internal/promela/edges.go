package promela

import (
	"slices"

	"zipperlang/automaton/export/internal/blocking"
	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// step writes an edge behind its guard, if it has one. If the edge begins a
// step, the rest of that goes with it. It returns where control then goes, and
// the node after the inner ones that it wrote.
func (t *translator) step(at node, e *lowered.Edge, guarded []step, in nest) (steps []step, to, next node) {
	steps, to = slices.Concat(guarded, t.effect(at, e)), e.To
	if in.start != noNode {
		return append(steps, t.remark(in.start, to)...), to, 0
	}
	if t.Nodes[to].Inner {
		next, to = t.stepEnd(e.To)
		inner := *t
		inner.labels = map[node]string{} // a jump to the end of the step must not leave the atomic
		steps = slices.Concat(steps, inner.block(e.To, nest{end: next, follow: to, afterLoop: noNode, start: at, depth: in.depth}), inner.label(to))
	} else {
		steps = append(steps, t.remark(at, to)...)
	}
	if len(steps) > 1 && steps[0].text == always && t.Nodes[at].Shape == lowered.Fork && steps[1].options == nil {
		steps = steps[1:]
	}
	if isPlainChoice := len(steps) == 1 && e.Op == lowered.Choose && steps[0].isPlainChoice(); !isPlainChoice {
		steps = indivisible(steps)
	}
	steps = append(t.prelude(e), steps...)
	for i := range steps {
		steps[i].source = e.Source
	}
	if t.Nodes[at].Shape != lowered.Branch || len(guarded) == 0 {
		steps = commented(steps, t.remarkable(e.Source))
	}
	return steps, to, next
}

func (s step) isPlainChoice() bool {
	return s.options != nil && !slices.ContainsFunc(s.options, func(option []step) bool { return len(option) > 1 })
}

// remarkable quotes a statement that its translation does not resemble: any but those of the paper and its first additions.
func (t *translator) remarkable(s *lang.Stmt) string {
	if s.Detail == nil || s.Implicit {
		return ""
	}
	return t.quote(s.Span, s.Head())
}

// open returns the condition under which a step can begin.
func (t *translator) open(e *lowered.Edge) clike.Code {
	open := blocking.Open(t.scope, e)
	if open != clike.True && t.stopsDaemons && t.scope.Family[0].IsDaemon() {
		return clike.And(clike.Not(clike.Atom(over)), open)
	}
	return open
}

// waiting returns the guard of a node's only edge, if it needs one.
func (t *translator) waiting(at node, e *lowered.Edge) []step {
	if n := t.Nodes[at]; n.Shape != lowered.Branch && !n.Inner {
		if open := t.open(e); open != clike.True {
			return []step{guard(open)}
		}
	}
	return nil
}

// choice returns the if of a node with several edges, and the guard of each.
// The guard is else only if no more is to be done in the same step.
func (t *translator) choice(at node, edges []lowered.Edge, in nest) (choice step, guards []step) {
	choice, rest := oneOf(), clike.True
	source := t.Nodes[at].Source
	choice.source, choice.comment = source, t.remarkable(source)
	if t.Nodes[at].Shape == lowered.Branch {
		test := t.scope.Term(edges[0].Guard)
		if isBool := test.Is[ranges.Bool]; isBool != clike.True {
			stuck := assertion(clike.False, t.line(source.Span)+" is stuck: its condition is not a Boolean")
			choice.options = [][]step{{guard(clike.Not(isBool)), stuck}}
		}
		guards, rest = []step{guard(test.Holds())}, clike.And(test.Is[ranges.Bool], clike.Not(test.Value))
	} else {
		for i := range edges {
			if !edges[i].Has(lowered.Otherwise) {
				open := t.open(&edges[i])
				guards, rest = append(guards, guard(open)), clike.And(rest, clike.Not(open))
			}
		}
	}
	switch last := &edges[len(edges)-1]; {
	case len(guards) == len(edges):
	case in.start != noNode || last.Op == lowered.Skip && !t.Nodes[last.To].Inner && t.remark(at, last.To) == nil:
		guards = append(guards, otherwise)
	default:
		guards = append(guards, guard(rest))
	}
	return choice, guards
}
