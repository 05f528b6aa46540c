//go:build e2e

package promela_test

import (
	"os/exec"
	"strings"
	"testing"
)

// The playground exports in a worker, whose stack is little more than this.
func TestE2EDeepProgramsAreTranslatedOnASmallStack(t *testing.T) {
	const script = `GOOS=js GOARCH=wasm go test -v -run 'Deep|Refusals' -exec \
		"env -i '$(command -v node)' --stack-size=400 '$(go env GOROOT)/lib/wasm/wasm_exec_node.js'"`
	output, err := exec.CommandContext(t.Context(), "sh", "-c", script).CombinedOutput()
	if err != nil || strings.Count(string(output), "--- PASS") != 2 {
		t.Fatalf("%v\n%.3000s", err, output)
	}
}
