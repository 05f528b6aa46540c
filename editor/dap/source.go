package dap

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"unicode/utf16"

	protocol "github.com/google/go-dap"

	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
)

// A source is the launched program, under the name that the client has for it.
type source struct {
	name    string
	program *lang.Program
	lines   *lang.Lines
}

func (a *adapter) open(launch launchArguments) (*source, error) {
	if launch.Program == "" {
		return nil, wording.Refuse("The configuration needs a \"program\": the path of a .zl file.")
	}
	settings, err := launch.settings()
	if err != nil {
		return nil, err
	}
	s := &source{name: launch.Program}
	var text string
	if launch.Text != nil {
		text = *launch.Text
	} else if text, err = readProgram(a.pathOf(s.name)); err != nil {
		return nil, fmt.Errorf("%s: %w", s.name, err)
	} else if !a.namesByURI {
		s.name = a.pathOf(s.name)
	}
	program, diagnostics := lang.Parse(text, settings...)
	s.program, s.lines = program, lang.NewLines(text)
	if len(diagnostics) == 0 {
		return s, nil
	}
	const mostErrors = 5
	return nil, errors.New(wording.List(len(diagnostics), mostErrors, "\n", func(i int) string {
		line, column := s.lines.Position(diagnostics[i].Span.Start)
		return fmt.Sprintf("%s:%d:%d: %s", s.describe().Name, line, column, diagnostics[i].Message)
	}))
}

func readProgram(file string) (string, error) {
	f, err := os.Open(file)
	var data []byte
	if err == nil {
		defer func() { _ = f.Close() }()
		// One byte past the limit is enough for Decode to refuse.
		data, err = io.ReadAll(io.LimitReader(f, lang.MaxSourceBytes+1))
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return "", pathError.Err
	} else if err != nil {
		return "", err
	}
	return lang.Decode(data)
}

// pathOf returns the full path that a client's name for a file stands for.
func (c *client) pathOf(name string) string {
	if uri, err := url.Parse(name); c.namesByURI && err == nil && uri.Scheme == "file" {
		if name = uri.Path; runtime.GOOS == "windows" {
			name = strings.TrimPrefix(name, "/")
		}
	}
	if full, err := filepath.Abs(name); err == nil {
		return full
	}
	return name
}

// isLaunched reports whether a name, maybe by another spelling or a link, is that of the program.
func (a *adapter) isLaunched(name string) bool {
	theirs, ours := a.pathOf(name), a.pathOf(a.source.name)
	theirFile, theirErr := os.Stat(theirs)
	ourFile, ourErr := os.Stat(ours)
	return theirs == ours || theirErr == nil && ourErr == nil && os.SameFile(theirFile, ourFile)
}

func (s *source) describe() *protocol.Source {
	name := path.Base(filepath.ToSlash(s.name))
	return &protocol.Source{Name: strings.TrimPrefix(name, "untitled:"), Path: s.name}
}

func (a *adapter) sourceText(protocol.SourceArguments) (reply, error) {
	return reply{body: protocol.SourceResponseBody{Content: a.source.program.Text}}, nil
}

// place returns the client's line and column of an offset. Columns count UTF-16 units.
func (a *adapter) place(offset int) (line, column int) {
	line = a.source.lines.Line(offset)
	for _, r := range a.source.program.Text[a.source.lines.Span(line).Start:offset] {
		column += utf16.RuneLen(r)
	}
	return line - 1 + a.firstLine, column + a.firstColumn
}

// offset is the inverse of place. A column past the end of its line means that end.
func (a *adapter) offset(line, column int) (offset int, isInText bool) {
	if line < a.firstLine || line-a.firstLine >= a.source.lines.Count() {
		return 0, false
	}
	span, units := a.source.lines.Span(line-a.firstLine+1), a.firstColumn
	for i, r := range a.source.program.Text[span.Start:span.End] {
		if units >= column {
			return span.Start + i, true
		}
		units += utf16.RuneLen(r)
	}
	return span.End, true
}
