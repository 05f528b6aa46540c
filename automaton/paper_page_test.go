package automaton_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"zipperlang/internal/prose"
)

func readFiles(t *testing.T, patterns ...string) string {
	t.Helper()
	var all strings.Builder
	for _, pattern := range patterns {
		names, err := filepath.Glob(pattern)
		if err != nil || len(names) == 0 {
			t.Fatalf("no file matches %s: %v", pattern, err)
		}
		for _, name := range names {
			data, err := os.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			all.Write(data)
		}
	}
	return all.String()
}

// The page that maps the paper to the code must not name what has been renamed.
func TestPaperPageIsCurrent(t *testing.T) {
	page := readFiles(t, "../docs/paper.md")
	check := func(mention, name, source string) {
		if !regexp.MustCompile(`(?m)^(func (\(.*?\) )?|type |\t)` + name + `\b`).MatchString(source) {
			t.Errorf("the page mentions %s, which is not declared", mention)
		}
	}
	for _, pkg := range []string{"lang", "zipper", "automaton"} {
		source := readFiles(t, "../"+pkg+"/*.go")
		for _, match := range regexp.MustCompile("`"+pkg+`\.(?:\w+\.)?(\w+)`).FindAllStringSubmatch(page, -1) {
			check(match[0], match[1], source)
		}
	}
	tests := readFiles(t, "*_test.go", "../zipper/*_test.go")
	for _, name := range regexp.MustCompile(`Test[A-Z]\w+`).FindAllString(page, -1) {
		check(name, name, tests)
	}
	if count := prose.Number(len(corePrograms()) - randomPrograms); !strings.Contains(page, "all "+count+" core programs") {
		t.Errorf("the page does not say that there are %s core programs", count)
	}
}
