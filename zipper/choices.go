package zipper

import "zipperlang/lang"

// Choices are the ways in which one thread can take its next step, numbered
// from 0: true then false for a Boolean "any", upwards for a range.
type Choices struct {
	// Count is 1 for a step with nothing to choose, and 0 for a range that is stuck.
	Count int64

	first lang.Value
}

// Value returns what "any" stands for under a choice, or the zero Value if the step has no "any".
func (c Choices) Value(choice int64) lang.Value {
	if low, isInt := c.first.Int(); isInt {
		return lang.Int(int32(int64(low) + choice))
	}
	if c.first.IsAssigned() {
		return lang.Bool(choice == 0)
	}
	return lang.Value{}
}

func choicesOf(t *lang.Thread, e *lang.Expr, s lang.State) Choices {
	switch {
	case e == nil || e.Op != lang.Any:
		return Choices{Count: 1}
	case e.X == nil:
		return Choices{2, lang.Bool(true)}
	}
	low, lowIsInt := t.Eval(e.X, s).Int()
	high, highIsInt := t.Eval(e.Y, s).Int()
	if !lowIsInt || !highIsInt || low > high {
		return Choices{}
	}
	return Choices{int64(high) - int64(low) + 1, lang.Int(low)}
}
