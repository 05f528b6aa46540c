package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"zipperlang/cmd/zls/internal/report"
	"zipperlang/lang"
)

// stdinPath is the FILE that stands for standard input.
const stdinPath = "-"

// A source is a file that was read and decoded.
type source struct {
	path string
	data []byte
	text string
}

// displayName is how messages refer to a FILE.
func displayName(path string) string {
	if path == stdinPath {
		return "<stdin>"
	}
	return path
}

// read returns nil after reporting why it cannot.
func (a *app) read(path string) *source {
	data, err := readUpToLimit(path)
	var text string
	if err == nil {
		text, err = lang.Decode(data)
	}
	if err != nil {
		a.fail("%s: %v", displayName(path), cause(err))
		return nil
	}
	return &source{path, data, text}
}

// readUpToLimit stops one byte past the limit, which is enough for Decode to refuse.
func readUpToLimit(path string) ([]byte, error) {
	file := os.Stdin
	if path != stdinPath {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }()
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, errors.New("this is a directory; name the .zl files in it")
	}
	if isTerminal(file) {
		fmt.Fprintln(os.Stderr, "Type the program, then Ctrl-D (on Windows, Ctrl-Z and Enter).")
	}
	return io.ReadAll(io.LimitReader(file, lang.MaxSourceBytes+1))
}

// cause strips the name of the system call and the path from an error.
func cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// load reads and parses a file. It returns nil after reporting what is wrong with it.
func (a *app) load(path string, settings []lang.Setting) *lang.Program {
	file := a.read(path)
	if file == nil {
		return nil
	}
	limitForText(file.text)
	program, diagnostics := lang.Parse(file.text, settings...)
	if len(diagnostics) > 0 {
		a.diagnose(path, file.text, diagnostics...)
		return nil
	}
	return program
}

func (a *app) diagnose(path, text string, diagnostics ...lang.Diagnostic) {
	printer := report.NewPrinter(os.Stderr, screenOf(os.Stderr), displayName(path), &lang.Program{Text: text})
	_ = printer.Diagnostics(diagnostics...) // there is nowhere left to report to
	a.raise(statusBadInput)
}

func (a *app) printer(path string, program *lang.Program) *report.Printer {
	return report.NewPrinter(a.stdout, screenOf(a.stdout.file), displayName(path), program)
}
