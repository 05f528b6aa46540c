package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

// TestMain puts zls on the PATH, so every test runs it as a process of its own.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"zls": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		UpdateScripts:       *update,
		RequireExplicitExec: true,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": statusCommand, "write": writeCommand, "repeat": repeatCommand, "mode": modeCommand,
		},
	})
}

// "status N PROGRAM ARG..." is exec for a program that must exit with N.
func statusCommand(ts *testscript.TestScript, _ bool, args []string) {
	if got := strconv.Itoa(int(statusOf(ts.Exec(args[1], args[2:]...)))); got != args[0] {
		ts.Fatalf("exit status %s, want %s", got, args[0])
	}
}

// statusOf gives -1 for a process that did not start or was killed.
func statusOf(err error) status {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return status(exit.ExitCode())
	} else if err != nil {
		return -1
	}
	return statusOK
}

// "write FILE TEXT" takes Go's escapes in both.
func writeCommand(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(unescape(ts, args[0])), []byte(unescape(ts, args[1])), 0o600))
}

// "repeat FILE N TEXT" adds N copies of TEXT to FILE.
func repeatCommand(ts *testscript.TestScript, _ bool, args []string) {
	n, err := strconv.Atoi(args[1])
	ts.Check(err)
	text := ts.ReadFile(args[0]) + strings.Repeat(unescape(ts, args[2]), n)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o600))
}

// "mode FILE" prints what ls -l would of its type and permissions.
func modeCommand(ts *testscript.TestScript, _ bool, args []string) {
	info, err := os.Lstat(ts.MkAbs(args[0]))
	ts.Check(err)
	fmt.Fprintln(ts.Stdout(), info.Mode())
}

func unescape(ts *testscript.TestScript, text string) string {
	text, err := strconv.Unquote(`"` + strings.ReplaceAll(text, `"`, `\"`) + `"`)
	ts.Check(err)
	return text
}
