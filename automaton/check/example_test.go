package check_test

import (
	"context"
	"fmt"

	"zipperlang/automaton/check"
	"zipperlang/lang"
)

func Example() {
	program, _ := lang.Parse(`
		count := 0
		thread adder[i in 0..1] do local seen := count; count := seen + 1 end
		assert count = 2`)
	result := check.Run(context.Background(), program, check.Options{}, check.Limits{})
	fmt.Println(result.Verdict)
	for _, finding := range result.Findings {
		fmt.Println(finding.Message)
		for step := range finding.Trace.Steps() {
			fmt.Printf("  %s: %s\n", program.Threads[step.Thread].Name, step.Stmt.Head())
		}
	}
	// Output:
	// unsafe
	// assertion fails: `count = 2` is false (count = 1)
	//   main: count := 0
	//   adder[0]: local seen := count
	//   adder[1]: local seen := count
	//   adder[0]: count := seen + 1
	//   adder[1]: count := seen + 1
}

func ExampleSearch() {
	program, _ := lang.Parse("n := 0; while n < 100 do n := n + 1 end")
	search := check.NewSearch(program, check.Options{Plain: true})
	for _, states := range []int{100, 1000} {
		result := search.Run(context.Background(), check.Limits{States: states})
		fmt.Println(result.Verdict, result.States)
	}
	// Output:
	// unknown 100
	// safe 203
}
