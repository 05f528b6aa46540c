package lang_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"zipperlang/lang"
)

// expression parses text where n is 7, b is true, z is null and u was never assigned.
func expression(t *testing.T, text string) (*lang.Program, *lang.Thread, *lang.Expr) {
	t.Helper()
	p := mustParse(t, "const K := null; array a[2] := 5; x := "+text+"; exclusive n, b, z, u",
		lang.Setting{Name: "n", Value: lang.Int(7)}, lang.Setting{Name: "b", Value: lang.Bool(true)},
		lang.Setting{Name: "z", Value: lang.Null()}, lang.Setting{Name: "a[1]", Value: lang.Null()})
	return p, p.Threads[0], p.Threads[0].Body.Expr
}

func TestValuesAndWhyNull(t *testing.T) {
	for text, want := range map[string]string{
		"-7 / 2": "-3", "-7 % 2": "-1", "7 % -2": "1", "007": "7", "a[0] + n": "12",
		"-2147483648": "-2147483648", "-2147483648 % -1": "0", "2147483646 + 1": "2147483647",
		"false and u": "false", "true or 1 / 0": "true", "b = true": "true", "b != b": "false",

		"u":                "null: `u` has not been assigned",
		"z":                "null: `z` is null",
		"K":                "null: `K` is null",
		"null":             "null: `null` is the error value",
		"1 + 2 * -u":       "null: `u` has not been assigned",
		"null = null":      "null: `=` gives null whenever an operand is `null`",
		"not (n < null)":   "null: `<` gives null whenever an operand is `null`",
		"u or true":        "null: `u` has not been assigned",
		"true and u":       "null: `u` has not been assigned",
		"n = b":            "null: `n = b` compares 7 with true, and only values of one type compare",
		"b < true":         "null: `<` needs an integer, but `b` is true",
		"n + true":         "null: `+` needs an integer, not true",
		"n and u":          "null: `and` needs a Boolean, but `n` is 7",
		"false or n":       "null: `or` needs a Boolean, but `n` is 7",
		"not 1":            "null: `not` needs a Boolean, not 1",
		"-b":               "null: `-` needs an integer, but `b` is true",
		"1 + n % (n - 7)":  "null: `n % (n - 7)` divides by zero",
		"2147483647 + 1":   "null: `2147483647 + 1` overflows 32 bits",
		"n * 1000000000":   "null: `n * 1000000000` overflows 32 bits (7 * 1000000000)",
		"-2147483648 / -1": "null: `-2147483648 / -1` overflows 32 bits (-2147483648 / -1)",
		"-(-2147483648)":   "null: `--2147483648` overflows 32 bits",
		"a[1]":             "null: `a[1]` is null",
		"a[n - 5]":         "null: the index of `a[n - 5]` is 2, outside the array's 0..1",
		"a[-1]":            "null: the index of `a[-1]` is -1, outside the array's 0..1",
		"a[b]":             "null: the index of `a[b]` is true, not an integer",
		"a[null]":          "null: the index of `a[null]` is null, not an integer",
		"a[a[u]]":          "null: `u` has not been assigned",
	} {
		p, thread, e := expression(t, text)
		value := thread.Eval(e, p.InitialState())
		got := value.String()
		if value == lang.Null() {
			got += ": " + thread.WhyNull(e, p.InitialState())
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestWhyNoCell(t *testing.T) {
	p, thread, e := expression(t, "a[u + 1]")
	const want = "the index of `a[u + 1]` is null, because `u` has not been assigned"
	if got := thread.WhyNoCell(e, p.InitialState()); got != want {
		t.Errorf("got %q", got)
	}
}

// reference computes a binary operator on Go values, nil being null.
func reference(op string, x, y any) any {
	if op == "and" && x == false || op == "or" && x == true {
		return x
	}
	a, aIsInt := x.(int64)
	b, bIsInt := y.(int64)
	_, xIsBool := x.(bool)
	_, yIsBool := y.(bool)
	var results map[string]any
	switch {
	case xIsBool && yIsBool:
		results = map[string]any{"and": y, "or": y, "=": x == y, "!=": x != y}
	case aIsInt && bIsInt:
		results = map[string]any{
			"=": a == b, "!=": a != b, "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b, "+": a + b, "-": a - b, "*": a * b,
		}
		if b != 0 {
			results["/"], results["%"] = a/b, a%b
		}
	}
	if n, isInt := results[op].(int64); isInt && (n < math.MinInt32 || n > math.MaxInt32) {
		return nil
	}
	return results[op]
}

func valueOf(v any) lang.Value {
	switch v := v.(type) {
	case bool:
		return lang.Bool(v)
	case int64:
		return lang.Int(int32(v))
	default:
		return lang.Null()
	}
}

func TestEveryOperatorOnEveryKindOfValue(t *testing.T) {
	operands := []any{nil, true, false}
	for _, n := range []int64{math.MinInt32, -46341, -7, -1, 0, 1, 2, 46341, math.MaxInt32} {
		operands = append(operands, n)
	}
	for op := range strings.FieldsSeq("or and = != < <= > >= + - * / %") {
		thread := mustParse(t, "assert x "+op+" y").Threads[0]
		for _, x := range operands {
			for _, y := range operands {
				got, want := thread.Eval(thread.Body.Expr, lang.State{valueOf(x), valueOf(y)}), valueOf(reference(op, x, y))
				if got != want {
					t.Errorf("%v %s %v is %s, want %s", x, op, y, got, want)
				}
			}
		}
	}
}

func TestReads(t *testing.T) {
	for text, want := range map[string][]string{
		"K = 1":              nil,
		"a[n - 7] + u":       {"n", "a[0]", "u"},
		"a[n]":               {"n"},
		"b or u":             {"b"},
		"not b or z":         {"b", "z"},
		"a[0] = 5 and n > 0": {"a[0]", "n"},
		"u and b":            {"u"},
		"any in n..a[0]":     {"n", "a[0]"},
		"any":                nil,
	} {
		p, thread, e := expression(t, text)
		var got []string
		thread.Reads(e, p.InitialState(), func(slot int) { got = append(got, p.SlotName(slot)) })
		if !slices.Equal(got, want) {
			t.Errorf("%s reads %q, want %q", text, got, want)
		}
	}
}
