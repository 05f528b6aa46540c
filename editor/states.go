package editor

import (
	"cmp"
	"slices"
	"strconv"
	"sync"

	"zipperlang/internal/states"
	"zipperlang/zipper"
)

// A StatesRequest says how much of the state diagram to show.
type StatesRequest struct {
	// MaxNodes is the size of the largest diagram that is shown whole: 40 if zero, and at most 2,000.
	MaxNodes int `json:"maxNodes,omitempty"`
	// Expand lists nodes whose successors shall be shown too. One that is listed again gets more of them.
	Expand []int `json:"expand,omitempty"`
}

// States is the product of the threads' flow graphs or, if that is large, the
// timeline around the current state and what follows that state. The ids of its
// nodes are the same in every answer about one text.
type States struct {
	// Initial is nil if the first state is not among the nodes.
	Initial *int `json:"initial,omitempty"`
	Current int  `json:"current"`
	// Complete reports that no state is left out.
	Complete bool        `json:"complete"`
	Timed    bool        `json:"timed,omitempty"`
	Nodes    []StateNode `json:"nodes"`
	Edges    []StateEdge `json:"edges"`
}

// A StateNode is a node of [States].
type StateNode struct {
	ID   int    `json:"id"`
	Name string `json:"name"`
	// Positions has one for each running thread.
	Positions []StatePosition `json:"positions"`
	// Values has all of a few variables, and of many those in which the nodes differ.
	Values []StateValue `json:"values"`
	// Lines has the positions and the values, ready to draw.
	Lines []string `json:"lines"`
	Final bool     `json:"final,omitempty"`
	// Fault says what is wrong in this state.
	Fault string `json:"fault,omitempty"`
	// Lit marks a state of the timeline.
	Lit bool `json:"lit,omitempty"`
	// Cut marks a state with successors that are left out.
	Cut bool `json:"cut,omitempty"`
}

// A StatePosition is the statement at which a thread stands.
type StatePosition struct {
	Thread string `json:"thread"`
	Text   string `json:"text"`
	Line   int    `json:"line"`
	Span   Span   `json:"span"`
}

// A StateValue is a variable, an object or a short array, with its value in words.
type StateValue struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// A StateEdge is a visible step or, with no Thread, the passing of time.
type StateEdge struct {
	From   int    `json:"from"`
	To     int    `json:"to"`
	Thread string `json:"thread"`
	Label  string `json:"label"`
	// Lit marks a step of the timeline, Cycle one of its cycle, and Last the one just taken.
	Lit   bool `json:"lit,omitempty"`
	Cycle bool `json:"cycle,omitempty"`
	Last  bool `json:"last,omitempty"`
}

// A stateCache numbers states as they are first shown, and keeps the last diagram for the click that may follow.
type stateCache struct {
	mutex  sync.Mutex
	ids    map[states.Key]int
	nextID int
	last   *states.Diagram
}

func (c *stateCache) adopt(d *states.Diagram) {
	const mostIDs = 100_000
	if c.ids == nil || len(c.ids) > mostIDs {
		c.ids = map[states.Key]int{}
	}
	for _, n := range d.Nodes {
		if _, isKnown := c.ids[n.Key]; !isKnown {
			c.ids[n.Key] = c.nextID
			c.nextID++
		}
	}
	c.last = d
}

// node returns the node of d that has an id, or nil.
func (c *stateCache) node(d *states.Diagram, id int) *states.Node {
	for _, n := range d.Nodes {
		if known, isKnown := c.ids[n.Key]; isKnown && known == id {
			return n
		}
	}
	return nil
}

// States returns the state diagram, with the timeline lit.
func (s *Session) States(request StatesRequest) (*States, error) {
	const usualNodes, mostNodes = 40, 2000
	maxNodes := min(cmp.Or(max(request.MaxNodes, 0), usualNodes), mostNodes)
	cache := &s.doc.states
	cache.mutex.Lock()
	defer cache.mutex.Unlock()

	d := states.Explore(s.now().Program(), maxNodes)
	isWhole := d.Complete()
	if !isWhole {
		d = states.New(s.now().Program())
	}
	run := s.runAround(d)
	run.enter(d, max(1, maxNodes*3/4))
	if !isWhole {
		growth := max(1, maxNodes/4)
		growFrom(d, d.Find(run.visits[run.now].key), growth)
		for _, id := range request.Expand {
			if n := cache.node(d, id); n != nil {
				d.Expand(n, min(len(d.Nodes)+growth, mostNodes))
			}
		}
	}
	for _, n := range d.Nodes {
		d.Expand(n, 0)
	}
	run.connect(d)
	cache.adopt(d)
	return s.drawStates(d, run), nil
}

// growFrom adds the successors of a node, and then theirs for as long as there is room for a whole level.
func growFrom(d *states.Diagram, start *states.Node, room int) {
	limit := len(d.Nodes) + room
	for level := []*states.Node{start}; len(level) > 0; {
		size := len(d.Nodes)
		for _, n := range level {
			d.Expand(n, limit)
		}
		if level[0] != start && slices.ContainsFunc(level, func(n *states.Node) bool { return n.Cut }) {
			d.Truncate(size)
			return
		}
		level = d.Nodes[size:]
	}
}

func (s *Session) drawStates(d *states.Diagram, run *stateRun) *States {
	ids, legend := s.doc.states.ids, d.Legend()
	drawn := &States{Current: ids[run.visits[run.now].key], Complete: d.Complete(), Timed: s.doc.program().Timed}
	if first := d.Find(run.initial); first != nil {
		drawn.Initial = new(ids[first.Key])
	} else {
		drawn.Complete = false
	}
	lit, marks := run.marks()
	// By id, so that the same nodes are the same figure wherever the run stands.
	nodes := slices.SortedFunc(slices.Values(d.Nodes), func(a, b *states.Node) int { return cmp.Compare(ids[a.Key], ids[b.Key]) })
	drawn.Edges = []StateEdge{}
	for _, n := range nodes {
		node := s.drawState(n, legend.Values(n))
		node.Lit = lit[n.Key]
		drawn.Nodes = append(drawn.Nodes, node)
		for _, e := range n.Edges {
			edge := marks[stateStepOf(n.Key, e.Move)]
			edge.From, edge.To, edge.Label = node.ID, ids[e.To.Key], e.Label()
			if !e.IsTick() {
				edge.Thread = s.threadName(e.Thread)
			}
			drawn.Edges = append(drawn.Edges, edge)
		}
	}
	return drawn
}

func (s *Session) drawState(n *states.Node, values []states.Value) StateNode {
	spanOf := func(thread int, l *zipper.Loc) Span { return headSpan(s.doc.locations()[thread][l.Number].Stmt) }
	lineOf := func(thread int, l *zipper.Loc) int { return s.doc.lines().Line(spanOf(thread, l).Start) }
	id := s.doc.states.ids[n.Key]
	node := StateNode{
		ID: id, Name: "s" + strconv.Itoa(id), Positions: []StatePosition{}, Values: []StateValue{},
		Lines: n.Lines(values, lineOf), Final: n.Machine.Finished(), Cut: n.Cut,
	}
	for _, at := range n.Positions() {
		node.Positions = append(node.Positions, StatePosition{s.threadName(at.Thread), at.Text, lineOf(at.Thread, at.Loc), spanOf(at.Thread, at.Loc)})
	}
	for _, v := range values {
		node.Values = append(node.Values, StateValue(v))
	}
	if faults := n.Faults(); len(faults) > 0 {
		node.Fault = faults[0].Message
	}
	return node
}
