package lang

import "strings"

// String returns e in the standard spelling, with no more parentheses than a reader needs.
func (e *Expr) String() string {
	var b strings.Builder
	e.print(&b, quantifierLevel)
	return b.String()
}

func (e *Expr) print(b *strings.Builder, context int) {
	e.enter()
	level := e.Op.level()
	if level < context || e.Op.isTemporal() && context > quantifierLevel {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch e.Op {
	case Invalid:
		b.WriteByte('?')
	case Literal:
		b.WriteString(e.Value.String())
	case Name:
		b.WriteString(e.Symbol.Name)
	case Text:
		b.WriteString(`"` + e.Symbol.Name + `"`)
	case Index:
		e.printIndex(b)
	case Any:
		b.WriteString("any")
		if e.X != nil {
			b.WriteString(" in ")
			e.printPair(b, "..")
		}
	case Range:
		e.printPair(b, "..")
	case At:
		e.printPair(b, " at ")
	case Member:
		e.printPair(b, ".")
	case Len:
		b.WriteString("len(" + e.X.String() + ")")
	case Forall, Exists, Count, Sum:
		b.WriteString(e.Op.String() + " " + e.Symbol.Name + " in ")
		e.X.print(b, quantifierLevel)
		b.WriteString(": ")
		e.Y.print(b, quantifierLevel)
	case Not:
		b.WriteString("not ")
		e.X.print(b, level)
	case Neg:
		b.WriteByte('-')
		e.X.print(b, level)
	case Always, Eventually:
		b.WriteString(e.Op.String() + " ")
		e.X.print(b, e.X.contextAfterAlways())
	case Implies:
		e.X.print(b, level+1)
		b.WriteString(" implies ")
		e.Y.print(b, level)
	case Or, And, Eq, Ne, Lt, Le, Gt, Ge, Add, Sub, Mul, Div, Rem, Until, LeadsTo:
		e.printChain(b, level)
	default:
		panic(unknown(e.Op))
	}
}

// printIndex writes a cell that a var parameter stands for as that parameter.
func (e *Expr) printIndex(b *strings.Builder) {
	if e.Symbol != nil {
		b.WriteString(e.Symbol.Name)
		return
	}
	e.X.print(b, quantifierLevel)
	b.WriteByte('[')
	e.Y.print(b, quantifierLevel)
	b.WriteByte(']')
}

func (e *Expr) printPair(b *strings.Builder, between string) {
	e.X.print(b, untilLevel)
	b.WriteString(between)
	e.Y.print(b, untilLevel)
}

// contextAfterAlways asks for parentheses before a minus, where "always" would be a variable.
func (e *Expr) contextAfterAlways() int {
	if e.Op == Always || e.Op == Eventually {
		return quantifierLevel
	}
	for e.Op.isBinary() {
		e = e.X
	}
	if e.Op == Neg || e.Op == Literal && e.Value.n < 0 {
		return operandLevel + 1
	}
	return notLevel
}

// printChain loops over the operators of one level. Comparisons and temporal operators do not chain.
func (e *Expr) printChain(b *strings.Builder, level int) {
	operators := append(make([]*Expr, 0, 4), e)
	for ; e.X.Op.level() == level && level != comparisonLevel && level != untilLevel; e = e.X {
		operators = append(operators, e.X)
	}
	e.X.print(b, level+1)
	for i := len(operators) - 1; i >= 0; i-- {
		b.WriteString(" " + operators[i].Op.String() + " ")
		operators[i].Y.print(b, level+1)
	}
}
