package export_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/automaton/export"
	"zipperlang/lang"
	"zipperlang/zipper"
)

func ExampleRunJSON() {
	program, _ := lang.Parse("x := 6 * 7")
	result := zipper.Run(context.Background(), zipper.NewMachine(program), zipper.RunOptions{})
	if err := export.RunJSON(os.Stdout, result, true); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"format":1,"outcome":"finished","steps":1,"state":{"x":42},"trace":[{"thread":"main","rule":"SAssign","from":0,"to":1}]}
}

func ExampleCheckJSON() {
	program, _ := lang.Parse("b := any")
	result := check.Run(context.Background(), program, check.Options{}, check.Limits{})
	if err := export.CheckJSON(os.Stdout, "coin.zl", program, result); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"format":1,"file":"coin.zl","verdict":"safe","complete":true,"states":3,"depth":1,"findings":[]}
}

func ExamplePromela() {
	program, _ := lang.Parse("n := 0; thread p[i in 1..2] do n := n + i end; assert n = 3")
	var model strings.Builder
	if err := export.Promela(&model, program); err != nil {
		log.Fatal(err)
	}
	_, afterHeader, _ := strings.Cut(model.String(), "*/\n\n")
	fmt.Print(afterHeader)
	// Output:
	// byte n;
	//
	// proctype p(byte i) {
	//   n = n + i;
	// }
	//
	// init {
	//   n = 0;
	//   atomic { run p(1); run p(2) };
	//   _nr_pr == 1; /* all threads have finished */
	//   assert(n == 3); /* line 1 */
	// }
}

func ExampleUnsupportedError() {
	program, _ := lang.Parse("thread p[i in 1..255] do skip end")
	if unsupported, ok := errors.AsType[*export.UnsupportedError](export.Promela(os.Stdout, program)); ok {
		line, column := lang.NewLines(program.Text).Position(unsupported.Span.Start)
		fmt.Printf("%d:%d: %s\n", line, column, unsupported.Message)
	}
	// Output: 1:8: cannot export the thread `p[255]`: SPIN has room for 254 threads
}

func TestCheckJSONKeepsAnyFileName(t *testing.T) {
	const name = "a \"b\"\\<é>\n\x1b\x7f\u009b\u202e𐐀.zl"
	program, _ := lang.Parse("")
	var out strings.Builder
	if err := export.CheckJSON(&out, name, program, check.Run(t.Context(), program, check.Options{}, check.Limits{})); err != nil {
		t.Fatal(err)
	}
	var decoded struct{ File string }
	if err := json.Unmarshal([]byte(out.String()), &decoded); err != nil || decoded.File != name {
		t.Errorf("got %q, %v", decoded.File, err)
	}
	if strings.ContainsAny(out.String(), "\x1b\x7f\u009b\u202e") {
		t.Errorf("a control character is raw in %q", out.String())
	}
}

func TestResultWritersReportAFailedWrite(t *testing.T) {
	program, _ := lang.Parse("n := 0; while n < 1000 do n := n + 1 end; assert false")
	for writer, err := range map[string]error{
		"RunJSON":   export.RunJSON(fullDisk{}, zipper.Run(t.Context(), zipper.NewMachine(program), zipper.RunOptions{}), true),
		"CheckJSON": export.CheckJSON(fullDisk{}, "", program, check.Run(t.Context(), program, check.Options{}, check.Limits{})),
		"Promela":   export.Promela(fullDisk{}, program),
	} {
		if !errors.Is(err, errFullDisk) {
			t.Errorf("%s returned %v", writer, err)
		}
	}
}

func TestCheckJSONInAHurryCutsOnlyLongTraces(t *testing.T) {
	program, _ := lang.Parse("n := 0\nif any then while n < 30000 do n := n + 1 end; assert false end\nassert false")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	var out strings.Builder
	if err := export.CheckJSONContext(ended, &out, "", program, check.Run(t.Context(), program, check.Options{All: true}, check.Limits{})); err != nil {
		t.Fatal(err)
	}
	var decoded struct {
		Findings []struct {
			Trace        []any
			StepsLeftOut int
		}
	}
	if err := json.Unmarshal([]byte(out.String()), &decoded); err != nil {
		t.Fatal(err)
	}
	long, short := decoded.Findings[0], decoded.Findings[1]
	if got := [...]int{len(long.Trace), long.StepsLeftOut, len(short.Trace), short.StepsLeftOut}; got != [...]int{0, 60003, 2, 0} {
		t.Errorf("steps written and left out: %v", got)
	}
}
