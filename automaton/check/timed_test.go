package check_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"zipperlang/automaton/check"
	"zipperlang/internal/tools/tchecker"
	"zipperlang/zipper"
)

var tckReach = flag.String("tchecker", "", "the path of TChecker's tck-reach, which must then agree on Fischer's protocol")

func isSafeForTChecker(t *testing.T, n, write, pause int) bool {
	file := filepath.Join(t.TempDir(), "fischer.tck")
	if err := os.WriteFile(file, []byte(tchecker.Fischer(n, write, pause)), 0o600); err != nil {
		t.Fatal(err)
	}
	output, err := exec.Command(*tckReach, tchecker.Arguments(file)...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return tchecker.IsSafe(string(output))
}

func fischer(t *testing.T, n, write, pause int) *check.Result {
	program := model(t, "fischer", fmt.Sprint("N=", n), fmt.Sprint("WRITE=", write), fmt.Sprint("PAUSE=", pause))
	result := check.Run(t.Context(), program, check.Options{}, check.Limits{})
	checkTraces(t, program, result)
	return result
}

func TestFischerIsSafeExactlyWhenThePauseIsLonger(t *testing.T) {
	for _, n := range []int{2, 4} {
		for _, write := range []int{0, 1, 2, 3, 999_999_999, 1e9} {
			for _, pause := range []int{0, 1, 2, 3, 999_999_999, 1e9} {
				if got := fischer(t, n, write, pause).Verdict; (got == check.Safe) != (pause > write) || got == check.Unknown {
					t.Errorf("N = %d, WRITE = %d, PAUSE = %d: %s", n, write, pause, got)
				}
				if *tckReach != "" && write+pause < 100 && isSafeForTChecker(t, n, write, pause) != (pause > write) {
					t.Errorf("N = %d, WRITE = %d, PAUSE = %d: TChecker disagrees", n, write, pause)
				}
			}
		}
	}
}

func TestStatesDoNotFollowTheUnitOfTime(t *testing.T) {
	small := fischer(t, 4, 2, 3).States
	for _, bounds := range [][2]int{{2003, 3001}, {666_666_667, 1e9}} {
		if large := fischer(t, 4, bounds[0], bounds[1]).States; large > 2*small {
			t.Errorf("%d states at %v, and %d at 2 and 3", large, bounds, small)
		}
	}
}

func TestATraceTakesTheEarliestTimesBeyond32Bits(t *testing.T) {
	program := parse(t, "thread p do for k in 1..5 do delay 1000000000..2000000000 end; assert false end")
	if f := check.Run(t.Context(), program, check.Options{}, check.Limits{}).Findings; len(f) != 1 || f[0].Trace.EndTime() != 5e9 {
		t.Errorf("%+v", f)
	}
}

func TestReachStartsInTheMiddleOfADelay(t *testing.T) {
	program := parse(t, `x := 0
		thread p do delay 1..9; x := 1 end
		thread q do delay 5; if x = 0 then late := true else early := true end end`)
	for length, target := range map[int64]string{2: "early := true", 8: "late := true"} {
		for _, head := range []string{"early := true", "late := true"} {
			m := zipper.NewMachine(program)
			for thread := range program.Threads[:2] {
				for m.Running(thread) && !m.Waits(thread) {
					mustStep(m, thread, min(length, m.Choices(thread).Count)-1)
				}
			}
			trace, found, _ := check.Reach(t.Context(), m, statement(t, program, head), check.Limits{})
			if found != (head == target) || found && !follow(m, trace, statement(t, program, head)) {
				t.Errorf("after a delay of %d, %s is found: %t", length, head, found)
			}
		}
	}
}
