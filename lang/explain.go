package lang

import (
	"cmp"
	"fmt"

	"zipperlang/internal/prose"
)

// WhyNull says, as a clause, where the null that e gives in state s comes from.
func (t *Thread) WhyNull(e *Expr, s State) string {
	if _, source := t.trace(e, s); source != nil {
		e = source
	}
	switch e.Op {
	case Literal:
		return "`null` is the error value"
	case Name:
		if slot, isVariable := t.Locate(e, s); isVariable && !s[slot].IsAssigned() {
			return prose.Code(e.Symbol.Name) + " has not been assigned"
		}
		return prose.Code(e.Symbol.Name) + " is null"
	case Index:
		if slot, ok := t.Locate(e, s); ok && e.Symbol != nil {
			return prose.Code(e.Symbol.Name) + " is null"
		} else if ok {
			return prose.Code(subscripted(e.X.Symbol.Name, slot-e.X.Symbol.slot)) + " is null"
		}
		return t.WhyNoCell(e, s)
	case Len:
		return t.WhyNull(e.X, s)
	case Forall, Exists, Count, Sum:
		return t.whyNoTotal(e, s)
	case At, Member:
		return t.whyNotObserved(e, s)
	case Any, Invalid, Range, Text, Always, Eventually, Until, LeadsTo:
		return prose.Code(e.String()) + " has no single value"
	case Not, Neg, Or, And, Implies, Eq, Ne, Lt, Le, Gt, Ge, Add, Sub, Mul, Div, Rem:
		return t.whyNoResult(e, s)
	default:
		panic(unknown(e.Op))
	}
}

// whyNoResult explains an operator that is itself the source of a null.
func (t *Thread) whyNoResult(e *Expr, s State) string {
	x := t.Eval(e.X, s)
	if x.IsNull() {
		return nullOperand(e)
	}
	if e.Y == nil || e.Op.skipsRight(x) {
		if e.Op == Neg && x.kind == intKind {
			return prose.Code(e.String()) + " overflows 32 bits"
		}
		return t.wrongType(e, e.X, s)
	}
	y := t.Eval(e.Y, s)
	switch {
	case y.IsNull():
		return nullOperand(e)
	case e.Op == Eq || e.Op == Ne:
		return fmt.Sprintf("%s compares %s with %s, and only values of one type compare", prose.Code(e.String()), x, y)
	case e.Op.isConnective() || x.kind == intKind && y.kind != intKind:
		return t.wrongType(e, e.Y, s)
	case x.kind != intKind:
		return t.wrongType(e, e.X, s)
	case y.n == 0:
		return prose.Code(e.String()) + " divides by zero"
	case e.X.Op == Literal && e.Y.Op == Literal:
		return prose.Code(e.String()) + " overflows 32 bits"
	default:
		return fmt.Sprintf("%s overflows 32 bits (%s %s %s)", prose.Code(e.String()), x, e.Op, y)
	}
}

// trace is Eval that also returns, beside a null, the part of e where it first
// arose. For the word null as an operand or an index, that is its parent.
func (t *Thread) trace(e *Expr, s State) (v Value, source *Expr) {
	e.enter()
	first, operators := e.chain(nil)
	switch {
	case first.Op == Index:
		if v, source = t.traceOperand(first, first.Y, s); source == nil {
			slot, isCell := first.X.Symbol.cell(v)
			if v = Null(); isCell {
				v = s[slot]
			}
		}
	case first.Op.isPrefix():
		v, source = t.traceOperand(first, first.X, s)
		v = first.Op.Apply(v, Value{})
	default:
		v = t.Eval(first, s)
	}
	last := first
	for i := len(operators) - 1; i >= 0 && (!v.IsNull() || last.Op == Literal); i-- {
		var right Value
		if last = operators[i]; !v.IsNull() && !last.Op.skipsRight(v) {
			right, source = t.traceOperand(last, last.Y, s)
		}
		v = last.Op.Apply(v, right)
	}
	if v.IsNull() {
		return Null(), cmp.Or(source, last)
	}
	return v, nil
}

