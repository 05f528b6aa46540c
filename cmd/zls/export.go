package main

import (
	"errors"

	"github.com/spf13/cobra"

	"zipperlang/automaton/export"
	"zipperlang/lang"
)

func (a *app) exportCommand() *cobra.Command {
	var settings []lang.Setting
	var target string
	c := &cobra.Command{
		Use:   "export FILE --to promela",
		Short: "Translate a program for SPIN",
		Long: `Print a Promela model on which SPIN finds an error exactly when the program can
fail an assertion, get stuck or deadlock. Conflicts and warnings are not exported.`,
		Example:           "  zls export examples/peterson.zl --to promela > model.pml",
		Args:              oneFile,
		ValidArgsFunction: completeFiles,
		RunE: func(_ *cobra.Command, paths []string) error {
			if target == "" {
				return errors.New("needs a language to export to: add --to promela")
			}
			a.export(paths[0], settings)
			return nil
		},
	}
	addSetFlag(c, &settings)
	addChoiceFlag(c, &target, "to", "the language to write", "promela")
	return c
}

func (a *app) export(path string, settings []lang.Setting) {
	program := a.load(path, settings)
	if program == nil {
		return
	}
	if refusal, ok := errors.AsType[*export.UnsupportedError](export.Promela(a.stdout, program)); ok {
		a.diagnose(path, program.Text, lang.Diagnostic{Span: refusal.Span, Message: refusal.Message})
	}
}
