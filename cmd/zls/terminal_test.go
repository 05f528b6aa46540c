//go:build unix

package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/creack/pty"
)

// A session is zls on a terminal of its own, in a folder that holds p.zl.
type session struct {
	t        *testing.T
	command  *exec.Cmd
	terminal *os.File
	screen   string
}

func commandOn(t *testing.T, source string, args ...string) *exec.Cmd {
	t.Helper()
	command := exec.CommandContext(t.Context(), "zls", args...)
	command.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(command.Dir, "p.zl"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	command.Env = append(os.Environ(), "TERM=xterm", "NO_COLOR=")
	return command
}

func onTerminal(t *testing.T, command *exec.Cmd) *session {
	t.Helper()
	terminal, err := pty.StartWithSize(command, &pty.Winsize{Rows: 24, Cols: 60})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = terminal.Close() })
	return &session{t: t, command: command, terminal: terminal}
}

func (s *session) read() (more bool) {
	buffer := make([]byte, 4096)
	n, err := s.terminal.Read(buffer)
	s.screen += string(buffer[:n])
	return err == nil
}

// await reads until the output matches a pattern.
func (s *session) await(pattern string) {
	s.t.Helper()
	for matcher := regexp.MustCompile(pattern); !matcher.MatchString(s.screen); {
		if !s.read() {
			s.t.Fatalf("no %#q in %q", pattern, s.screen)
		}
	}
}

func (s *session) press(keys string) {
	if _, err := s.terminal.WriteString(keys); err != nil {
		s.t.Fatal(err)
	}
}

func (s *session) finish(want status) {
	s.t.Helper()
	for more := true; more; {
		more = s.read()
	}
	if got := statusOf(s.command.Wait()); got != want {
		s.t.Errorf("exit status %d, want %d, after %q", got, want, s.screen)
	}
}

const (
	ctrlC, ctrlD = "\x03", "\x04"
	counter      = "n := 0; while true do n := n + 1 end"
)

func TestCtrlCEndsACheckAsUnknown(t *testing.T) {
	t.Parallel()
	s := onTerminal(t, commandOn(t, counter, "check", "p.zl", "later.zl", "--max-memory", "4G"))
	s.await(`\r\d+s: [\d,]+ states, depth [\d,]+, [\d.]+ .iB of 4 GiB`)
	s.press(ctrlC)
	s.finish(statusLimit)
	s.await(`(?s)\r {59}\r.*p\.zl:.*unknown.*was interrupted at depth \d.*` + "`n` keeps growing" + `.*later\.zl: not checked`)
}

func TestCtrlCKeepsWhatWasFound(t *testing.T) {
	t.Parallel()
	s := onTerminal(t, commandOn(t, "b := any; assert b\n"+counter, "check", "p.zl", "--all", "--json", "--max-memory", "4G"))
	s.await(`states, depth`)
	s.press(ctrlC)
	s.finish(statusAtFault)
	s.await(`"verdict":"unsafe","complete":false,.*"stop":"cancelled".*"kind":"assertion"`)
}

func TestCtrlCEndsARunWithItsState(t *testing.T) {
	t.Parallel()
	s := onTerminal(t, commandOn(t, "while true do b := any end", "run", "p.zl", "--max-steps", "1e15"))
	s.await(`still running`)
	s.press(ctrlC)
	s.finish(statusLimit)
	s.await(`interrupted.* after [\d,]+ steps\s+b = (true|false)`)
}

func TestATerminalGetsColourAndItsWidth(t *testing.T) {
	t.Parallel()
	const source = "thread p[i in 0..2] do shared_variable := i; assert shared_variable = i end"
	for environment, wantColour := range map[string]bool{"TERM=xterm": true, "NO_COLOR=1": false, "TERM=dumb": false} {
		command := commandOn(t, source, "check", "p.zl")
		command.Env = append(command.Env, environment)
		s := onTerminal(t, command)
		s.finish(statusAtFault)
		expect(t, "colour with "+environment, wantColour, strings.Contains(s.screen, "\x1b["))
		expect(t, "progress of a short search", false, strings.Contains(s.screen, "depth"))
		if !wantColour {
			expect(t, "lines that are too wide", nil, regexp.MustCompile(`[^\r\n]{61,}`).FindAllString(s.screen, -1))
		}
	}
}

func TestFmtShowsNoControlCharacterOnATerminal(t *testing.T) {
	t.Parallel()
	s := onTerminal(t, commandOn(t, "x:=1 // \x1b[2J\u009b\a\ry:=2\r", "fmt", "p.zl"))
	s.finish(statusOK)
	expect(t, "screen", "x := 1 // ␛[2J\ufffd␇\r\ny := 2\r\n", s.screen)
}

func TestWaitingForTheKeyboardIsExplained(t *testing.T) {
	t.Parallel()
	s := onTerminal(t, commandOn(t, "", "run", "-"))
	s.await("then Ctrl-D")
	s.press("x := 6 * 7\n" + ctrlD)
	s.finish(statusOK)
	s.await("x = 42")

	s = onTerminal(t, commandOn(t, ""))
	s.await("waiting for an editor")
	s.press(ctrlD)
	s.finish(statusOK)
}

func TestAClosedPipeIsNoError(t *testing.T) {
	t.Parallel()
	long := strings.Repeat("x := 1\n", 50_000)
	for _, c := range []struct {
		source, args string
		want         status
	}{
		{long, "run --trace", statusOK},
		{long + "assert false", "run --trace", statusAtFault},
		{long, "graph", statusOK},
		{long, "fmt", statusOK},
		{"while true do b := any end", "run --trace --max-steps 1e15", statusLimit},
	} {
		command := commandOn(t, c.source, append(strings.Fields(c.args), "p.zl")...)
		var complaints strings.Builder
		command.Stderr = &complaints
		pipe, err := command.StdoutPipe()
		if err == nil {
			err = command.Start()
		}
		if err != nil {
			t.Fatal(err)
		}
		if _, err := bufio.NewReader(pipe).ReadString('\n'); err != nil {
			t.Fatal(err)
		}
		_ = pipe.Close()
		expect(t, "status of "+c.args, c.want, statusOf(command.Wait()))
		expect(t, "complaints of "+c.args, "", complaints.String())
	}
}
