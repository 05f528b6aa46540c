package lowered

import "zipperlang/lang"

// The expressions and edges that nobody wrote. Their Span is zero.

func name(s *lang.Symbol) *lang.Expr { return &lang.Expr{Op: lang.Name, Symbol: s} }

func literal(v lang.Value) *lang.Expr { return &lang.Expr{Op: lang.Literal, Value: v} }

func integer(n int) *lang.Expr { return literal(lang.Int(int32(n))) }

func binary(op lang.Op, x, y *lang.Expr) *lang.Expr { return &lang.Expr{Op: op, X: x, Y: y} }

func length(channel *lang.Expr) *lang.Expr { return &lang.Expr{Op: lang.Len, X: channel} }

func isZero(e *lang.Expr) *lang.Expr { return binary(lang.Eq, e, integer(0)) }

func isPositive(e *lang.Expr) *lang.Expr { return binary(lang.Gt, e, integer(0)) }

func add(place *lang.Expr, n int) Edge {
	if n < 0 {
		return Edge{Op: Assign, Target: place, Value: binary(lang.Sub, place, integer(-n))}
	}
	return Edge{Op: Assign, Target: place, Value: binary(lang.Add, place, integer(n))}
}

func reading(operands ...*lang.Expr) Edge {
	e := Edge{Op: Read, Extra: &Extra{}}
	for _, operand := range operands {
		if operand.Op != lang.Text {
			e.Operands = append(e.Operands, operand)
		}
	}
	return e
}

func binding(s *lang.Stmt) (edges []Edge) {
	for _, b := range s.Detail.Bindings {
		if b.Place != nil {
			edges = append(edges, Edge{Op: Locate, Target: b.Place})
		}
		if b.Target != nil {
			edges = append(edges, Edge{Op: Assign, Target: b.Target, Value: b.Value})
		}
	}
	return edges
}

func clearing(s *lang.Stmt) []Edge {
	if s.Detail == nil || len(s.Detail.Scope) == 0 {
		return nil
	}
	return []Edge{{Op: Clear, Extra: &Extra{Operands: s.Detail.Scope}}}
}

func boundOf(comparison *lang.Expr) *Bound {
	if comparison.Op == lang.Ge {
		return &Bound{Clock: comparison.X, Least: comparison.Y}
	}
	return &Bound{Clock: comparison.X, Most: comparison.Y}
}

// SymbolOf returns the variable, array or object of a Name or Index.
func SymbolOf(place *lang.Expr) *lang.Symbol {
	if place.Op == lang.Index {
		return place.X.Symbol
	}
	return place.Symbol
}
