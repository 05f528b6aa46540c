package symmetry

import (
	"math"

	"zipperlang/lang"
)

// HasOrderedQuantifier reports whether [Family.OrderMatters] can ever be true.
func (f *Family) HasOrderedQuantifier() bool { return len(f.ordered) > 0 }

// OrderMatters reports whether swapping members might change the value of e in
// s: a forall or exists over them has both a term that decides it and one that
// is no Boolean, or a sum overflows in some order.
func (f *Family) OrderMatters(t *lang.Thread, e *lang.Expr, s lang.State) bool {
	for ; e != nil; e = e.X {
		if e.Op >= lang.Forall && e.Op <= lang.Sum {
			return f.orderMattersIn(t, e, s)
		}
		if f.OrderMatters(t, e.Y, s) {
			return true
		}
	}
	return false
}

func (f *Family) orderMattersIn(t *lang.Thread, q *lang.Expr, s lang.State) bool {
	low, _ := t.Eval(q.X.X, nil).Int()
	high, _ := t.Eval(q.X.Y, nil).Int()
	var decides, isMistyped bool
	var gains, losses int64
	for k := int64(low); k <= int64(high); k++ {
		view := t.Bind(q.Symbol, lang.Int(int32(k)))
		if f.OrderMatters(view, q.Y, s) {
			return true
		}
		term := view.Eval(q.Y, s)
		if n, isInt := term.Int(); isInt {
			gains, losses = gains+int64(max(n, 0)), losses+int64(min(n, 0))
		}
		holds, isBool := term.Bool()
		decides, isMistyped = decides || isBool && holds == (q.Op == lang.Exists), isMistyped || !isBool
	}
	if q.Op == lang.Sum {
		return f.ordered[q] && (gains > math.MaxInt32 || losses < math.MinInt32)
	}
	return f.ordered[q] && decides && isMistyped
}
