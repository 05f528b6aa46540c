package examples_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/examples"
	"zipperlang/lang"
)

func ExampleAll() {
	first := examples.All()[0]
	fmt.Println(first.Group, "-", first.Name, "-", first.Title)
	// Output: The paper - paper-statements - The paper's five statements
}

func parse(t *testing.T, source string) *lang.Program {
	t.Helper()
	program, diagnostics := lang.Parse(source)
	if len(diagnostics) > 0 {
		t.Fatalf("not a program: %v", diagnostics)
	}
	return program
}

func TestEveryFileIsListed(t *testing.T) {
	files, err := filepath.Glob("*.zl")
	if err != nil {
		t.Fatal(err)
	}
	var listed []string
	for _, example := range examples.All() {
		listed = append(listed, example.Name+".zl")
	}
	slices.Sort(listed)
	if diff := cmp.Diff(files, listed); diff != "" {
		t.Errorf("-files +listed:\n%s", diff)
	}
}

func TestExamplesAreProgramsWithTitles(t *testing.T) {
	for _, example := range examples.All() {
		t.Run(example.Name, func(t *testing.T) {
			parse(t, example.Source)
			if !strings.HasPrefix(example.Source, "// "+example.Title) || len(example.Title) > 45 {
				t.Errorf("the first line must be a short title, not %q", example.Title)
			}
		})
	}
}

func TestExamplesFitThePlaygroundsEditor(t *testing.T) {
	for _, example := range examples.All() {
		for line := range strings.SplitSeq(example.Source, "\n") {
			if len(line) > 52 {
				t.Errorf("%s: %q is too wide", example.Name, line)
			}
		}
	}
}

func TestExamplesAreFormatted(t *testing.T) {
	for _, example := range examples.All() {
		formatted, _ := lang.Format(example.Source)
		if diff := cmp.Diff(example.Source, formatted); diff != "" {
			t.Errorf("%s (-file +formatted):\n%s", example.Name, diff)
		}
	}
}