func (t *Thread) traceOperand(parent, operand *Expr, s State) (v Value, source *Expr) {
	if v, source = t.trace(operand, s); source == operand && operand.Op == Literal {
		return v, parent
	}
	return v, source
}

func nullOperand(e *Expr) string {
	return fmt.Sprintf("`%s` gives null whenever an operand is `null`", e.Op)
}

func (t *Thread) wrongType(e, operand *Expr, s State) string {
	wanted := "an integer"
	if e.Op == Not || e.Op.isConnective() || e.Op.isQuantifier() && e.Op != Sum {
		wanted = "a Boolean"
	}
	if operand.Op == Literal {
		return fmt.Sprintf("`%s` needs %s, not %s", e.Op, wanted, operand.Value)
	}
	if operand.Op == Name && operand.Symbol.Kind == EnumName {
		return fmt.Sprintf("`%s` needs %s, but %s is an enum name", e.Op, wanted, prose.Code(operand.String()))
	}
	return fmt.Sprintf("`%s` needs %s, but %s is %s", e.Op, wanted, prose.Code(operand.String()), t.Eval(operand, s))
}

// WhyNoCell says, as a clause, why e, an Index, names no cell in state s.
func (t *Thread) WhyNoCell(e *Expr, s State) string {
	array := e.X.Symbol
	switch index := t.Eval(e.Y, s); {
	case index.IsNull() && e.Y.Op != Literal:
		return fmt.Sprintf("the index of %s is null, because %s", prose.Code(e.String()), t.WhyNull(e.Y, s))
	case index.kind != intKind:
		return fmt.Sprintf("the index of %s is %s, not an integer", prose.Code(e.String()), index)
	case array.Kind == ThreadName:
		return fmt.Sprintf("the index of %s is %s, and there is no such thread%s", prose.Code(e.String()), index, t.familyOf(e).extent())
	default:
		return fmt.Sprintf("the index of %s is %s, outside the array's 0..%d%s", prose.Code(e.String()), index, array.Size-1, wrapAdvice(e.Y, index))
	}
}

// wrapAdvice explains the index -1 of a[(i - 1) % N], which other languages wrap round.
func wrapAdvice(index *Expr, v Value) string {
	if index.Op != Rem || v.n >= 0 {
		return ""
	}
	wrapped := Expr{Op: Rem, X: &Expr{Op: Add, X: index.X, Y: index.Y}, Y: index.Y}
	return "; `%` keeps the sign of its left side, so write " + prose.Code(wrapped.String()) + " to wrap round"
}

func (t *Thread) whyNoTotal(e *Expr, s State) string {
	_, last := t.quantify(e, s, ignoreSlot)
	if last == nil {
		return fmt.Sprintf("the bounds of %s are not integers", prose.Code(e.X.String()))
	}
	where := fmt.Sprintf("where %s is %s, ", prose.Code(e.Symbol.Name), last.bound.value)
	switch term := last.Eval(e.Y, s); {
	case term.IsNull():
		return where + last.WhyNull(e.Y, s)
	case e.Op == Sum && term.kind == intKind:
		return where + "the `sum` overflows 32 bits"
	default:
		return where + last.wrongType(e, e.Y, s)
	}
}

func (t *Thread) whyNotObserved(e *Expr, s State) string {
	if _, exists := t.Named(e.X, s); !exists && e.X.Op == Index {
		return t.WhyNoCell(e.X, s)
	}
	if slot, isVariable := t.Locate(&Expr{Op: Member, X: e.X, Y: e.Y}, s); isVariable && !s[slot].IsAssigned() {
		return prose.Code(e.String()) + " has not been assigned"
	}
	return prose.Code(e.String()) + " is null"
}
