package randprog

import (
	"fmt"
	"slices"
)

// A threadPlan is one thread declaration.
type threadPlan struct {
	name     string
	members  int // 1 for a single thread
	hasLocal bool
	labels   []string
	parts    []string
}

func (c *course) writeThreads() string {
	shapes := [][]int{{1, 1}, {1, 1}, {1, 1}, {2}, {2}, {2}, {1, 2}, {1, 1, 1}, {3}, {1}}
	for n, members := range shapes[c.random.IntN(len(shapes))] {
		c.threads = append(c.threads, &threadPlan{name: fmt.Sprintf("p%d", n), members: members, hasLocal: c.chance(40)})
	}
	repeats := c.chance(30) || (c.Progress || c.Properties) && c.chance(75)
	for _, t := range c.threads {
		c.inThread(t, func() string {
			for range 1 + c.random.IntN(2) {
				t.parts = append(t.parts, c.statement(c.depth()))
			}
			return ""
		})
	}
	if c.Synchronisation && c.chance(55) {
		c.addHandshake()
	}
	if c.Time && c.chance(30) {
		c.addBusTraffic()
	}
	var texts []string
	for _, t := range c.threads {
		texts = append(texts, c.inThread(t, func() string { return c.writeThread(t, repeats != c.chance(8)) }))
	}
	if c.Daemons {
		texts = append(texts, c.daemon())
	}
	return lines(texts...)
}

// depth keeps the product small where there are three threads.
func (c *course) depth() int {
	if len(c.threads)+c.threads[len(c.threads)-1].members > 3 {
		return 1
	}
	return 1 + c.random.IntN(2)
}

func (c *course) inThread(t *threadPlan, write func() string) string {
	return c.within(func(s *scope) {
		if s.plan = t; t.members > 1 {
			s.readOnly = append(s.readOnly, "i", "i")
		}
		if t.hasLocal {
			s.writable = append(s.writable, "t")
		}
	}, write)
}

func (c *course) writeThread(t *threadPlan, repeats bool) string {
	header, local := "thread "+t.name, ""
	if t.members > 1 {
		header += fmt.Sprintf("[i in 0..%d]", t.members-1)
	}
	if t.hasLocal {
		local = "local t := " + c.oneOf("0", "1", "x")
	}
	if c.Progress && c.chance(60) {
		t.parts = slices.Insert(t.parts, 0, "idle")
	}
	if c.Progress && (t == c.threads[0] || c.chance(50)) {
		c.insert(t, c.oneOf("progress", "progress", "if "+c.truth()+" then progress end"))
	}
	if c.Time && (t == c.threads[0] || repeats && !c.risks()) {
		c.insert(t, c.pause())
	}
	if c.hasLabels() && len(t.labels) == 0 {
		at := c.random.IntN(len(t.parts))
		t.parts[at] = c.label() + "(" + t.parts[at] + ")"
	}
	body := lines(t.parts...)
	if repeats {
		body = lines("while true do", body, "end")
	}
	return lines(header+" do", local, body, "end")
}

func (c *course) insert(t *threadPlan, part string) {
	t.parts = slices.Insert(t.parts, c.random.IntN(len(t.parts)+1), part)
}

func (c *course) daemon() string {
	request := c.pick(
		form{3, c.anyOf("atomic do await x > 0; x := 0 end", "atomic do await b; b := false end", "await y = K; y := 0")},
		when(c.Synchronisation, 5, c.anyOf("receive(wire, y)", "wait(gate)", "receive(hand, local u, y)")),
		when(c.Time, 1, c.anyOf("delay 1..2")),
	)
	if c.Time && c.chance(40) {
		request = lines(request, c.pause())
	}
	if c.chance(50) {
		request = lines(request, c.assignment())
	}
	if c.chance(80) {
		request = lines("while true do", request, "end")
	}
	return lines("daemon thread "+c.oneOf("d", "d", "d", "d[j in 0..1]")+" do", request, "end")
}
