package lsp_test

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"zipperlang/editor/lsp"
)

var binaryFolder string

func TestMain(m *testing.M) {
	m.Run()
	_ = os.RemoveAll(binaryFolder)
}

// binary builds zls, with the race detector if the tests have it.
var binary = sync.OnceValues(func() (path string, err error) {
	if binaryFolder, err = os.MkdirTemp("", "zls"); err != nil {
		return "", err
	}
	path = filepath.Join(binaryFolder, "zls.exe")
	info, _ := debug.ReadBuildInfo()
	race := slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
	if out, err := exec.Command("go", "build", "-buildvcs=false", fmt.Sprint("-race=", race), "-o", path, "zipperlang/cmd/zls").CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, out)
	}
	return path, nil
})

// launch runs the real binary over pipes. Unless the test has waited for it, it must end well when its input does.
func launch(t testing.TB, args ...string) *client {
	t.Helper()
	path, err := binary()
	if err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	out, stdout := io.Pipe()
	command := exec.Command(path, args...)
	command.Env = append(os.Environ(), "GORACE=halt_on_error=1 atexit_sleep_ms=0")
	command.Stdout, command.Stderr = stdout, &stderr
	in, err := command.StdinPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	c, waited := newClient(t, in, out), false
	ended := make(chan struct{})
	go func() {
		_ = command.Wait() // the status says enough
		_ = stdout.Close()
		close(ended)
	}()
	c.wait = func() (int, string) {
		waited = true
		defer time.AfterFunc(patience, func() { _ = command.Process.Kill() }).Stop()
		<-ended
		return command.ProcessState.ExitCode(), stderr.String()
	}
	t.Cleanup(func() {
		if _ = in.Close(); !waited {
			c.expectExit(0, "")
		}
	})
	return c
}

func (c *client) expectExit(status int, words string) {
	c.Helper()
	if got, stderr := c.wait(); got != status || !strings.Contains(stderr, words) || words == "" && stderr != "" {
		c.Errorf("the server ended with status %d and %q, want %d and %q", got, stderr, status, words)
	}
}

// start launches and initializes.
func start(t testing.TB, capabilities string) *client {
	t.Helper()
	c := launch(t)
	c.initialize(capabilities, "null")
	return c
}

// inProcess is for the tests that must look inside the server.
func inProcess(t testing.TB, capabilities, options string) *client {
	stdin, in := io.Pipe()
	out, stdout := io.Pipe()
	served := make(chan struct{})
	go func() {
		_ = stdout.CloseWithError(lsp.Serve(t.Context(), stdin, stdout))
		close(served)
	}()
	t.Cleanup(func() {
		<-served
		_ = in.Close()
	})
	c := newClient(t, in, out)
	c.initialize(capabilities, options)
	return c
}

const (
	bare       = `{}`
	withStatus = `{"experimental":{"zipperStatus":true},"textDocument":{"publishDiagnostics":{"versionSupport":true}}}`
	everything = `{
		"general": {"positionEncodings": ["utf-16"]},
		"workspace": {"codeLens": {"refreshSupport": true}, "inlayHint": {"refreshSupport": true}},
		"textDocument": {
			"publishDiagnostics": {"relatedInformation": true, "versionSupport": true, "tagSupport": {"valueSet": [1, 2]}},
			"hover": {"contentFormat": ["markdown", "plaintext"]},
			"completion": {"completionItem": {"snippetSupport": true}, "completionItemKind": {"valueSet": [6, 14, 15, 21]}},
			"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}, "isPreferredSupport": true},
			"rename": {"prepareSupport": true},
			"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}
		},
		"experimental": {"zipperStatus": true}
	}`
	// unbounded keeps a search going for as long as a test needs.
	unbounded = `{"check":{"maxStates":1e18,"timeoutSeconds":1e18,"maxMemoryMiB":2000}}`
)
