package uppaal

import (
	"slices"
	"strconv"

	"zipperlang/automaton/export/internal/blocking"
	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// build makes the locations and edges of a template.
func (t *template) build() {
	flow := t.Family[0].Flow
	t.at = make([][]*location, len(flow.Nodes))
	t.at[lowered.Finished] = []*location{newLocation(finished, patient)}
	entries := make([]int, len(flow.Nodes))
	for i := range flow.Edges {
		entries[flow.Edges[i].To]++
	}
	for at := lowered.Finished + 1; int(at) < len(flow.Nodes); at++ {
		// An inner node with one way in and one way out needs no location.
		if n := flow.Nodes[at]; t.Facts.Reached[flow][at] && (!n.Inner || n.Shape != lowered.Single || entries[at] > 1) {
			t.at[at] = []*location{t.locationOf(at)}
		}
	}
	t.addBeginning()
	for at := lowered.Finished + 1; int(at) < len(flow.Nodes); at++ {
		if t.at[at] != nil {
			t.addNode(at)
		}
	}
	t.addEnding()
}

func newLocation(name string, u urgency) *location {
	return &location{name: name, urgency: u, invariant: clike.True}
}

func (t *template) add(l *location) *location {
	t.locations = append(t.locations, l)
	return l
}

// locationOf names a location after its label, or else its line.
func (t *template) locationOf(at lowered.NodeID) *location {
	flow := t.Family[0].Flow
	n := flow.Nodes[at]
	if n.Inner {
		return newLocation("", committed)
	}
	name := "line" + strconv.Itoa(t.model.lines.Line(n.Source.Span.Start))
	if i := slices.IndexFunc(flow.Labels, func(r lowered.Region) bool { return r.First == at }); i >= 0 {
		name = lowered.Label(flow.Labels[i]).Name
	}
	l := newLocation(t.names.take(name), patient)
	l.comment = t.model.quote(n.Source.Span, n.Source.Head())
	return l
}

// openings returns, for each edge of a node, the condition under which its step is not blocked.
func openings(s *clike.Scope, at lowered.NodeID) (each []clike.Code, some clike.Code) {
	flow, some := s.Family[0].Flow, clike.False
	edges := flow.Out(at)
	for i := range edges {
		open := clike.True
		if n := flow.Nodes[at]; edges[i].Has(lowered.Otherwise) {
			open, some = clike.Not(some), clike.True
		} else if n.Shape != lowered.Branch && !n.Inner {
			open = blocking.Open(s, &edges[i])
		}
		each, some = append(each, open), clike.Or(some, open)
	}
	return each, some
}

func (t *template) addNode(at lowered.NodeID) {
	flow, l := t.Family[0].Flow, t.add(t.at[at][0])
	opens, mayMove := openings(t.Scope, at)
	if t.Net.Program.Timed && !flow.Nodes[at].Inner {
		t.pace(at, mayMove)
	}
	for _, from := range t.at[at] {
		if from != l {
			t.add(from)
		}
		edges := flow.Out(at)
		for i := range edges {
			r := t.begin(from, at, opens[i])
			if t.Family[0].IsDaemon() && mayMove != clike.True {
				r.guard = clike.And(clike.Not(t.model.use(threadsOver)), r.guard)
			}
			r.follow(at, &edges[i])
		}
	}
	if t.Family[0].IsDaemon() && mayMove != clike.True {
		t.answerAtRest(l, clike.Not(mayMove))
	}
}

// pace keeps time from passing a node, other than as the program lets it.
//
// An edge that waits for a clock cannot be urgent. So the thread comes to an
// urgent location, and only if no such edge is open yet moves on to a second
// one, whose invariant stops time when the first of them opens.
func (t *template) pace(at lowered.NodeID, mayMove clike.Code) {
	flow, l := t.Family[0].Flow, t.at[at][0]
	if first := flow.Out(at)[0]; first.Op == lowered.Idle {
		return
	} else if b := first.Bound; b != nil && b.Least != nil && b.Most != nil {
		l.invariant, _ = t.compare(first.Source.Span, b.Clock, lang.Le, b.Most)
		return
	}
	isEarly, isValid := clike.True, clike.True
	flow.Step(at, func(_ lowered.EdgeID, e *lowered.Edge) {
		if e.Bound == nil || e.Op == lowered.Assert {
			return
		}
		lowered.Reads(e.Bound.Clock.Y, func(u lowered.Use) {
			if u.Symbol.Kind != lang.Local {
				t.Refuse(e.Source.Span, "cannot export this wait: another thread could change "+prose.Code(u.Symbol.Name)+
					", and so which clock it waits for; copy it to a `local` first")
			}
		})
		test, valid := t.compare(e.Source.Span, e.Bound.Clock, lang.Le, e.Bound.Least)
		isEarly, isValid = clike.And(isEarly, test), clike.And(isValid, valid)
	})
	if mayMove == clike.True {
		l.urgency = urgent
	}
	if isEarly != clike.True && isValid != clike.False {
		waiting := newLocation(t.names.take(l.name+"_waiting"), patient)
		waiting.invariant, waiting.comment, t.at[at] = isEarly, l.comment, append(t.at[at], waiting)
		l.edges = append(l.edges, &edge{to: waiting, guard: clike.And(isValid, isEarly)})
	}
}

// latestTime is below the greatest bound that UPPAAL's zones can hold.
const latestTime = 1_000_000_000

// compare returns a test of a clock, and the condition that it can be evaluated.
func compare(s *clike.Scope, span lang.Span, clock *lang.Expr, op lang.Op, limit *lang.Expr) (test, isValid clike.Code) {
	place, exists := s.Place(clock)
	value := s.Term(limit)
	if !s.Ints(limit).Within(-latestTime, latestTime) {
		s.Refuse(span, "cannot export this bound on time: it may be beyond "+prose.Number(latestTime)+", the most that UPPAAL can take")
	}
	return clike.Binary(place.Term().Value, op, value.Value), clike.And(exists, value.Is[ranges.Int])
}

func (t *template) compare(span lang.Span, clock *lang.Expr, op lang.Op, limit *lang.Expr) (test, isValid clike.Code) {
	return compare(t.Scope, span, clock, op, limit)
}
