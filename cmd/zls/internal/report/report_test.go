package report

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"zipperlang/automaton/check"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

func checked(t *testing.T, source string) (*lang.Program, *check.Result) {
	t.Helper()
	program, diagnostics := lang.Parse(source)
	if len(diagnostics) > 0 {
		t.Fatalf("not a program: %v", diagnostics)
	}
	return program, check.Run(t.Context(), program, check.Options{All: true}, check.Limits{})
}

func render(t *testing.T, screen Screen, program *lang.Program, result *check.Result) string {
	t.Helper()
	var out strings.Builder
	if err := NewPrinter(&out, screen, "p.zl", program).Check(t.Context(), result, check.Limits{}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// Each archive has a program, then its report on terminals of some widths.
func TestReports(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no testdata")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		program, result := checked(t, string(archive.Comment))
		for i, file := range archive.Files {
			screen := Screen{Terminal: true}
			if _, err := fmt.Sscanf(file.Name, "%d columns", &screen.Width); err != nil {
				t.Fatal(err)
			}
			got := render(t, screen, program, result)
			if diff := cmp.Diff(string(file.Data), got); diff != "" && !*update {
				t.Errorf("%s, %s (-want +got):\n%s", path, file.Name, diff)
			}
			archive.Files[i].Data = []byte(got)
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(archive), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestReportsFitTheTerminalAndColourChangesNoLayout(t *testing.T) {
	for seed := range uint64(600) {
		source := []func(uint64) string{randprog.Concurrent, randprog.Mixed}[seed%2](seed)
		program, result := checked(t, regexp.MustCompile(`\bx\b`).ReplaceAllString(source, "変数"))
		screen := Screen{Width: 40 + int(seed/2%100), Terminal: true}
		plain := render(t, screen, program, result)
		for line := range strings.SplitSeq(plain, "\n") {
			if width(line) > screen.Width || strings.HasSuffix(line, " ") {
				t.Fatalf("seed %d: %q does not fit %d columns:\n%s", seed, line, screen.Width, plain)
			}
		}
		screen.Color = true
		if diff := cmp.Diff(plain, stylePattern().ReplaceAllString(render(t, screen, program, result), "")); diff != "" {
			t.Fatalf("seed %d (-plain +coloured):\n%s", seed, diff)
		}
	}
}

func TestErrorsKeepTheirTraceAmongManyWarnings(t *testing.T) {
	program, result := checked(t, "x := 0\n"+strings.Repeat("y := 1 / x\n", 30)+"assert false")
	text := render(t, Screen{Width: 80}, program, result)
	for part, want := range map[string]int{"warning (null-result)": 30, "step line": mostTraces, "│ fails": 1, "--json has them all": 1} {
		if got := strings.Count(text, part); got != want {
			t.Errorf("%q stands %d times, want %d", part, got, want)
		}
	}
}

func TestAMessageIsOneLineForTools(t *testing.T) {
	program, result := checked(t, "a_rather_long_name := 1; assert a_rather_long_name = 2")
	first, _, _ := strings.Cut(render(t, Screen{Width: 40}, program, result), "\n")
	if want := "p.zl:1:26: " + result.Findings[0].Message; first != want {
		t.Errorf("got %q, want %q", first, want)
	}
}

func TestAReportInAHurryCutsOnlyLongTraces(t *testing.T) {
	program, result := checked(t, "n := 0\nif any then while n < 30000 do n := n + 1 end; assert false end\nassert false")
	for range mostLateFindings + 7 {
		result.Findings = append(result.Findings, check.Finding{Kind: check.Unreachable, Stmt: result.Findings[0].Stmt})
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	var out strings.Builder
	if err := NewPrinter(&out, Screen{Width: 120}, "p.zl", program).Check(ended, result, check.Limits{}); err != nil {
		t.Fatal(err)
	}
	for part, want := range map[string]int{"no time to show the end of these 60,003 steps": 1, "59,993 more steps": 1, "│ fails": 2, "show 7 more findings": 1} {
		if got := strings.Count(out.String(), part); got != want {
			t.Errorf("%q stands %d times, want %d:\n%s", part, got, want, out.String())
		}
	}
}
