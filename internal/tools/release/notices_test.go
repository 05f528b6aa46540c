package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func writeFiles(t *testing.T, files map[string]string) (root string) {
	t.Helper()
	root = t.TempDir()
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.2000s", part, text)
		}
	}
}

func TestNpmNoticesFollowRunTimeDependencies(t *testing.T) {
	root := writeFiles(t, map[string]string{
		"package.json":                               `{"name": "ours", "dependencies": {"a": "1", "b": "1"}, "devDependencies": {"tool": "1"}}`,
		"node_modules/a/package.json":                `{"name": "a", "version": "1", "dependencies": {"b": "2"}}`,
		"node_modules/a/License.txt":                 "terms of a",
		"node_modules/a/NOTICE":                      "notice of a",
		"node_modules/a/license.js":                  "code",
		"node_modules/a/node_modules/b/package.json": `{"name": "b", "version": "2", "dependencies": {"a": "1"}}`,
		"node_modules/a/node_modules/b/LICENSE":      "terms of b",
		"node_modules/b/package.json":                `{"name": "b", "version": "1"}`,
		"node_modules/b/LICENSE-MIT":                 "terms of b\r\n",
	})
	n := notices{}
	if err := n.addNpm(root); err != nil {
		t.Fatal(err)
	}
	_, got, _ := strings.Cut(strings.ReplaceAll(string(n.text()), strings.Repeat("=", 78), "="), "\n")
	if want := "\n=\na 1\n=\n\nterms of a\n\nnotice of a\n\n=\nb 1\nb 2\n=\n\nterms of b\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNoticesRefuseWhatTheyCannotCover(t *testing.T) {
	root := writeFiles(t, map[string]string{
		"package.json":                   `{"dependencies": {"absent": "1"}}`,
		"node_modules/bare/package.json": `{"name": "bare", "version": "1"}`,
	})
	for folder, want := range map[string]string{".": "absent, which is not installed", "node_modules/bare": "bare 1 has no licence"} {
		if err := (notices{}).addNpm(filepath.Join(root, folder)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", folder, err, want)
		}
	}
}

func TestVizBringsGraphviz(t *testing.T) {
	const source = "https://example.org/1/graphviz-9.8.7.tar.gz"
	root := writeFiles(t, map[string]string{
		"package.json":        `{"name": "@viz-js/viz", "version": "3"}`,
		"lib/provenance.json": `{"uri": "` + source + `"}`,
	})
	n := notices{}
	if err := n.addNpm(root); err != nil {
		t.Fatal(err)
	}
	wantAll(t, string(n.text()), "Graphviz 9.8.7", source, "Eclipse Public License - v 2.0", "Expat maintainers", "Michael Daines")
}

func TestGoNoticesCoverWhatIsLinkedAndNoMore(t *testing.T) {
	n := notices{}
	if err := n.addGo("zipperlang/lang", platform{"js", "wasm"}); err != nil {
		t.Fatal(err)
	}
	text := string(n.text())
	wantAll(t, text, "Go (runtime", "golang.org/x/text v", "The Go Authors")
	if strings.Contains(text, "cobra") {
		t.Error("the notices name cobra, which only the command line links")
	}
}
