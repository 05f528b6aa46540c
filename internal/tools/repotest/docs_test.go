package repotest

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"zipperlang/lang"
)

const root = "../../.."

func pages(t *testing.T) []string {
	t.Helper()
	names, err := filepath.Glob(root + "/docs/*.md")
	if err != nil || len(names) == 0 {
		t.Fatalf("no pages: %v", err)
	}
	return append(names, root+"/README.md")
}

func read(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

var (
	fence   = regexp.MustCompile("(?ms)^```(\\w*)(?: title=\"(.+?)\")?\n(.*?)^```$")
	command = regexp.MustCompile(`(?m)^\$ `)
)

// A zl block must parse, and is saved under its title if it has one. A console
// block is a transcript, run beside those files and a copy of examples.
func TestProgramsAndCommandsInTheManual(t *testing.T) {
	bin := t.TempDir()
	if output, err := exec.Command("go", "build", "-o", bin, root+"/cmd/zls").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(root+"/examples")); err != nil {
				t.Fatal(err)
			}
			for _, block := range fence.FindAllStringSubmatch(read(t, page), -1) {
				language, title, text := block[1], block[2], block[3]
				if title != "" {
					if err := os.WriteFile(filepath.Join(dir, title), []byte(text), 0o600); err != nil {
						t.Fatal(err)
					}
				}
				switch language {
				case "zl":
					if _, diagnostics := lang.Parse(text); len(diagnostics) > 0 {
						t.Errorf("%s in\n%s", diagnostics[0].Message, text)
					}
				case "console":
					runTranscript(t, dir, text)
				}
			}
		})
	}
}

func runTranscript(t *testing.T, dir, transcript string) {
	t.Helper()
	for _, entry := range command.Split(transcript, -1)[1:] {
		line, want, _ := strings.Cut(entry, "\n")
		shell := exec.Command("sh", "-c", line)
		shell.Dir = dir
		got, err := shell.CombinedOutput()
		if shell.ProcessState == nil {
			t.Fatal(err)
		}
		if !matches(want, string(got)) {
			t.Errorf("$ %s\nprints:\n%s\nbut the page has:\n%s", line, got, want)
		}
	}
}

// matches lets a line that holds only "…" stand for any number of lines.
func matches(shown, output string) bool {
	var pattern strings.Builder
	for line := range strings.Lines(strings.TrimRight(shown, "\n")) {
		if strings.TrimSpace(line) == "…" {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(regexp.QuoteMeta(strings.TrimSuffix(line, "\n")) + `\n`)
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\n*\z`).MatchString(output)
}

func TestATranscriptCanFail(t *testing.T) {
	for shown, want := range map[string]bool{"a\nb\nc\n": true, "a\n…\n": true, "…\nc\n\n": true, "a\nb\n": false, "…\nb\n": false, "": false} {
		if matches(shown, "a\nb\nc\n") != want {
			t.Errorf("%q should match: %t", shown, want)
		}
	}
}

var (
	link      = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`)
	heading   = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInSlug = regexp.MustCompile(`[^\pL\pN_ -]`)
	codeSpan  = regexp.MustCompile("`[^`\n]*`")
)

func TestLinksInTheManual(t *testing.T) {
	for _, page := range pages(t) {
		prose := codeSpan.ReplaceAllString(fence.ReplaceAllString(read(t, page), ""), "")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			target, anchor := page, match[2]
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(page), match[1])
			}
			if _, err := os.Stat(target); err != nil || anchor != "" && !hasAnchor(read(t, target), anchor) {
				t.Errorf("%s: [%s leads nowhere", filepath.Base(page), match[0])
			}
		}
	}
}

func hasAnchor(page, anchor string) bool {
	for _, match := range heading.FindAllStringSubmatch(page, -1) {
		if strings.ReplaceAll(notInSlug.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-") == anchor {
			return true
		}
	}
	return false
}

func TestReadmeListsEveryPage(t *testing.T) {
	readme := read(t, root+"/README.md")
	for _, page := range pages(t) {
		if name := filepath.Base(page); name != "README.md" && !strings.Contains(readme, "(docs/"+name+")") {
			t.Errorf("the README has no link to %s", name)
		}
	}
}
