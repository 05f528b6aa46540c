package lang_test

import (
	"fmt"

	"zipperlang/lang"
)

func Example() {
	program, _ := lang.Parse("y ← 12 / x", lang.Setting{Name: "x", Value: lang.Int(0)})
	main, state := program.Threads[0], program.InitialState()
	fmt.Println(main.Body)
	fmt.Println(main.Eval(main.Body.Expr, state), "because", main.WhyNull(main.Body.Expr, state))
	// Output:
	// y := 12 / x
	// null because `12 / x` divides by zero
}

func ExampleParse_mistake() {
	const text = "x := 0\nx = x + 1\ny := 2"
	program, diagnostics := lang.Parse(text)
	for _, d := range diagnostics {
		line, column := lang.NewLines(text).Position(d.Span.Start)
		fmt.Printf("%d:%d: %s\n", line, column, d.Message)
	}
	fmt.Println(program.Threads[0].Body)
	// Output:
	// 2:3: `=` compares; to assign, write `:=`, as in `x := 1`
	// x := 0; x := x + 1; y := 2
}

func ExampleFormat() {
	text, _ := lang.Format("WHILE x≠0 { // count down\nx←x−1; }")
	fmt.Print(text)
	// Output:
	// while x != 0 do // count down
	//   x := x - 1
	// end
}
