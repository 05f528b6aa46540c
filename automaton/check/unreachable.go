package check

import (
	"fmt"

	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// unreachable finds the first written statement of each dead stretch, from the
// edges that a complete search has taken.
func (e *explorer) unreachable() []Finding {
	if e.options.ErrorsOnly {
		return nil
	}
	var findings []Finding
	var phases uint8
	for _, w := range e.workers {
		phases |= w.phases
	}
	threads := e.net.threads
	for i := range threads {
		t := &threads[i]
		if i > 0 && t.flow == threads[i-1].flow {
			continue // a family is judged as one
		}
		c := coverage{flow: t.flow, thread: i, taken: e.edgesTaken(t.flow), reached: map[*lang.Stmt]bool{}}
		switch {
		case phases>>t.Phase != 0:
			c.walk(t.Body)
		case phases>>lang.Concurrent == 0:
			c.report(t.Body, "no run gets to the end of the set-up")
		default:
			c.report(t.Body, "in no run do all threads finish")
		}
		findings = append(findings, c.findings...)
	}
	return findings
}

// edgesTaken merges, by node, what every worker saw of every thread that has this flow graph.
func (e *explorer) edgesTaken(f *flow) []uint8 {
	taken := make([]uint8, len(f.nodes))
	for i := range e.net.threads {
		if e.net.threads[i].flow != f {
			continue
		}
		for _, w := range e.workers {
			for at, edges := range w.taken[i] {
				taken[at] |= edges
			}
		}
	}
	return taken
}

type coverage struct {
	*flow
	thread   int
	taken    []uint8
	reached  map[*lang.Stmt]bool
	findings []Finding
}

func (c *coverage) took(s *lang.Stmt, edge int) bool { return c.taken[c.nodeOf[s]]>>edge&1 != 0 }

// walk visits a statement that some run reaches, and reports whether some run gets through it.
func (c *coverage) walk(s *lang.Stmt) (completes bool) {
	for {
		c.reached[s] = true
		switch s.Kind {
		case lang.Seq:
			if !c.walk(s.First) {
				// If the last statement on the left is dead too, the stretch began there.
				if last := lastOf(s.First); c.reached[last] {
					c.report(s.Second, "no run gets past "+prose.Code(last.Head()))
				}
				return completes
			}
		case lang.Cond:
			completes = c.branch(s) || completes
			if !c.took(s, whenFalse) {
				c.report(s.Second, fmt.Sprintf("the condition %s is never false", prose.Code(s.Expr.String())))
				return completes
			}
		case lang.While:
			c.branch(s)
			return completes || c.took(s, whenFalse)
		case lang.Atomic:
			return c.walk(s.First) || completes
		default:
			return completes || s.Kind == lang.Empty || c.took(s, whenTrue)
		}
		s = s.Second
	}
}

// branch visits the statement that a true condition leads to.
func (c *coverage) branch(s *lang.Stmt) (completes bool) {
	if c.took(s, whenTrue) {
		return c.walk(s.First)
	}
	c.report(s.First, fmt.Sprintf("the condition %s is never true", prose.Code(s.Expr.String())))
	return false
}

func lastOf(s *lang.Stmt) *lang.Stmt {
	for s.Kind == lang.Seq {
		s = s.Second
	}
	return s
}

func (c *coverage) report(stretch *lang.Stmt, reason string) {
	for s := range stretch.All() {
		if s.Kind != lang.Seq && !s.Implicit {
			c.findings = append(c.findings, Finding{Kind: Unreachable, Stmt: s, Thread: c.thread, Message: "never reached: " + reason})
			return
		}
	}
}
