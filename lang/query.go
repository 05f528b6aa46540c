package lang

import (
	"fmt"
	"iter"
)

// This file answers questions about a resolved tree.

// Program returns the program that t belongs to.
func (t *Thread) Program() *Program { return t.program }

// Index returns the index of t in its family, or the zero Value if it has none.
func (t *Thread) Index() Value { return t.index }

// IsDaemon reports whether t need not finish.
func (t *Thread) IsDaemon() bool { return t.Decl != nil && t.Decl.Daemon }

// Exprs yields the root expressions that are written in s itself, not in the
// statements inside it: its Target, its Detail's Name and Args, and its Expr.
func (s *Stmt) Exprs() iter.Seq[*Expr] {
	return func(yield func(*Expr) bool) {
		offer := func(e *Expr) bool { return e == nil || yield(e) }
		if !offer(s.Target) || s.Detail != nil && !offer(s.Detail.Name) {
			return
		}
		if s.Detail != nil {
			for _, arg := range s.Detail.Args {
				if !yield(arg) {
					return
				}
			}
		}
		offer(s.Expr)
	}
}

// TakesNoStep reports whether s is made of Empty and Seq alone.
func (s *Stmt) TakesNoStep() bool {
	for inner := range s.All() {
		if inner.Kind != Empty && inner.Kind != Seq {
			return false
		}
	}
	return true
}

// IsFixed reports whether e is made of literals, constants, the thread's index
// and quantifiers' variables, so that its value does not depend on the state.
func (e *Expr) IsFixed() bool { return e != nil && e.firstUnfixed() == nil }

func (e *Expr) firstUnfixed() *Expr {
	for part := range e.All() {
		switch part.Op {
		case Name:
			if part.Symbol == nil || !part.Symbol.Kind.isConstant() {
				return part
			}
		case Invalid, Index, Any, Len, Text, At, Member, Always, Eventually, Until, LeadsTo:
			return part
		case Literal, Not, Neg, Or, And, Eq, Ne, Lt, Le, Gt, Ge, Add, Sub, Mul, Div, Rem, Implies, Range, Forall, Exists, Count, Sum:
		default:
			panic(unknown(part.Op))
		}
	}
	return nil
}

// ClockBound splits "premise implies c <= k", or the same with ">=" or without a
// premise. The bound is the comparison, with the clock as its X. Both results are
// nil for anything else, a "forall" around such an expression included.
func (e *Expr) ClockBound() (premise, bound *Expr) {
	if e != nil && e.Op == Implies {
		premise, e = e.X, e.Y
	}
	if e == nil || e.Op != Le && e.Op != Ge {
		return nil, nil
	}
	if s := e.X.placeSymbol(); s == nil || s.Kind != Clock {
		return nil, nil
	}
	return premise, e
}

// placeSymbol returns the symbol of a Name or of an Index's array, and otherwise nil.
func (e *Expr) placeSymbol() *Symbol {
	if e.Op == Name || e.Op == Index {
		return e.named()
	}
	return nil
}

// isScoped reports whether s is a Local that lives only as long as some statement.
func (s *Symbol) isScoped() bool { return s.Hidden || s.counts || s.Origin != nil }

func (k SymbolKind) isVariable() bool { return k == Shared || k == Local }

func (k SymbolKind) isConstant() bool {
	return k == Constant || k == EnumName || k == ThreadIndex || k == Bound
}

// isObject reports whether k is a synchronisation object or a clock.
func (k SymbolKind) isObject() bool { return Semaphore <= k && k <= Clock }

func unknown[Kind ~uint8](kind Kind) string {
	return fmt.Sprintf("lang: unknown %T %d", kind, uint8(kind))
}
