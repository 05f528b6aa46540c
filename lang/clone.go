package lang

import "zipperlang/internal/hoststack"

// clone copies a written body for one call. Its names still have the written
// symbols, and it lacks what the resolver adds.
func (s *Stmt) clone(depth int) *Stmt {
	if depth%tallHeight == tallHeight-1 {
		hoststack.Unwind()
	}
	var root *Stmt
	for hole := &root; s != nil && s.Kind != Resume; s = s.Second {
		c := &Stmt{Kind: s.Kind, Local: s.Local, Implicit: s.Implicit, Span: s.Span, Target: s.Target.clone(), Expr: s.Expr.clone()}
		c.First = s.First.clone(depth + 1)
		if d := s.Detail; d != nil {
			c.Detail = &Detail{Name: d.Name.clone(), localArgs: d.localArgs}
			for _, arg := range d.Args {
				c.Detail.Args = append(c.Detail.Args, arg.clone())
			}
		}
		if *hole, hole = c, &c.Second; s.Kind == For {
			c.Second = c.implicit(Next, s.Second.Span)
			break
		}
	}
	return root
}

func (e *Expr) clone() *Expr {
	e.enter()
	var root *Expr
	for hole := &root; e != nil; e = e.X {
		c := *e
		c.Y = e.Y.clone()
		*hole, hole = &c, &c.X
	}
	return root
}
