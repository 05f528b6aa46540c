package lang

import (
	"iter"
	"slices"

	"zipperlang/internal/hoststack"
)

// All yields s and every statement in it in preorder, the inside of atomic
// and the copies of calls included.
func (s *Stmt) All() iter.Seq[*Stmt] {
	return func(yield func(*Stmt) bool) { s.walk(yield) }
}

func (s *Stmt) walk(yield func(*Stmt) bool) bool {
	for ; s != nil; s = s.Second {
		if !yield(s) || !s.First.walk(yield) {
			return false
		}
	}
	return true
}

// All yields e and every expression in it in preorder. A nil e yields nothing.
func (e *Expr) All() iter.Seq[*Expr] {
	return func(yield func(*Expr) bool) { e.walk(yield) }
}

func (e *Expr) walk(yield func(*Expr) bool) bool {
	e.enter()
	rightSides := e.roomForChain(make([]*Expr, 0, 4))
	for ; e != nil; e = e.X {
		if !yield(e) {
			return false
		}
		if e.Y != nil {
			rightSides = append(rightSides, e.Y)
		}
	}
	for i := len(rightSides) - 1; i >= 0; i-- {
		if !rightSides[i].walk(yield) {
			return false
		}
	}
	return true
}

// Leading returns the statement that s begins with: s itself unless it is a Seq.
func (s *Stmt) Leading() *Stmt {
	for s.Kind == Seq {
		s = s.First
	}
	return s
}

// tallHeight is the height from which not even Eval recurses along a chain.
const tallHeight = 32

// measure sets the height of an operator from those of its operands.
func (e *Expr) measure() {
	if e.height = e.X.height; e.Y != nil {
		e.height = max(e.height, e.Y.height)
	}
	e.height = min(e.height+1, tallHeight)
}

// enter begins each function that recurses on an expression.
func (e *Expr) enter() {
	if e != nil && e.height == tallHeight {
		hoststack.Unwind()
	}
}

// chain splits a + b - c into its first operand and its operators, the last
// one first. It appends them to room. A chain may be of any length, so walks loop over it.
func (e *Expr) chain(room []*Expr) (first *Expr, operators []*Expr) {
	for room = e.roomForChain(room); e.Op.isBinary(); e = e.X {
		room = append(room, e)
	}
	return e, room
}

// roomForChain makes room at once for a long chain, which spares the garbage of growing.
func (e *Expr) roomForChain(room []*Expr) []*Expr {
	if e == nil || e.height < tallHeight {
		return room
	}
	length := 0
	for ; e != nil && e.Y != nil; e = e.X {
		length++
	}
	return slices.Grow(room, length)
}
