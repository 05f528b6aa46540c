package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"zipperlang/cmd/zls/internal/report"
	"zipperlang/lang"
)

type fmtFlags struct{ write, check bool }

func (a *app) fmtCommand() *cobra.Command {
	var flags fmtFlags
	c := &cobra.Command{
		Use:               "fmt FILE...",
		Short:             "Put programs in the standard spelling and layout",
		Args:              someFiles,
		ValidArgsFunction: completeFiles,
		RunE: func(_ *cobra.Command, paths []string) error {
			if flags.write && flags.check {
				return errors.New("--check changes no file, so it cannot go with -w")
			}
			if flags.write && slices.Contains(paths, stdinPath) {
				return errors.New("-w cannot write to standard input; without it the result is printed")
			}
			for _, path := range paths {
				a.format(path, flags)
			}
			return nil
		},
	}
	c.Flags().BoolVarP(&flags.write, "write", "w", false, "rewrite the files instead of printing them")
	c.Flags().BoolVar(&flags.check, "check", false, "list the files that would change, and exit with 1 if there are any")
	return c
}

func (a *app) format(path string, flags fmtFlags) {
	file := a.read(path)
	if file == nil {
		return
	}
	formatted, diagnostics := lang.Format(file.text)
	switch {
	case len(diagnostics) > 0:
		a.diagnose(path, file.text, diagnostics...)
	case !flags.write && !flags.check:
		if isTerminal(a.stdout.file) {
			formatted = report.PrintableSource(formatted)
		}
		_, _ = io.WriteString(a.stdout, formatted)
	case formatted == file.text:
	case flags.check:
		fmt.Fprintln(a.stdout, report.Printable(displayName(path)))
		a.raise(statusAtFault)
	default:
		if err := file.rewrite(formatted); err != nil {
			a.fail("%s: left as it was: %v", path, cause(err))
		}
	}
}

// rewrite gives the file a new text in its old encoding.
func (s *source) rewrite(text string) error {
	if same, err := lang.Encode(s.text, s.data); err != nil || !bytes.Equal(same, s.data) {
		return errors.New("it has bytes that are not valid in its encoding, and they would be lost")
	}
	data, err := lang.Encode(text, s.data)
	if err != nil {
		return err
	}
	return replaceFile(s.path, data)
}
