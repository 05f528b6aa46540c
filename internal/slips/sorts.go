package slips

import (
	"slices"

	"zipperlang/internal/written"
	"zipperlang/lang"
)

// A sort is a guess at the type of a value. Variables have none, but are seldom used with two.
type sort uint8

const (
	unknown sort = iota
	boolean
	integer
	enum
)

var (
	connectives = []lang.Op{lang.Not, lang.And, lang.Or, lang.Implies, lang.Forall, lang.Exists, lang.Always, lang.Eventually, lang.Until, lang.LeadsTo}
	comparisons = []lang.Op{lang.Eq, lang.Ne, lang.Lt, lang.Le, lang.Gt, lang.Ge, lang.At}
	conditions  = []lang.StmtKind{lang.Cond, lang.While, lang.Assert, lang.Await}
)

// sortShownBy returns the sort of what is stored at o.
func (f *finder) sortShownBy(o written.Occurrence) sort {
	if o.Writes && o.Stmt.Expr != nil && o.Stmt.Kind != lang.Use {
		return f.sortOf(o.Stmt.Expr)
	}
	return unknown
}

func (f *finder) sortOf(e *lang.Expr) sort {
	switch {
	case e.Value.IsAssigned():
		return sortOfValue(e.Value)
	case e.Op == lang.Name:
		return f.sortOfSymbol(e.Symbol)
	case e.Op == lang.Index:
		return f.sortOfSymbol(e.X.Symbol)
	case e.Op == lang.Member:
		return f.sortOfSymbol(e.Y.Symbol)
	case e.Op == lang.Any && e.X == nil, slices.Contains(connectives, e.Op), slices.Contains(comparisons, e.Op):
		return boolean
	default:
		return integer
	}
}

func (f *finder) sortOfSymbol(s *lang.Symbol) sort {
	switch {
	case s.Value.IsAssigned():
		return sortOfValue(s.Value)
	case s.Kind == lang.ThreadIndex || s.Kind == lang.Bound || s.Kind == lang.Semaphore:
		return integer
	default:
		return f.uses[s].sort
	}
}

func sortOfValue(v lang.Value) sort {
	if _, isBool := v.Bool(); isBool {
		return boolean
	}
	if _, isInt := v.Int(); isInt {
		return integer
	}
	if v.IsNull() {
		return unknown
	}
	return enum
}

func (s sort) fits(other sort) bool { return s == other || s == unknown || other == unknown }
