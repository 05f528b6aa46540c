package blocking

import (
	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/internal/lowered"
)

// A Visitor is shown a guard or an effect of a step, as an edge with nothing
// else. The scope translates its expressions into codes over the state before
// the step, and reached is the condition that the step gets there if it is open.
type Visitor func(s *clike.Scope, reached clike.Code, part *lowered.Edge)

// Follow shows visit each part of the step that begins with an edge. It reports false if that is beyond the limits.
func Follow(s *clike.Scope, at lowered.NodeID, first *lowered.Edge, visit Visitor) bool {
	flow := s.Family[0].Flow
	x := &execution{Scope: *s, flow: flow, ahead: map[lowered.NodeID]path{}, open: clike.True, last: lowered.NodeID(len(flow.Nodes)), visit: visit}
	x.Read = x.read
	return x.pass(at, first) && x.finish() && !x.open.Overlong()
}
