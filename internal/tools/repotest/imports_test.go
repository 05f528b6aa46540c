package repotest

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers is the order of docs/architecture.md.
var layers = []string{"lang", "zipper", "automaton", "automaton/check", "automaton/export", "editor", "editor/lsp", "editor/dap", "cmd/zls", "cmd/wasm"}

// dependencies lists what a package imports, directly or not.
func dependencies(t *testing.T, folder string) []string {
	t.Helper()
	list := exec.Command("go", "list", "-deps", "zipperlang/"+folder)
	if list.Stderr = os.Stderr; folder == "cmd/wasm" {
		list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	}
	output, err := list.Output()
	if err != nil {
		t.Fatalf("go list %s: %v", folder, err)
	}
	return strings.Fields(string(output))
}

func TestImportsPointUpTheList(t *testing.T) {
	for i, folder := range layers {
		imports := dependencies(t, folder)
		for _, later := range layers[i+1:] {
			if slices.Contains(imports, "zipperlang/"+later) {
				t.Errorf("%s depends on %s", folder, later)
			}
		}
	}
}

func TestTheBrowserGetsNoServerCode(t *testing.T) {
	for _, folder := range []string{"editor", "cmd/wasm"} {
		for _, path := range dependencies(t, folder) {
			for _, banned := range []string{"go.lsp.dev/", "zipperlang/editor/lsp", "github.com/google/go-dap", "zipperlang/editor/dap", "github.com/spf13/", "net/"} {
				if strings.HasPrefix(path, banned) {
					t.Errorf("%s depends on %s", folder, path)
				}
			}
		}
	}
}
