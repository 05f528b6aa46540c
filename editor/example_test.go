package editor_test

import (
	"context"
	"fmt"
	"log"

	"zipperlang/automaton/check"
	"zipperlang/editor"
)

// A host keeps a Buffer for each open text, draws its lenses, and hands back the one that is clicked.
func Example() {
	ctx, budget := context.Background(), check.Limits{States: 1000}
	buffer := editor.NewBuffer(editor.NewDocument("n := any in 1..5; assert n != 4"))
	buffer.Check(ctx, budget, func(bool) { fmt.Println(buffer.Status().Verdict) })

	for _, lens := range buffer.Lenses() {
		if lens.Command.Name == editor.ReplayCommand {
			result := buffer.Execute(ctx, lens.Command, budget)
			fmt.Println(lens.Title, "with n =", result.State["n"])
		}
	}
	// Output:
	// unsafe
	// Replay assertion with n = 4
}

func ExampleDocument_Diagnostics() {
	text := "x = 1"
	for _, d := range editor.NewDocument(text).Diagnostics() {
		fix := d.Fixes[0]
		fmt.Printf("%s %s, mended: %s\n", d.Code, d.Severity, text[:fix.Span.Start]+fix.Text+text[fix.Span.End:])
	}
	// Output: syntax error, mended: x := 1
}

func ExampleSession() {
	session, err := editor.NewDocument("x := 1; y := x + 1").NewSession()
	if err != nil {
		log.Fatal(err)
	}
	for session.Step(editor.Pick{}) == nil {
		p := session.Position()
		fmt.Println(p.Last.Rule, "to", p.Threads[0].NodeName)
	}
	session.GoTo(2)
	fmt.Println(session.Position().Last.Explanation)
	// Output:
	// SSeq to ↓1
	// SAssign to ↑1
	// SFalse to ↓2
	// SAssign to ↑2
	// SFalse to ↑0
	// x becomes 1.
}
