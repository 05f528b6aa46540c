package zipper_test

import (
	"context"
	"fmt"
	"log"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// The first steps of the paper's while loop.
func Example() {
	program, diagnostics := lang.Parse("while e do x := true; y := false end", lang.Setting{Name: "e", Value: lang.Bool(true)})
	if len(diagnostics) > 0 {
		log.Fatal(diagnostics)
	}
	m := zipper.NewMachine(program)
	for range 4 {
		step, err := m.Step(0, 0)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%-7s to %s in %s\n", step.Rule, step.To, step.To.Loc.Path.Kind)
	}
	// Output:
	// SWhileT to ↓1 in PWhile
	// SSeq    to ↓2 in PSeqLeft
	// SAssign to ↑2 in PSeqLeft
	// SFalse  to ↓3 in PSeqRight
}

func ExampleRun() {
	program, _ := lang.Parse("n := 0; while n < 5 do n := n + 2 end; assert n = 5")
	result := zipper.Run(context.Background(), zipper.NewMachine(program), zipper.RunOptions{})
	fmt.Println(result.Outcome, "after", result.Steps, "steps")
	fmt.Println(result.Faults[0])
	// Output:
	// assertion after 15 steps
	// assertion fails: `n = 5` is false (n = 6)
}
