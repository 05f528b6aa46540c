//go:build e2e

package lsp_test

import (
	"os/exec"
	"testing"
)

// The race detector needs a C compiler. Under it, the tests build zls with it too.
func TestUnderTheRaceDetectorE2E(t *testing.T) {
	if out, err := exec.CommandContext(t.Context(), "go", "test", "-race", "-count=1", ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}
