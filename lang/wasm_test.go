//go:build e2e

package lang_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Go's runner gives Node a larger stack than a browser has, so this runs Node
// itself, with four fifths of what Chromium gives a worker.
func TestE2EDeepAndLongProgramsInWebAssembly(t *testing.T) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	binary := filepath.Join(t.TempDir(), "lang.wasm")
	build := exec.Command("go", "test", "-c", "-o", binary)
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	runner := filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec_node.js")
	node := exec.Command("node", "--stack-size=400", runner, binary, "-test.v", "-test.run=Deep|NotNesting")
	node.Env = []string{"PATH=" + os.Getenv("PATH")} // the runner has little room for more
	output, err := node.CombinedOutput()
	if err != nil || !strings.Contains(string(output), "--- PASS: TestLongSequences") {
		t.Fatalf("%v\n%.3000s", err, output)
	}
}
