package main

import (
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

func TestTheWholeProcessKeepsToTheMemoryLimit(t *testing.T) {
	const limit, promised = "64M", 64<<20*5/4 + 32<<20
	for name, source := range map[string]string{
		"many states": "n := 0; m := 0; thread a do while true do n := n + 1 end end; thread b do while true do m := m + n end end",
		"wide states": "array a[60000] := 0; i := 0; while i < 60000 do a[i] := i + 1; i := i + 1 end",
		"a product": `n := 0; m := 0; property (forall k in 0..7: always eventually n = k) implies exists k in 0..7: eventually always (m != k)
			thread a do while true do n := (n + 1) % 400 end end; thread b do while true do m := (m + 1) % 400 end end`,
	} {
		zls := exec.Command("zls", "check", "-", "--plain", "--max-memory", limit)
		zls.Stdin = strings.NewReader(source)
		out, err := zls.Output()
		if statusOf(err) != statusLimit || !strings.Contains(string(out), "memory limit") {
			t.Fatalf("%s: %v\n%s", name, err, out)
		}
		if peak := zls.ProcessState.SysUsage().(*syscall.Rusage).Maxrss << 10; peak > promised {
			t.Errorf("%s: a peak of %d MiB, above the %d promised", name, peak>>20, promised>>20)
		}
	}
}

func TestTheLargestProgramIsCheckedInAGibibyte(t *testing.T) {
	const statement = "x := 1\n"
	zls := exec.Command("zls", "check", "-")
	zls.Stdin = strings.NewReader(strings.Repeat(statement, 16<<20/len(statement)))
	if out, err := zls.Output(); err != nil || !strings.Contains(string(out), ": safe") {
		t.Fatalf("%v\n%s", err, out)
	}
	if peak := zls.ProcessState.SysUsage().(*syscall.Rusage).Maxrss << 10; peak > 1<<30 {
		t.Errorf("a peak of %d MiB", peak>>20)
	}
}
