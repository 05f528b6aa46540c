// Package cases holds programs whose expected results were computed by a
// separate, literal model of the language. Only tests import it.
package cases

import (
	"embed"
	"encoding/json"
	"io/fs"
	"path"
	"strings"
	"testing"
)

//go:embed testdata
var files embed.FS

// A Case is a program and what the model says of it. Parts that the model left out are nil.
type Case struct {
	Name, Source string
	Run          *struct {
		Outcome string
		Steps   *int64
		State   map[string]any
		Trace   [][3]any // rule, from, to
	}
	ZipperEdges    [][3]any      `json:"zipper_edges"` // from, to, rule
	ClosedAllNodes map[int][]int `json:"closed_all_nodes"`
	ClosedAllEdges [][2]int      `json:"closed_all_edges"`
	// Findings are those of check --all, without unreachable.
	Findings []struct {
		Kind          string
		Line          int  // 0 for deadlock and conflict
		ShortestTrace *int `json:"shortest_trace"`
	}
}

// All returns every case.
func All(t testing.TB) []Case {
	t.Helper()
	return load(t, "testdata", func(name, source string) Case { return Case{Name: name, Source: source} })
}

func load[C any](t testing.TB, folder string, newCase func(name, source string) C) []C {
	t.Helper()
	read := func(name string) []byte {
		data, err := files.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	names, err := fs.Glob(files, folder+"/*.zl")
	if err != nil || len(names) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	var all []C
	for _, name := range names {
		stem := strings.TrimSuffix(name, ".zl")
		c := newCase(path.Base(stem), string(read(name)))
		if err := json.Unmarshal(read(stem+".expected.json"), &c); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		all = append(all, c)
	}
	return all
}
