package promela

import (
	"fmt"
	"slices"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/hoststack"
	"zipperlang/internal/prose"
)

// A translator writes the body of one family. An edge that an if or a loop does not account for becomes a goto.
type translator struct {
	*model
	*shape
	scope  *clike.Scope
	labels map[node]string
}

// A nest is where some steps will stand.
type nest struct {
	// end is the node after those to write, and follow is where control goes from there.
	end, follow node
	// afterLoop is where a break goes, or noNode.
	afterLoop node
	// start is the node at which the step being written began, or noNode between steps.
	start        node
	depth, elifs int
}

const noNode node = -1

func (m *model) body(family []lowered.Thread) []step {
	flow := family[0].Flow
	t := &translator{m, shapeOf(flow, m.Facts), m.Scope(family), map[node]string{}}
	steps := t.block(lowered.Finished+1, nest{end: node(len(flow.Nodes)), follow: lowered.Finished, afterLoop: noNode, start: noNode})
	return append(steps, t.label(lowered.Finished)...)
}

// label is asked once all jumps to a node are written.
func (t *translator) label(at node) []step {
	name := t.labels[at]
	if delete(t.labels, at); name == "" {
		return nil
	}
	return []step{{text: name, isLabel: true}}
}

// jump leads to a node from the place before next.
func (t *translator) jump(to, next node, in nest) []step {
	switch {
	case to == t.present(next, in.end, in.follow):
		return nil
	case to == in.afterLoop:
		return []step{{text: "break"}}
	case t.labels[to] != "":
	case to == lowered.Finished:
		t.labels[to] = t.names.unique("finished")
	default:
		t.labels[to] = t.names.unique(fmt.Sprint("line_", t.lines.Line(t.Nodes[to].Source.Span.Start)))
	}
	return []step{{text: "goto " + t.labels[to]}}
}

func (t *translator) block(at node, in nest) (steps []step) {
	hoststack.Unwind()
	in.depth++
	wasReached := true
	for at = t.present(at, in.end, in.end); at < in.end && t.Refusal == nil; at = t.present(at, in.end, in.end) {
		first, isReached := at, t.Facts.Reached[t.Flow][at]
		var written []step
		switch ends := t.loops[at]; {
		case isReached && ends != nil:
			written, at = t.loop(at, ends, in), ends[0]
		case isReached:
			written, at = t.node(at, in)
		default:
			if at++; wasReached || t.labels[first] != "" { // the assertion has SPIN confirm what the analysis claims
				source := t.Nodes[first].Source
				written = []step{assertion(clike.False, t.line(source.Span)+" is never reached: "+prose.Abridge(source.Head(), 60))}
			}
		}
		steps, wasReached = append(append(steps, t.label(first)...), written...), isReached
	}
	return steps
}

// loop writes the first of the loops that begin at a node.
func (t *translator) loop(at node, ends []node, outer nest) []step {
	in := nest{end: ends[0], follow: at, afterLoop: t.present(ends[0], outer.end, outer.follow), start: outer.start, depth: outer.depth}
	var body []step
	var next node
	if len(ends) > 1 {
		body, next = t.loop(at, ends[1:], in), ends[1]
	} else {
		body, next = t.node(at, in)
	}
	body = append(body, t.block(next, in)...)
	if len(body) == 1 && body[0].text == "if" {
		return []step{{text: "do", options: body[0].options, comment: body[0].comment}}
	}
	if len(body) == 0 || body[0].text == "do" || body[0].isJump() { // two loops must not share their first state
		body = option(guard(clike.True), body)
	}
	return []step{{text: "do", options: [][]step{body}}}
}

// node writes a node with the nodes that only its own edges lead to, and returns the next one to write.
func (t *translator) node(at node, in nest) (steps []step, next node) {
	edges := t.edges(at)
	if len(edges) == 1 {
		steps, to, next := t.step(at, &edges[0], t.waiting(at, &edges[0]), in)
		next = max(next, at+1)
		return append(steps, t.jump(to, next, in)...), next
	}
	ends, join := t.arms(at, edges, in)
	choice, guards := t.choice(at, edges, in)
	for i := range edges {
		e, arm := &edges[i], in
		arm.end, arm.follow = ends[i], t.present(join, in.end, in.follow)
		if arm.elifs++; !e.Has(lowered.Negated) {
			arm.elifs = 0
		}
		steps, to, next := t.step(at, e, guards[i:i+1], arm)
		if next = max(next, e.To); ends[i] == 0 {
			next = 0
		}
		steps = slices.Concat(steps, t.jump(to, next, arm), t.block(next, arm))
		if len(steps) == 1 && steps[0].isGuard {
			steps = append(steps, skip)
		}
		choice.options = append(choice.options, steps)
	}
	return []step{choice}, join
}

// arms returns, by edge, the end of the nodes that go into its option, or 0 if
// none do, and the node after them all.
func (t *translator) arms(at node, edges []lowered.Edge, in nest) (ends []node, join node) {
	ends, join = make([]node, len(edges)), at+1
	last := -1
	for i, e := range edges {
		if at < e.To && e.To < in.end && t.entries[e.To] == 1 {
			if ends[i] = min(t.extent[e.To], in.end); ends[i] > join {
				last, join = i, ends[i]
			}
		}
	}
	if last < 0 || t.Nodes[edges[last].To].Inner != t.Nodes[at].Inner || t.loops[at] != nil && t.Nodes[at].Shape == lowered.Branch && in.follow == at {
		return ends, join
	}
	// The last arm goes after the if when the others leave anyway, and when nesting it would be too deep for SPIN.
	const longestNestedChain, deepestNesting = 4, 50
	first := edges[last].To
	isTooDeep := t.Nodes[first].Shape == lowered.Branch && t.loops[first] == nil && (in.elifs+1 >= longestNestedChain || in.depth > deepestNesting)
	if isTooDeep || !t.leadsTo(at, first, t.present(join, in.end, in.follow)) && t.Nodes[at].Shape == lowered.Branch {
		ends[last], join = 0, first
	}
	return ends, join
}
