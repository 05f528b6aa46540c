package editor

import (
	"context"
	"slices"

	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/states"
	"zipperlang/zipper"
)

// A stateRun is the stretch of the timeline around its cursor, as a path in the state diagram.
type stateRun struct {
	initial states.Key
	// start stands in the first of the visits, and now is the place of the cursor's.
	start  *zipper.Machine
	visits []visit
	now    int
}

// A visit is the timeline's stay in a state.
type visit struct {
	key states.Key
	// move led here from the visit before.
	move    states.Move
	inCycle bool
	// steps is the last point on the timeline that belongs to the visit.
	steps int64
}

func (s *Session) runAround(d *states.Diagram) *stateRun {
	const reach = 20_000 // rules before and after the cursor
	now := s.now().Steps
	cycle, _ := s.run.Cycle()
	run := &stateRun{start: zipper.NewMachine(s.now().Program())}
	run.initial = d.KeyOf(run.start)
	run.visits = []visit{{key: run.initial}}
	for c := range s.run.All() {
		switch last := &run.visits[len(run.visits)-1]; {
		case c.Steps < now-reach:
		case c.Steps == now-reach:
			run.start, *last = c.Clone(), visit{key: d.KeyOf(c.Machine), steps: c.Steps}
		case c.Steps > now+reach:
			return run
		case c.Last.Rule != zipper.STick && !c.Last.From.IsVisible():
			last.steps = c.Steps
		default:
			move := states.Move{Thread: c.Last.Thread, Choice: c.Last.Choice}
			run.visits = append(run.visits, visit{d.KeyAfter(last.key, c.Last), move, cycle != nil && c.Steps > cycle.Steps, c.Steps})
			if c.Steps <= now {
				run.now++
			}
		}
	}
	return run
}

// enter adds to d the states of the visits nearest to the cursor, at most so many new ones.
func (r *stateRun) enter(d *states.Diagram, most int) {
	wanted := map[states.Key]bool{}
	for i := range r.nearestFirst {
		if key := r.visits[i].key; d.Find(key) == nil && len(wanted) < min(most, d.Room()) {
			wanted[key] = true
		}
	}
	m := r.start.Clone()
	for i, v := range r.visits {
		if i > 0 {
			states.Settle(m)
			_, _ = m.Step(v.move.Thread, v.move.Choice) // the timeline has taken it
		}
		if wanted[v.key] {
			d.Add(m)
			delete(wanted, v.key)
		}
	}
}

// nearestFirst yields the places of the visits, outwards from the cursor's.
func (r *stateRun) nearestFirst(yield func(int) bool) {
	for distance := range len(r.visits) {
		before, after := r.now-distance, r.now+distance+1
		if before >= 0 && !yield(before) || after < len(r.visits) && !yield(after) {
			return
		}
	}
}

// connect adds the steps of the timeline that d lacks: a rare value of a wide range, or a pause of another length.
func (r *stateRun) connect(d *states.Diagram) {
	for i, v := range r.visits[1:] {
		from, to := d.Find(r.visits[i].key), d.Find(v.key)
		isThisStep := func(e states.Edge) bool { return stateStepOf(from.Key, e.Move) == stateStepOf(from.Key, v.move) }
		if from != nil && to != nil && !slices.ContainsFunc(from.Edges, isThisStep) {
			from.Edges = append(from.Edges, states.Edge{Move: v.move, From: from, To: to})
		}
	}
}

// A stateStep identifies an edge.
type stateStep struct {
	from states.Key
	states.Move
}

func stateStepOf(from states.Key, move states.Move) stateStep {
	if move.IsTick() {
		move.Thread = 0 // time is the same whoever lets it pass
	}
	return stateStep{from, move}
}

// marks returns the states of the run, and for each of its steps an edge with just the flags set.
func (r *stateRun) marks() (lit map[states.Key]bool, edges map[stateStep]StateEdge) {
	lit, edges = map[states.Key]bool{}, map[stateStep]StateEdge{}
	for i, v := range r.visits {
		if lit[v.key] = true; i > 0 {
			step := stateStepOf(r.visits[i-1].key, v.move)
			edges[step] = StateEdge{Lit: true, Cycle: edges[step].Cycle || v.inCycle, Last: edges[step].Last || i == r.now}
		}
	}
	return lit, edges
}

// GoToState moves to a node of the last answer of [Session.States]: along the timeline if it is lit,
// and otherwise by the fewest steps that leave the timeline, which then ends there.
func (s *Session) GoToState(ctx context.Context, id int) error {
	cache := &s.doc.states
	cache.mutex.Lock()
	defer cache.mutex.Unlock()
	gone := wording.Refuse("That state is no longer in the diagram.")
	if cache.last == nil {
		return gone
	}
	from, path, found := s.runAround(cache.last).wayTo(cache.last, cache.node(cache.last, id))
	if !found {
		return gone
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	s.run.GoTo(from.steps)
	settle := func() {
		for thread := states.Unsettled(s.now().Machine); thread >= 0; thread = states.Unsettled(s.now().Machine) {
			s.run.Take(stepping.Move{Thread: thread})
		}
	}
	for _, move := range path {
		settle()
		s.run.Take(stepping.Move(move))
		settle()
	}
	return nil
}

// wayTo searches breadth first from all visits at once. Of equally short ways it takes the one nearest to the cursor.
func (r *stateRun) wayTo(d *states.Diagram, target *states.Node) (from visit, path []states.Move, found bool) {
	starts, arrivals := map[*states.Node]visit{}, map[*states.Node]states.Edge{}
	var queue []*states.Node
	start := func(v visit) {
		n := d.Find(v.key)
		if _, isKnown := starts[n]; n != nil && !isKnown {
			starts[n], queue = v, append(queue, n)
		}
	}
	for i := range r.nearestFirst {
		start(r.visits[i])
	}
	start(visit{key: r.initial})
	for ; len(queue) > 0 && queue[0] != target; queue = queue[1:] {
		for _, e := range queue[0].Edges {
			if _, isStart := starts[e.To]; !isStart && arrivals[e.To].From == nil {
				arrivals[e.To], queue = e, append(queue, e.To)
			}
		}
	}
	if len(queue) == 0 {
		return visit{}, nil, false
	}
	for ; arrivals[target].From != nil; target = arrivals[target].From {
		path = append(path, arrivals[target].Move)
	}
	slices.Reverse(path)
	return starts[target], path, true
}
